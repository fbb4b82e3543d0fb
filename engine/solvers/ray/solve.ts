import { InputError } from '../../errors.js';
import { spheresOf } from '../../geometry/revolved/spheres.js';
import { type Job, portion } from '../../base/job.js';
import { LIMITS } from '../../base/limits.js';
import { abs } from '../../math/complex.js';
import { feedsIn } from '../../problem/excitation.js';
import { feedOf } from '../../problem/feed.js';
import { inverted, rotate, type Vector } from '../../math/vector.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Feed } from '../../sources/radiator.js';
import { brief } from '../../base/units.js';
import type { Radiation } from '../solution.js';
import { aberrationsOf } from './radiation/aberrations.js';
import {
  apertureProfiles,
  beforeFold,
  darkRings,
  pathError,
  phaseErrors,
  rmsPhaseErrorDeg,
} from './radiation/aperture.js';
import { rayEfficiency } from './radiation/efficiency.js';
import { withFeedAtRange } from './radiation/feed-range.js';
import { bundleFor, modelOf, ordersOf } from './model.js';
import { fatesOf, withAbsorbed } from './power.js';
import { doubtOfWave, echoInto, returnLossOf } from './radiation/return-loss.js';
import { radiateRings } from './radiation/ring-field.js';
import { diameterOf, spanOf } from './scope.js';
import { sectionOf } from './section.js';
import { hasCap } from './spheres/shells.js';
import { radiateWaves } from './spheres/field.js';
import { surveyBundle } from './survey.js';
import { trustIn } from './error/trust.js';

export function checkSize(problem: RevolvedProblem, [x, y, z]: Vector): void {
  const { wavelength } = problem;
  const span = spanOf(problem, z) / wavelength;
  if (span > LIMITS.raySpanWavelengths) {
    throw new InputError(
      [problem.lens ? 'lens' : 'parts'],
      `The antenna spans ${brief(span)} wavelengths, and the ray solver takes up to ${LIMITS.raySpanWavelengths}.`,
      'Check the units of the frequency and of the lengths.',
    );
  }
  const aside = Math.hypot(x, y) / wavelength;
  if (aside > LIMITS.offsetWavelengths) {
    throw new InputError(
      ['source', 'offset'],
      `The source is ${brief(aside)} wavelengths off the axis, and the ray solver takes up to ${LIMITS.offsetWavelengths}.`,
      'Move it nearer the axis.',
    );
  }
}

export async function solveByRays(problem: RevolvedProblem, feed: Feed, job: Job): Promise<Radiation> {
  const { wavelength, lens, settings } = problem;
  checkSize(problem, feed.position);
  const model = modelOf(problem, feed);
  const orders = ordersOf(model, feed);
  const bundle = bundleFor(model, feed, settings.rays);
  const survey = await surveyBundle(model, bundle, orders, portion(job, 0, 0.5));
  const { tally, samples, currents } = survey;
  const waves =
    model.kind === 'spheres' && !hasCap(model)
      ? await radiateWaves(spheresOf(problem.bodies)!, model, feed, wavelength, portion(job, 0.6, 1))
      : undefined;
  const radius = diameterOf(problem) / 2 / wavelength;
  const radiating =
    model.kind === 'revolved'
      ? await withFeedAtRange(survey, model, feed, lens ? 2 * radius : 0, portion(job, 0.5, 0.6))
      : survey;
  const { field, peak, changeDb } = waves ?? (await radiateRings(model, feed, radiating, portion(job, 0.6, 1)));

  const phased = phaseErrors(samples, rotate(inverted(feed.worldFromFeed), peak.direction));
  const rings = model.kind === 'revolved' ? darkRings(samples, radius) : [];
  const ePlane = {
    azimuth: feed.polarization === 'y' ? Math.PI / 2 : 0,
    radius,
    tolerance: Math.PI / bundle.spokes,
  };
  const echo = model.kind === 'revolved' ? echoInto(model, bundle, currents) : undefined;
  const intoFeeds = problem.excitations.map((each) =>
    feedsIn(each).map((feedExcitation) => (feedOf(problem, feedExcitation) === feed ? echo : undefined)),
  );
  const tallied = fatesOf(feed, bundle, tally);
  const power = waves ? withAbsorbed(tallied, waves.absorbed) : tallied;
  const solution: Omit<Radiation, 'errorDb' | 'warnings'> = {
    kind: 'radiation',
    field,
    peak,
    origin: model.kind === 'revolved' ? rotate(feed.worldFromFeed, [0, 0, model.originZ]) : undefined,
    onGpu: Boolean(job.gpu),
    metrics:
      model.kind === 'revolved' ? { returnLossDb: echo && returnLossOf(echo, bundle.powerThreshold) } : undefined,
    received: echo && !feed.immersion ? { waves: intoFeeds, error: doubtOfWave(abs(echo)) } : undefined,
    power,
    shadow:
      model.kind === 'revolved'
        ? {
            rings: rings.map(({ inner, outer }) => ({ innerM: inner * wavelength, outerM: outer * wavelength })),
            powerFraction: tally.onRisers,
          }
        : undefined,
    aperture: phased.length
      ? {
          rmsPhaseErrorDeg: rmsPhaseErrorDeg(phased),
          ...(model.kind === 'revolved' && {
            pathErrorWavelengths: pathError(phased),
            aberrations: aberrationsOf(samples, model.source, radius),
          }),
          profiles: job.pictures
            ? apertureProfiles(model.kind === 'spheres' ? beforeFold(phased) : phased, rings, ePlane, wavelength)
            : undefined,
        }
      : undefined,
    convergence: { rays: bundle.rays, powerThreshold: bundle.powerThreshold, directivityChangeDb: changeDb },
    section: job.pictures ? sectionOf(problem, feed) : undefined,
    efficiency:
      lens && rayEfficiency(power, phased, tally.direct * (power.transmitted / tally.transmitted), peak.value, radius),
  };
  if (waves)
    return { ...solution, scale: waves.scale, heat: waves.heat, errorDb: waves.errorDb, warnings: waves.warnings };
  return { ...solution, ...trustIn(problem, feed, model, solution) };
}
