import type { FarField } from '../farfield/far-field.js';
import type { Polarization } from '../farfield/polarization.js';
import type { Complex } from '../math/complex.js';
import type { Frame, Vector } from '../math/vector.js';
import type { Metres, Radians } from '../base/units.js';

/** A feed's place against a dielectric that lies ahead of it. */
export interface Immersion {
  permittivity: Complex;
  /** In a flat face across the axis, with the background behind it, or wholly within the dielectric. */
  lies: 'face' | 'within';
}

/** A source on its own, with its beam along +z. */
export interface Radiator {
  /** Directivity about the phase centre. */
  pattern: FarField;
  /** Of a feed in a face: what it radiates back into the background. `pattern` is then what enters the dielectric, and the two share its power. Both are in the feed's frame, and zero across the horizon. */
  behind?: FarField;
  polarization: Polarization;
  /** Present if it is a pair of dipoles at the point z = −jb: the magnetic one's share of the field on the axis, and kb. */
  point?: { magnetic: number; kb: number };
  warnings?: string[];
  /** How far the phase centre lies ahead of a file's origin, or of a horn's mouth. */
  phaseCentre?: Metres;
  /** Of a file's pattern: the θ up to which it is known. */
  coverage?: Radians;
}

/** A source in its place. The feed's frame has the beam along +z, and the same origin as the world's. */
export interface Feed extends Radiator {
  immersion?: Immersion;
  /** Of the phase centre, in metres, in the feed's frame. */
  position: Vector;
  worldFromFeed: Frame;
}

export type XPolarised = Omit<Radiator, 'polarization'>;
