/** A bounding volume hierarchy over triangles, in double precision, and the lines that cross them. */

import { orient2d } from 'robust-predicates';
import { dot, plus, type Vector } from '../../../math/vector.js';
import type { Crossing, Triangles } from '../kind.js';
import { areaNormal, extentOfTriangles, unit, vertexAt } from '../triangles.js';

/** A complete binary tree: node n has the children 2n and 2n + 1, and the leaves hold runs of `order`. */
interface Tree {
  /** The triangles, sorted along a Z-order curve through their centres. */
  order: Uint32Array;
  firstLeaf: number;
  /** Of each node: the least x, y and z, and then the greatest. */
  boxes: Float64Array;
}

const LEAF_TRIANGLES = 8;
const CELLS = 1024;

/** Ten bits, with two zeros put after each. */
function spread(bits: number): number {
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

function zOrder(surface: Triangles): Uint32Array {
  const [{ vertices, indices }, { min: low, max: high }] = [surface, extentOfTriangles(surface)];
  const scale = (CELLS - 1) / Math.max(...plus(high, -1, low));
  const count = indices.length / 3;
  // A key holds the cell in its upper bits and the triangle in its lower, so a plain sort of numbers does.
  const keys = new Float64Array(count);
  for (let triangle = 0; triangle < count; triangle++) {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let k = 0; k < 3; k++) sum += vertices[3 * indices[3 * triangle + k] + axis];
      cell |= spread(Math.max(0, (sum / 3 - low[axis]) * scale) | 0) << axis;
    }
    keys[triangle] = cell * count + triangle;
  }
  return Uint32Array.from(keys.sort().map((key) => key % count));
}

const trees = new WeakMap<Triangles, Tree>();

function treeOf(surface: Triangles): Tree {
  const known = trees.get(surface);
  if (known) return known;
  const [{ vertices, indices }, order] = [surface, zOrder(surface)];
  const firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, order.length / LEAF_TRIANGLES)));
  const boxes = new Float64Array(12 * firstLeaf).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
  const grow = (node: number, from: Float64Array, low: number, high: number): void => {
    for (let axis = 0; axis < 3; axis++) {
      boxes[6 * node + axis] = Math.min(boxes[6 * node + axis], from[low + axis]);
      boxes[6 * node + 3 + axis] = Math.max(boxes[6 * node + 3 + axis], from[high + axis]);
    }
  };
  order.forEach((triangle, place) => {
    for (let k = 0; k < 3; k++) {
      const at = 3 * indices[3 * triangle + k];
      grow(firstLeaf + Math.floor(place / LEAF_TRIANGLES), vertices, at, at);
    }
  });
  for (let node = 2 * firstLeaf - 1; node > 1; node--) grow(node >> 1, boxes, 6 * node, 6 * node + 3);
  trees.set(surface, { order, firstLeaf, boxes });
  return trees.get(surface)!;
}

/** Visits the triangles of every leaf whose box passes a test. The box's six numbers start at `at`. */
export function visitTriangles(
  surface: Triangles,
  mayMatter: (boxes: Float64Array, at: number) => boolean,
  visit: (triangle: number) => void,
): void {
  const { order, firstLeaf, boxes } = treeOf(surface);
  for (const pending = [1]; pending.length;) {
    const node = pending.pop()!;
    if (boxes[6 * node] === Infinity || !mayMatter(boxes, 6 * node)) continue;
    if (node < firstLeaf) pending.push(2 * node, 2 * node + 1);
    else {
      const first = (node - firstLeaf) * LEAF_TRIANGLES;
      for (let place = first; place < Math.min(order.length, first + LEAF_TRIANGLES); place++) visit(order[place]);
    }
  }
}

/** Which side of the origin the line from a to b passes. A tie goes as if the origin were moved a little, to (ε, ε²). */
const sideOf = (a: number[], b: number[]): number =>
  Math.sign(-orient2d(a[0], a[1], b[0], b[1], 0, 0) || a[1] - b[1] || b[0] - a[0]);

type TriangleCrossing = Crossing & { triangle: number };

/** The signs are exact, so a line through a side or a vertex crosses just one of the triangles that share it. */
export function crossingsOf(surface: Triangles, origin: Vector, direction: Vector): TriangleCrossing[] {
  const { vertices, indices } = surface;
  const sizes = direction.map(Math.abs);
  const along = sizes.indexOf(Math.max(...sizes));
  const across = [(along + 1) % 3, (along + 2) % 3];
  const seenAlongLine = (vertex: number): number[] => {
    const steps = (vertices[3 * vertex + along] - origin[along]) / direction[along];
    return across.map((axis) => vertices[3 * vertex + axis] - origin[axis] - steps * direction[axis]);
  };
  const meetsBox = (boxes: Float64Array, at: number): boolean => {
    let [entry, exit] = [-Infinity, Infinity];
    for (let axis = 0; axis < 3; axis++) {
      const [low, high] = [boxes[at + axis] - origin[axis], boxes[at + 3 + axis] - origin[axis]];
      const slack = 1e-12 * (Math.abs(low) + Math.abs(high) + Math.abs(origin[axis]));
      if (!direction[axis]) {
        if (low > slack || high < -slack) return false;
        continue;
      }
      const [first, second] = [(low - slack) / direction[axis], (high + slack) / direction[axis]];
      entry = Math.max(entry, Math.min(first, second));
      exit = Math.min(exit, Math.max(first, second));
    }
    return entry <= exit;
  };
  const crossings: TriangleCrossing[] = [];
  visitTriangles(surface, meetsBox, (triangle) => {
    const [a, b, c] = [0, 1, 2].map((k) => seenAlongLine(indices[3 * triangle + k]));
    const side = sideOf(a, b);
    if (!side || sideOf(b, c) !== side || sideOf(c, a) !== side) return;
    const normal = unit(areaNormal(surface, triangle));
    const height = dot(normal, plus(vertexAt(vertices, indices[3 * triangle]), -1, origin));
    crossings.push({ distance: height / dot(normal, direction), normal, triangle });
  });
  return crossings;
}

/** Any would do. This one runs along no face that a drawing is likely to have. */
const ASKEW: Vector = [0.5377, 0.3188, 0.7806];

/** For each shell that a ray from a point meets, how much more often the ray leaves it than enters it: 1 if it holds the point. */
export function windingsAbout(
  surface: Triangles,
  point: Vector,
  shellOf: (triangle: number) => number,
): Map<number, number> {
  const windings = new Map<number, number>();
  for (const { distance, normal, triangle } of crossingsOf(surface, point, ASKEW)) {
    const shell = shellOf(triangle);
    if (distance > 0) windings.set(shell, (windings.get(shell) ?? 0) + Math.sign(dot(normal, ASKEW)));
  }
  return windings;
}
