/** All that a solver is told: immutable plain data, with the designers run, the feeds placed and the errors of making applied. */

import type { Body } from '../geometry/body.js';
import type { Rigid } from '../geometry/rigid.js';
import type { Material } from '../materials/material.js';
import type { Complex } from '../math/complex.js';
import type { Vector } from '../math/vector.js';
import type { LensFacts, PrintedFacts } from '../result.js';
import type { Settings } from '../base/settings.js';
import type { CompactAntenna } from '../sources/compact-types.js';
import type { FeedPort } from '../sources/ports.js';
import type { Hertz, Metres } from '../base/units.js';
import type { Excitation } from './excitation.js';

export interface Problem {
  frequency: Hertz;
  /** Where the permittivity is 1: in the surrounding medium, or for a compact antenna in vacuum. */
  wavelength: Metres;
  /** The permittivity outside the bodies. It is 1 except round a compact antenna, where it may be lossy. */
  background: Complex;
  /** The later counts where two overlap. */
  bodies: Body[];
  /** Each is solved on its own, and has a solution of its own. */
  excitations: Excitation[];
  /** Of the feeds that are solved with their metal. All are there whichever is driven, and take up what reaches them. */
  ports?: FeedPort[];
  /** Why those feeds cannot all be there at once. A hybrid can still solve round horns one by one. */
  clash?: string;
  /** Set if the last excitation is no feed of the antenna, and is only tried for the scan loss. */
  hasTrialFeed?: boolean;
  /** The plane in which the field is to be drawn, if the scene names one. */
  sectionPlane?: Rigid;
  /** Points at which the field is wanted. */
  probes: Vector[];
  lens?: LensNotes;
  compact?: CompactNotes;
  settings: Settings;
  /** What was doubtful in building it. They go into the run, whichever solver takes it. */
  warnings?: string[];
}

/** Why a problem cannot be put into the form that a solver needs. */
export interface Objection {
  objection: string;
  /** The place in the scene's list of a part that is at fault. */
  part?: number;
}

export const isObjection = (answer: object): answer is Objection => 'objection' in answer;

/** What the designer knows of the lens beyond its bodies. */
export interface LensNotes {
  facts: LensFacts;
  printed?: PrintedFacts;
  /** Its own frame has its beam along +z, and its focus or a sphere's centre at the origin. */
  worldFromLens: Rigid;
  /** Of a sphere or a cylinder, whose feeds are placed by their gap from its surface. */
  surfaceRadius?: Metres;
  /** The continuous profile that a lens in shells stands in for. */
  continuous?: Body[];
}

/** A compact antenna by its own dimensions, as closed forms take it. They also look at other frequencies. */
export interface CompactNotes {
  antenna: CompactAntenna;
  medium: Material;
  designFrequency: Hertz;
  /** Of the medium, in kg/m³. */
  density?: number;
}
