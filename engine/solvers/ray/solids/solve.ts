import { type Job, portion } from '../../../base/job.js';
import { radiatedPower, scaled } from '../../../farfield/far-field.js';
import { inFrame } from '../../../geometry/picture-frame.js';
import { invert, placeDirection, placePoint } from '../../../geometry/rigid.js';
import { times } from '../../../math/vector.js';
import { type FeedExcitation, feedsIn, placesOf } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { Problem } from '../../../problem/problem.js';
import type { Aperture } from '../../../result.js';
import { receivedOf } from '../../coupling.js';
import type { Radiation } from '../../solution.js';
import type { Traced } from '../error/doubt.js';
import { aberrationsOf } from '../radiation/aberrations.js';
import {
  apertureProfiles,
  pathError,
  phaseErrors,
  type PhasedSample,
  rmsPhaseErrorDeg,
} from '../radiation/aperture.js';
import { rayEfficiency } from '../radiation/efficiency.js';
import { radiateRings } from '../radiation/ring-field.js';
import { returnLossOf } from '../radiation/return-loss.js';
import { surveyBundle } from '../survey.js';
import { type Causes, causesOf, errorBarOf, smoothingNotes } from './error-bar.js';
import { layoutOf } from './layout.js';
import { type SolidModel, solidModel } from './model.js';
import { SurfaceField } from './reaction.js';
import { couplingOf, receiverOf } from './received.js';
import { FAINTEST_ECHO, testRaysOf, sideFor } from './test-rays.js';
import { shadowOf } from './shadow.js';
import { checkSize, inModel, ordersOf, powerInCone, solidBundle } from './source.js';

/** Samples within this angle of a diameter count as on it. */
const PROFILE_TOLERANCE = 0.04;

function apertureOf(
  problem: Problem,
  feed: FeedExcitation,
  { layout }: SolidModel,
  phased: PhasedSample[],
  hasPictures: boolean,
): Aperture | undefined {
  if (!phased.length) return undefined;
  const { lens, wavelength } = problem;
  const radius =
    (lens ? lens.facts.diameterM / 2 : Math.max(...layout.meridian.map((point) => Math.hypot(...point)))) / wavelength;
  const offset = times(1 / wavelength, placePoint(invert(layout.worldFromAperture), placesOf(feed)[0]));
  const ePlane = { azimuth: feed.polarization === 'y' ? Math.PI / 2 : 0, radius, tolerance: PROFILE_TOLERANCE };
  return {
    rmsPhaseErrorDeg: rmsPhaseErrorDeg(phased),
    pathErrorWavelengths: pathError(phased),
    aberrations: lens && !lens.surfaceRadius ? aberrationsOf(phased, offset, radius) : undefined,
    profiles: hasPictures ? apertureProfiles(phased, [], ePlane, wavelength) : undefined,
  };
}

/** A feed's power is not allowed to fall below this share, at which rays no longer tell what is left of it. */
const LEAST_POWER = 0.2;

/** `lead` is the first feed of its array, or itself. */
export async function traceSolids(
  problem: Problem,
  excitation: FeedExcitation,
  lead: FeedExcitation,
  job: Job,
): Promise<{ traced: Traced; causes: Causes; notes: string[] }> {
  const [{ wavelength, lens, settings }, feed] = [problem, feedOf(problem, excitation)];
  const model = solidModel(layoutOf(problem, lead), feed, wavelength);
  const { worldFromModel, worldFromAperture } = model.layout;
  const own = {
    ...feed,
    pattern: inModel(model, feed.pattern),
    behind: feed.behind && inModel(model, feed.behind),
    worldFromFeed: worldFromModel.rotation,
  };
  const orders = ordersOf(model, own.pattern);
  checkSize(problem, model, orders);
  const bundle = solidBundle(model, feed, settings.rays);
  const survey = await surveyBundle(model, bundle, orders, portion(job, 0, 0.6));
  const { field, peak, changeDb } = await radiateRings(model, own, survey, portion(job, 0.6, 0.9));

  await job.checkpoint('Judging the rays', 0.9);
  const surfaces = new SurfaceField();
  const isDraft = bundle.rays < sideFor(model) ** 2 && !job.pictures;
  const testRays = testRaysOf(model, bundle, isDraft ? sideFor(model, 48, 48) : sideFor(model), surfaces.watcherOf);
  const coupling = couplingOf(problem, model, surfaces, excitation);
  const echo = coupling.waves[problem.excitations.flatMap(feedsIn).indexOf(excitation)];
  const powerChange = feed.immersion ? 0 : -2 * surfaces.waveInto(receiverOf(problem, model, excitation), true).re;
  const delivered = Math.max(LEAST_POWER, 1 + powerChange);

  const { tally, samples } = survey;
  const { transmitted, reflected, absorbed, unresolved } = tally;
  const unlaunched = feed.immersion
    ? feed.behind
      ? radiatedPower(feed.behind, Math.PI / 2)
      : 0
    : 1 - powerInCone(model, bundle, feed.pattern.degree);
  const power = { transmitted, reflected, spillover: tally.missed + Math.max(0, unlaunched), absorbed, unresolved };
  const phased = phaseErrors(samples, placeDirection(invert(worldFromAperture), peak.direction));
  const { diameterM = 0, heightM } = lens?.facts ?? {};
  const radius = (heightM ? Math.sqrt((diameterM * heightM) / Math.PI) : diameterM / 2) / wavelength;
  const traced: Traced = {
    kind: 'radiation',
    field: delivered === 1 ? field : scaled(field, 1 / Math.sqrt(delivered)),
    peak: { ...peak, value: peak.value / delivered },
    scale: Math.sqrt(delivered),
    origin: worldFromModel.translation,
    axis: inFrame(worldFromAperture),
    onGpu: Boolean(job.gpu),
    received: receivedOf(problem.excitations, coupling),
    metrics: { returnLossDb: echo && returnLossOf(echo, FAINTEST_ECHO) },
    power,
    shadow: { rings: [], powerFraction: tally.onRisers, ...shadowOf(model, testRays, wavelength, job.pictures) },
    aperture: apertureOf(problem, excitation, model, phased, job.pictures),
    convergence: { rays: bundle.rays, powerThreshold: bundle.powerThreshold, directivityChangeDb: changeDb },
    efficiency: lens && rayEfficiency(power, phased, tally.direct, peak.value / delivered, radius),
  };
  return {
    traced,
    causes: causesOf(problem, feed, model, testRays, traced, powerChange),
    notes: smoothingNotes(problem, model),
  };
}

export async function solveSolids(
  problem: Problem,
  excitation: FeedExcitation,
  lead: FeedExcitation,
  job: Job,
): Promise<Radiation> {
  const { traced, causes, notes } = await traceSolids(problem, excitation, lead, job);
  const { errorDb, warnings } = errorBarOf(causes);
  return { ...traced, errorDb, warnings: [...warnings, ...notes] };
}
