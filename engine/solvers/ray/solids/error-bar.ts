/** The error bar of rays through solids: stray fields from named causes, summed in squares. */
import { brief, describeLength } from '../../../base/units.js';
import { isVoid, nameOf } from '../../../geometry/body.js';
import { highestIndex, permittivitiesOf } from '../../../geometry/medium.js';
import { invert, placeDirection } from '../../../geometry/rigid.js';
import { bounds, sizeOf } from '../../../geometry/shapes/index.js';
import { ONE } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import type { Problem } from '../../../problem/problem.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Radiation } from '../../solution.js';
import { cellVariance } from '../error/causes-cells.js';
import { strayField, type Traced } from '../error/doubt.js';
import { boundingRadius } from '../model.js';
import { forwardGain, LEAST_CHANGE, nearFieldDepth } from '../radiation/feed-range.js';
import { tripleOf } from './affine.js';
import { straysOf } from './causes.js';
import type { SolidModel } from './model.js';
import type { TestRays } from './test-rays.js';
import { steppedLenses } from './stand-in.js';
import { splineOf } from './voxels.js';

const WORDS = {
  edges: 'Rays miss the diffraction at the lit edges and steps of the bodies',
  caustics: 'Much of the beam passes through a caustic',
  criticalAngle: 'Much of the beam meets a face near the critical angle',
  trapping: 'Total reflection traps power in the bodies, where it resonates',
  reflections: 'The reflected power is strong beside the beam',
  backAction: 'A body reflects the wave back to the feed, which changes its power',
  immersion: 'The feed lies in the dielectric, and rays miss how the lens acts back on it',
  nearField: "The bodies lie in the feed's near field",
  cells: 'Rays follow a smooth profile, and the rings, shells or cells depart from it',
  loss: 'Rays refract as if the material had no loss',
  plates: 'The metal plates are few, and rays take them as a medium',
  unresolved: 'Much of the power was still bouncing when tracing stopped',
  sampling: 'The rays are too few',
};

export type Causes = Record<keyof typeof WORDS, number>;

const CURES: Partial<Record<keyof Causes, string>> = {
  plates: '',
  unresolved: 'Lower rays.powerThreshold, unless total reflection has trapped it.',
  sampling: 'Raise rays.count.',
};

/** The mean square of the phase that smoothing takes out of stepped lenses and of tables. */
function phaseVariance(problem: Problem): number {
  const ofTables = problem.bodies.map(({ medium, shape }) => {
    if (medium.kind !== 'voxels') return 0;
    const box = bounds(shape);
    const { roughness } = splineOf(medium, box);
    return (
      ((2 * Math.PI * Math.min(...sizeOf(box)) * roughness) / (12 * highestIndex(medium) * problem.wavelength)) ** 2
    );
  });
  return total([...steppedLenses(problem).map(cellVariance), ...ofTables]);
}

/** Each as a share of the beam's field. `powerChange` is what the bodies have added to the feed's power. */
export function causesOf(
  problem: Problem,
  feed: Feed,
  model: SolidModel,
  testRays: TestRays,
  { peak, power, convergence }: Traced,
  powerChange: number,
): Causes {
  const [beam, ka] = [Math.sqrt(peak.value), 2 * Math.PI * boundingRadius(model)];
  const direction = tripleOf(placeDirection(invert(model.layout.worldFromModel), peak.direction));
  const { edges, caustics, criticalAngle, trapped, mirrored } = straysOf(model, testRays, ka, direction);
  const nearness = Math.min(1, nearFieldDepth(feed.pattern) / Math.max(0.1, model.depth));
  const permittivities = problem.bodies.flatMap(({ medium }) => permittivitiesOf(medium));
  return {
    edges: edges / beam,
    caustics: caustics / beam,
    criticalAngle: criticalAngle / beam,
    trapping: Math.sqrt(trapped * ka) / beam,
    reflections: Math.sqrt(Math.max(0, (power.reflected ?? 0) - mirrored)) / beam,
    backAction: Math.abs(powerChange) / 4,
    immersion: feed.immersion ? ka ** (-2 / 3) : 0,
    nearField: feed.immersion ? 0 : (nearness ** 2 * Math.sqrt(forwardGain(feed.pattern))) / beam / 2,
    cells: phaseVariance(problem),
    loss: permittivities.reduce((most, { re, im }) => Math.max(most, -im / re), 0) / 2,
    plates: problem.bodies.some(({ medium }) => medium.kind === 'channelled') ? Math.PI / ka : 0,
    unresolved: (power.unresolved ?? 0) / 2,
    sampling: 10 ** ((convergence?.directivityChangeDb ?? 0) / 20) - 1,
  };
}

/** Smoothing that moves a face by more than this, in wavelengths of path, could make a solver that takes the facets differ. */
const NOTABLE_BULGE = 1 / 32;

export function smoothingNotes({ wavelength }: Problem, { solids, layout }: SolidModel): string[] {
  const contrast = Math.max(
    ...layout.bodies.map(({ medium }) => (medium.kind === 'metal' ? 2 : Math.abs(highestIndex(medium) - 1))),
  );
  const notes = layout.bodies.flatMap((body, i) => {
    const { form } = solids[i + 1];
    if (form.kind !== 'faceted' || form.bulge * contrast < NOTABLE_BULGE * wavelength) return [];
    const [name, bulge] = [nameOf(body), describeLength(Number(form.bulge.toPrecision(2)))];
    return `Rays take ${name} as the smooth ${isVoid(body, ONE) ? 'cut' : 'surface'} that its facets sample, which stands off them by up to ${bulge}. If the facets are meant, use "solver: fdtd-3d".`;
  });
  return [...new Set(notes)];
}

/** Past this the causes overlap, and their sum says only that rays do not apply. */
const WIDEST_DB = 20;

export function errorBarOf(causes: Causes): Pick<Radiation, 'errorDb' | 'warnings'> {
  const errorDb = Math.min(WIDEST_DB, strayField(Math.hypot(LEAST_CHANGE, ...Object.values(causes))));
  if (errorDb <= 1) return { errorDb, warnings: [] };
  const largest = (Object.keys(causes) as (keyof Causes)[]).reduce((a, b) => (causes[b] > causes[a] ? b : a));
  const cure = CURES[largest] ?? 'Use a full-wave solver if the antenna is small enough.';
  return {
    errorDb,
    warnings: [`${WORDS[largest]}, so the rays' gain may be off by ${brief(errorDb, 2)} dB. ${cure}`.trim()],
  };
}
