/** Triangles with their normals and their neighbours. A side is known by the corner that it starts from: 3 × its triangle + 0, 1 or 2. */
import type { Triangles } from '../../../geometry/shapes/index.js';

export interface Facets extends Triangles {
  /** Of unit length, or 0 where a triangle has no area. */
  normals: Float64Array;
  areas: Float64Array;
  /** The same side in the neighbouring triangle, which runs the other way, or −1. */
  twins: Int32Array;
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const triangleOf = (corner: number): number => (corner / 3) | 0;

export function lengthOfSide({ vertices, indices }: Triangles, side: number): number {
  const a = 3 * indices[side];
  const b = 3 * indices[nextCorner(side)];
  return Math.sqrt(
    (vertices[b] - vertices[a]) ** 2 +
      (vertices[b + 1] - vertices[a + 1]) ** 2 +
      (vertices[b + 2] - vertices[a + 2]) ** 2,
  );
}

/** The distance between two unit vectors of two lists. For small angles it is the angle. */
export const chordBetween = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  Math.sqrt((a[3 * i] - b[3 * j]) ** 2 + (a[3 * i + 1] - b[3 * j + 1]) ** 2 + (a[3 * i + 2] - b[3 * j + 2]) ** 2);

function twinsOf({ vertices, indices }: Triangles): Int32Array {
  // The corners at each vertex, as a linked list.
  const [heads, counts] = [new Int32Array(vertices.length / 3).fill(-1), new Int32Array(vertices.length / 3)];
  const [earlier, twins] = [new Int32Array(indices.length), new Int32Array(indices.length).fill(-1)];
  for (let corner = 0; corner < indices.length; corner++) {
    earlier[corner] = heads[indices[corner]];
    heads[indices[corner]] = corner;
    counts[indices[corner]]++;
  }
  for (let side = 0; side < indices.length; side++) {
    const from = indices[side];
    const to = indices[nextCorner(side)];
    // Of two twins, the one that ends where fewer triangles meet does the looking.
    if (twins[side] >= 0 || counts[to] > counts[from]) continue;
    for (let other = heads[to]; other >= 0 && twins[side] < 0; other = earlier[other])
      if (twins[other] < 0 && indices[nextCorner(other)] === from) twins[(twins[side] = other)] = side;
  }
  return twins;
}

export function facetsOf(surface: Triangles): Facets {
  const { vertices: v, indices } = surface;
  const [normals, areas] = [new Float64Array(indices.length), new Float64Array(indices.length / 3)];
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const x = (v[b + 1] - v[a + 1]) * (v[c + 2] - v[a + 2]) - (v[b + 2] - v[a + 2]) * (v[c + 1] - v[a + 1]);
    const y = (v[b + 2] - v[a + 2]) * (v[c] - v[a]) - (v[b] - v[a]) * (v[c + 2] - v[a + 2]);
    const z = (v[b] - v[a]) * (v[c + 1] - v[a + 1]) - (v[b + 1] - v[a + 1]) * (v[c] - v[a]);
    const twice = Math.sqrt(x * x + y * y + z * z);
    areas[at / 3] = twice / 2;
    if (!twice) continue;
    normals[at] = x / twice;
    normals[at + 1] = y / twice;
    normals[at + 2] = z / twice;
  }
  return { ...surface, normals, areas, twins: twinsOf(surface) };
}

/** Disjoint sets of the numbers up to a count. */
export class Sets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let i = 0; i < count; i++) this.parents[i] = i;
  }

  /** The least member of its set. */
  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const first = this.find(a);
    const second = this.find(b);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
