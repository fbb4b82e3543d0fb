import type { FarField } from '../../../farfield/far-field.js';
import type { Curve, Point } from '../../../geometry/curve.js';
import type { Complex, ComplexVector } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Decibels } from '../../../base/units.js';
import type { Ring } from '../cones.js';
import type { Model } from '../elements/model.js';
import type { MeshRequest } from '../mesh/index.js';

export interface Doubts {
  errorDb: Decibels;
  warnings: string[];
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
  /** What the model of the source leaves uncertain. It may take a while, and is asked only of a run that is solved. */
  doubts?(): Doubts;
  /** Present if the incident wave is this feed's pattern, which is quicker to sum on a grid than point by point. */
  gridded?: Feed;
  /** Of an array. */
  elements?: { drive: Drive; weight: Complex }[];
}
