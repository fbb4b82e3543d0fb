/** Cylinder functions of orders 0 and 1 for Im z ≤ 0. The negative real axis is reached from below. */

import {
  abs,
  add,
  type Complex,
  complex,
  conj,
  div,
  exp,
  J,
  log,
  mix,
  mul,
  ONE,
  polar,
  scale,
  sqrt,
  sub,
  ZERO,
} from './complex.js';
import { integers } from './sampling.js';

export type Orders = [zero: Complex, one: Complex];

const EULER = 0.5772156649015329;
const SERIES_UP_TO = 2;
const HANKEL_FROM = 25;

const times = (values: Orders, factor: Complex): Orders => [mul(values[0], factor), mul(values[1], factor)];

/** The power series of J and Y. */
function series(z: Complex): { j: Orders; y: Orders } {
  const half = scale(z, 0.5);
  const step = scale(mul(half, half), -1);
  let [term, harmonic] = [ONE, 0];
  let [j0, j1, y0, y1] = [ZERO, ZERO, ZERO, ZERO];
  for (let k = 1; k < 14; k++) {
    j0 = add(j0, term);
    j1 = mix(1, j1, 1 / k, term);
    y0 = mix(1, y0, harmonic, term);
    y1 = mix(1, y1, (harmonic + 0.5 / k) / k, term);
    term = scale(mul(term, step), 1 / (k * k));
    harmonic += 1 / k;
  }
  const logarithm = add(log(complex(half.re, -Math.abs(half.im))), complex(EULER));
  const y: Orders = [sub(mul(logarithm, j0), y0), sub(mul(half, sub(mul(logarithm, j1), y1)), div(ONE, z))];
  return { j: [j0, mul(half, j1)], y: times(y, complex(2 / Math.PI)) };
}

const STEP = 0.25;
const NODES = integers(0, 25).map((i) => ({
  square: (i * STEP) ** 2,
  weight: ((i ? 2 : 1) * STEP * Math.exp(-((i * STEP) ** 2))) / Math.sqrt(Math.PI),
}));

/** H⁽²⁾·exp(jz) from Hankel's integral ∫ exp(−s²)·s^2ν·(1 + s²/2jz)^(ν − ½) ds, which the trapezoid rule sums to rounding. */
function hankelIntegral(z: Complex): Orders {
  const u = div(complex(0, -0.5), z);
  let [zero, one] = [ZERO, ZERO];
  for (const { square, weight } of NODES) {
    const root = sqrt(complex(1 + square * u.re, square * u.im));
    zero = add(zero, div(complex(weight), root));
    one = mix(1, one, 2 * square * weight, root);
  }
  return times([zero, mul(J, one)], div(polar(Math.sqrt(2 / Math.PI), Math.PI / 4), sqrt(z)));
}

/** H₀⁽²⁾ and H₁⁽²⁾, times exp(jz) so that they never underflow. */
export function scaledHankel2(z: Complex): Orders {
  if (abs(z) > SERIES_UP_TO) return hankelIntegral(z);
  const { j, y } = series(z);
  return times([sub(j[0], mul(J, y[0])), sub(j[1], mul(J, y[1]))], exp(mul(J, z)));
}

const SINES = integers(1, 64).map((i) => Math.sin((i * Math.PI) / 32));

/** J₀ and J₁, times exp(Im z) so that they never overflow. */
export function scaledBesselJ(z: Complex): Orders {
  if (abs(z) <= SERIES_UP_TO) return times(series(z).j, complex(Math.exp(z.im)));
  if (z.re < 0) {
    const [zero, one] = scaledBesselJ(complex(-z.re, z.im));
    return [conj(zero), scale(conj(one), -1)];
  }
  if (abs(z) >= HANKEL_FROM) {
    const second = times(hankelIntegral(z), polar(Math.exp(2 * z.im) / 2, -z.re));
    const first = times(hankelIntegral(conj(z)).map(conj) as Orders, polar(0.5, z.re));
    return [add(first[0], second[0]), add(first[1], second[1])];
  }
  // Bessel's integral, round the whole circle.
  return SINES.reduce<Orders>(
    ([zero, one], sine) => {
      const wave = polar(Math.exp(z.im * (1 - sine)) / SINES.length, z.re * sine);
      return [add(zero, wave), add(one, mul(wave, complex(0, -sine)))];
    },
    [ZERO, ZERO],
  );
}
