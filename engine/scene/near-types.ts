import type { Vector } from '../math/vector.js';
import type { Metres } from '../base/units.js';

export type Probe =
  | Vector
  /** Equally spaced points, both ends included. */
  | { from: Vector; to: Vector; points: number }
  /** A rectangle across an axis, between two opposite corners that share that coordinate. */
  | { corner: Vector; opposite: Vector; points: [number, number] };

/** The window of the field map. What is left out frames the antenna. */
export interface FieldMapSettings {
  from?: Metres;
  to: Metres;
  width?: Metres;
}

/** The beam to which the coupling is wanted. What is left out is fitted. */
export interface GaussianBeamSettings {
  waist?: Metres;
  z?: Metres;
}
