/** Planes to draw in. A plane's frame has z to the right of the picture, x upward, and y toward the reader. */

import { cross, dot, type Frame, plus, times, type Vector } from '../math/vector.js';
import type { LocalFrame, SectionPoint } from '../result.js';
import { axisOf, compose, placePoint, type Rigid, rigidOf, type Rotation, UNMOVED } from './rigid.js';
import { unit } from './shapes/triangles.js';

export const PLANE_NORMALS = { xz: [0, 1, 0], yz: [1, 0, 0], xy: [0, 0, 1] } satisfies Record<string, Vector>;

/** A plane of two axes, turned and moved as a part is. */
export interface SectionSettings {
  plane: keyof typeof PLANE_NORMALS;
  position?: Vector;
  rotation?: Rotation;
}

export const normalOf = (plane: Rigid): Vector => axisOf(plane, 1);

/** The same plane moved to hold a point. Its origin is nearest to the scene's, so its coordinates are the scene's too. */
export const through = (plane: Rigid, point: Vector): Rigid => ({
  rotation: plane.rotation,
  translation: times(dot(normalOf(plane), point), normalOf(plane)),
});

/** Drawn with the scene's z as nearly to the right as it can be, or else its x. */
export function planeAcross(normal: Vector, point: Vector): Rigid {
  const along: Vector = Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0];
  const right = unit(plus(along, -dot(along, normal), normal));
  const across = cross(normal, right);
  const up = times(Math.sign(across[Math.abs(across[0]) >= Math.abs(across[1]) ? 0 : 1]), across);
  const rotation = [...up, ...cross(right, up), ...right].map((entry) => entry + 0) as Frame;
  return through({ ...UNMOVED, rotation }, point);
}

export const planeOf = ({ plane, position = [0, 0, 0], rotation }: SectionSettings): Rigid =>
  through(compose(rigidOf(undefined, rotation), planeAcross(PLANE_NORMALS[plane], [0, 0, 0])), position);

/** How far a point lies from the plane, toward the reader. */
export const heightOver = (plane: Rigid, point: Vector): number =>
  dot(normalOf(plane), plus(point, -1, plane.translation));

export const projectedDirection = (plane: Rigid, direction: Vector): SectionPoint => [
  dot(axisOf(plane, 2), direction),
  dot(axisOf(plane, 0), direction),
];

export const projected = (plane: Rigid, point: Vector): SectionPoint =>
  projectedDirection(plane, plus(point, -1, plane.translation));

export const inSpace = (plane: Rigid, [z, x]: SectionPoint): Vector => placePoint(plane, [x, 0, z]);

export const rigidFrom = (frame?: LocalFrame): Rigid =>
  frame ? { rotation: frame.worldFromFrame, translation: frame.originM } : UNMOVED;
