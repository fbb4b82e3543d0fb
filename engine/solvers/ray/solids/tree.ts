/** A bounding volume hierarchy (BVH) that is walked with no stack, laid out as shaders/solid-crossing.wgsl reads it. */
import type { Triple } from '../optics/tube.js';

/** Numbers to a node: the least x, y and z, the node to go to if the box is missed, the greatest x, y and z, and its items. */
export const NODE_SIZE = 8;

/** In depth-first order. A node's items are 4 × the first of them in `order` + their count, which is 0 in a branch. */
export interface Tree {
  boxes: Float32Array;
  /** The same bytes. */
  links: Uint32Array;
  order: Uint32Array;
}

/** Splits at the middle of the centres' longest side. `boxes` has each item's least x, y and z, and then its greatest. A leaf holds up to 3. */
export function treeOver(boxes: Float32Array, leafSize: number): Tree {
  const count = boxes.length / 6;
  const order = new Uint32Array(count);
  // Twice the centres. They are sorted along with `order`, so that each pass reads them in turn.
  const centres = new Float32Array(3 * count);
  for (let item = 0; item < count; item++) {
    order[item] = item;
    for (let axis = 0; axis < 3; axis++) centres[3 * item + axis] = boxes[6 * item + axis] + boxes[6 * item + 3 + axis];
  }
  const nodes = new Float32Array(2 * NODE_SIZE * count);
  const links = new Uint32Array(nodes.buffer);
  let used = 0;

  function swap(a: number, b: number): void {
    const item = order[a];
    order[a] = order[b];
    order[b] = item;
    for (let axis = 0; axis < 3; axis++) {
      const held = centres[3 * a + axis];
      centres[3 * a + axis] = centres[3 * b + axis];
      centres[3 * b + axis] = held;
    }
  }

  function divide(from: number, to: number): number {
    let [longest, width, middle] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = 3 * from + axis; at < 3 * to; at += 3) {
        if (centres[at] < least) least = centres[at];
        if (centres[at] > most) most = centres[at];
      }
      if (most - least <= width) continue;
      longest = axis;
      width = most - least;
      middle = (least + most) / 2;
    }
    let low = from;
    for (let high = to - 1; low <= high;) {
      if (centres[3 * low + longest] < middle) low++;
      else if (centres[3 * high + longest] >= middle) high--;
      else swap(low++, high--);
    }
    return low > from && low < to ? low : (from + to) >> 1;
  }

  function include(at: number, source: Float32Array, least: number, most: number): void {
    for (let axis = 0; axis < 3; axis++) {
      nodes[at + axis] = Math.min(nodes[at + axis], source[least + axis]);
      nodes[at + 4 + axis] = Math.max(nodes[at + 4 + axis], source[most + axis]);
    }
  }

  function build(from: number, to: number): number {
    const at = NODE_SIZE * used++;
    for (let axis = 0; axis < 3; axis++) nodes[at + 4 + axis] = -(nodes[at + axis] = Infinity);
    if (to - from <= leafSize) {
      links[at + 7] = 4 * from + to - from;
      for (let place = from; place < to; place++) include(at, boxes, 6 * order[place], 6 * order[place] + 3);
    } else {
      const middle = divide(from, to);
      const first = build(from, middle);
      const second = build(middle, to);
      include(at, nodes, first, first + 4);
      include(at, nodes, second, second + 4);
    }
    links[at + 3] = used;
    return at;
  }

  build(0, count);
  const kept = nodes.buffer.slice(0, 4 * NODE_SIZE * used);
  return { boxes: new Float32Array(kept), links: new Uint32Array(kept), order };
}

/** The inverse of a direction's part, kept finite. */
export const inverseOf = (part: number): number => 1 / (part < 1e-12 && part > -1e-12 ? 1e-12 : part);

/** Whether a ray is in the box at `at` anywhere between two distances. `per` holds the inverses of its direction. */
export function meetsBox(
  boxes: Float32Array,
  at: number,
  origin: Triple,
  per: Triple,
  from: number,
  to: number,
): boolean {
  let enters = (boxes[at + (per.x > 0 ? 0 : 4)] - origin.x) * per.x;
  let leaves = (boxes[at + (per.x > 0 ? 4 : 0)] - origin.x) * per.x;
  if (enters > from) from = enters;
  if (leaves < to) to = leaves;
  enters = (boxes[at + (per.y > 0 ? 1 : 5)] - origin.y) * per.y;
  leaves = (boxes[at + (per.y > 0 ? 5 : 1)] - origin.y) * per.y;
  if (enters > from) from = enters;
  if (leaves < to) to = leaves;
  enters = (boxes[at + (per.z > 0 ? 2 : 6)] - origin.z) * per.z;
  leaves = (boxes[at + (per.z > 0 ? 6 : 2)] - origin.z) * per.z;
  return (enters > from ? enters : from) <= (leaves < to ? leaves : to);
}
