import { type Job, mapInSteps } from '../base/job.js';
import { complex } from '../math/complex.js';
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
const FEW_ORDERS = 16;
/** Enough for both halves of eight cuts. */
const MERIDIANS_KEPT = 16;

/** Cuts run along meridians. On an azimuth that comes again and again, each row is summed once, and the sums are interpolated. */
function alongMeridians({ orders, harmonics }: FarField, rows: readonly ArrayLike<number>[]): (theta: Radians) => Cone {
  const recent: { phi: Radians; visits: number; sums: Transverse[] }[] = [];
  return (theta) => {
    const position = (theta / Math.PI) * (rows.length - 1);
    const clear = position > STENCIL / 2 && position < rows.length - STENCIL / 2 - 1 && !Number.isInteger(position);
    let row: Float64Array | undefined;
    return (phi) => {
      const meridian = recent.find((own) => Math.abs(own.phi - phi) < 1e-13);
      if (!meridian && recent.unshift({ phi, visits: 1, sums: [] }) > MERIDIANS_KEPT) recent.pop();
      if (!meridian || ++meridian.visits < STENCIL || !clear) return summedAt(orders, (row ??= harmonics(theta)), phi);
      const total = [0, 0, 0, 0];
      for (let i = 0, node = stencilAt(position); i < STENCIL; i++, node++) {
        const sum = (meridian.sums[node] ??= summedAt(orders, rows[node], phi));
        total[0] += weights[i] * sum.eTheta.re;
        total[1] += weights[i] * sum.eTheta.im;
        total[2] += weights[i] * sum.ePhi.re;
        total[3] += weights[i] * sum.ePhi.im;
      }
      return { eTheta: complex(total[0], total[1]), ePhi: complex(total[2], total[3]) };
    };
  };
}

/** A pattern from its harmonics at equal steps of θ from 0 to π, by Lagrange interpolation through the poles. */
export function interpolated(shape: Omit<FarField, 'harmonics'>, rows: readonly ArrayLike<number>[]): FarField {
  const intervals = rows.length - 1;
  const width = shape.orders.length * HARMONIC_SIZE;
  // Past a pole, θ → −θ is φ → φ + π with both unit vectors reversed.
  const mirror = Float64Array.from({ length: width }, (_, i) =>
    shape.orders[Math.floor(i / HARMONIC_SIZE)] % 2 ? 1 : -1,
  );
  const harmonics = (theta: Radians): Float64Array => {
    const position = (theta / Math.PI) * intervals;
    if (Number.isInteger(position)) return new Float64Array(rows[position]);
    const first = stencilAt(position);
    const out = new Float64Array(width);
    if (first >= 0 && first + STENCIL <= rows.length) {
      for (let i = 0; i < STENCIL; i += 4) addFour(out, rows, first, i);
      return out;
    }
    for (let i = 0; i < STENCIL; i++) {
      const [node, weight] = [first + i, weights[i]];
      const own = node < 0 ? -node : node > intervals ? 2 * intervals - node : node;
      const row = rows[own];
      if (own === node) for (let k = 0; k < width; k++) out[k] += weight * row[k];
      else for (let k = 0; k < width; k++) out[k] += weight * mirror[k] * row[k];
    }
    return out;
  };
  const field = { orders: shape.orders, degree: shape.degree, worldFromPattern: shape.worldFromPattern, harmonics };
  return shape.orders.length > FEW_ORDERS ? withShortcut(field, { cone: alongMeridians(field, rows) }) : field;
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
    const own = node < 0 ? -node : node > intervals ? 2 * intervals - node : node;
    for (let slot = 0, k = 0; slot < orders.length; slot++) {
      const signed = own === node || orders[slot] % 2 ? share : -share;
      for (const end = k + HARMONIC_SIZE; k < end; k++) rows[own][k] += signed * given[k];
    }
  }
}
