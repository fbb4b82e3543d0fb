/** A bounding volume hierarchy (BVH) that is walked with no stack, laid out as shaders/solid-crossing.wgsl reads it. */
import type { Triple } from '../optics/tube.js';

/**
 * Words to a node. llvmpipe's time goes on reading them, so they are few.
 *
 *   0 to 2   The least x, y and z, and then the greatest, in 16 bits each.
 *   3        In a leaf, 4 × the place of its first item in `order` + their count. In a branch, 4 × the node after its own.
 *   4        A cone that holds the items' normals, in 8 bits each: its axis, and the sine of its half angle.
 */
export const NODE_SIZE = 5;
const [MOST_SHORT, MOST_BYTE] = [32767, 127];

/** In depth-first order. */
export interface Tree {
  words: Uint32Array;
  /** The same bytes. */
  shorts: Int16Array;
  bytes: Int8Array;
  /** What a box's numbers stand for when they are greatest. */
  extent: number;
  order: Uint32Array;
}

/** Numbers to a node while the tree is built: its box, and its cone's axis and half angle. */
const DRAFT = 10;

/** Makes the cone at `at` the one that holds several, which start at `from` and are `DRAFT` apart. */
function joinCones(draft: Float64Array, at: number, from: number, count: number): void {
  let [x, y, z, half] = [0, 0, 0, 0];
  for (let i = from; i < from + DRAFT * count; i += DRAFT) {
    x += draft[i];
    y += draft[i + 1];
    z += draft[i + 2];
  }
  const per = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
  for (let i = from; i < from + DRAFT * count; i += DRAFT)
    half = Math.max(
      half,
      draft[i + 3] + Math.acos(Math.min(1, per * (x * draft[i] + y * draft[i + 1] + z * draft[i + 2]))),
    );
  draft[at] = per * x;
  draft[at + 1] = per * y;
  draft[at + 2] = per * z;
  draft[at + 3] = half;
}

/** Past this depth, items are split by their count, so that no tree is deeper than twice as much. */
const DEEPEST = 48;

/**
 * Splits at the middle of the centres' longest side. `boxes` has each item's least x, y and z, and then its greatest. A
 * leaf holds up to 3. With no `normals`, every item faces every way.
 */
export function treeOver(boxes: Float32Array, leafSize: number, normals?: Float64Array): Tree {
  const count = boxes.length / 6;
  const order = new Uint32Array(count);
  // Twice the centres. They are sorted along with `order`, so that each pass reads them in turn.
  const centres = new Float32Array(3 * count);
  for (let item = 0; item < count; item++) {
    order[item] = item;
    for (let axis = 0; axis < 3; axis++) centres[3 * item + axis] = boxes[6 * item + axis] + boxes[6 * item + 3 + axis];
  }
  const extent = 1.001 * boxes.reduce((most, at) => Math.max(most, Math.abs(at)), 0);
  const words = new Uint32Array(2 * NODE_SIZE * count);
  const [shorts, bytes] = [new Int16Array(words.buffer), new Int8Array(words.buffer)];
  // A stack of drafts: a node's children, or its items, lie just above its own.
  const draft = new Float64Array(DRAFT * (4 * DEEPEST + 8));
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

  function build(from: number, to: number, slot: number, depth: number): void {
    const [node, at, above] = [used++, DRAFT * slot, DRAFT * (slot + 1)];
    const isLeaf = to - from <= leafSize;
    if (isLeaf) {
      for (let place = from, item = above; place < to; place++, item += DRAFT) {
        for (let i = 0; i < 6; i++) draft[item + i] = boxes[6 * order[place] + i];
        for (let axis = 0; axis < 3; axis++) draft[item + 6 + axis] = normals ? normals[3 * order[place] + axis] : 0;
        draft[item + 9] = 0;
      }
    } else {
      const middle = depth < DEEPEST ? divide(from, to) : (from + to) >> 1;
      build(from, middle, slot + 1, depth + 1);
      build(middle, to, slot + 2, depth + 1);
    }
    const parts = isLeaf ? to - from : 2;
    for (let i = 0; i < 6; i++) {
      let bound = draft[above + i];
      for (let k = 1; k < parts; k++) bound = (i < 3 ? Math.min : Math.max)(bound, draft[above + DRAFT * k + i]);
      draft[at + i] = bound;
      const scaled = (bound * MOST_SHORT) / extent;
      shorts[2 * NODE_SIZE * node + i] = i < 3 ? Math.floor(scaled - 0.05) : Math.ceil(scaled + 0.05);
    }
    words[NODE_SIZE * node + 3] = isLeaf ? 4 * from + parts : 4 * used;
    joinCones(draft, at + 6, above + 6, parts);
    // Rounding the axis moves a scalar product by under 1 in these units.
    const sine = Math.ceil(MOST_BYTE * Math.sin(Math.min(draft[at + 9], Math.PI / 2))) + 2;
    for (let axis = 0; axis < 3; axis++)
      bytes[4 * NODE_SIZE * node + 16 + axis] = sine > MOST_BYTE ? 0 : Math.round(MOST_BYTE * draft[at + 6 + axis]);
    bytes[4 * NODE_SIZE * node + 19] = Math.min(sine, MOST_BYTE);
  }

  build(0, count, 0, 0);
  const kept = words.buffer.slice(0, 4 * NODE_SIZE * used);
  return { words: new Uint32Array(kept), shorts: new Int16Array(kept), bytes: new Int8Array(kept), extent, order };
}

