/** All the zeros of an analytic function in a rectangle, counted by the argument principle. */

import { abs, add, type Complex, complex, div, exp, mix, mul, ONE, sub, ZERO } from './complex.js';

/** The logarithm of the function, on any branch, so that its size may be past a number's range. */
export type Logarithm = (z: Complex) => Complex;

export interface Rectangle {
  min: Complex;
  max: Complex;
}

/** The most that the logarithm may change between neighbouring points of a contour. */
const GREATEST_CHANGE = 0.9;
/** Of the size of z. Zeros closer than this are taken as one. */
const RESOLUTION = 1e-11;
const MOST_SECANTS = 40;

const wrapped = ({ re, im }: Complex): Complex => complex(re, im - 2 * Math.PI * Math.round(im / (2 * Math.PI)));

/** The zero that the secant method reaches from a guess, if it does without straying further than `reach`. */
export function zeroNear(logOf: Logarithm, guess: Complex, reach: number): Complex | undefined {
  let [last, z] = [add(guess, complex(1e-4 * reach)), guess];
  let lastLog = logOf(last);
  for (let i = 0; i < MOST_SECANTS; i++) {
    const value = logOf(z);
    if (value.re === -Infinity) return z;
    const step = div(sub(last, z), sub(ONE, exp(sub(lastLog, value))));
    if (!Number.isFinite(abs(step))) return abs(sub(last, z)) < RESOLUTION * abs(z) ? z : undefined;
    [last, lastLog, z] = [z, value, add(z, step)];
    if (abs(sub(z, guess)) > reach) return undefined;
    if (abs(step) < 1e-13 * abs(z)) return z;
  }
  return undefined;
}

/** How many zeros a rectangle holds, and about what their sum is. */
function census(logOf: Logarithm, { min, max }: Rectangle, step: number): { count: number; sum: Complex } {
  let [turn, moment] = [0, ZERO];
  const follow = (from: Complex, fromLog: Complex, to: Complex, toLog: Complex): void => {
    const middle = mix(0.5, from, 0.5, to);
    const middleLog = logOf(middle);
    const [first, second] = [wrapped(sub(middleLog, fromLog)), wrapped(sub(toLog, middleLog))];
    const length = abs(sub(to, from));
    if ((length > step || Math.max(abs(first), abs(second)) > GREATEST_CHANGE) && length > RESOLUTION * abs(middle)) {
      follow(from, fromLog, middle, middleLog);
      follow(middle, middleLog, to, toLog);
      return;
    }
    turn += first.im + second.im;
    moment = add(moment, add(mul(mix(0.75, from, 0.25, to), first), mul(mix(0.25, from, 0.75, to), second)));
  };
  const corners = [min, complex(max.re, min.im), max, complex(min.re, max.im)];
  const logs = corners.map(logOf);
  corners.forEach((corner, i) => follow(corner, logs[i], corners[(i + 1) % 4], logs[(i + 1) % 4]));
  if (!Number.isFinite(turn)) throw new Error('The function is not finite on the contour.');
  return { count: Math.round(turn / (2 * Math.PI)), sum: div(moment, complex(0, 2 * Math.PI)) };
}

/** The function must have no pole there. Away from its zeros, its phase must turn by under a radian or two in a `step`. */
export function zerosIn(logOf: Logarithm, rectangle: Rectangle, step: number): Complex[] {
  const { min, max } = rectangle;
  const { count, sum } = census(logOf, rectangle, step);
  if (count <= 0) return [];
  const size = sub(max, min);
  if (abs(size) < 100 * RESOLUTION * abs(max)) return [mix(0.5, min, 0.5, max)];
  const zero = count === 1 && zeroNear(logOf, sum, abs(size));
  if (zero && zero.re >= min.re && zero.re <= max.re && zero.im >= min.im && zero.im <= max.im) return [zero];
  // The cut is off the middle, where symmetry might put a zero.
  const cut = mix(0.53, min, 0.47, max);
  const [lower, upper] =
    size.re > size.im
      ? [complex(cut.re, max.im), complex(cut.re, min.im)]
      : [complex(max.re, cut.im), complex(min.re, cut.im)];
  return [...zerosIn(logOf, { min, max: lower }, step), ...zerosIn(logOf, { min: upper, max }, step)];
}
