import type { KeyPath } from '../errors.js';
import type { Polarization } from '../farfield/polarization.js';
import type { Body } from '../geometry/body.js';
import type { RevolvedBody } from '../geometry/revolved/body.js';
import type { Spheres } from '../geometry/revolved/spheres.js';
import type { Rigid } from '../geometry/rigid.js';
import type { Material } from '../materials/material.js';
import type { Complex } from '../math/complex.js';
import type { LensFacts, PrintedFacts } from '../result.js';
import type { Hertz, Metres, Radians } from '../base/units.js';
import type { GaussianBeam } from './types.js';

/** The surroundings at one frequency. */
export interface Conditions {
  frequency: Hertz;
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
  polarization: Polarization;
  /** The least permittivity that the scene's printer can make, relative to vacuum. */
  leastPrintable?: number;
  /** The feed's gain at an angle from its axis, averaged round it, under the nominal conditions. A Gaussian may stand in for it. */
  feedPower(standIn?: GaussianBeam): (theta: Radians) => number;
}

export interface LensDesign {
  bodies: RevolvedBody[];
  /** Present if its bodies are not drawn about the lens's own z axis and origin. */
  lensFromBodies?: Rigid;
  /** Present if `bodies` are whole spheres that only hold its profile, through printing and making. It gives the lens's true shape. */
  cut?: (spheres: Spheres) => RevolvedBody[];
  /** Present if it has a flat base at z = 0, along which a feed slides to scan the beam: how far from the axis, for an angle. */
  base?: { widestScan: Radians; offsetFor(theta: Radians): Metres };
  facts: LensFacts;
  printed?: PrintedFacts;
  /** The profile that a lens in shells or rings stands in for. */
  continuous?: RevolvedBody[];
  /** From a sphere's surface to its focus, where the source goes unless it is given a gap. */
  focalGap?: Metres;
  warnings?: string[];
}

/** The scene's lens, in its place. */
export interface PlacedLens {
  design: LensDesign;
  worldFromLens: Rigid;
  bodies: Body[];
  continuous?: Body[];
}
