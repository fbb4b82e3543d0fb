/** Rigid motions, as plain data. A name such as `worldFromBody` says which frame a point is taken from, and which to. */

import type { Radians } from '../base/units.js';
import {
  anglesOf,
  dot,
  type Frame,
  frameToward,
  identityFrame,
  inverted,
  plus,
  times,
  type Vector,
} from '../math/vector.js';

/** A point is turned about the origin, and then moved. */
export interface Rigid {
  rotation: Frame;
  translation: Vector;
}

/** Right-handed turns about the fixed axes: about x first, then y, then z. */
export type Rotation = Partial<Record<'x' | 'y' | 'z', Radians>>;

export const UNMOVED: Rigid = { rotation: identityFrame(), translation: [0, 0, 0] };

/** Where the x, y or z axis of the inner frame points. */
export const axisOf = ({ rotation }: Rigid, axis: number): Vector => [
  rotation[3 * axis],
  rotation[3 * axis + 1],
  rotation[3 * axis + 2],
];

export const placeDirection = ({ rotation: m }: Rigid, v: Vector): Vector => [
  m[0] * v[0] + m[3] * v[1] + m[6] * v[2],
  m[1] * v[0] + m[4] * v[1] + m[7] * v[2],
  m[2] * v[0] + m[5] * v[1] + m[8] * v[2],
];

export const placePoint = (rigid: Rigid, point: Vector): Vector =>
  plus(placeDirection(rigid, point), 1, rigid.translation);

/** `inner` first, and then `outer`: compose(aFromB, bFromC) is aFromC. */
export const compose = (outer: Rigid, inner: Rigid): Rigid => ({
  rotation: [0, 1, 2].flatMap((axis) => placeDirection(outer, axisOf(inner, axis))) as Frame,
  translation: placePoint(outer, inner.translation),
});

export const invert = (rigid: Rigid): Rigid => ({
  rotation: inverted(rigid.rotation),
  translation: [0, 1, 2].map((axis) => 0 - dot(axisOf(rigid, axis), rigid.translation)) as Vector,
});

export const movedBy = (translation: Vector): Rigid => ({ rotation: identityFrame(), translation });

/** Exact at quarter turns, so that a box turned by 90° keeps its faces in the planes of the axes. */
function cosineAndSine(angle: Radians): [number, number] {
  const exact = (value: number): number => (Math.abs(value) < 1e-15 ? 0 : value);
  return [exact(Math.cos(angle)), exact(Math.sin(angle))];
}

function turnAbout(axis: number, angle: Radians): Rigid {
  const [[cosine, sine], first, second] = [cosineAndSine(angle), (axis + 1) % 3, (axis + 2) % 3];
  const rotation = identityFrame();
  rotation[4 * first] = rotation[4 * second] = cosine;
  rotation[3 * first + second] = sine;
  rotation[3 * second + first] = 0 - sine;
  return { rotation, translation: [0, 0, 0] };
}

/** What a scene's `position` and `rotation` mean: turned about its own origin, and then moved. */
export function rigidOf(position: Vector = [0, 0, 0], { x = 0, y = 0, z = 0 }: Rotation = {}): Rigid {
  const { rotation } = compose(turnAbout(2, z), compose(turnAbout(1, y), turnAbout(0, x)));
  return { rotation: rotation.map((entry) => entry + 0) as Frame, translation: position };
}

/** The frame with its origin at a point and its z along a direction, reached by the shortest turn. */
export function frameAlong(direction: Vector, origin: Vector = [0, 0, 0]): Rigid {
  const { theta, phi } = anglesOf(times(1 / Math.hypot(...direction), direction));
  return { rotation: theta ? frameToward(theta, phi) : identityFrame(), translation: origin };
}

export const isUnmoved = ({ rotation, translation }: Rigid): boolean =>
  translation.every((length) => !length) && rotation.every((entry, i) => entry === UNMOVED.rotation[i]);
