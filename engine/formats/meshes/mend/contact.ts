/** Which shells of a mesh touch or cross others. */

import type { Metres } from '../../../base/units.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { visitTriangles } from '../../../geometry/shapes/mesh/tree.js';
import { vertexAt } from '../../../geometry/shapes/triangles.js';
import { cross, dot, plus, type Vector } from '../../../math/vector.js';

const sidesOf = ([a, b, c]: Vector[]): Vector[] => [plus(b, -1, a), plus(c, -1, b), plus(a, -1, c)];

function isGapAlong(axis: Vector, one: Vector[], other: Vector[], gap: Metres): boolean {
  const [a, b, c] = [dot(axis, one[0]), dot(axis, one[1]), dot(axis, one[2])];
  const [p, q, r] = [dot(axis, other[0]), dot(axis, other[1]), dot(axis, other[2])];
  const width = Math.max(Math.min(a, b, c) - Math.max(p, q, r), Math.min(p, q, r) - Math.max(a, b, c));
  return width > gap * Math.sqrt(dot(axis, axis));
}

/** By the theorem of separating axes. */
function areApart(one: Vector[], other: Vector[], gap: Metres): boolean {
  const [sides, otherSides] = [sidesOf(one), sidesOf(other)];
  const [normal, otherNormal] = [cross(sides[0], sides[1]), cross(otherSides[0], otherSides[1])];
  const parts = (axis: Vector): boolean => isGapAlong(axis, one, other, gap);
  return (
    parts(normal) ||
    parts(otherNormal) ||
    sides.some((side) => parts(cross(normal, side)) || otherSides.some((otherSide) => parts(cross(side, otherSide)))) ||
    otherSides.some((side) => parts(cross(otherNormal, side)))
  );
}

/** For each shell, 1 if it comes within `gap` of another. `shellOf` gives each triangle's shell. */
export function shellsInContact(all: Triangles, shellOf: Uint32Array, count: number, gap: Metres): Uint8Array {
  const cornersOf = (triangle: number): Vector[] =>
    [0, 1, 2].map((k) => vertexAt(all.vertices, all.indices[3 * triangle + k]));
  const [touches, box] = [new Uint8Array(count), new Float64Array(6)];
  // The first shell is not asked about: whatever touches it says so.
  for (let triangle = shellOf.indexOf(1); triangle < shellOf.length; triangle++) {
    const shell = shellOf[triangle];
    if (touches[shell]) continue;
    const corners = cornersOf(triangle);
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(corners[0][axis], corners[1][axis], corners[2][axis]) - gap;
      box[axis + 3] = Math.max(corners[0][axis], corners[1][axis], corners[2][axis]) + gap;
    }
    visitTriangles(
      all,
      (boxes, at) =>
        !touches[shell] &&
        boxes[at] <= box[3] &&
        boxes[at + 1] <= box[4] &&
        boxes[at + 2] <= box[5] &&
        boxes[at + 3] >= box[0] &&
        boxes[at + 4] >= box[1] &&
        boxes[at + 5] >= box[2],
      (other) => {
        if (shellOf[other] !== shell && !areApart(corners, cornersOf(other), gap))
          touches[shell] = touches[shellOf[other]] = 1;
      },
    );
  }
  return touches;
}
