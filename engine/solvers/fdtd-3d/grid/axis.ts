/**
 * One axis of the grid. Lengths are in radians at the middle of the band. `half` is 0 for the nodes, and 1 for the points
 * midway to the next. Indices before a mirror stand for the images of those after it.
 */
import { intervalOf } from '../../../math/spline.js';
import { GHOSTS } from '../steppers/program.js';

export type Order = 2 | 4;

/** The weights of a difference, from the point furthest behind. */
export const DIFFERENCE: Record<Order, number[]> = { 2: [-1, 1], 4: [1 / 24, -9 / 8, 9 / 8, -1 / 24] };

export const PML_CELLS = 8;

/**
 * By how much a difference is raised, where a cell is so many radians wide, to make good the lag of a wave on the grid.
 * Along an axis that is (kΔ)²/24 or (kΔ)⁴·3/640 of the phase. Over the directions in a plane its mean is 3/4 or 5/8 of that.
 */
export const dispersionFactor = (order: Order, radians: number): number =>
  1 + (order === 2 ? (3 / 4) * (radians ** 2 / 24) : (5 / 8) * ((3 * radians ** 4) / 640));

export class Axis {
  readonly count: number;
  readonly places: Float64Array[];
  readonly widths: Float64Array[];

  /** `nodes` include the ghosts. `pinned` are those that were put on the faces of metal. */
  constructor(
    nodes: readonly number[],
    readonly order: Order,
    readonly isMirrored: boolean,
    readonly pinned: readonly number[] = [],
  ) {
    const count = (this.count = nodes.length);
    const beyond = (i: number, end: number, next: number): number =>
      nodes[end] + ((i - end) * (nodes[next] - nodes[end])) / (next - end);
    const node = (i: number): number =>
      i < 0 ? beyond(i, 0, 1) : i < count ? nodes[i] : beyond(i, count - 1, count - 2);
    const middle = (i: number): number =>
      order === 2 ? (node(i) + node(i + 1)) / 2 : (9 * (node(i) + node(i + 1)) - node(i - 1) - node(i + 2)) / 16;
    // Widths are the differences of the coordinate itself, so a field that varies linearly has its true slope.
    const spread = (place: (i: number) => number, first: number): number =>
      DIFFERENCE[order].reduce((sum, weight, i) => sum + weight * place(first + i), 0);
    const along = (value: (i: number) => number): Float64Array => Float64Array.from(nodes, (_, i) => value(i));
    this.places = [along(node), along(middle)];
    this.widths = [along((i) => spread(middle, i - order / 2)), along((i) => spread(node, i + 1 - order / 2))];
  }

  get layers(): [low: number, high: number] {
    return [this.isMirrored ? 0 : PML_CELLS, PML_CELLS];
  }

  /** The first and the last node that are clear of the PML. */
  get clear(): [first: number, last: number] {
    return [GHOSTS + this.layers[0], this.count - GHOSTS - PML_CELLS];
  }

  isImage(index: number): boolean {
    return this.isMirrored && index < GHOSTS;
  }

  /** The index at which a point is stored. */
  stored(half: number, index: number): number {
    return this.isImage(index) ? 2 * GHOSTS - index - half : index;
  }

  isOnMirror(half: number, index: number): boolean {
    return this.isMirrored && !half && index === GHOSTS;
  }

  place(half: number, index: number): number {
    return this.isImage(index) ? -this.places[half][this.stored(half, index)] : this.places[half][index];
  }

  width(half: number, index: number): number {
    return this.widths[half][this.stored(half, index)];
  }

  /** What a difference is multiplied by, to give a slope. */
  slopeFactor(half: number, index: number): number {
    const width = this.width(half, index);
    return dispersionFactor(this.order, width) / width;
  }

  /** The last point that is not past a place. */
  before(half: number, place: number): number {
    if (this.isMirrored && place < this.places[half][0]) return 2 * GHOSTS - half - 1 - this.before(half, -place);
    return intervalOf(this.places[half], place);
  }

  nearestNode(place: number): number {
    const before = this.before(0, place);
    return place - this.place(0, before) < this.place(0, before + 1) - place ? before : before + 1;
  }

  /** Lagrange's weights on so many points about a place. They are written to `weights`, and the first point is returned. */
  interpolation(half: number, place: number, weights: Float64Array): number {
    const points = weights.length;
    const first = this.before(half, place) + 1 - points / 2;
    for (let i = 0; i < points; i++) PLACES[i] = this.place(half, first + i);
    for (let i = 0; i < points; i++) {
      let weight = 1;
      for (let other = 0; other < points; other++)
        if (other !== i) weight *= (place - PLACES[other]) / (PLACES[i] - PLACES[other]);
      weights[i] = weight;
    }
    return first;
  }

  /** The power that a wave carries along the axis on the grid, over the true power of a wave of its amplitude. */
  fluxFactor(index: number, wavenumber: number): number {
    const width = this.width(0, index);
    const turn = (wavenumber * width) / 2;
    const speed = this.order === 2 ? Math.cos(turn) : (9 * Math.cos(turn) - Math.cos(3 * turn)) / 8;
    return dispersionFactor(this.order, width) * speed;
  }
}

const PLACES = new Float64Array(8);
