/** Whether bodies overlap, or come within some reach of each other. It samples their edges, and may miss a slight contact. */

import type { Metres } from '../base/units.js';
import { plus, type Vector } from '../math/vector.js';
import type { Body } from './body.js';
import { compose, invert, placePoint } from './rigid.js';
import { bounds, contains, intersect, type Shape, triangles } from './shapes/index.js';
import { vertexAt } from './shapes/triangles.js';

const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const MOST_EDGES = 150;

const isNearShape = (shape: Shape, point: Vector, reach: Metres): boolean =>
  contains(shape, point) ||
  AXES.some((axis) => intersect(shape, point, axis).some(({ distance }) => Math.abs(distance) <= reach));

export const isNear = ({ shape, worldFromBody }: Body, point: Vector, reach: Metres): boolean =>
  isNearShape(shape, placePoint(invert(worldFromBody), point), reach);

function reachesInto(body: Body, { shape, worldFromBody }: Body, reach: Metres): boolean {
  const { vertices, indices } = triangles(body.shape, reach, compose(invert(worldFromBody), body.worldFromBody));
  for (let corner = 0; corner < indices.length; corner += Math.ceil(indices.length / MOST_EDGES)) {
    const from = vertexAt(vertices, indices[corner]);
    const edge = plus(vertexAt(vertices, indices[corner % 3 === 2 ? corner - 2 : corner + 1]), -1, from);
    if (isNearShape(shape, from, reach)) return true;
    if (intersect(shape, from, edge).some(({ distance }) => distance >= 0 && distance <= 1)) return true;
  }
  return false;
}

export function touch(first: Body, second: Body, reach: Metres): boolean {
  const [own, other] = [
    bounds(first.shape),
    bounds(second.shape, compose(invert(first.worldFromBody), second.worldFromBody)),
  ];
  if (own.min.some((least, axis) => least > other.max[axis] + reach || own.max[axis] < other.min[axis] - reach))
    return false;
  return reachesInto(first, second, reach) || reachesInto(second, first, reach);
}
