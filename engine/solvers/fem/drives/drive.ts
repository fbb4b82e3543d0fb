import type { FarField } from '../../../farfield/far-field.js';
import type { Curve, Point } from '../../../geometry/curve.js';
import type { Complex, ComplexVector } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { FieldWriter } from '../../../waves/field-writer.js';
import type { Doubts } from '../../feed-doubts.js';
import type { Ring } from '../cones.js';
import type { Model } from '../elements/model.js';
import type { MeshRequest } from '../mesh/index.js';
import type { FlatSource } from './flat-source.js';

/** Currents whose own field is singular on rings in the mesh, where a finite sum of orders cannot give it. Lengths are in radians. */
export interface Singularity {
  /** The least and the greatest radius of the rings, and their z. */
  radii: [number, number];
  z: number;
  /** Within this distance of the rings, the elements are too coarse for the field. */
  blur: number;
  /** Those that are solved, and the highest of them that radiates. */
  orders: readonly number[];
  radiating: number;
  /** A field with the same singularity, for points that lie in a medium of this permittivity, ahead of the rings or behind. */
  fieldIn(permittivity: Complex, way: number): FieldWriter;
}

/** An excitation as the elements take it: as a wave that falls on the bodies, as a load of impressed currents, or as both. */
export interface Drive {
  /** The signed azimuthal orders that it may excite. */
  orders: number[];
  /** About how many factorisations it will need. */
  likelyOrders: number;
  /** The incident field on some rings, for any of the orders that are named. */
  incident?(rings: readonly Ring[], orders: readonly number[]): (order: number) => Float64Array;
  /** The incident E at some points, which are in radians. */
  fieldAt?(points: readonly Vector[]): ComplexVector[];
  /** The far field of the incident wave, about the origin. */
  pattern?: FarField;
  load?(model: Model, order: number): Float64Array;
  /** The heat within these circles, which is unbounded, is left out. */
  reactive?: { centre: Point; radius: number }[];
  /** What the mesh must hold, follow and be graded toward. */
  within: Point[];
  guides: Curve[];
  points: MeshRequest['points'];
  /** What the model of the source leaves uncertain in a gain. It may take a while, and is asked only of a run that is solved. */
  doubts?(gain: number): Doubts;
  /** Present if the incident wave is this source's, which is quicker to sum on a grid than point by point. */
  gridded?: FlatSource;
  singular?: Singularity;
  /** Of an array. */
  elements?: { drive: Drive; weight: Complex }[];
}
