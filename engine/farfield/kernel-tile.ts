import { besselSequence } from '../math/bessel-real.js';
import { reserve, sharedKernels } from '../math/kernels.js';
import type { Radians } from '../base/units.js';
import type { Ring } from './rings.js';

/** A tile of angles by rings stays in the processor's cache while the Bessel order rises. */
export const TILE_ANGLES = 32;
export const TILE_RINGS = 192;
const PAIRS = TILE_ANGLES * TILE_RINGS;

/**
 * Jₙ(kρ sin θ) times cos(kz cos θ) and times sin(kz cos θ): two rows for each angle, and a column for each ring.
 * It starts at n = 0. It lies in the kernels' shared memory, so nothing may be awaited while it is in use.
 */
export class KernelTile {
  /** The last order at which anything in the tile matters. */
  readonly reach: number = 0;
  private readonly kernels = sharedKernels();
  private readonly heap: Float64Array;
  /** Places in `heap`. */
  private values = this.kernels.firstFreeByte() / 8;
  private above = this.values + 2 * PAIRS;
  private readonly inverses = this.above + 2 * PAIRS;
  private readonly reaches = this.inverses + PAIRS;
  private readonly sums = this.reaches + PAIRS;
  private readonly angles: number;
  private readonly rings: number;
  /** The rings, made up to an even number. */
  private readonly width: number;
  private order = 0;

  /** `mostColumns` is the most that `addProduct` will be given. */
  constructor(thetas: readonly Radians[], rings: readonly Ring[], mostColumns: number) {
    const { kernels, values, above, inverses, reaches, sums } = this;
    if (!reserve(kernels, 8 * (sums + (2 * TILE_ANGLES + TILE_RINGS + 1) * mostColumns)))
      throw new RangeError('There is not enough memory for a matrix product.');
    const heap = (this.heap = new Float64Array(kernels.memory.buffer).fill(0, values, sums));
    const width = (this.width = rings.length + (rings.length % 2));
    [this.angles, this.rings] = [thetas.length, rings.length];
    const bessel = new Float64Array(2);
    for (let angle = 0; angle < thetas.length; angle++) {
      const across = 2 * Math.PI * Math.sin(thetas[angle]);
      const along = 2 * Math.PI * Math.cos(thetas[angle]);
      for (let ring = 0, pair = angle * width, at = 2 * pair; ring < rings.length; ring++, pair++, at++) {
        const x = across * rings[ring].rho;
        const size = Math.abs(x);
        besselSequence(size, bessel);
        const cos = Math.cos(along * rings[ring].z);
        const sin = Math.sin(along * rings[ring].z);
        const first = x < 0 ? -bessel[1] : bessel[1];
        heap[values + at] = bessel[0] * cos;
        heap[values + at + width] = bessel[0] * sin;
        heap[above + at] = first * cos;
        heap[above + at + width] = first * sin;
        heap[inverses + pair] = size > 1e-6 ? 2 / x : 0;
        // Past this order Jₙ is below 1e-6, and the error that the upward recurrence feeds has yet to grow so large.
        heap[reaches + pair] = size > 1e-6 ? Math.floor(size + 5.5 * Math.cbrt(size) + 2) : 1;
        this.reach = Math.max(this.reach, heap[reaches + pair]);
      }
    }
  }

  /** On to the next order. */
  raise(): void {
    const { kernels, values, above, inverses, reaches, angles, width } = this;
    kernels.raiseBessel(8 * values, 8 * above, 8 * inverses, 8 * reaches, angles, width, ++this.order);
    [this.values, this.above] = [above, values];
  }

  /** out += tile · currents, which have a row of `columns` for each ring. */
  addProduct(out: Float64Array, currents: Float64Array, columns: number): void {
    const { kernels, heap, values, sums, angles, rings, width } = this;
    const right = sums + 2 * angles * columns;
    heap.set(out.subarray(0, right - sums), sums);
    heap.set(currents.subarray(0, rings * columns), right);
    kernels.addProduct(8 * sums, 8 * values, 8 * width, 8, 8 * right, 2 * angles, columns, rings, false);
    out.set(heap.subarray(sums, right));
  }
}
