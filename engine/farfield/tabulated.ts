import { type Job, mapInSteps } from '../base/job.js';
import { integers } from '../math/sampling.js';
import type { PatternTable } from '../result.js';
import type { Radians } from '../base/units.js';
import { type Cone, summedAt, type Transverse, withShortcut } from './cone.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';

/** Three times Nyquist's rate and twelve points interpolate the fastest variation to 1e-4, and the rest far better. */
const OVERSAMPLING = 3;
const STENCIL = 12;

const BARYCENTRIC = integers(0, STENCIL - 1).map((i) =>
  integers(0, STENCIL - 1).reduce((weight, k) => (k === i ? weight : weight / (i - k)), 1),
);

/** The angles at which a pattern of this degree is sampled: equal steps from 0 to π. */
export function sampleAngles(degree: number): Radians[] {
  const intervals = 2 * Math.ceil((OVERSAMPLING * (degree + STENCIL)) / 2);
  return integers(0, intervals).map((i) => (Math.PI * i) / intervals);
}

const weights = new Float64Array(STENCIL);

/** Returns the first row of the stencil about a place between two rows, and leaves the rows' weights in `weights`. */
function stencilAt(position: number): number {
  const first = Math.floor(position) - STENCIL / 2 + 1;
  let product = 1;
  for (let i = 0; i < STENCIL; i++) product *= position - (first + i);
  for (let i = 0; i < STENCIL; i++) weights[i] = (product * BARYCENTRIC[i]) / (position - (first + i));
  return first;
}

/** Adds four of the stencil's rows, from its `i`th on. One pass takes half the time of four. */
function addFour(out: Float64Array, rows: readonly ArrayLike<number>[], first: number, i: number): void {
  const [p, q, r, s] = [rows[first + i], rows[first + i + 1], rows[first + i + 2], rows[first + i + 3]];
  const a = weights[i];
  const b = weights[i + 1];
  const c = weights[i + 2];
  const d = weights[i + 3];
  for (let k = 0; k < out.length; k++) out[k] += a * p[k] + b * q[k] + (c * r[k] + d * s[k]);
}

/** With more orders than this, it pays to keep their sums along a meridian. */
const FEW_ORDERS = 4;
/** Enough for both halves of eight cuts. */
const MERIDIANS_KEPT = 16;

/** Rows beyond each pole, for the stencil to reach into. One is for an angle that rounding has taken past the pole. */
const GHOST_ROWS = STENCIL / 2 + 1;

/** The rows, with so many more beyond each pole. There θ → −θ is φ → φ + π with both unit vectors reversed. */
export function throughPoles(
  orders: readonly number[],
  rows: readonly ArrayLike<number>[],
  beyond: number,
): ArrayLike<number>[] {
  const last = rows.length - 1;
  return integers(-beyond, last + beyond).map((node) => {
    const round = (node + 2 * last * beyond) % (2 * last);
    if (round <= last) return rows[round];
    return new Float64Array(rows[2 * last - round]).map((part, i) =>
      orders[Math.floor(i / HARMONIC_SIZE)] % 2 ? part : -part,
    );
  });
}

/** Writes the harmonics at a place among the rows, counted from the first pole. */
function interpolate(out: Float64Array, padded: readonly ArrayLike<number>[], position: number): Float64Array {
  if (Number.isInteger(position)) out.set(padded[position + GHOST_ROWS]);
  else {
    const first = stencilAt(position) + GHOST_ROWS;
    out.fill(0);
    for (let i = 0; i < STENCIL; i += 4) addFour(out, padded, first, i);
  }
  return out;
}

/** Cuts run along meridians. On an azimuth that comes again and again, each row is summed once, and the sums are interpolated. */
function alongMeridians(orders: readonly number[], padded: readonly ArrayLike<number>[]): (theta: Radians) => Cone {
  const recent: { phi: Radians; visits: number; sums: Transverse[] }[] = [];
  const row = new Float64Array(orders.length * HARMONIC_SIZE);
  let positionOfRow = NaN;
  return (theta) => (phi) => {
    const position = (theta / Math.PI) * (padded.length - 2 * GHOST_ROWS - 1);
    const meridian = recent.find((seen) => Math.abs(seen.phi - phi) < 1e-13);
    if (!meridian && recent.unshift({ phi, visits: 1, sums: [] }) > MERIDIANS_KEPT) recent.pop();
    if (!meridian || ++meridian.visits < STENCIL || Number.isInteger(position)) {
      if (position !== positionOfRow) interpolate(row, padded, (positionOfRow = position));
      return summedAt(orders, row, phi);
    }
    const eTheta = { re: 0, im: 0 };
    const ePhi = { re: 0, im: 0 };
    for (let i = 0, node = stencilAt(position) + GHOST_ROWS; i < STENCIL; i++, node++) {
      const sum = (meridian.sums[node] ??= summedAt(orders, padded[node], phi));
      eTheta.re += weights[i] * sum.eTheta.re;
      eTheta.im += weights[i] * sum.eTheta.im;
      ePhi.re += weights[i] * sum.ePhi.re;
      ePhi.im += weights[i] * sum.ePhi.im;
    }
    return { eTheta, ePhi };
  };
}

/** A pattern from its harmonics at equal steps of θ from 0 to π, by Lagrange interpolation through the poles. */
export function interpolated(shape: Omit<FarField, 'harmonics'>, rows: readonly ArrayLike<number>[]): FarField {
  const { orders, degree, worldFromPattern } = shape;
  const padded = throughPoles(orders, rows, GHOST_ROWS);
  const harmonics = (theta: Radians): Float64Array =>
    interpolate(new Float64Array(orders.length * HARMONIC_SIZE), padded, (theta / Math.PI) * (rows.length - 1));
  const field = { orders, degree, worldFromPattern, harmonics };
  return orders.length > FEW_ORDERS ? withShortcut(field, { cone: alongMeridians(orders, padded) }) : field;
}

/** A pattern that is costly to evaluate, as a table. */
export async function tabulated(field: FarField, job: Job): Promise<FarField> {
  return interpolated(
    field,
    await mapInSteps(job, 'Summing the far field', sampleAngles(field.degree), field.harmonics),
  );
}

/** A pattern as plain data. */
export const tableOf = ({ orders, degree, worldFromPattern, harmonics }: FarField): PatternTable => ({
  orders: [...orders],
  degree,
  worldFromPattern,
  rows: sampleAngles(Math.max(degree, 108)).map((theta) => Array.from(harmonics(theta))),
});

/** The transpose of `interpolated`: adds weights on the harmonics at θ to those on the rows from which they are found. */
export function spreadOverRows(
  orders: readonly number[],
  theta: Radians,
  given: Float64Array,
  rows: readonly Float64Array[],
): void {
  const intervals = rows.length - 1;
  const position = (theta / Math.PI) * intervals;
  for (let i = 0, node = stencilAt(position); i < STENCIL; i++, node++) {
    const share = position === node ? 1 : weights[i];
    const reflected = node < 0 ? -node : node > intervals ? 2 * intervals - node : node;
    for (let slot = 0, k = 0; slot < orders.length; slot++) {
      const signed = reflected === node || orders[slot] % 2 ? share : -share;
      for (const end = k + HARMONIC_SIZE; k < end; k++) rows[reflected][k] += signed * given[k];
    }
  }
}
