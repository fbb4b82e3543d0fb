/** Checks a mesh against its request, by means that share nothing with the mesher. */

import { encloses } from '../../engine/geometry/revolved/body.js';
import { distanceBetween, flatten, type Point } from '../../engine/geometry/curve.js';
import { panelRule } from '../../engine/math/quadrature.js';
import {
  mapPoints,
  type Mesh,
  type MeshRequest,
  ON_AXIS,
  ON_BOX,
  ON_METAL,
} from '../../engine/solvers/fem/mesh/index.js';

/** Gauss points on the square, collapsed onto the triangle. They integrate a curved triangle's Jacobian exactly. */
const { nodes, weights } = panelRule(0, 1, 1);
const POINTS = Float64Array.from(nodes.flatMap((u) => nodes.flatMap((v) => [u, v * (1 - u)])));
const WEIGHTS = nodes.flatMap((u, i) => weights.map((weight) => weights[i] * weight * (1 - u)));

export const vertexOf = ({ vertices }: Mesh, vertex: number): Point => [vertices[2 * vertex], vertices[2 * vertex + 1]];

export function pointIn(mesh: Mesh, triangle: number, xi: number, eta: number): Point {
  const out = new Float64Array(6);
  mapPoints(mesh, triangle, Float64Array.of(xi, eta), out);
  return [out[0], out[1]];
}

/** At a share of the way along a triangle's side, anticlockwise. */
export const pointOnSide = (mesh: Mesh, triangle: number, side: number, share: number): Point =>
  pointIn(mesh, triangle, [1 - share, 0, share][side], [share, 1 - share, 0][side]);

/** The area of each triangle. It is NaN if the Jacobian is anywhere not positive. */
export function areasOf(mesh: Mesh): number[] {
  const out = new Float64Array(3 * POINTS.length);
  return Array.from(mesh.bodies, (_, triangle) => {
    mapPoints(mesh, triangle, POINTS, out);
    return WEIGHTS.reduce((sum, weight, i) => {
      const jacobian = out[6 * i + 2] * out[6 * i + 5] - out[6 * i + 3] * out[6 * i + 4];
      return jacobian > 0 ? sum + weight * jacobian : NaN;
    }, 0);
  });
}

/** The length of the edges that `counts` picks. */
export function lengthOf(mesh: Mesh, counts: (edge: number) => unknown): number {
  let length = 0;
  const seen = new Set<number>();
  mesh.sides.forEach((edge, i) => {
    if (!counts(edge) || seen.has(edge)) return;
    seen.add(edge);
    const at = (step: number): Point => pointOnSide(mesh, Math.floor(i / 3), i % 3, step / 64);
    for (let step = 0; step < 64; step++) length += distanceBetween(at(step), at(step + 1));
  });
  return length;
}

/** What is wrong with a mesh, if anything is. */
export function faultOf(mesh: Mesh, { bodies, box, size, tolerance }: MeshRequest): string | undefined {
  const centreOf = (triangle: number): Point => pointIn(mesh, triangle, 1 / 3, 1 / 3);
  const folded = areasOf(mesh).findIndex((area) => !(area > 0));
  if (folded >= 0) return `The triangle at ${centreOf(folded)} folds.`;

  const users = Array.from(mesh.marks, (): number[] => []);
  mesh.sides.forEach((edge, i) => users[edge].push(i));
  for (const [edge, triangles] of users.entries()) {
    const [low, high] = mesh.edges.subarray(2 * edge, 2 * edge + 2);
    const [from, to, marks] = [vertexOf(mesh, low), vertexOf(mesh, high), mesh.marks[edge]];
    const corner = (i: number, step: number): number => mesh.triangles[i - (i % 3) + ((i + step) % 3)];
    const place = `The edge from ${from} to ${to}`;
    if (triangles.some((i) => String([corner(i, 1), corner(i, 2)].sort((a, b) => a - b)) !== String([low, high])))
      return `${place} is not its triangle's.`;
    if (!(marks & ON_AXIS) !== !!(from[0] || to[0]) && mesh.bendOf[edge] < 0)
      return `${place} has the wrong axis mark.`;
    if (triangles.length === 1 ? !marks : triangles.length !== 2 || marks & (ON_AXIS | ON_BOX))
      return `${place} does not conform.`;
    if (triangles.length === 2) {
      const [a, b] = triangles.map((i, k) => pointOnSide(mesh, Math.floor(i / 3), i % 3, k ? 0.3 : 0.7));
      if (distanceBetween(a, b) > 1e-6 * tolerance) return `${place} has two shapes.`;
    } else if (
      !(marks & ON_METAL) &&
      [from, to].some(([rho, z]) => rho && rho !== box.rhoMax && z !== box.zMin && z !== box.zMax)
    )
      return `${place} is off the box.`;
    const triangle = Math.floor(triangles[0] / 3);
    if (distanceBetween(from, to) > 1.5 * size(mesh.bodies[triangle], centreOf(triangle)))
      return `${place} is too long.`;
  }

  const outlines = bodies.map(({ edges, sheet }) =>
    sheet ? [] : edges.flatMap(({ curve }) => flatten(curve, tolerance / 2)),
  );
  const bodyAt = (point: Point): number => outlines.findLastIndex((outline) => encloses(outline, point));
  const isNearOutline = (point: Point): boolean =>
    outlines.some((outline) =>
      outline.some((a, i) => {
        const b = outline[(i + 1) % outline.length];
        // Lines from far away are measured from their nearer ends.
        const [from, to] = distanceBetween(a, point) < distanceBetween(b, point) ? [a, b] : [b, a];
        const step = [to[0] - from[0], to[1] - from[1]];
        const ahead = ((point[0] - from[0]) * step[0] + (point[1] - from[1]) * step[1]) / (step[0] ** 2 + step[1] ** 2);
        const share = Math.max(0, ahead || 0);
        return distanceBetween([from[0] + share * step[0], from[1] + share * step[1]], point) < 4 * tolerance;
      }),
    );
  const stride = Math.ceil(mesh.sides.length / 1500);
  for (let i = 0; i < mesh.sides.length; i += stride) {
    // Just inside the middle of each side, so that a side which strays from its outline is caught.
    const triangle = Math.floor(i / 3);
    const point = pointIn(mesh, triangle, [0.499, 0.002, 0.499][i % 3], [0.499, 0.499, 0.002][i % 3]);
    if (bodyAt(point) !== mesh.bodies[triangle] && !isNearOutline(point))
      return `The point ${point} is given to body ${mesh.bodies[triangle]}, and lies in ${bodyAt(point)}.`;
  }
  return undefined;
}