const inverseOf = (part: number): number => 1 / (part < 1e-12 && part > -1e-12 ? 1e-12 : part);

/**
 * Walks on from a node to the next leaf that a ray meets between two distances, and returns that, or −1. `side` is 1 if
 * only items that face the ray count, −1 if only those that face away, and 0 if all do.
 */
export function nextLeaf(
  { words, shorts, bytes, extent }: Tree,
  first: number,
  origin: Triple,
  direction: Triple,
  side: number,
  from: number,
  to: number,
): number {
  const unit = extent / MOST_SHORT;
  const x = origin.x / unit;
  const y = origin.y / unit;
  const z = origin.z / unit;
  const perX = unit * inverseOf(direction.x);
  const perY = unit * inverseOf(direction.y);
  const perZ = unit * inverseOf(direction.z);
  const nearX = perX > 0 ? 0 : 3;
  const nearY = perY > 0 ? 1 : 4;
  const nearZ = perZ > 0 ? 2 : 5;
  const dx = side * direction.x;
  const dy = side * direction.y;
  const dz = side * direction.z;
  for (let node = first; NODE_SIZE * node < words.length;) {
    const at = 2 * NODE_SIZE * node;
    let enters = (shorts[at + nearX] - x) * perX;
    let leaves = (shorts[at + 3 - nearX] - x) * perX;
    let next = (shorts[at + nearY] - y) * perY;
    if (next > enters) enters = next;
    next = (shorts[at + 5 - nearY] - y) * perY;
    if (next < leaves) leaves = next;
    next = (shorts[at + nearZ] - z) * perZ;
    if (next > enters) enters = next;
    next = (shorts[at + 7 - nearZ] - z) * perZ;
    if (next < leaves) leaves = next;
    const link = words[NODE_SIZE * node + 3];
    const meets =
      enters <= leaves &&
      enters <= to &&
      leaves >= from &&
      dx * bytes[2 * at + 16] + dy * bytes[2 * at + 17] + dz * bytes[2 * at + 18] < bytes[2 * at + 19];
    if (meets && link & 3) return node;
    node = meets || link & 3 ? node + 1 : link >> 2;
  }
  return -1;
}

/** A leaf's word. */
export const itemsOf = ({ words }: Tree, leaf: number): number => words[NODE_SIZE * leaf + 3];
