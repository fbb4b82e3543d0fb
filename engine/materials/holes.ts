/**
 * The lowest wave along a square grid of round holes, by plane waves. With K the grid's wave vectors over k, and K⊥ those
 * turned by 90°, its field E across the holes and its effective permittivity N² obey
 *
 *   N²·E = (ε_t − K⊥K⊥ᵀ − K·⟦ε⟧⁻¹·Kᵀ·ε_t)·E.
 *
 * ⟦f⟧ multiplies by f. ε_t is ⟦ε⟧ for the part of E that is tangent to a hole, and ⟦1/ε⟧⁻¹ for the part that is normal to
 * it: Li's rule, without which the series converges slowly. The wave is polarised along x, so Ex is even in x and y, and
 * Ey is odd in both. Only the waves of one quadrant are unknown.
 */

import type { Wavelengths } from '../base/units.js';
import { besselSequence } from '../math/bessel-real.js';
import { integers } from '../math/sampling.js';

type Matrix = number[][];
type Wave = [i: number, j: number];
/** The Fourier coefficients of a function over the cell. */
type Series = (i: number, j: number) => number;

/** The waves of a field with one symmetry. It is odd in x or y where its sign is −1. */
interface Basis {
  signs: [number, number];
  waves: Wave[];
}

const HIGHEST_WAVE = 6;

const basisOf = (...signs: Basis['signs']): Basis => ({
  signs,
  waves: integers(Number(signs[0] < 0), HIGHEST_WAVE).flatMap((i) =>
    integers(Number(signs[1] < 0), Math.floor(Math.sqrt(HIGHEST_WAVE ** 2 - i * i))).map((j): Wave => [i, j]),
  ),
});

const [EVEN, ODD, ODD_IN_X] = [basisOf(1, 1), basisOf(-1, -1), basisOf(-1, 1)];

/** Multiplies a field of one basis by a function, and gives it in another. Each wave stands for its mirror images too. */
const multiplier = (series: Series, to: Basis, { waves, signs: [x, y] }: Basis = to): Matrix =>
  to.waves.map(([p, q]) =>
    waves.map(([i, j]) => {
      const pair = (along: number): number => series(along, q - j) + (j ? y * series(along, q + j) : 0);
      return pair(p - i) + (i ? x * pair(p + i) : 0);
    }),
  );

const applied = (matrix: Matrix, vector: readonly number[]): number[] =>
  matrix.map((row) => {
    let sum = 0;
    for (let k = 0; k < row.length; k++) sum += row[k] * vector[k];
    return sum;
  });

function product(left: Matrix, right: Matrix): Matrix {
  const columns = right[0].map((_, j) => right.map((row) => row[j]));
  return left.map((row) => applied(columns, row));
}

const combined = (a: Matrix, factor: number, b: Matrix): Matrix =>
  a.map((row, i) => row.map((value, j) => value + factor * b[i][j]));

/** By Gauss and Jordan, with pivots. */
function inverse(matrix: Matrix): Matrix {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let k = 0; k < size; k++) {
    const best = integers(k, size - 1).reduce((a, b) => (Math.abs(rows[b][k]) > Math.abs(rows[a][k]) ? b : a));
    const pivot = rows[best].map((value) => value / rows[best][k]);
    [rows[best], rows[k]] = [rows[k], pivot];
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[k];
      for (let j = k; factor && j < 2 * size; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row) => row.slice(size));
}

const blocks = (rows: Matrix[][]): Matrix =>
  rows.flatMap(([left, right]) => left.map((row, i) => [...row, ...right[i]]));
const zeros = (to: Basis, from: Basis): Matrix => multiplier(() => 0, to, from);

/** Remembers a function of the wave's two indices. */
function tabled(series: Series): Series {
  const known = new Map<number, number>();
  return (i, j) => {
    const key = 100 * i + j;
    if (!known.has(key)) known.set(key, series(i, j));
    return known.get(key)!;
  };
}

const GRID = 32;

/** Of a function that is even through the cell's centre, by the midpoint rule over half of the cell. */
const seriesOf = (f: (x: number, y: number) => number): Series =>
  tabled((i, j) => {
    let sum = 0;
    for (let x = 0.5 / GRID; x < 0.5; x += 1 / GRID)
      for (let y = 0.5 / GRID - 0.5; y < 0.5; y += 1 / GRID) sum += f(x, y) * Math.cos(2 * Math.PI * (i * x + j * y));
    return (2 * sum) / GRID ** 2;
  });

