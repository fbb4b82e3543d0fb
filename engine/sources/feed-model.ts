import type { PatternTable } from '../result.js';
import type { Hertz, Metres } from '../base/units.js';
import type { FileSource } from './file-types.js';

/** Inside sizes. Widths lie across the electric field, and `length` runs along the axis from the throat to the mouth. */
export interface PyramidalSizes {
  throatWidth: Metres;
  throatHeight: Metres;
  apertureWidth: Metres;
  apertureHeight: Metres;
  length: Metres;
}

/** `length` lies along the electric field. The substrate's permittivity is relative to the background's. */
export interface PatchSizes {
  length: Metres;
  width: Metres;
  thickness: Metres;
  permittivity: number;
}

/** A feed's pattern, as plain data. */
export type FeedModel =
  /** A pair of dipoles at the point z = −jb: the magnetic one's share of the field on the axis, and kb. */
  | { type: 'point'; magnetic: number; kb: number }
  /** The Huygens source whose b is the Rayleigh range of this waist, at each frequency. */
  | { type: 'gaussian-beam'; waist: Metres }
  | { type: 'twin-slot'; length: Metres; spacing: Metres }
  | ({ type: 'patch' } & PatchSizes)
  /** Its phase centre is found at the wavelength `nominal`, and stays there at every other. */
  | ({ type: 'pyramidal-horn'; nominal: Metres } & PyramidalSizes)
  | { type: 'cos-q'; qE: number; qH: number }
  | { type: 'rectangular-waveguide'; width: Metres; height: Metres }
  | { type: 'circular-waveguide'; radius: Metres }
  /** `nominal` is where its phase centre is found. */
  | { type: 'file'; source: FileSource; nominal: { frequency: Hertz; wavelength: Metres } }
  /** The directivity of a horn that has been solved, about its phase centre. It is polarised along x, unless it is `asSolved`. */
  | { type: 'solved'; table: PatternTable; asSolved?: boolean };
