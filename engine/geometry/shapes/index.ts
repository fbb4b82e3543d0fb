/** The list of shapes, and all that other code may ask of one. Points and lines are in the shape's own frame. */

import type { Metres } from '../../base/units.js';
import { plus, times, type Vector } from '../../math/vector.js';
import { axisOf, invert, isUnmoved, type Rigid, UNMOVED } from '../rigid.js';
import { BOX } from './box.js';
import { CYLINDER } from './cylinder.js';
import { ELLIPSOID } from './ellipsoid.js';
import { EXTRUSION } from './extrusion.js';
import type { Crossing, RoundForm, ShapeKind, Triangles } from './kind.js';
import { MESH, meshOf } from './mesh.js';
import { REVOLVED } from './revolved.js';
import { type Slice, sliceTriangles } from './slice.js';
import { placedTriangles, scaledTriangles } from './triangles.js';

export type { Crossing, RoundForm, Slice, Triangles };

const KINDS = {
  revolved: REVOLVED,
  box: BOX,
  cylinder: CYLINDER,
  ellipsoid: ELLIPSOID,
  extrusion: EXTRUSION,
  mesh: MESH,
};

/** Immutable plain data, told apart by `kind`. */
export type Shape = Parameters<(typeof KINDS)[keyof typeof KINDS]['volume']>[0];

export const isShapeKind = (name: string): name is Shape['kind'] => Object.hasOwn(KINDS, name);

const kindOf = (shape: Shape): ShapeKind<Shape> => KINDS[shape.kind];

export interface Bounds {
  min: Vector;
  max: Vector;
}

/** The greatest scalar product of a unit vector with any point of the shape. */
export const reach = (shape: Shape, direction: Vector): Metres => kindOf(shape).reach(shape, direction);

/** The least box round the shape as it is placed. The endless end of a feed line is left out. */
export function bounds(shape: Shape, worldFromBody: Rigid = UNMOVED): Bounds {
  const bodyFromWorld = invert(worldFromBody);
  const side = (sign: number): Vector =>
    worldFromBody.translation.map(
      (centre, axis) => centre + sign * reach(shape, times(sign, axisOf(bodyFromWorld, axis))),
    ) as Vector;
  return { min: side(-1), max: side(1) };
}

export const sizeOf = ({ min, max }: Bounds): Vector => plus(max, -1, min);

/** The least box round several. */
export const joinedBounds = (boxes: readonly Bounds[]): Bounds => ({
  min: [0, 1, 2].map((axis) => boxes.reduce((least, { min }) => Math.min(least, min[axis]), Infinity)) as Vector,
  max: [0, 1, 2].map((axis) => boxes.reduce((most, { max }) => Math.max(most, max[axis]), -Infinity)) as Vector,
});

export const contains = (shape: Shape, point: Vector): boolean => kindOf(shape).contains(shape, point);

/** Where an endless line crosses the surface, in order along it. */
export const intersect = (shape: Shape, origin: Vector, direction: Vector): Crossing[] =>
  kindOf(shape)
    .intersect(shape, origin, direction)
    .sort((a, b) => a.distance - b.distance);

const lastTriangles = new WeakMap<Shape, [tolerance: Metres, Triangles]>();

/** The surface to within `tolerance`, as it is placed. The arrays may be shared, so do not change or transfer them. */
export function triangles(shape: Shape, tolerance: Metres, worldFromBody: Rigid = UNMOVED): Triangles {
  let last = lastTriangles.get(shape);
  if (last?.[0] !== tolerance)
    lastTriangles.set(shape, (last = [tolerance, kindOf(shape).triangles(shape, tolerance)]));
  return isUnmoved(worldFromBody) ? last[1] : placedTriangles(last[1], worldFromBody);
}

/** The cut by the plane z = 0 of another frame, in that frame's x and y, to within `tolerance`. */
export function slice(shape: Shape, planeFromBody: Rigid, tolerance: Metres): Slice {
  const { min, max } = bounds(shape, planeFromBody);
  if (min[2] > tolerance || max[2] < -tolerance) return { loops: [], lines: [] };
  return sliceTriangles(triangles(shape, tolerance), planeFromBody, isSheet(shape));
}

/** In m³. That of an endless feed line means nothing. */
export const volume = (shape: Shape): number => kindOf(shape).volume(shape);

export const isSheet = (shape: Shape): boolean => kindOf(shape).isSheet(shape);

const roundForms = new WeakMap<Shape, RoundForm | undefined>();

/** The shape's axis and its outlines about it, if it is round. */
export function roundForm(shape: Shape): RoundForm | undefined {
  if (!roundForms.has(shape)) roundForms.set(shape, kindOf(shape).roundForm(shape));
  return roundForms.get(shape);
}

/** Stretched along its own x, y and z by positive factors. A round shape that they make oval becomes a mesh. */
export const scaled = (shape: Shape, factors: Vector): Shape =>
  kindOf(shape).scaled(shape, factors) ??
  meshOf(scaledTriangles(triangles(shape, 1e-4 * Math.hypot(...sizeOf(bounds(shape)))), factors), isSheet(shape));
