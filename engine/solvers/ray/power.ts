/** The fates of a source's power, as rays tally them. */
import type { Job } from '../../base/job.js';
import { normalised, radiatedPower, superposed } from '../../farfield/far-field.js';
import { total } from '../../math/sampling.js';
import type { ArrayExcitation } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { PowerBudget } from '../../result.js';
import type { Feed } from '../../sources/radiator.js';
import { arrayAsFeed } from '../array-feed.js';
import type { ArrayPower } from '../array.js';
import type { Bundle } from './bundle.js';
import { bundleFor, modelOf } from './model.js';
import { changeAtRange } from './radiation/feed-range.js';
import { surveyBundle } from './survey.js';
import type { Tally } from './tracer.js';

export type Fates = Required<Pick<PowerBudget, 'transmitted' | 'reflected' | 'spillover' | 'absorbed' | 'unresolved'>>;

export function fatesOf({ pattern, behind }: Feed, { cone }: Bundle, tally: Tally): Fates {
  const { transmitted, reflected, absorbed, unresolved, missed } = tally;
  const spillover = missed + radiatedPower(pattern, cone) + (behind ? radiatedPower(behind, Math.PI / 2) : 0);
  return { transmitted, reflected, spillover, absorbed, unresolved };
}

/** The rays' shares, made to leave room for the heat that is known from the waves. */
export function withAbsorbed(power: Fates, absorbed: number): Fates {
  const spillover = Math.min(power.spillover, 1 - absorbed);
  const [left, leaving] = [1 - absorbed - spillover, power.transmitted + power.reflected + power.unresolved];
  if (!(leaving > 0)) return { transmitted: 0, reflected: left, spillover, absorbed, unresolved: 0 };
  const [transmitted, reflected, unresolved] = [power.transmitted, power.reflected, power.unresolved].map(
    (share) => (share * left) / leaving,
  );
  return { transmitted, reflected, spillover, absorbed, unresolved };
}

/** In radians. An array whose edge lags its centre by less, as the bodies see it, has its far field there. */
const SLIGHT_PHASE = 0.1;

/**
 * The elements' fields interfere, so their shares do not add. One more bundle is traced from the array's centre, with the
 * pattern that the whole array has at the bodies' range. An array that is wider than that range has no such pattern.
 */
export async function arrayPower(problem: RevolvedProblem, array: ArrayExcitation, job: Job): Promise<ArrayPower> {
  const { feed: distant, power, radius } = await arrayAsFeed(problem, array, job);
  if (!(power > 0)) return { delivered: 0 };
  const model = modelOf(problem, distant);
  const range = model.kind === 'spheres' ? model.distance * model.radius : model.range;
  if (radius / problem.wavelength > range / 2) return { delivered: power };
  const { pattern, immersion } = distant;
  const isDistant = immersion || (Math.PI * (radius / problem.wavelength) ** 2) / range < SLIGHT_PHASE;
  const feed = isDistant
    ? distant
    : { ...distant, pattern: normalised(superposed(pattern, changeAtRange(pattern, range))) };
  const bundle = bundleFor(model, feed, problem.settings.rays);
  const fates = fatesOf(feed, bundle, (await surveyBundle(model, bundle, [1], job)).tally);
  const sum = total(Object.values(fates));
  const shares = Object.fromEntries(Object.entries(fates).map(([fate, share]) => [fate, share / sum])) as Fates;
  return { delivered: power, sharesWith: (absorbed = shares.absorbed) => withAbsorbed(shares, absorbed) };
}
