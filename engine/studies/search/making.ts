/** What can be made, and so narrows the bounds of a key. */

import { nominalFrequency } from '../../base/frequencies.js';
import { printableRange, printingOf } from '../../materials/printing.js';
import type { Scene } from '../../scene/types.js';
import { freeSpaceWavelength, type Metres } from '../../base/units.js';
import { sizeIn } from '../values.js';

/** A length in the unit in which a key's bounds are written. */
export const lengthIn = (unit: string, length: Metres, scene: Scene): number =>
  sizeIn(unit, { size: length, unit: 'm' }) ?? length / freeSpaceWavelength(nominalFrequency(scene));

/** Drawn in to five digits, so that a design at a bound is written briefly. */
function tidied(range: readonly number[]): number[] {
  const [low, high] = range.map((bound, end) => {
    if (!bound || bound === Infinity) return bound;
    const scale = 10 ** (4 - Math.floor(Math.log10(Math.abs(bound))));
    return (end ? Math.floor(bound * scale + 1e-7) : Math.ceil(bound * scale - 1e-7)) / scale;
  });
  return low <= high ? [low, high] : [...range];
}

/** The range of a key, in `unit`. `why` ends the sentence "The bounds leave nothing…". */
export function makeable(
  scene: Scene,
  steps: readonly string[],
  unit: string,
): { range: number[]; why: string } | undefined {
  const [{ lens }, printing] = [scene, printingOf(scene)];
  if (steps[0] !== 'lens' || !lens) return undefined;
  if (printing && steps.includes('permittivity'))
    return { range: tidied(printableRange(printing, nominalFrequency(scene))), why: 'that can be printed' };
  const why = 'as thick as lens.minThickness';
  if (lens.type === 'free-form' && steps[1] === 'thickness')
    return { range: tidied([lengthIn(unit, lens.minThickness, scene), Infinity]), why };
  if (lens.type === 'grooved-plate' && steps[1] === 'depths')
    return { range: tidied([0, lengthIn(unit, lens.thickness - lens.minThickness, scene)]), why };
  return undefined;
}
