/** The error bar of rays that radiate by physical optics. docs/solvers/ray.md has that of a sphere with a cap. */
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { frontOf } from '../../../geometry/revolved/spheres.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { Feed } from '../../../sources/radiator.js';
import { brief, toDecibels } from '../../../base/units.js';
import type { Radiation } from '../../solution.js';
import { combined, type Doubt, strayField, type Traced } from './doubt.js';
import type { Model } from '../model.js';
import { diameterOf, lossTangentOf } from '../scope.js';
import { trustInShaped } from './shaped-error.js';
import { sphereDoubt } from './trust-spheres.js';

const percent = (share: number): string => `${brief(100 * share, 2)}%`;

/**
 * A feed of directivity D has a near field D/8π wavelengths deep, as a Gaussian beam has. Treating it as a point
 * misplaces that share, over the lens's distance, of the feed's own field.
 */
function feedDoubt({ bodies, wavelength }: RevolvedProblem, feed: Feed, peakGain: number): Doubt {
  const [x, y, z] = feed.position;
  const distance = Math.hypot(x, y, frontOf(bodies) - z) / wavelength;
  const directivity = gainOf(sampleToward(feed.pattern, [0, 0, 1]));
  const depth = directivity / (8 * Math.PI);
  const errorDb = 2 * toDecibels(1 + Math.min(1, depth / distance) * Math.sqrt(directivity / peakGain));
  return {
    errorDb,
    warning:
      (errorDb > 0.5 || depth > distance / 2) &&
      `The feed's near field, about ${brief(depth, 2)} wavelengths deep, is not small beside its ${brief(distance, 2)} from the far side of the lens. Rays treat the feed as a point, so the gain may be off by ${brief(Math.max(0.5, errorDb), 1)} dB or more.`,
  };
}

export function trustIn(
  problem: RevolvedProblem,
  feed: Feed,
  model: Model,
  traced: Traced,
): Pick<Radiation, 'errorDb' | 'warnings'> {
  if (model.kind === 'revolved') return trustInShaped(problem, feed, model, traced);
  const { power, convergence, peak } = traced;
  const size = diameterOf(problem) / problem.wavelength;
  const lossTangent = lossTangentOf(problem);
  const [unresolved, change] = [power.unresolved ?? 0, convergence?.directivityChangeDb ?? 0];
  return combined([
    {
      errorDb: 8 / size,
      warning:
        size < 8 &&
        `The lens is only ${brief(size, 2)} wavelengths across. Below 8, diffraction and resonances that rays miss can move the gain by 1 dB or more.`,
    },
    {
      errorDb: strayField(lossTangent),
      warning:
        lossTangent > 0.1 &&
        `A loss tangent of ${brief(lossTangent, 2)} is too high for rays, which refract as if there were none.`,
    },
    sphereDoubt(model, feed, traced),
    feedDoubt(problem, feed, peak.value),
    {
      errorDb: toDecibels(1 + unresolved),
      warning:
        unresolved > 0.01 &&
        `${percent(unresolved)} of the power was still bouncing when tracing stopped. Lower rays.powerThreshold, unless it is trapped by total reflection.`,
    },
    {
      errorDb: change,
      warning:
        change > 0.1 &&
        `Halving the ${convergence?.rays} rays moves the directivity by ${brief(change, 2)} dB. Raise rays.count.`,
    },
  ]);
}
