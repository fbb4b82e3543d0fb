/** An array's solution, from those of its elements one by one. */

import { type FarField, radiatedPower, scaled } from '../farfield/far-field.js';
import { findPeak } from '../farfield/peak.js';
import { gainOf } from '../farfield/probe.js';
import type { Term } from '../farfield/reframed.js';
import { outerRadius, spheresOf } from '../geometry/revolved/spheres.js';
import type { Job } from '../base/job.js';
import { abs, abs2, add, type ComplexVector, mul, scale, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import type { ArrayExcitation } from '../problem/excitation.js';
import type { RevolvedProblem } from '../problem/revolved.js';
import type { PowerBudget } from '../result.js';
import { toDecibels } from '../base/units.js';
import { interceptionRatio, summed } from './array-feed.js';
import { summedReceived, weightsOf } from './coupling.js';
import type { Radiation } from './solution.js';

/** A point source close to a lossy layer heats it in so many more degrees than radiate that its heat is its own, and adds as a share. */
const MOST_HEAT_DEGREES = 8;

/** What a solver knows of the power of a whole array, beyond its elements' solutions. */
export interface ArrayPower {
  /** By the array with no body near, where an element of unit weight gives 1. */
  delivered: number;
  /** Its shares, about a share of heat that is known better, if there is one. */
  sharesWith?(absorbed?: number): PowerBudget;
}

/**
 * Fields add, and so does heat where a solver gives it as a pattern. Otherwise the heat is that of `whole`, or the
 * elements' mean share, raised as the array lights a sphere more than they do. Where the gain rests on such a guess,
 * the error bar holds half of the loss.
 */
export async function superposed(
  problem: RevolvedProblem,
  array: ArrayExcitation,
  parts: Radiation[],
  job: Job,
  whole?: ArrayPower,
): Promise<Radiation> {
  const { elements } = array;
  const [first] = parts;
  if (parts.length < elements.length) return first;
  const received = summedReceived(
    parts.map((part) => part.received),
    weightsOf(array),
  );
  if (parts.length === 1) return { ...first, received };
  const drives = elements.map(({ weight }, i) => scale(weight, parts[i].scale ?? 1));
  const termsOf = (fields: FarField[]): Term[] => fields.map((field, i) => ({ field, weight: drives[i] }));
  const mean = (of: (part: Radiation) => number): number =>
    total(parts.map((part, i) => abs2(drives[i]) * of(part))) / total(drives.map(abs2));

  const sum = await summed(termsOf(parts.map(({ field }) => field)), job);
  // Rays do not conserve power exactly, so the sum is measured as its elements are.
  const radiated =
    (radiatedPower(sum) * mean(({ power }) => 1 - power.absorbed)) / mean(({ field }) => radiatedPower(field));
  if (!(Math.min(radiated, whole?.delivered ?? Infinity) > 1e-9 * total(drives.map(abs2))))
    refuse('The elements cancel, and the array radiates nothing.', 'Move them apart, or change their phases.', [
      'source',
      'elements',
    ]);
  const meanHeat = mean(({ power }) => power.absorbed);
  const isExact =
    !(meanHeat > 0) || parts.every(({ heat }) => heat && heat.degree < MOST_HEAT_DEGREES * first.field.degree);
  // A solver that scales its fields has let the bodies act back on the feeds.
  const actsBack = parts.some((part) => part.scale !== undefined);
  const absorbedShare = async (): Promise<number> => {
    if (!(meanHeat > 0)) return 0;
    if (isExact) {
      const heat = radiatedPower(await summed(termsOf(parts.map((part) => part.heat!)), job));
      return heat / (radiated + heat);
    }
    if (!actsBack && whole?.sharesWith) return whole.sharesWith().absorbed;
    const spheres = spheresOf(problem.bodies);
    const ratio = spheres ? await interceptionRatio(problem, array, outerRadius(spheres), job) : 1;
    return Math.min(ratio * meanHeat, (1 + meanHeat) / 2);
  };
  const absorbed = await absorbedShare();
  const delivered = whole && !actsBack ? whole.delivered : radiated / (1 - absorbed);
  const field = scaled(sum, 1 / Math.sqrt(delivered));
  const peak = findPeak(field, gainOf);

  const keys = Object.keys(first.power) as (keyof PowerBudget)[];
  const power =
    whole?.sharesWith?.(absorbed) ??
    Object.fromEntries(
      keys.map((key) => [key, (mean((part) => part.power[key] ?? 0) * (1 - absorbed)) / (1 - meanHeat)]),
    );
  // Errors of the elements' fields add, and count for more where the fields themselves cancel.
  const stray = total(
    parts.map((part, i) => abs(drives[i]) * Math.sqrt(part.peak.value) * (10 ** (part.errorDb / 20) - 1)),
  );
  const strayShare = Math.min(
    stray / Math.sqrt(delivered * peak.value),
    10 ** (Math.max(...parts.map(({ errorDb }) => errorDb)) / 10) - 1,
  );
  return {
    kind: 'radiation',
    field,
    peak,
    origin: first.origin,
    received,
    errorDb: Math.hypot(2 * toDecibels(1 + strayShare), isExact || !actsBack ? 0 : toDecibels(1 - absorbed) / 2),
    power: { ...power, absorbed },
    probes: first.probes?.map(
      (_, probe) =>
        [0, 1, 2].map((axis) =>
          scale(
            parts.reduce((all, { probes }, i) => add(all, mul(drives[i], probes![probe][axis])), ZERO),
            1 / Math.sqrt(delivered),
          ),
        ) as ComplexVector,
    ),
    section: first.section,
    convergence: first.convergence,
    warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))],
    onGpu: first.onGpu,
  };
}
