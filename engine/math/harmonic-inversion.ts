/**
 * The damped sinusoids that several signals have in common, by the matrix pencil method (Hua and Sarkar, IEEE Trans. ASSP
 * 38, 814). A few samples in a row make a state, a linear map is fitted from each state to the next, and its eigenvalues
 * are the factors z by which the sinusoids change in one sample.
 */

import { abs, type Complex, mul, ONE } from './complex.js';
import { eigenpairsOf } from './eigen.js';
import { leastSquares } from './least-squares.js';

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** An orthonormal basis that leaves no more than `noise` out of any vector. By Gram-Schmidt with pivoting. */
function basisOf(vectors: readonly Float64Array[], noise: number, most: number): Float64Array[] {
  const [rest, basis] = [vectors.map((vector) => vector.slice()), [] as Float64Array[]];
  while (basis.length < most) {
    const lengths = rest.map((vector) => Math.sqrt(dot(vector, vector)));
    const length = Math.max(...lengths);
    if (!(length > noise)) break;
    const unit = rest[lengths.indexOf(length)].map((part) => part / length);
    for (const vector of rest) {
      const along = dot(unit, vector);
      for (let i = 0; i < unit.length; i++) vector[i] -= along * unit[i];
    }
    basis.push(unit);
  }
  return basis;
}

/** The most sinusoids that are fitted, as a share of the states, and in all. */
const FULLEST = { share: 0.6, count: 300 };

export interface Inversion {
  /** Each comes with its conjugate, unless it is real. */
  factors: Complex[];
  /** Whether the signals hold more sinusoids than so short a record can tell apart. */
  isCrowded: boolean;
}

/** Each sample has a value for every signal. `depth` samples make a state, and `noise` is the length of a sample's error. */
export function harmonicsIn(samples: readonly ArrayLike<number>[], depth: number, noise: number): Inversion {
  const width = samples[0].length;
  const all = new Float64Array(samples.length * width);
  samples.forEach((sample, i) => all.set(sample, i * width));
  const states = samples.slice(depth - 1).map((_, i) => all.subarray(i * width, (i + depth) * width));
  const most = Math.min(FULLEST.count, Math.floor(FULLEST.share * states.length));
  const histories = basisOf(states, noise * Math.sqrt(depth), most).map((unit) =>
    Float64Array.from(states, (state) => dot(unit, state)),
  );
  const size = histories.length;
  if (!size) return { factors: [], isCrowded: false };
  const fit = leastSquares(histories.map((history) => history.subarray(0, -1)));
  const map = new Float64Array(2 * size * size);
  histories.forEach((history, row) =>
    fit(history.subarray(1)).forEach((entry, column) => (map[2 * (row * size + column)] = entry)),
  );
  return { factors: eigenpairsOf(map, size).map(({ value }) => value), isCrowded: size >= most };
}

/** For each wanted factor: the weights of so many samples whose sum is its phasor, with nothing of the other factors. */
export function isolatingWeights(factors: readonly Complex[], wanted: readonly Complex[], count: number): Complex[][] {
  const turning = factors.filter(({ im }) => im > 1e-7);
  const powersOf = (factor: Complex): Complex[] => {
    const powers = [ONE];
    while (powers.length < count) powers.push(mul(powers.at(-1)!, factor));
    return powers;
  };
  const real = factors.filter((factor) => Math.abs(factor.im) <= 1e-7 && abs(factor) > 0.1);
  const fit = leastSquares([
    ...turning.map(powersOf).flatMap((powers) => [powers.map(({ re }) => re), powers.map(({ im }) => im)]),
    ...real.map((factor) => powersOf(factor).map(({ re }) => re)),
  ]);
  const bySample = Array.from({ length: count }, (_, i) => fit(new Float64Array(count).fill(1, i, i + 1)));
  return wanted.map((factor) => {
    const at = 2 * turning.indexOf(factor);
    return bySample.map((weights) => ({ re: weights[at], im: -weights[at + 1] }));
  });
}
