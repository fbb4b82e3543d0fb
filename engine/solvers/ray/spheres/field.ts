/**
 * The far field of a sphere with no cap. The source is expanded in partial waves, each of which is sent through the
 * sphere as one ray. The feed's near field and the diffraction at the rim come from the expansion.
 */
import { type FarField, radiatedPower, scaled } from '../../../farfield/far-field.js';
import { findPeak, type Peak } from '../../../farfield/peak.js';
import type { Polarization } from '../../../farfield/polarization.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { tabulated } from '../../../farfield/tabulated.js';
import { outerRadius, type Spheres } from '../../../geometry/revolved/spheres.js';
import { type Job, portion } from '../../../base/job.js';
import { complex, scale } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import type { Feed } from '../../../sources/radiator.js';
import { type Decibels, type Metres, toDecibels } from '../../../base/units.js';
import type { Radiation, Scattering } from '../../solution.js';
import { patternWaves, planeWaves, pointWaves } from '../../../waves/incident.js';
import { scatteringOf } from '../../../waves/plane-wave.js';
import { heatOf, type Response } from '../../../waves/response.js';
import { degreeReach, riccati } from '../../../waves/riccati.js';
import { mapWaves, patternOf, type Waves } from '../../../waves/waves.js';
import { type Observed, type Strays, straysOf, trustInWaves } from '../error/partial-wave-error.js';
import { respondByRays } from './partial-waves.js';
import { totalField } from '../radiation/ring-field.js';
import type { SphereModel } from './shells.js';

/** A point source at d loses power to a lossy radius r in degrees that fall as (r/d)²ⁿ. They are followed for so many nepers. */
const NEAR_FIELD_NEPERS = 6;
const MOST_NEAR_DEGREES = 20_000;

/** The degrees past those that radiate in which the feed's near field is absorbed. Infinite if it touches a lossy layer. */
function nearDegrees({ point, position }: Feed, { layers }: Spheres): number {
  const lossy = layers.findLast(({ inner, outer }) => inner.im < 0 || outer.im < 0);
  if (!point || !lossy) return 0;
  return Math.ceil(NEAR_FIELD_NEPERS / Math.log(Math.max(1, -position[2] / lossy.radius)));
}

export interface SphereRadiation extends Pick<Radiation, 'errorDb' | 'warnings' | 'scale' | 'heat'> {
  strays: Strays;
  field: FarField;
  peak: Peak;
  /** The share of the source's power. */
  absorbed: number;
  /** How far the directivity moves when the caustics are crossed more roughly. */
  changeDb: Decibels;
}

export async function radiateWaves(
  spheres: Spheres,
  model: SphereModel,
  feed: Feed,
  wavelength: Metres,
  job: Job,
): Promise<SphereRadiation> {
  const [ka, distance] = [2 * Math.PI * model.radius, model.distance * model.radius];
  const near = nearDegrees(feed, spheres);
  const touching = near > MOST_NEAR_DEGREES;
  const surface = riccati(complex(ka), degreeReach(ka) + (touching ? 0 : near));
  const incident = feed.point
    ? pointWaves(feed, feed.point, distance, surface)
    : await patternWaves(feed, distance, surface, portion(job, 0, 0.3));
  const { response, rough } = await respondByRays(spheres, wavelength, incident, surface, portion(job, 0.3, 0.6));

  // The sphere changes how much power the source gives, so gain is taken against what is radiated and absorbed.
  async function radiated(
    solved: Response,
    part: Job,
  ): Promise<{ field: FarField; scattered: Waves; size: number; absorbed: number }> {
    const unscaled = totalField(model, feed, await tabulated(patternOf(solved.scattered), part));
    const size = Math.sqrt(radiatedPower(unscaled) + total(solved.absorbed));
    return {
      field: scaled(unscaled, 1 / size),
      scattered: mapWaves(solved.scattered, (amplitude) => scale(amplitude, 1 / size)),
      size,
      absorbed: total(solved.absorbed) / size ** 2,
    };
  }
  const answers = [await radiated(response, portion(job, 0.6, 0.8)), await radiated(rough, portion(job, 0.8, 1))];
  const [{ field, size, absorbed }] = answers;
  const peak = findPeak(field, gainOf);
  const [fine, coarse] = answers.map((answer) => ({ ...answer, sample: sampleToward(answer.field, peak.direction) }));
  const directivity = (observed: typeof fine): Decibels =>
    toDecibels(gainOf(observed.sample) / (1 - observed.absorbed));
  const strays = straysOf(fine, coarse, ka);
  const reactive = total(response.absorbed.slice(Math.ceil(ka))) / size ** 2;
  return {
    field,
    peak,
    scale: size,
    heat: { ...patternOf(heatOf(response, size ** 2)), worldFromPattern: feed.worldFromFeed },
    absorbed,
    changeDb: Math.abs(directivity(fine) - directivity(coarse)),
    strays,
    ...trustInWaves('gain', strays, touching ? reactive : 0),
  };
}

/** What such a sphere scatters of a plane wave. */
export async function scatterWaves(
  spheres: Spheres,
  polarization: Polarization,
  wavelength: Metres,
  job: Job,
): Promise<Pick<Scattering, 'scattered' | 'metrics' | 'errorDb' | 'warnings'> & { strays: Strays }> {
  const ka = (2 * Math.PI * outerRadius(spheres)) / wavelength;
  const surface = riccati(complex(ka), degreeReach(ka));
  const incident = planeWaves(polarization, surface);
  const { response, rough } = await respondByRays(spheres, wavelength, incident, surface, portion(job, 0, 0.5));
  const { field, extinction, scattering, absorption } = scatteringOf(incident, response, surface, ka);
  const scattered = scaled(await tabulated(field, portion(job, 0.5, 1)), Math.sqrt(4 * Math.PI) * wavelength);
  const [fine, coarse] = [response, rough].map((solved): Observed => ({
    scattered: solved.scattered,
    sample: sampleToward(patternOf(solved.scattered), [0, 0, -1]),
  }));
  const strays = straysOf(fine, coarse, ka);
  return {
    scattered,
    metrics: {
      monostaticRcsDbsm: toDecibels(gainOf(sampleToward(scattered, [0, 0, -1]))),
      extinctionEfficiency: extinction,
      scatteringEfficiency: scattering,
      absorptionEfficiency: absorption,
    },
    strays,
    ...trustInWaves('RCS', strays),
  };
}
