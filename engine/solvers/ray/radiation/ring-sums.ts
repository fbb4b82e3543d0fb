/**
 * The table into which the tubes' fields are summed, with a row for each ring of the Huygens surface. A tube of area ΔA
 * and field F that leaves at azimuth φ, a share t of the way from ring i to the next, adds
 *
 *   (1 − t)·F·ΔA·w(φ) to row i, and t·F·ΔA·w(φ) to row i + 1.
 *
 * For a few orders, w is (cos mφ, sin mφ) for each |m|. For many it is a cubic B-spline on a grid of azimuths, so that a
 * tube costs the same however many there are. shaders/ray-sum.wgsl is the counterpart.
 */
import { magnitudesOf, PARTS, type Ring } from '../../../farfield/rings.js';
import { powerOfTwoFor } from '../../../math/fft.js';
import { EXIT } from '../records.js';

export interface RingTable {
  rings: readonly Ring[];
  orders: readonly number[];
  /** The distinct |m|, ascending. */
  magnitudes: number[];
  gridded: boolean;
  /** Each holds PARTS numbers. */
  columns: number;
}

export type RingSums = Float32Array | Float64Array;

/** Up to so many |m|, their harmonics cost no more than the grid. The shader has room for this many. */
const MOST_MAGNITUDES = 8;
/** The spline lets (m/(azimuths − m))⁴ of an alias into order m: 1.2% into the highest, and −48 dB of the power in all. */
const AZIMUTHS_AN_ORDER = 4;
/** Only a ray that grazes the widest ring has an order of kρ. A large table that runs as far as that can do with fewer. */
const AZIMUTHS_A_GRAZING_ORDER = 2.5;
const LARGE_ORDER = 256;
const FEWEST_AZIMUTHS = 128;

export function ringTable(rings: readonly Ring[], orders: readonly number[]): RingTable {
  const magnitudes = magnitudesOf(orders);
  const gridded = magnitudes.length > MOST_MAGNITUDES;
  const highest = magnitudes[magnitudes.length - 1];
  const isFull = highest > 2 * Math.PI * rings.reduce((widest, { rho }) => Math.max(widest, rho), 0);
  const columns = gridded
    ? powerOfTwoFor(
        Math.max(
          FEWEST_AZIMUTHS,
          (isFull && highest > LARGE_ORDER ? AZIMUTHS_A_GRAZING_ORDER : AZIMUTHS_AN_ORDER) * highest,
        ),
      )
    : 2 * magnitudes.length;
  return { rings, orders, magnitudes, gridded, columns };
}

export const lengthOf = ({ rings, columns }: RingTable): number => rings.length * columns * PARTS;

/** Adds the exit that starts at `at`. */
export function addExit(
  { magnitudes, gridded, columns }: RingTable,
  sums: Float64Array,
  exits: Float64Array,
  at: number,
): void {
  const ring = exits[at + EXIT.ring] | 0;
  const far = exits[at + EXIT.ring] - ring;
  const stepCos = exits[at + EXIT.cosPhi];
  const stepSin = exits[at + EXIT.sinPhi];
  const width = columns * PARTS;
  const share = (column: number, weight: number): void => {
    const farWeight = weight * far;
    const nearWeight = weight - farWeight;
    for (let part = 0, to = ring * width + column * PARTS; part < PARTS; part++, to++) {
      const value = exits[at + EXIT.fields + part];
      sums[to] += nearWeight * value;
      sums[to + width] += farWeight * value;
    }
  };

  if (gridded) {
    const position = (Math.atan2(stepSin, stepCos) / (2 * Math.PI) + 1) * columns;
    const column = position | 0;
    const t = position - column;
    const s = 1 - t;
    share((column - 1) & (columns - 1), (s * s * s) / 6);
    share(column & (columns - 1), (4 - t * t * (6 - 3 * t)) / 6);
    share((column + 1) & (columns - 1), (4 - s * s * (6 - 3 * s)) / 6);
    share((column + 2) & (columns - 1), (t * t * t) / 6);
    return;
  }
  let cos = 1;
  let sin = 0;
  for (let i = 0, order = 0; i < magnitudes.length; i++) {
    for (; order < magnitudes[i]; order++) {
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
    share(2 * i, cos);
    share(2 * i + 1, sin);
  }
}
