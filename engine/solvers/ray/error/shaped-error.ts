/** The error bar of shaped lenses and parts. docs/solvers/ray-error.md has its method. */
import { hasChannels } from '../../../geometry/revolved/body.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { Feed } from '../../../sources/radiator.js';
import { brief } from '../../../base/units.js';
import type { Radiation } from '../../solution.js';
import { type Cause, type Causes, causesOf, fanToward } from './causes.js';
import { partStrays } from './causes-parts.js';
import { strayField, type Traced } from './doubt.js';
import { LEAST_CHANGE } from '../radiation/feed-range.js';
import { diameterOf, lossTangentOf } from '../scope.js';
import type { SurfaceModel } from '../revolved/model.js';

/** As validation/shaped/fit.ts prints them. */
export const WEIGHTS: Causes = {
  steps: 0.335,
  narrowZones: 12.6,
  thickRim: 4.63,
  edges: 0.977,
  caustics: 2.02,
  criticalAngle: 0.564,
  trapping: 7.84,
  echoes: 1.62,
  reflections: 0.193,
  immersion: 1.7,
  nearField: 0.206,
  cells: 1.48,
};

const WORDS: Record<Cause, string> = {
  steps: 'Rays miss the diffraction at steps in the lens',
  narrowZones: 'The zones or rings are too narrow for rays',
  thickRim: "Rays miss the diffraction along the walls of the lens's rim or outer zones",
  edges: 'Rays miss the diffraction at the lit edges of the lens or its parts',
  caustics: 'Much of the beam passes through a caustic',
  criticalAngle: 'Much of the beam meets a face near the critical angle',
  trapping: 'Total reflection traps power in the lens, where it resonates',
  echoes: 'Internal reflections are strong',
  reflections: 'The reflected power is strong beside the beam',
  immersion: 'The feed lies in the dielectric, and rays miss how the lens acts back on it',
  nearField: "The lens or its parts lie in the feed's near field",
  cells: 'Rays follow a smooth profile, and the rings or shells depart from it',
};

/** The survey has no lens of fewer wavelengths. */
const SMALLEST = 4;

interface Stray {
  /** Of the beam's field. */
  share: number;
  cause: string;
  cure?: string;
}

/** What the survey does not span is given its order of size, with no weight. */
function unsurveyed(problem: RevolvedProblem, { power, convergence }: Traced): Stray[] {
  const size = diameterOf(problem) / problem.wavelength;
  const lossTangent = lossTangentOf(problem);
  const unresolved = power.unresolved ?? 0;
  return [
    {
      share: Math.max(0, 1 / size - 1 / SMALLEST),
      cause: `The ${problem.lens ? 'lens is' : 'parts are'} only ${brief(size, 2)} wavelengths across`,
    },
    { share: lossTangent / 2, cause: `Rays refract as if there were no loss tangent of ${brief(lossTangent, 2)}` },
    {
      share: hasChannels(problem.bodies) ? 1 / size : 0,
      cause: 'The metal plates are few, and rays take them as a medium',
    },
    {
      share: unresolved / 2,
      cause: `${brief(100 * unresolved, 2)}% of the power was still bouncing when tracing stopped`,
      cure: 'Lower rays.powerThreshold, unless total reflection has trapped it.',
    },
    {
      share: 10 ** ((convergence?.directivityChangeDb ?? 0) / 20) - 1,
      cause: `The ${convergence?.rays} rays are too few`,
      cure: 'Raise rays.count.',
    },
  ];
}

export function trustInShaped(
  problem: RevolvedProblem,
  feed: Feed,
  model: SurfaceModel,
  traced: Traced,
): Pick<Radiation, 'errorDb' | 'warnings'> {
  const fan = fanToward(model, feed, traced.peak);
  const causes = causesOf(problem, feed, model, traced, fan);
  const { backAction, litEdges, nearParts, lensEcho } = partStrays(problem, feed, fan, traced.peak.value);

  const strays: Stray[] = [
    ...(Object.keys(WEIGHTS) as Cause[]).map((name) => ({ share: WEIGHTS[name] * causes[name], cause: WORDS[name] })),
    ...unsurveyed(problem, traced),
    { share: backAction, cause: 'A part reflects the wave back to the feed, and rays miss how that changes its power' },
    { share: litEdges, cause: 'Rays miss the diffraction at the edges of a part by the feed' },
    { share: nearParts, cause: "A part lies in the feed's near field" },
    { share: lensEcho, cause: "The lens's echo comes to a focus by a part, which sends it back" },
  ];
  const errorDb = strayField(Math.hypot(LEAST_CHANGE, ...strays.map(({ share }) => share)));
  if (errorDb <= 1) return { errorDb, warnings: [] };
  const fullWave = hasChannels(problem.bodies) ? '' : 'Use "solver: fem" if the antenna is small enough.';
  const { cause, cure = fullWave } = strays.reduce((a, b) => (b.share > a.share ? b : a));
  return { errorDb, warnings: [`${cause}, so the rays' gain may be off by ${brief(errorDb, 2)} dB. ${cure}`.trim()] };
}
