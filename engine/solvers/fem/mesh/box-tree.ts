/** A bounding volume hierarchy of rectangles in the plane. */

const LEAF = 6;

export class BoxTree {
  private readonly order: Int32Array;
  /** Of each node, in depth-first order: its rectangle; its range in `order`; and the node that follows its subtree. */
  private readonly bounds: number[] = [];
  private readonly ranges: number[] = [];
  private readonly skips: number[] = [];

  /** Each rectangle is its least ρ and z, then its greatest. */
  constructor(private readonly boxes: ArrayLike<number>) {
    this.order = new Int32Array(boxes.length / 4).map((_, i) => i);
    if (boxes.length) this.build(0, this.order.length);
  }

  private build(from: number, to: number): void {
    const { boxes, order, bounds, skips } = this;
    const node = skips.push(0) - 1;
    bounds.push(Infinity, Infinity, -Infinity, -Infinity);
    this.ranges.push(from, to);
    const include = (source: ArrayLike<number>, at: number): void => {
      for (let k = 0; k < 2; k++) {
        bounds[4 * node + k] = Math.min(bounds[4 * node + k], source[4 * at + k]);
        bounds[4 * node + k + 2] = Math.max(bounds[4 * node + k + 2], source[4 * at + k + 2]);
      }
    };
    if (to - from <= LEAF) for (let i = from; i < to; i++) include(boxes, order[i]);
    else {
      const middle = this.partition(from, to);
      this.build(from, middle);
      this.build(middle, to);
      include(bounds, node + 1);
      include(bounds, skips[node + 1]);
    }
    skips[node] = skips.length;
  }

  /** Parts a range at the mean of its centres, along the axis on which they spread most. */
  private partition(from: number, to: number): number {
    const { boxes, order } = this;
    const first = 4 * order[from];
    let sumRho = 0;
    let sumZ = 0;
    let excess = 0;
    for (let i = from; i < to; i++) {
      const at = 4 * order[i];
      const rho = boxes[at] + boxes[at + 2] - boxes[first] - boxes[first + 2];
      const z = boxes[at + 1] + boxes[at + 3] - boxes[first + 1] - boxes[first + 3];
      sumRho += rho;
      sumZ += z;
      excess += rho * rho - z * z;
    }
    const axis = excess * (to - from) > sumRho * sumRho - sumZ * sumZ ? 0 : 1;
    const mean = boxes[first + axis] + boxes[first + axis + 2] + (axis ? sumZ : sumRho) / (to - from);
    let middle = from;
    for (let i = from; i < to; i++) {
      const item = order[i];
      if (boxes[4 * item + axis] + boxes[4 * item + axis + 2] >= mean) continue;
      order[i] = order[middle];
      order[middle++] = item;
    }
    return middle > from && middle < to ? middle : (from + to) >> 1;
  }

  /** Visits each rectangle that meets this one. */
  within(rhoMin: number, zMin: number, rhoMax: number, zMax: number, visit: (item: number) => void): void {
    const { boxes, order, bounds, ranges, skips } = this;
    for (let node = 0; node < skips.length;) {
      const at = 4 * node;
      if (bounds[at] > rhoMax || bounds[at + 1] > zMax || bounds[at + 2] < rhoMin || bounds[at + 3] < zMin) {
        node = skips[node];
        continue;
      }
      if (skips[node] === node + 1) {
        for (let i = ranges[2 * node]; i < ranges[2 * node + 1]; i++) {
          const box = 4 * order[i];
          if (boxes[box] <= rhoMax && boxes[box + 1] <= zMax && boxes[box + 2] >= rhoMin && boxes[box + 3] >= zMin)
            visit(order[i]);
        }
      }
      node++;
    }
  }

  near(point: readonly number[], reach: number, visit: (item: number) => void): void {
    this.within(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach, visit);
  }
}

/** The tree of straight segments. */
export function treeOf(segments: readonly { from: readonly number[]; to: readonly number[] }[]): BoxTree {
  const boxes = new Float64Array(4 * segments.length);
  segments.forEach(({ from, to }, i) => {
    for (let k = 0; k < 2; k++) {
      boxes[4 * i + k] = Math.min(from[k], to[k]);
      boxes[4 * i + k + 2] = Math.max(from[k], to[k]);
    }
  });
  return new BoxTree(boxes);
}
