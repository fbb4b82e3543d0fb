/** A search may vary a table that the scene leaves to the lens's designer. The textbook design is then written out first. */

import { nominalFrequency } from '../../base/frequencies.js';
import type { Uniform } from '../../geometry/medium.js';
import { designFlatGrin } from '../../lenses/flat-grin.js';
import { freeFormFaces } from '../../lenses/free-form.js';
import { grooveDepths } from '../../lenses/grooved-plate.js';
import { ONE } from '../../math/complex.js';
import { beamsOf } from '../../scene/beams.js';
import { designContext } from '../../build/conditions.js';
import { stepsOf } from '../../scene/edit/index.js';
import type { Scene } from '../../scene/types.js';
import type { Metres } from '../../base/units.js';
import { measureOf } from '../values.js';
import { lengthIn } from './making.js';

/** Of a flat graded lens whose scene does not say, in wavelengths. */
const CELL = { width: 0.25, thickness: 0.5 };

/** The keys of `lens` to set, or to leave out where they are undefined. */
export function writtenOut(scene: Scene): Record<string, unknown> {
  const { lens, optimize } = scene;
  const boundsOf = (key: string): string | number | undefined =>
    Object.entries(optimize!.vary).find(
      ([pattern]) => stepsOf(pattern).slice(0, 2).join('.') === `lens.${key}`,
    )?.[1][1];
  const context = (): ReturnType<typeof designContext> =>
    designContext(scene, beamsOf(scene)[0].element, nominalFrequency(scene));
  /** Rounded the way that keeps the lens thick enough. */
  const lengths = (key: string, values: Metres[], round: (size: number) => number): string[] => {
    const unit = measureOf(boundsOf(key) ?? '')?.unit || 'mm';
    return values.map((value) => `${round(1e6 * lengthIn(unit, value, scene)) / 1e6} ${unit}`);
  };
  if (lens?.type === 'free-form' && !lens.entry && (boundsOf('entry') ?? boundsOf('thickness')) !== undefined) {
    const { entry, thickness } = freeFormFaces(lens, context());
    return {
      points: undefined,
      entry: lengths('entry', entry, Math.round),
      thickness: lengths('thickness', thickness, Math.ceil),
    };
  }
  if (lens?.type === 'grooved-plate' && !lens.depths && boundsOf('depths') !== undefined)
    return { rings: undefined, depths: lengths('depths', grooveDepths(lens, context()), Math.floor) };
  if (lens?.type !== 'flat-grin' || !('material' in lens) || boundsOf('permittivity') === undefined) return {};

  const { nominal } = context();
  const count = (length: Metres, cell: number): number => Math.max(1, Math.round(length / (cell * nominal.wavelength)));
  const { rings = count(lens.diameter / 2, CELL.width) } = lens;
  const row = designFlatGrin({ ...lens, rings }, context()).bodies.map(({ medium }) =>
    Number(((medium as Uniform).permittivity.re / nominal.relative(ONE).re).toFixed(4)),
  );
  const solid = nominal.permittivity(lens.material, ['lens', 'material']);
  return {
    material: undefined,
    minPermittivity: undefined,
    rings: undefined,
    lossTangent: Number((-solid.im / solid.re).toPrecision(4)) || undefined,
    permittivity: Array.from({ length: count(lens.thickness, CELL.thickness) }, () => [...row]),
  };
}
