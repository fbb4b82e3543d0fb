import type { PatternTable } from '../result.js';
import type { CompactAntenna } from './compact-types.js';
import type { Lens } from './lens-types.js';
import type { CircularWaveguide, ConicalHorn } from './structure-types.js';
import type { Deviation, OptimizeSettings, ToleranceSettings } from './study-types.js';
import type { Decibels, Hertz, Metres, Radians, SiemensPerMetre } from '../units.js';

/** A checked scene, in SI units and with its defaults filled in. It is plain data. */
export interface Scene {
  version: 1;
  name?: string;
  frequencies: Hertz[];
  /** Fixes `lambda` and the shape of the lens. A band of frequencies has none unless the scene gives one. */
  designFrequency?: Hertz;
  solver: SolverName | 'auto';
  medium: Material;
  /** Of the medium, in kg/m³. It turns absorbed power into SAR. */
  density?: number;
  lens?: Lens;
  source: Source | CompactAntenna;
  rays: RaySettings;
  spherical: SphericalSettings;
  fdtd: FdtdSettings;
  cuts: CutSettings;
  optimize?: OptimizeSettings;
  tolerance?: ToleranceSettings;
  /** In one sample of a tolerance study: how this antenna was made. */
  deviation?: Deviation;
}

export type SolverName = 'ray' | 'spherical' | 'fdtd' | 'closed-form';

/** A name from the catalogue, or a permittivity with at most one kind of loss. */
export type Material =
  string | SeaWater | { permittivity: number; lossTangent?: number; conductivity?: SiemensPerMetre };

/** In °C and parts per thousand. The bare name stands for 20 and 35. */
export interface SeaWater {
  name: 'sea-water';
  temperature: number;
  salinity: number;
}

export interface GaussianTaper {
  taper: Decibels;
  taperAngle: Radians;
}

export type Polarization = 'x' | 'y' | 'rhcp' | 'lhcp';

export interface Position {
  /** By a sphere: the distance from its surface, 0 when absent. */
  gap?: Metres;
  /** By a sphere, or alone: where the beam is to point. */
  scan?: { theta: Radians; phi: Radians };
  /** By a shaped lens: the displacement from its focus. */
  offset?: [Metres, Metres, Metres];
}

export interface Placement extends Position {
  polarization: Polarization;
}

export type Source =
  | FileSource
  | (Placement &
      (
        | { type: 'huygens' }
        | { type: 'dipole' }
        | ({ type: 'gaussian' } & GaussianTaper)
        /** The field is cos^qE θ in the E plane and cos^qH θ in the H plane, and zero behind. */
        | { type: 'cos-q'; qE: number; qH: number }
        /** An open end carrying TE10, with its broad wall along y. A scene may name a standard size instead. */
        | { type: 'rectangular-waveguide'; width: Metres; height: Metres }
        | CircularWaveguide
        | ConicalHorn
        /** Travels along +z. */
        | { type: 'plane-wave' }
      ));

export interface FileSource extends Position {
  type: 'file';
  path: string;
  /** Which is co-polar: the strongest on the axis when absent. */
  polarization?: Polarization;
  /** Ahead of the file's origin: found from the pattern when absent. */
  phaseCentre?: Metres;
  /** Those of the file that the scene uses. */
  patterns: FilePattern[];
}

export interface FilePattern {
  /** It serves every frequency when absent. */
  frequency?: Hertz;
  table: PatternTable;
  /** The θ up to which the file has it, in degrees. */
  coverage: number;
  /** Whether it was given as two planes, which suit any polarisation. */
  unpolarised?: boolean;
  warnings: string[];
}

export interface RaySettings {
  /** Follows from the size of the lens in wavelengths when absent. */
  count?: number;
  /** A bounce is followed while it holds more than this share of its launched ray's power. */
  powerThreshold: number;
}

export interface SphericalSettings {
  /** A continuous profile is cut into ever finer shells until the field changes by less than this. */
  tolerance: Decibels;
}

export interface FdtdSettings {
  accuracy: 'draft' | 'normal' | 'fine';
  /** In place of the number that the accuracy gives. */
  cellsPerWavelength?: number;
}

export interface CutSettings {
  /** 0°, 45°, 90° and the plane of a scanned beam when absent. */
  phi?: Radians[];
  /** Fine enough for the narrowest lobe when absent. */
  step?: Radians;
}
