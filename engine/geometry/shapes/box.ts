import { total } from '../../math/sampling.js';
import type { Vector } from '../../math/vector.js';
import { EXTRUSION } from './extrusion.js';
import type { Crossing, ShapeKind } from './kind.js';
import { mappedTriangles } from './triangles.js';

/** Centred on the origin. With one size of 0 it is a sheet. */
export interface Box {
  kind: 'box';
  size: Vector;
}

const isSheet = ({ size }: Box): boolean => size.includes(0);

/** The line is inside the box where it is between each pair of faces at once. */
function intersect(box: Box, origin: Vector, direction: Vector): Crossing[] {
  let [entry, exit] = [-Infinity, Infinity].map((distance): Crossing => ({ distance, normal: [0, 0, 0] }));
  for (let axis = 0; axis < 3; axis++) {
    const [half, sense] = [box.size[axis] / 2, Math.sign(direction[axis])];
    if (!sense && Math.abs(origin[axis]) >= half) return [];
    if (!sense) continue;
    const [near, far] = [-sense, sense].map((side) => ({
      distance: (side * half - origin[axis]) / direction[axis],
      normal: [0, 0, 0].with(axis, side) as Vector,
    }));
    if (near.distance > entry.distance) entry = near;
    if (far.distance < exit.distance) exit = far;
  }
  if (isSheet(box)) return entry.distance <= exit.distance ? [entry] : [];
  return entry.distance < exit.distance ? [entry, exit] : [];
}

export const BOX: ShapeKind<Box> = {
  reach: ({ size }, direction) => total(size.map((side, axis) => (side * Math.abs(direction[axis])) / 2)),
  contains: ({ size }, point) => size.every((side, axis) => 2 * Math.abs(point[axis]) < side),
  intersect,
  triangles({ size }, tolerance) {
    // A rectangle, extruded along the thinnest side.
    const thinnest = size.lastIndexOf(Math.min(...size));
    const [x, y] = [size[(thinnest + 1) % 3] / 2, size[(thinnest + 2) % 3] / 2];
    const rectangle = [1, 2, 3, 4].map((corner): [number, number] => [corner < 3 ? x : -x, corner % 4 > 1 ? y : -y]);
    const surface = EXTRUSION.triangles({ kind: 'extrusion', loops: [rectangle], height: size[thinnest] }, tolerance);
    return mappedTriangles(surface, (point) => point.map((_, axis) => point[(axis + 2 - thinnest) % 3]) as Vector);
  },
  volume: ({ size: [x, y, z] }) => x * y * z,
  isSheet,
  roundForm: () => undefined,
  scaled: ({ size }, factors) => ({ kind: 'box', size: size.map((side, i) => side * factors[i]) as Vector }),
};
