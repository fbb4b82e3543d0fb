import type { Wavelengths } from '../../../base/units.js';
import type { Film } from '../optics/coefficients.js';
import type { Medium } from '../optics/media.js';
import type { Piece } from './quadrics.js';

/** A piece of surface, or a branch that holds the patches after it and before `next`. */
export interface Patch extends Piece {
  role: number;
  /** 1 if the lens lies on either side, or if there are only parts. */
  ofLens: number;
  next: number;
  inside: Medium;
  outside: Medium;
  /** The thickness of a film on the outside, or 0, then its permittivities round the axis, along the outline and across it. */
  film: Film;
  /** The `Plate` that a ray enters by crossing it inward, then the one outward. */
  plates: number[];
  /** On the Huygens surface: the unit tangent (ρ, z), then `scale` and `offset`, which turn distance along it into a ring number. */
  meridian: [rho: number, z: number, scale: number, offset: number];
  ringRange: [first: number, last: number];
}

/** What a ray can meet. */
export interface Surfaces {
  /** A tree in depth-first order: the bodies, then from `firstHuygensPatch` the Huygens surface. */
  patches: Patch[];
  firstHuygensPatch: number;
  /** Patches overlap by this much, so that no ray slips between two in f32. */
  slack: Wavelengths;
}
