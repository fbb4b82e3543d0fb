/**
 * Finds the step to which a column of numbers was rounded, in any unit and from any origin. The numbers must be samples of
 * something that is smooth for the most part. Rounding then shows in two ways: their second differences are whole multiples
 * of one step, and their fourth differences jitter in sign by a few steps. Round numbers that are exact, such as an even
 * spacing or a parabola, are multiples of a step too, but do not jitter.
 */

/** Rounding by half a step changes a fourth difference by (1 + 4 + 6 + 4 + 1)/2 steps at most. */
const MOST_JITTER = 8.1;
const FEWEST_REVERSALS = 5;

const differencesOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

const sortedSizes = (values: readonly number[], least: number): Float64Array =>
  Float64Array.from(values, Math.abs)
    .filter((size) => size > least)
    .sort();

function stepIn(values: readonly number[], noise: number): number {
  const first = differencesOf(values);
  const second = differencesOf(first);
  const fourth = differencesOf(differencesOf(second));
  const sizes = sortedSizes(fourth, noise);
  if (sizes.length < FEWEST_REVERSALS) return 0;

  const divides = (step: number): boolean => {
    // A trial step is not known well enough to divide large differences.
    const small = second.concat(first.filter((difference) => Math.abs(difference) < MOST_JITTER * step));
    const multiples = small.map((difference) => Math.abs(difference) / step).filter((multiple) => multiple > 0.05);
    const whole = multiples.filter((multiple) => Math.abs(multiple - Math.round(multiple)) < 0.05);
    return whole.length >= Math.max(FEWEST_REVERSALS, 0.75 * multiples.length);
  };
  const jitters = (step: number): boolean => {
    const small = fourth.filter(
      (difference) => Math.abs(difference) > step / 2 && Math.abs(difference) < MOST_JITTER * step,
    );
    const reversals = small.filter((difference, i) => i > 0 && difference * small[i - 1] < 0).length;
    const moves = sortedSizes(first, step / 2);
    // Values that move by one step at a time may be evenly spaced, with a repeat here and there.
    const isEven = moves[moves.length >> 1] < 1.5 * step && reversals < moves.length / 4;
    return reversals >= FEWEST_REVERSALS && !isEven;
  };
  const candidates = [0.2, 0.5, 0.8, 0.95].flatMap((share) =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((multiple) => sizes[Math.floor(share * sizes.length)] / multiple),
  );
  const step = [...new Set(candidates)].sort((a, b) => b - a).find(divides);
  return step && jitters(step) ? step : 0;
}

/** The step, or 0 if the numbers show no rounding. Of numbers cut to so many significant digits, it is that of the largest. */
export function roundingStep(values: readonly number[]): number {
  const sizes = sortedSizes(values, 0);
  const noise = 1e-11 * (sizes.at(-1) ?? 0);
  return [0, 2 / 3, 7 / 8].reduce((step, share) => {
    const least = share && sizes[Math.floor(share * sizes.length)];
    const large = values.filter((value) => Math.abs(value) >= least);
    const found = stepIn(large, noise);
    // A few numbers may by chance be multiples of twice their step.
    return found > (large.length < 30 ? 8 : 1.5) * step ? found : step;
  }, 0);
}
