/**
 * L-BFGS-B on an augmented Lagrangian. With f the goal, and g the excess over a limit in one run and beam, each round lowers
 *
 *   −softmin f + Σ max(0, λ + μ·g)²/2μ
 *
 * and then moves each multiplier λ to max(0, λ + μ·g). The soft extremes over runs, lobes and directions sharpen from round
 * to round, and each g is shifted to agree with the exact figure where its round begins. If the limits cannot be met,
 * μ grows until the goal no longer counts, and the search ends as near to them as it can.
 */

import { softMaximum } from '../../farfield/merit/terms.js';
import { descend, type Evaluation } from '../../math/lbfgsb.js';
import type { Readings } from './measures.js';
import type { Trials } from './trials.js';

/** In 1/dB. At the last, a figure a quarter of a decibel better than the worst has under 1% of its weight. */
const SHARPNESS = [1, 3, 8, 20];
/** A lobe's level costs some tenths of a decibel of gain for each decibel, so μ starts near that, in 1/dB. */
const PENALTY = { first: 0.1, growth: 4, most: 500 };
/** In decibels over several steps. It is small, since a lens of many cells may cross a plateau and then climb again. */
const TOLERANCE = 0.0005;
/** Of the way between the bounds. */
const FIRST_STEP = 0.05;
/** A round that is not the last may spend this share of the budget. */
const ROUND = 0.2;

/** It says whether the search converged within its budget. */
export async function searchByGradient(trials: Trials): Promise<boolean> {
  const { space, measures, method, margin } = trials;
  const { list, raised } = measures;
  // A mask whose margin is the goal needs no penalty as well.
  const limited = [...list.keys()].filter((i) => list[i].limit && i !== raised);
  const smooth = !limited.length && list[raised].kind !== 'mask' && list[raised].kind !== 'probe';
  let point = space.variables.map(({ start }) => start);
  let [multipliers, penalty, missed] = [[] as number[][], PENALTY.first, Infinity];

  for (let round = 0; trials.evaluations < method.budget; round++) {
    const sharpness = SHARPNESS[Math.min(round, SHARPNESS.length - 1)];
    let [first] = await trials.try([point], sharpness);
    // The scene's own values, brought within the bounds, may make no lens.
    if (!first && !round) [first] = await trials.try([(point = point.map(() => 0.5))], sharpness);
    if (!first) return false;
    const start = first;
    const excessesIn = (readings: Readings): number[][] =>
      limited.map((i) =>
        readings[i].map(
          ({ value }, k) =>
            list[i].scale * (list[i].limit!.value - value + start[i][k].value - start[i][k].exact) + 2 * margin,
        ),
      );
    const pulled = (readings: Readings): number[][] =>
      excessesIn(readings).map((row, i) =>
        row.map((excess, k) => Math.max(0, (multipliers[i]?.[k] ?? 0) + penalty * excess)),
      );

    const lagrangian = (readings: Readings): Evaluation => {
      const gradient = point.map(() => 0);
      const add = (i: number, weights: number[]): void =>
        readings[i].forEach(({ slopes }, k) =>
          slopes!.forEach((slope, key) => (gradient[key] -= weights[k] * list[i].scale * slope)),
        );
      const { value, shares } = softMaximum(
        readings[raised].map((slopedMerit) => -list[raised].scale * slopedMerit.value),
        sharpness,
      );
      add(raised, shares);
      const pulls = pulled(readings);
      limited.forEach((i, place) => add(i, pulls[place]));
      return { value: pulls.flat().reduce((sum, pull) => sum + pull ** 2 / (2 * penalty), value), gradient };
    };
    const seen = new WeakMap<number[], Readings>();
    const evaluate = async (at: number[]): Promise<Evaluation> => {
      const [readings] = at.every((share, i) => share === point[i]) ? [start] : await trials.try([at], sharpness);
      if (!readings) return { value: Infinity, gradient: [] };
      seen.set(at, readings);
      return lagrangian(readings);
    };

    const alone = smooth && start[raised].length === 1;
    const sharpest = round >= SHARPNESS.length - 1;
    const left = method.budget - trials.evaluations + 1;
    const budget =
      alone || (sharpest && !limited.length)
        ? left
        : Math.min(left, Math.max(8, Math.ceil((ROUND * method.budget) / (sharpest ? 2 : 1))));
    const found = await descend({
      start: point,
      evaluate,
      budget,
      tolerance: TOLERANCE,
      firstStep: FIRST_STEP / sharpness,
    });
    point = found.point;
    if (alone) return found.converged;

    const readings = seen.get(point)!;
    const pulls = pulled(readings);
    // How far the limits are from being met, or where they pull, from being just met.
    const gap = Math.max(
      0,
      ...pulls.flatMap((row, i) => row.map((pull, k) => Math.abs(pull - (multipliers[i]?.[k] ?? 0)) / penalty)),
    );
    const met = !limited.length || !measures.standingOf(readings, margin).excess;
    if (found.converged && sharpest && ((met && gap < 2 * margin) || penalty >= PENALTY.most)) return true;
    if (gap > missed / 4 && gap > margin) penalty = Math.min(PENALTY.most, penalty * PENALTY.growth);
    [multipliers, missed] = [pulls, gap];
  }
  return false;
}