let radial: Matrix | undefined;

/** Takes the part of a field that points along the radius from a hole's centre. */
function radialPart(): Matrix {
  if (radial) return radial;
  const [xx, xy, yy] = [2, 1, 0].map((power) => seriesOf((x, y) => (x ** power * y ** (2 - power)) / (x * x + y * y)));
  return (radial = blocks([
    [multiplier(xx, EVEN), multiplier(xy, EVEN, ODD)],
    [multiplier(xy, ODD, EVEN), multiplier(yy, ODD)],
  ]));
}

/** Of a function that has one value in the solid, and is 1 in the holes. */
function holed(outside: number, fill: number): Series {
  const [radius, bessel] = [Math.sqrt((1 - fill) / Math.PI), new Float64Array(2)];
  return tabled((i, j) => {
    const x = 2 * Math.PI * radius * Math.hypot(i, j);
    return x ? ((1 - outside) * (1 - fill) * 2 * besselSequence(x, bessel)[1]) / x : 1 + fill * (outside - 1);
  });
}

const ITERATIONS = 60;

/** The eigenvalue nearest to `above`, which is higher than all, by inverse iteration from the mean wave. */
function highestEigenvalue(matrix: Matrix, above: number): number {
  const solver = inverse(matrix.map((row, i) => row.map((value, j) => (i === j ? above : 0) - value)));
  let [vector, growth] = [matrix.map((_, i) => Number(!i)), 1];
  for (let pass = 0; pass < ITERATIONS; pass++) {
    const next = applied(solver, vector);
    [growth] = next;
    vector = next.map((value) => value / growth);
  }
  return above - 1 / growth;
}

interface Holed {
  /** For a field across the holes, and along them. */
  across: number;
  along: number;
}

/** A finer pitch changes nothing, and would cost digits. */
const FINEST: Wavelengths = 2e-3;

function solved(solid: number, fill: number, pitch: Wavelengths): Holed {
  const [permittivity, reciprocal] = [holed(solid, fill), holed(1 / solid, fill)];
  const [direct, byInverse] = [
    (basis: Basis): Matrix => multiplier(permittivity, basis),
    (basis: Basis): Matrix => inverse(multiplier(reciprocal, basis)),
  ].map((of) =>
    blocks([
      [of(EVEN), zeros(EVEN, ODD)],
      [zeros(ODD, EVEN), of(ODD)],
    ]),
  );
  const [gap, normal] = [combined(direct, -1, byInverse), radialPart()];
  const transverse = combined(combined(direct, -0.5, product(gap, normal)), -0.5, product(normal, gap));

  // Each unknown is one component of one wave.
  const unknowns = [EVEN, ODD].flatMap(({ waves }, axis) => waves.map((wave) => ({ wave, axis })));
  const isSame = (a: Wave, b: Wave): boolean => a[0] === b[0] && a[1] === b[1];
  const gradient = unknowns.map(({ wave, axis }) =>
    ODD_IN_X.waves.map((other) => (isSame(wave, other) ? wave[axis] / pitch : 0)),
  );
  const divergence = ODD_IN_X.waves.map((_, k) => gradient.map((row) => row[k]));
  const turned = ({ wave: [i, j], axis }: (typeof unknowns)[number]): number => (axis ? -i : j) / pitch;
  const curl = unknowns.map((a) => unknowns.map((b) => (isSame(a.wave, b.wave) ? turned(a) * turned(b) : 0)));
  const charge = product(inverse(multiplier(permittivity, ODD_IN_X)), product(divergence, transverse));
  const vector = combined(combined(transverse, -1, curl), -1, product(gradient, charge));

  const scalar = multiplier(permittivity, EVEN);
  EVEN.waves.forEach(([i, j], k) => (scalar[k][k] -= (i * i + j * j) / pitch ** 2));
  return { across: highestEigenvalue(vector, solid), along: highestEigenvalue(scalar, solid) };
}

const MOST_KEPT = 4096;
const known = new Map<string, Holed>();

/** `solid` is relative to what fills the holes, and `pitch` is in its wavelengths. */
export function holedPermittivity(solid: number, fill: number, pitch: Wavelengths): Holed {
  const key = [solid, fill, pitch].join();
  if (!known.has(key)) {
    if (known.size >= MOST_KEPT) known.clear();
    known.set(key, solved(solid, fill, Math.max(pitch, FINEST)));
  }
  return known.get(key)!;
}
