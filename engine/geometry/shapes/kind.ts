/** What each kind of shape must be able to say of itself. All is in the shape's own frame, and in metres. */

import type { Metres } from '../../base/units.js';
import type { Vector } from '../../math/vector.js';
import type { Edge } from '../revolved/body.js';
import type { Rigid } from '../rigid.js';

/** Triangles that share their vertices. Round a solid they are closed, and each runs anticlockwise from outside. */
export interface Triangles {
  /** x, y and z of each. */
  vertices: Float64Array;
  /** Three vertices for each triangle. */
  indices: Uint32Array;
}

/** Where a line passes through a shape's surface. */
export interface Crossing {
  /** From the line's origin, in lengths of its direction. It is negative behind the origin. */
  distance: number;
  /** Of unit length, and outward. That of a sheet points to either side. */
  normal: Vector;
}

/** A shape as outlines turned about an axis. */
export interface RoundForm {
  /** Its z axis is the axis, and its origin is that of the outlines' z. */
  bodyFromAxis: Rigid;
  /** Each as `RevolvedBody` has its edges. They do not overlap, and only a mesh has more than one. */
  outlines: Edge[][];
  sheet?: boolean;
  /** Set on balls and their shells, which have these outlines about every axis through that origin. */
  anyAxis?: boolean;
  /** Set where flat facets only sample the round surface: how far they stray from it. */
  facetError?: Metres;
}

export interface ShapeKind<Shape> {
  /** The greatest scalar product of a unit vector with any point of the shape. */
  reach(shape: Shape, direction: Vector): Metres;
  /** A sheet contains nothing. A point on the surface may count either way. */
  contains(shape: Shape, point: Vector): boolean;
  /** All the crossings of an endless line, in any order. */
  intersect(shape: Shape, origin: Vector, direction: Vector): Crossing[];
  /** They stay within `tolerance` of the surface. A sheet has one layer of them. */
  triangles(shape: Shape, tolerance: Metres): Triangles;
  /** In m³. */
  volume(shape: Shape): number;
  /** Whether it has no thickness. */
  isSheet(shape: Shape): boolean;
  roundForm(shape: Shape): RoundForm | undefined;
  /** Stretched along x, y and z by positive factors, where it is then still of its kind. */
  scaled(shape: Shape, factors: Vector): Shape | undefined;
}
