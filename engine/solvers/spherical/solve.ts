import { InputError } from '../../errors.js';
import { apertureOfPattern } from '../../farfield/aperture.js';
import { type FarField, moved, radiatedPower, superposed, scaled } from '../../farfield/far-field.js';
import { findPeak } from '../../farfield/peak.js';
import { gainOf, sampleToward } from '../../farfield/probe.js';
import { tabulated } from '../../farfield/tabulated.js';
import { METAL, uniform } from '../../geometry/medium.js';
import { ball, outerRadius, type Spheres, spheresOf } from '../../geometry/revolved/spheres.js';
import { type Job, portion } from '../../base/job.js';
import { LIMITS } from '../../base/limits.js';
import { abs, complex, ONE, sub } from '../../math/complex.js';
import { total } from '../../math/sampling.js';
import { dot, rotate } from '../../math/vector.js';
import type { PlaneWaveExcitation } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Feed } from '../../sources/radiator.js';
import { brief, describeLength, type Metres, toDecibels } from '../../base/units.js';
import { feedFieldOf } from '../../waves/feed-field.js';
import { doubtsOfDisc } from '../feed-doubts.js';
import { type Stance } from '../feed-room.js';
import { withRemainder } from '../efficiency.js';
import type { LayerHeat, Radiation, Scattering } from '../solution.js';
import { type Lighting, wavesOfFeed } from '../sphere-coupling.js';
import { apertureFactors, leavingWaves } from './efficiency.js';
import { planeWaves } from '../../waves/incident.js';
import { mapSphere } from './map.js';
import { scatteringOf } from '../../waves/plane-wave.js';
import { type Refined, respondTo } from './refine.js';
import { absorbedByLayer, heatOf, type Response } from '../../waves/response.js';
import { degreeReach, riccati } from '../../waves/riccati.js';
import { patternOf } from '../../waves/waves.js';

/** The series is summed to rounding, and its pattern then interpolated to 1e-4 of the field, which is this much. */
export const SERIES_ERROR_DB = 0.001;
const MOST_TERMS = 100_000;
/** A sphere smaller than this has no aperture to speak of. */
const LEAST_APERTURE_KA = 3;

/** A point source's near field is absorbed in degrees far above those that radiate, the more so the nearer it is. */
function termsFor(feed: Feed, spheres: Spheres, wavelength: Metres): number {
  const radiating = degreeReach((2 * Math.PI * outerRadius(spheres)) / wavelength);
  const lossy = spheres.layers.findLast(({ inner, outer }) => inner.im < 0 || outer.im < 0);
  if (!feed.point || !lossy) return radiating;
  const terms = radiating + Math.ceil(12 / Math.log(-feed.position[2] / lossy.radius));
  if (terms <= MOST_TERMS) return terms;
  throw new InputError(
    ['source', 'gap'],
    'A point source that touches a lossy layer loses unbounded power in it.',
    `Give a gap, such as "gap: ${describeLength(Math.max(wavelength / 4, 2e-4 * lossy.radius))}", or use a waveguide source.`,
  );
}

function absorptionByLayer(spheres: Spheres, { strata, response }: Refined, absorbed: number): LayerHeat | undefined {
  if (spheres.layers.length < 2 || !(absorbed > 0)) return undefined;
  const factor = absorbed / total(response.absorbed);
  return absorbedByLayer(strata, response).map((power, i) => ({
    outerRadiusM: spheres.layers[i].radius,
    share: factor * power,
  }));
}

