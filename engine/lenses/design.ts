import type { KeyPath } from '../errors.js';
import type { Geometry } from '../geometry/geometry.js';
import type { Spheres } from '../geometry/spheres.js';
import type { Complex } from '../math/complex.js';
import type { LensFacts } from '../result.js';
import type { Material } from '../scene/types.js';
import type { Metres } from '../units.js';

/** The surroundings at one frequency. */
export interface Conditions {
  /** In the surrounding medium. */
  wavelength: Metres;
  /** A permittivity relative to vacuum, made relative to the surrounding medium. */
  relative(permittivity: Complex): Complex;
  /** A material's permittivity relative to the surrounding medium. `path` is its place in the scene. */
  permittivity(material: Material, path: KeyPath): Complex;
}

/** A lens takes its shape from one frequency and is used at another. */
export interface DesignContext {
  /** Refuses the scene if it has several frequencies and names none for the design. `why` says what needs one. */
  design(why: string): Conditions;
  /** The design's conditions, or else those at the middle of the band. */
  nominal: Conditions;
  working: Conditions;
}

export interface LensDesign {
  geometry: Geometry;
  facts: LensFacts;
  /** The profile that a lens in shells stands in for. */
  continuous?: Spheres;
  warnings?: string[];
}
