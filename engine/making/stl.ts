import { STL_HEADER } from '../formats/meshes/stl-header.js';
import { cross, plus, type Vector } from '../math/vector.js';
import type { Solid } from '../lenses/lattice/solid.js';

const [HEADER_BYTES, TRIANGLE_BYTES] = [80, 50];

/** As binary STL, in the solid's own unit. */
export function stlOf({ vertices, triangles }: Record<keyof Solid, ArrayLike<number>>): Uint8Array {
  const count = triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + 4 + count * TRIANGLE_BYTES);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(STL_HEADER));
  view.setUint32(HEADER_BYTES, count, true);
  const corner = (at: number): Vector => [
    vertices[3 * triangles[at]],
    vertices[3 * triangles[at] + 1],
    vertices[3 * triangles[at] + 2],
  ];
  const write = (at: number, vector: Vector, factor = 1): void => {
    for (let axis = 0; axis < 3; axis++) view.setFloat32(at + 4 * axis, factor * vector[axis], true);
  };
  for (let i = 0, at = HEADER_BYTES + 4; i < count; i++, at += TRIANGLE_BYTES) {
    const [a, b, c] = [corner(3 * i), corner(3 * i + 1), corner(3 * i + 2)];
    const normal = cross(plus(b, -1, a), plus(c, -1, a));
    write(at, normal, 1 / (Math.hypot(normal[0], normal[1], normal[2]) || 1));
    write(at + 12, a);
    write(at + 24, b);
    write(at + 36, c);
  }
  return bytes;
}
