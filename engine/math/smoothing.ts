/**
 * The simplest curve that noisy samples allow: a line, then a polynomial of rising degree, then a spline whose pieces are
 * halved wherever the samples stray by more than their noise. Each is fitted by least squares, in B-splines.
 */

import { intervalOf } from './spline.js';

export interface Column {
  values: readonly number[];
  /** Whether the curve must be level at its start, and at its end. */
  level?: readonly [boolean, boolean];
}

export interface Smoothed {
  /** Of each column, at each sample. */
  values: number[][];
  /** The number of coefficients that each column took. */
  freedom: number;
  /** The samples that even the finest spline could not follow. */
  strays: number[];
}

/** How many standard deviations a sample lies from the curve, given each column's residual and slope there. */
export type Misfit = (sample: number, residuals: readonly number[], slopes: readonly number[]) => number;

const DEGREE = 5;
/** Rounding two coordinates moves a point by 2.45 standard deviations at most. The fit has an error of its own too. */
const FARTHEST = 3;
const FEWEST_A_PIECE = 2;

/** The B-splines that are not zero on a piece, by Cox and de Boor's recurrence, and their slopes. */
function basisAt(breaks: readonly number[], degree: number, piece: number, t: number): [number[], number[]] {
  const knot = (i: number): number => breaks[Math.min(breaks.length - 1, Math.max(0, i))];
  let [values, slopes] = [[1], [0]];
  for (let order = 1; order <= degree; order++) {
    const lower = values;
    values = new Array<number>(order + 1).fill(0);
    slopes = values.slice();
    for (let k = 0; k < order; k++) {
      const low = knot(piece + k + 1 - order);
      const high = knot(piece + k + 1);
      const share = lower[k] / (high - low);
      values[k] += (high - t) * share;
      values[k + 1] += (t - low) * share;
      slopes[k] -= order * share;
      slopes[k + 1] += order * share;
    }
  }
  return [values, slopes];
}

/** Solves a positive definite system in place, by elimination. Row i of `bands` starts at its diagonal. */
function solveBanded(bands: number[][], sides: number[]): number[] {
  bands.forEach((row, i) => {
    for (let k = 1; k < row.length && i + k < bands.length; k++) {
      const factor = row[k] / row[0];
      for (let j = k; j < row.length; j++) bands[i + k][j - k] -= factor * row[j];
      sides[i + k] -= factor * sides[i];
    }
  });
  for (let i = bands.length - 1; i >= 0; i--)
    sides[i] =
      bands[i].reduce((rest, term, k) => (k ? rest - term * (sides[i + k] ?? 0) : rest), sides[i]) / bands[i][0];
  return sides;
}

function coefficientsOf({ values, level }: Column, rows: readonly [number, number[]][], count: number): number[] {
  const bands = Array.from({ length: count }, () => rows[0][1].map(() => 0));
  const sides = bands.map(() => 0);
  const add = (first: number, terms: readonly number[], value: number, weight: number): void => {
    for (let i = 0; i < terms.length; i++) {
      sides[first + i] += weight * terms[i] * value;
      for (let j = i; j < terms.length; j++) bands[first + i][j - i] += weight * terms[i] * terms[j];
    }
  };
  rows.forEach(([first, terms], i) => add(first, terms, values[i] - values[0], 1));
  // A faint stiffness settles the coefficients that too few samples leave free.
  for (let first = 0; first + 2 < count; first++)
    add(first, [1, -2, 1].slice(0, bands[0].length), 0, count > 2 ? 1e-13 : 0);
  if (level?.[0]) add(0, [1, -1], 0, 1e6);
  if (level?.[1]) add(count - 2, [1, -1], 0, 1e6);
  return solveBanded(bands, sides).map((coefficient) => coefficient + values[0]);
}

/** `places` must not fall, and its last must be above its first. */
export function smoothest(places: readonly number[], columns: readonly Column[], misfit: Misfit): Smoothed {
  let breaks = [places[0], places[places.length - 1]];
  for (let degree = 1; ;) {
    const pieces = places.map((place) => intervalOf(breaks, place));
    const bases = places.map((place, i) => basisAt(breaks, degree, pieces[i], place));
    const freedom = breaks.length - 1 + degree;
    const rows = bases.map(([terms], i): [number, number[]] => [pieces[i], terms]);
    const fits = columns.map((column) => coefficientsOf(column, rows, freedom));
    const [values, slopes] = [0, 1].map((order) =>
      fits.map((fit) =>
        bases.map((basis, i) => basis[order].reduce((sum, term, k) => sum + term * fit[pieces[i] + k], 0)),
      ),
    );
    const misfits = places.map((_, i) =>
      Math.abs(
        misfit(
          i,
          columns.map((column, k) => column.values[i] - values[k][i]),
          slopes.map((slope) => slope[i]),
        ),
      ),
    );

    const members = breaks.slice(1).map((): number[] => []);
    pieces.forEach((piece, i) => members[piece].push(i));
    const poor = members.filter((member) => {
      const meanSquare = member.reduce((sum, i) => sum + misfits[i] ** 2, 0) / member.length;
      return meanSquare > 1.3 + 1 / Math.sqrt(member.length) || member.some((i) => !(misfits[i] <= FARTHEST));
    });
    if (poor.length && degree < Math.min(DEGREE, places.length - 1)) {
      degree++;
      continue;
    }
    const middles = poor.flatMap((own) => {
      const [before, after] = [places[own[(own.length >> 1) - 1]], places[own[own.length >> 1]]];
      return own.length >= 2 * FEWEST_A_PIECE && after > before ? (before + after) / 2 : [];
    });
    if (!middles.length || degree < DEGREE)
      return { values, freedom, strays: misfits.flatMap((misfit, i) => (misfit <= FARTHEST ? [] : i)) };
    breaks = [...breaks, ...middles].sort((a, b) => a - b);
  }
}

/** Tilts a fit so that it passes through its first and last samples, and is still level where it was. */
export function pinned(places: readonly number[], { values, level }: Column, fit: readonly number[]): number[] {
  const last = places.length - 1;
  const [atStart, atEnd] = [values[0] - fit[0], values[last] - fit[last]];
  const ramp = (u: number): number =>
    level?.[0] ? (level[1] ? u * u * (3 - 2 * u) : u * u) : level?.[1] ? u * (2 - u) : u;
  return fit.map((value, i) => {
    const share = ramp((places[i] - places[0]) / (places[last] - places[0]));
    return i % last ? value + (1 - share) * atStart + share * atEnd : values[i];
  });
}
