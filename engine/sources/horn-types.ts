/** Feeds that are solved full-wave, with their mouths at z = 0. */

import type { Matching } from '../lenses/types.js';
import type { Material } from '../materials/material.js';
import type { Hertz, Metres } from '../base/units.js';

/** A ring-shaped groove outside the mouth. A wide one is a cavity. */
export interface Choke {
  /** Of its outer side. */
  radius: Metres;
  depth: Metres;
  /** How far its rim stands ahead of the mouth. */
  rim: Metres;
}

export interface Load {
  /** It may also be `metal`. */
  material: Material;
  outline: [rho: Metres, z: Metres][];
}

export interface Walled {
  /** A tenth of a wavelength when absent. */
  wallThickness?: Metres;
  load?: Load[];
  /** Innermost first. */
  chokes?: Choke[];
}

/** An open end carrying TE11. With a wall, a load or a choke it is solved full-wave. */
export interface CircularWaveguide extends Walled {
  type: 'circular-waveguide';
  radius: Metres;
}

export interface ConicalHorn extends Walled {
  type: 'conical-horn';
  throatRadius: Metres;
  apertureRadius: Metres;
  length: Metres;
  flare: 'linear' | 'profiled';
  core?: { material: Material; airGap: Metres };
  mouthLens?: {
    type: 'hyperbolic' | 'elliptic' | 'plano-convex' | 'meniscus';
    material: Material;
    matching?: Matching;
  };
}

/** By the inside of its wall from the throat to the mouth, or by the closed section of its metal. It may be drawn anywhere along z. */
export type DrawnHorn = Walled & { type: 'horn' } & ({ innerWall: Load['outline'] } | { outline: Load['outline'] });

/** A groove, and the ridge that follows it toward the mouth. */
export interface Slot {
  /** Of the ridge, from which the depth is measured. */
  radius: Metres;
  depth: Metres;
  /** The horn's own when absent. */
  pitch?: Metres;
  width?: Metres;
}

export interface SlottedHorn {
  throatRadius: Metres;
  pitch: Metres;
  /** From the throat to the mouth. */
  slots: Slot[];
}

/** The slots, and what is absent, are found for the band. */
export interface BandHorn {
  band: [Hertz, Hertz];
  apertureRadius: Metres;
  length: Metres;
  flare: 'linear' | 'hyperbolic' | 'profiled';
  throatRadius?: Metres;
  pitch?: Metres;
}

export type CorrugatedHorn = Walled & { type: 'corrugated-horn'; slotWidth?: Metres } & (SlottedHorn | BandHorn);

/** A feed that is known only once it has been solved. */
export type Horn = ConicalHorn | CorrugatedHorn | DrawnHorn;
