/** A pattern's table from few samples, through the poles: by a sinc under a window, or from the fewest by Fourier's series. */
import { addProduct } from '../math/dense.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';
import { interpolated, sampleAngles, throughPoles } from './tabulated.js';

/** Over Nyquist's rate. With so many samples on each side, the error is about exp(−TAPER), or 3e-6. */
const OVERSAMPLING = 1.2;
const REACH = 24;
const TAPER = Math.PI * REACH * (1 - 1 / OVERSAMPLING);
/** Rows of the table that one matrix product makes. */
const BLOCK = 32;

/** How many equal steps from 0 to π `upsampled` needs. It is even. */
export const sparseIntervals = (degree: number): number => 2 * Math.ceil((OVERSAMPLING * (degree + REACH)) / 2);

/** Fewer will do if every sample counts toward every row, which costs more on a large pattern. The margin is for the tail of its spectrum. */
export const fewestIntervals = (degree: number): number => 2 * Math.ceil((degree + 6) / 2);

/** Dirichlet's kernel, for twice so many samples round a great circle. */
const periodicWeight =
  (intervals: number) =>
  (offset: number): number => {
    if (offset < -intervals || offset >= intervals) return 0;
    return offset ? Math.sin(Math.PI * offset) / (2 * intervals * Math.tan((Math.PI * offset) / (2 * intervals))) : 1;
  };

function windowedWeight(offset: number): number {
  if (Math.abs(offset) >= REACH) return 0;
  const sinc = offset ? Math.sin(Math.PI * offset) / (Math.PI * offset) : 1;
  return sinc * Math.exp(TAPER * (Math.sqrt(1 - (offset / REACH) ** 2) - 1));
}

/** `loadKernels` must have been awaited. */
export function upsampled(shape: Omit<FarField, 'harmonics'>, rows: readonly Float64Array[]): FarField {
  const [intervals, width] = [rows.length - 1, shape.orders.length * HARMONIC_SIZE];
  const [reach, weightAt] =
    intervals < sparseIntervals(shape.degree) ? [intervals, periodicWeight(intervals)] : [REACH, windowedWeight];
  const samples = new Float64Array((rows.length + 2 * reach) * width);
  throughPoles(shape.orders, rows, reach).forEach((row, i) => samples.set(row, i * width));

  const steps = sampleAngles(shape.degree).length - 1;
  const table = new Float64Array((steps + 1) * width);
  const positionOf = (row: number): number => (row * intervals) / steps;
  for (let first = 0; first <= steps; first += BLOCK) {
    const count = Math.min(BLOCK, steps + 1 - first);
    const from = Math.floor(positionOf(first));
    const depth = Math.ceil(positionOf(first + count - 1)) - from + 2 * reach;
    const weights = new Float64Array(count * depth);
    for (let at = 0; at < weights.length; at++)
      weights[at] = weightAt(positionOf(first + Math.floor(at / depth)) - (from + (at % depth) - reach));
    addProduct(table.subarray(first * width), weights, samples.subarray(from * width), count, width, depth);
  }
  return interpolated(
    shape,
    Array.from({ length: steps + 1 }, (_, row) => table.subarray(row * width, (row + 1) * width)),
  );
}
