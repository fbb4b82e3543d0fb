/** Where the axis of a mesh may lie. If it has one, it is the odd principal axis of any tensor summed over its surface. */

import type { Metres } from '../../../base/units.js';
import { cross, dot, plus, times, type Vector } from '../../../math/vector.js';
import { frameAlong, type Rigid } from '../../rigid.js';
import type { Triangles } from '../kind.js';
import { areaNormal, centreOf, unit, vertexAt } from '../triangles.js';

/** A symmetric matrix, by rows. */
export type Symmetric = [Vector, Vector, Vector];

export const zeroMatrix = (): Symmetric => [0, 1, 2].map(() => [0, 0, 0]) as Symmetric;

export function addSquare(matrix: Symmetric, weight: number, v: Vector): void {
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) matrix[i][j] += weight * v[i] * v[j];
}

/** The eigenvector whose eigenvalue stands apart from the other two, and how far apart, as a share of the trace. */
function oddAxisOf(matrix: Symmetric): { direction: Vector; distinctness: number } {
  const mean = (matrix[0][0] + matrix[1][1] + matrix[2][2]) / 3;
  let rows = matrix.map((row, i) => row.map((entry, j) => entry / mean - Number(i === j)) as Vector);
  const distinctness = Math.hypot(...rows.flat());
  // Less its mean, that eigenvalue is the largest in size, so squaring the matrix again and again leaves only its vector.
  for (let step = 0; step < 8; step++) {
    const scale = 1 / (Math.hypot(...rows.flat()) || 1) ** 2;
    rows = rows.map((row) => rows.map((column) => scale * dot(row, column)) as Vector);
  }
  const longest = rows.reduce((best, row) => (dot(row, row) > dot(best, best) ? row : best));
  const lead = longest.reduce((best, entry) => (Math.abs(entry) > Math.abs(best) ? entry : best));
  return { direction: lead ? unit(times(Math.sign(lead), longest)) : [0, 0, 1], distinctness };
}

/** Uneven facets move the axis a little. So one that is this near to the file's own x, y or z is first tried there. */
const NEAR = 2e-3;

/** The likeliest first. Each frame has its z along the axis, and its origin where the axis is nearest to the mesh's own. */
export function likelyAxes(surface: Triangles, size: Metres): Rigid[] {
  const { vertices, indices } = surface;
  const [start, places, normals] = [vertexAt(vertices, indices[0]), zeroMatrix(), zeroMatrix()];
  let [area, moment]: [number, Vector] = [0, [0, 0, 0]];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const [normal, centre] = [areaNormal(surface, triangle), plus(centreOf(surface, triangle), -1, start)];
    const weight = Math.sqrt(dot(normal, normal));
    if (!weight) continue;
    area += weight;
    moment = plus(moment, weight, centre);
    addSquare(normals, 1 / weight, normal);
    // The exact second moment of a triangle.
    addSquare(places, (3 * weight) / 4, centre);
    for (let k = 0; k < 3; k++)
      addSquare(places, weight / 12, plus(vertexAt(vertices, indices[3 * triangle + k]), -1, start));
  }
  addSquare(places, -1 / area, moment);
  const centre = plus(start, 1 / area, moment);
  const odd = [places, normals].map(oddAxisOf).sort((a, b) => b.distinctness - a.distinctness);
  const foot = (direction: Vector): Vector => plus(centre, -dot(centre, direction), direction);
  const tidy = odd.flatMap(({ direction }) => {
    const nearest = direction.map((entry) => Math.round(entry) + 0) as Vector;
    if (Math.hypot(...cross(direction, nearest)) > NEAR || dot(nearest, nearest) !== 1) return [];
    const exact = frameAlong(nearest, foot(nearest));
    return Math.hypot(...exact.translation) < NEAR * size ? [frameAlong(nearest), exact] : [exact];
  });
  return [...tidy.slice(0, 2), ...odd.map(({ direction }) => frameAlong(direction, foot(direction)))];
}