/** `keep` is handed the feed's waves, from which its coupling follows. */
export async function solveFedSphere(
  problem: RevolvedProblem,
  spheres: Spheres,
  feed: Feed,
  job: Job,
  keep?: (lighting: Lighting) => void,
): Promise<Radiation> {
  const { wavelength, lens } = problem;
  const { tolerance } = problem.settings.spherical;
  const [radius, distance] = [outerRadius(spheres) / wavelength, -feed.position[2] / wavelength];
  if (2 * Math.PI * distance > 1.5 * LIMITS.sphereKa) {
    throw new InputError(
      ['source', 'gap'],
      `The source is ${brief(distance)} wavelengths from the centre, which is too far.`,
      'Give a smaller gap, or use a plane-wave source.',
    );
  }
  const ka = 2 * Math.PI * radius;
  const surface = riccati(complex(ka), termsFor(feed, spheres, wavelength));
  const incident = await wavesOfFeed(feed, distance, surface, portion(job, 0, 0.2));
  const refined = await respondTo(spheres, wavelength, incident, surface, tolerance, portion(job, 0.2, 0.4));
  const { response, strata } = refined;
  keep?.({ feed, incident, surface, strata, admittance: response.admittance });

  // The sphere changes how much power the source gives, so gain is taken against what is radiated and absorbed.
  const farField = moved(feed.pattern, [0, 0, -distance]);
  const together = (scattered: FarField): FarField => ({
    ...superposed(scattered, farField),
    worldFromPattern: feed.worldFromFeed,
  });
  const unscaled = together(await tabulated(patternOf(response.scattered), portion(job, 0.4, 0.6)));
  const [radiated, absorbed] = [radiatedPower(unscaled), total(response.absorbed)];
  const delivered = radiated + absorbed;
  const field = scaled(unscaled, 1 / Math.sqrt(delivered));
  const peak = findPeak(field, gainOf);
  const power = { radiated: radiated / delivered, absorbed: absorbed / delivered };
  const rawPeak = (other: Response): number =>
    gainOf(sampleToward(together(patternOf(other.scattered)), peak.direction));

  let efficiency: Radiation['efficiency'];
  if (ka > LEAST_APERTURE_KA && dot(peak.direction, rotate(feed.worldFromFeed, [0, 0, 1])) > 1 - 1e-12) {
    const spillover = radiatedPower(feed.pattern, 0, Math.asin(Math.min(1, radius / distance)));
    const factors = await apertureFactors(
      leavingWaves(incident, response.scattered, surface, ka),
      feed.polarization,
      portion(job, 0.6, 0.7),
    );
    efficiency = withRemainder(
      { spillover, absorption: 1 - power.absorbed / spillover, ...factors },
      peak.value,
      radius,
    );
  }
  if (efficiency && lens?.continuous) {
    const { response: ideal } = await respondTo(
      spheresOf(lens.continuous)!,
      wavelength,
      incident,
      surface,
      10 * tolerance,
      portion(job, 0.7, 0.8),
    );
    const idealField = together(patternOf(ideal.scattered));
    const idealGain =
      findPeak(await tabulated(idealField, portion(job, 0.8, 0.8)), gainOf).value /
      (radiatedPower(idealField) + total(ideal.absorbed));
    efficiency.lossToContinuousDb = toDecibels(idealGain / peak.value);
  }

  const reactive = total(response.absorbed.slice(degreeReach(ka))) / delivered;
  const change = refined.coarser && Math.abs(toDecibels(rawPeak(refined.coarser) / rawPeak(response)));
  const { disc } = feedFieldOf(feed);
  const stance: Stance = { position: feed.position, axis: [0, 0, 1], wavelength };
  const densest = spheres.core
    ? METAL
    : uniform(
        spheres.layers
          .flatMap(({ inner, outer }) => [inner, outer])
          .reduce((most, each) => (abs(sub(each, ONE)) > abs(sub(most, ONE)) ? each : most)),
      );
  const doubts = disc && doubtsOfDisc(feed, disc, [ball(outerRadius(spheres), densest)], stance, peak.value);
  const solution: Radiation = {
    kind: 'radiation',
    field,
    peak,
    errorDb: SERIES_ERROR_DB + (change ?? 0) + (doubts?.errorDb ?? 0),
    scale: Math.sqrt(delivered),
    heat: { ...patternOf(heatOf(response, delivered)), worldFromPattern: feed.worldFromFeed },
    power,
    efficiency,
    absorptionByLayer: absorptionByLayer(spheres, refined, power.absorbed),
    convergence: {
      ...refined.convergence,
      directivityChangeDb: change,
    },
    warnings: [
      ...refined.warnings,
      ...(doubts?.warnings ?? []),
      ...(reactive > 0.01
        ? [
            `${brief(100 * reactive, 2)}% of the power is absorbed in the near field of the point source. A real feed would lose less: widen the gap.`,
          ]
        : []),
    ],
  };
  if (!job.pictures) return solution;
  return {
    ...solution,
    aperture: { profiles: apertureOfPattern(field, feed.polarization, { radius, ahead: radius }, wavelength) },
    fieldMap: await mapSphere(
      { spheres, wavelength, ...refined, polarization: feed.polarization, feed },
      portion(job, 0.8, 1),
    ),
  };
}

/** A sphere looks the same from every side, so the wave's direction changes nothing. */
export async function solveScattering(
  { wavelength, settings }: RevolvedProblem,
  spheres: Spheres,
  { polarization }: PlaneWaveExcitation,
  job: Job,
): Promise<Scattering> {
  const { tolerance } = settings.spherical;
  const ka = (2 * Math.PI * outerRadius(spheres)) / wavelength;
  const surface = riccati(complex(ka), degreeReach(ka));
  const incident = planeWaves(polarization, surface);
  const refined = await respondTo(spheres, wavelength, incident, surface, tolerance, portion(job, 0, 0.4));
  const { field, extinction, scattering, absorption } = scatteringOf(incident, refined.response, surface, ka);
  const scattered = scaled(await tabulated(field, portion(job, 0.4, 0.8)), Math.sqrt(4 * Math.PI) * wavelength);
  const backward = (response: Response): number =>
    gainOf(sampleToward(scatteringOf(incident, response, surface, ka).field, [0, 0, -1]));
  const change = refined.coarser && Math.abs(toDecibels(backward(refined.coarser) / backward(refined.response)));
  return {
    kind: 'scattering',
    scattered,
    errorDb: SERIES_ERROR_DB + (change ?? 0),
    metrics: {
      monostaticRcsDbsm: toDecibels(gainOf(sampleToward(scattered, [0, 0, -1]))),
      extinctionEfficiency: extinction,
      scatteringEfficiency: scattering,
      absorptionEfficiency: absorption,
    },
    absorptionByLayer: absorptionByLayer(spheres, refined, absorption),
    convergence: refined.convergence,
    warnings: refined.warnings,
    fieldMap: job.pictures
      ? await mapSphere({ spheres, wavelength, ...refined, polarization }, portion(job, 0.8, 1))
      : undefined,
  };
}
