import { quantile, total } from '../../engine/math/sampling.js';
import type { Cause, Causes } from '../../engine/solvers/ray/error/causes.js';

export interface Sample {
  causes: Causes;
  errorDb: number;
  marginDb: number;
}

/** A little over the 95% that is wanted, since a bar holds less often away from the cases that it was fitted to. */
const COVERAGE = 0.97;
const ROUNDS = 2000;

const shareOf = (level: number): number => 10 ** (Math.abs(level) / 20) - 1;

/**
 * Each error is taken as normal, with a variance that is a weighted sum of its causes' squares. The likeliest weights are
 * found by a multiplicative iteration, which keeps them positive. They are then scaled until the bar holds often enough.
 */
export function fittedWeights(samples: Sample[]): Causes {
  const names = Object.keys(samples[0].causes) as Cause[];
  const squares = samples.map(({ causes }) => names.map((name) => causes[name] ** 2));
  const errors = samples.map(({ errorDb }) => shareOf(errorDb) ** 2);
  let weights = names.map(() => 0.1);
  const variances = (): number[] => squares.map((row) => total(row.map((square, k) => square * weights[k])));
  for (let round = 0; round < ROUNDS; round++) {
    // The yardstick's own bar is two standard deviations.
    const spread = variances().map((variance, i) => variance + shareOf(samples[i].marginDb / 2) ** 2);
    weights = weights.map((weight, k) => {
      const pulls = squares.map((row, i) => row[k] / spread[i]);
      return weight * Math.sqrt(total(pulls.map((pull, i) => (pull * errors[i]) / spread[i])) / total(pulls));
    });
  }
  const ratios = variances().map((variance, i) => errors[i] / variance);
  const factor = quantile(ratios, COVERAGE);
  return Object.fromEntries(
    names.map((name, k) => [name, Number(Math.sqrt(factor * weights[k]).toPrecision(3))]),
  ) as Causes;
}
