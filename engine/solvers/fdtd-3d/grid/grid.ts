/** Yee's lattice on three axes. Components 0 to 2 are Ex, Ey and Ez, and 3 to 5 are Hx, Hy and Hz. */
import type { Bounds } from '../../../geometry/shapes/index.js';
import { clamp } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import { GHOSTS } from '../steppers/program.js';
import type { Axis, Order } from './axis.js';

/** For each component and axis: 1 if it lies midway between the nodes. The last row is that of the nodes themselves. */
export const HALVES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 1, 1],
  [1, 0, 1],
  [1, 1, 0],
  [0, 0, 0],
];
export const VERTEX = 6;
export const AXES = [0, 1, 2] as const;

/** One unknown of the whole grid, which may lie behind a mirror. */
export interface Site {
  component: number;
  index: Vector;
}

/** The indices from `min` up to `max`, and without it. */
export type IndexBox = Bounds;

export class Grid {
  readonly order: Order;
  readonly counts: Vector;
  /** From one cell to the next along each axis, in an array that has a number for each. */
  readonly strides: Vector;
  /** With the ghosts. */
  readonly size: number;

  constructor(readonly axes: readonly Axis[]) {
    this.order = axes[0].order;
    this.counts = axes.map(({ count }) => count) as Vector;
    this.strides = [1, this.counts[0], this.counts[0] * this.counts[1]];
    this.size = this.strides[2] * this.counts[2];
  }

  /** Those that are stepped. */
  get cells(): number {
    return this.counts.reduce((product, count) => product * (count - 2 * GHOSTS), 1);
  }

  cellOf(index: Vector): number {
    return index[0] + index[1] * this.strides[1] + index[2] * this.strides[2];
  }

  indexOf(cell: number): Vector {
    const row = Math.floor(cell / this.counts[0]);
    return [cell - row * this.counts[0], row % this.counts[1], Math.floor(row / this.counts[1])];
  }

  storedCell({ component, index }: Site): number {
    return this.cellOf(AXES.map((axis) => this.axes[axis].stored(HALVES[component][axis], index[axis])) as Vector);
  }

  placeOf({ component, index }: Site): Vector {
    return AXES.map((axis) => this.axes[axis].place(HALVES[component][axis], index[axis])) as Vector;
  }

  volumeOf({ component, index }: Site): number {
    return AXES.reduce<number>(
      (volume, axis) => volume * this.axes[axis].width(HALVES[component][axis], index[axis]),
      1,
    );
  }

  /** The stored cells that some bounds reach, with so many more on each side. */
  boxRound({ min, max }: Bounds, margin: number): IndexBox {
    const ends = (corner: Vector, more: number): Vector =>
      this.axes.map((axis, i) => clamp(axis.before(0, corner[i]) + more, 0, axis.count)) as Vector;
    return { min: ends(min, -margin), max: ends(max, margin + 2) };
  }

  /** The sites of the whole grid that lie within some bounds, for the components from `first` up to `end`. */
  sitesIn({ min, max }: Bounds, first: number, end: number): Site[] {
    const sites: Site[] = [];
    for (let component = first; component < end; component++) {
      const [low, high] = [min, max].map((corner) =>
        this.axes.map((axis, i) => axis.before(HALVES[component][i], corner[i])),
      );
      for (let k = low[2] + 1; k <= high[2]; k++)
        for (let j = low[1] + 1; j <= high[1]; j++)
          for (let i = low[0] + 1; i <= high[0]; i++) sites.push({ component, index: [i, j, k] });
    }
    return sites;
  }
}

/** A component's image in a mirror is itself times this. The parity is that of the E along the mirror. */
export const imageSign = (component: number, axis: number, parity: number): number =>
  HALVES[component][axis] ? -parity : parity;
