/**
 * A curved edge departs from its chord by (1 − x²)·P(x), as x runs from −1 at its start to 1 at its end. Its bend holds the
 * coefficients of P by rising power: TERMS of them for ρ, and then as many for z.
 */

import type { Point } from '../../../geometry/curve.js';
import { chebyshevFit } from '../../../math/chebyshev.js';

export type Bend = ArrayLike<number>;

export const TERMS = 8;
/** The degree of a curved edge. */
export const DEGREE = TERMS + 1;

/** Tₙ less its chord, over 1 − x². From Tₙ − Tₙ₋₂ = −2(1 − x²)·Uₙ₋₂ and Uₙ = 2x·Uₙ₋₁ − Uₙ₋₂. */
const QUOTIENTS = ((): number[][] => {
  const zero = new Array<number>(TERMS).fill(0);
  const quotients = [zero, zero];
  let [before, current] = [zero, zero.map((_, power): number => (power ? 0 : 1))];
  for (let n = 2; n <= DEGREE; n++) {
    quotients.push(quotients[n - 2].map((term, power) => term - 2 * current[power]));
    [before, current] = [current, before.map((term, power) => 2 * (current[power - 1] ?? 0) - term)];
  }
  return quotients;
})();

/** From the Chebyshev series of ρ and z along an edge. */
export function bendOfSeries(series: readonly (readonly number[])[]): Bend {
  const bend = new Array<number>(2 * TERMS).fill(0);
  series.forEach((terms, axis) => {
    for (let n = 2; n < terms.length; n++)
      for (let power = n % 2; power <= n - 2; power += 2) bend[axis * TERMS + power] += terms[n] * QUOTIENTS[n][power];
  });
  return bend;
}

/** The bend of the path that `point` draws from −1 to 1. Nothing, if that is straight to within `negligible`. */
export function bendOfPath(point: (x: number) => Point, negligible: number): Bend | undefined {
  const series = chebyshevFit(point, DEGREE, negligible);
  return series.some(({ length }) => length > 2) ? bendOfSeries(series) : undefined;
}

export function departureOf(bend: Bend | undefined, x: number): Point {
  if (!bend) return [0, 0];
  let rho = 0;
  let z = 0;
  for (let power = TERMS - 1; power >= 0; power--) {
    rho = rho * x + bend[power];
    z = z * x + bend[TERMS + power];
  }
  return [(1 - x * x) * rho, (1 - x * x) * z];
}

export const reversedBend = (bend: Bend): Bend => Array.from(bend, (term, i) => (i % 2 ? -term : term));

/** No point of the edge is farther than this from its chord. */
export function bulgeOf(bend: Bend | undefined): number {
  let sum = 0;
  if (bend) for (let power = 0; power < TERMS; power++) sum += Math.sqrt(bend[power] ** 2 + bend[TERMS + power] ** 2);
  return sum;
}
