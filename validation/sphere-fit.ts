/** Prints the weights of the spheres' error bar. Usage: node scripts/run.js validation/sphere-fit.ts */
import { integers, quantile } from '../engine/math/sampling.js';
import { errorOf, type Strays } from '../engine/solvers/ray/error/partial-wave-error.js';
import { COVERAGE, FITTED_SEED, type Outcome, survey } from './sphere-survey.js';

/** Over a grid of proportions, each scaled until the bar holds often enough: the one whose bars are narrowest in the geometric mean. */
function fitted(outcomes: Outcome[]): Strays {
  const proportions = integers(-4, 4).flatMap((i) =>
    integers(-14, 0).map((j) => ({ caustics: 1, resonances: 2 ** (i / 2), faintness: 2 ** (j / 2) })),
  );
  const fieldOf = (level: number): number => 10 ** (level / 20) - 1;
  const candidates = proportions.map((proportion) => {
    const bars = outcomes.map(({ strays }) => fieldOf(errorOf(strays, proportion)));
    const factor = quantile(
      outcomes.map(({ errorDb }, i) => fieldOf(errorDb) / bars[i]),
      COVERAGE,
    );
    const weights = {
      caustics: factor,
      resonances: factor * proportion.resonances,
      faintness: factor * proportion.faintness,
    };
    return { weights, width: bars.reduce((sum, bar) => sum + Math.log(factor * bar), 0) };
  });
  return candidates.reduce((a, b) => (b.width < a.width ? b : a)).weights;
}

const outcomes = await survey(FITTED_SEED);
for (const wanted of ['gain', 'RCS'])
  console.log(wanted, fitted(outcomes.filter(({ quantity }) => quantity === wanted)));
