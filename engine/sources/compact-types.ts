/** Antennas that are a source and nothing else: insulated wires, patches, resonators and the line aperture. */
import type { Material } from '../materials/material.js';
import type { Decibels, Metres, Ohms, Radians } from '../base/units.js';
import type { Choke } from './horn-types.js';

export type CompactAntenna =
  InsulatedAntenna | CoaxialSlot | Microstrip | DielectricResonator | StackedPatches | LineAperture;

interface Insulated {
  wireRadius: Metres;
  /** Innermost first, each with its outer radius. One layer may be written as insulationRadius and insulation. */
  layers: { radius: Metres; material: Material }[];
  /** Peak volts at the terminals. */
  voltage: number;
  /** For S11. */
  referenceImpedance: Ohms;
}

/** Each lies along z with its terminals at z = 0. `length` is that of the wire beyond them, toward +z. */
export type InsulatedAntenna = Insulated &
  (
    | {
        type: 'insulated-dipole';
        /** Toward +z, then toward −z. Equal ones may be written as halfLength. */ arms: [Metres, Metres];
      }
    /** On a ground plane. */
    | { type: 'insulated-monopole'; length: Metres }
    /** The inner conductor of a coaxial line runs on. The line's outside lies `depth` in the medium: endlessly when absent. */
    | { type: 'needle'; length: Metres; shaftRadius: Metres; depth?: Metres }
    /** A needle with a sleeve over the line, joined to it at the terminals and open behind: a choke. */
    | {
        type: 'sleeve';
        length: Metres;
        shaftRadius: Metres;
        sleeveRadius: Metres;
        sleeveLength: Metres;
        choke: Material;
      }
  );

/** A coaxial line along z, shorted at its tip, z = 0, with ring-shaped slots cut in its outer conductor. */
export interface CoaxialSlot {
  type: 'coaxial-slot';
  wireRadius: Metres;
  /** Of the outer conductor: inside, and outside. */
  dielectricRadius: Metres;
  shaftRadius: Metres;
  dielectric: Material;
  /** From the tip to the middle of each slot. */
  slotDistance: Metres[];
  slotWidth: Metres;
  slotFilling: Material;
  /** Of its catheter. A bare one has none. */
  layers: Insulated['layers'];
  /** In watts, of the wave that comes up the line. */
  power: number;
}

export interface Slab {
  material: Material;
  thickness: Metres;
}

/** The scene's medium lies above the strip, or above the superstrate. */
export type Microstrip = { width: Metres; substrate: Slab; superstrate?: Slab } & (
  | { type: 'microstrip-line' }
  /** Without a length, the one that resonates at the design frequency is found. */
  | { type: 'microstrip-patch'; length?: Metres }
);

/** What the full-wave solver needs of an antenna on a ground plane at z = 0. */
export interface Grounded {
  /** A wavelength beyond the antenna when absent, or the cavity's own. */
  groundRadius?: Metres;
  cavity?: { radius: Metres; depth: Metres };
  /** Their rims are measured from the cavity's. */
  chokes?: Choke[];
  /** Of the ring of current that stands for a probe. */
  feedRadius?: Metres;
}

export interface StackedPatches extends Grounded {
  type: 'stacked-patches';
  /** Circular, from the fed one upward, each on its own substrate. */
  patches: { radius: Metres; substrate: Slab }[];
}

/** A cylinder on a ground plane. Where one size is absent, it is found for resonance at the design frequency. */
export interface DielectricResonator extends Grounded {
  type: 'dielectric-resonator';
  material: Material;
  diameter?: Metres;
  height?: Metres;
}

export interface LineAperture {
  type: 'line-aperture';
  length: Metres;
  /** How far the ends are below the middle, on a Gaussian curve. */
  taper: Decibels;
  /** One pattern is found for each. */
  errors: { linear: Radians; quadratic: Radians; cubic: Radians }[];
}
