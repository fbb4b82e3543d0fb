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
  lens?: Lens;
  source: Source;
  rays: RaySettings;
  cuts: CutSettings;
}

export type SolverName = 'ray';

/** A name from the catalogue, or a permittivity with at most one kind of loss. */
export type Material = string | { permittivity: number; lossTangent?: number; conductivity?: SiemensPerMetre };

export type Lens = LuneburgLens | SphereLens | LayeredSphereLens | ConicLens;

export interface LuneburgLens {
  type: 'luneburg';
  diameter: Metres;
  /** Continuous when absent. */
  shells?: number;
  a: number;
  b: number;
  lossTangent: number;
}

export interface SphereLens {
  type: 'sphere';
  diameter: Metres;
  material: Material;
}

export interface LayeredSphereLens {
  type: 'layered-sphere';
  /** Innermost first. */
  layers: { radius: Metres; material: Material }[];
}

export interface ConicLens {
  type: 'hyperbolic' | 'elliptic';
  diameter: Metres;
  focalLength: Metres;
  material: Material;
  /** Thickness at the rim of an unzoned lens: a knife edge when absent. */
  edgeThickness?: Metres;
  zoning?: Zoning;
}

export interface Zoning {
  surface: 'refracting' | 'inactive';
  minThickness: Metres;
}

export type Polarization = 'x' | 'y' | 'rhcp' | 'lhcp';

export interface Placement {
  polarization: Polarization;
  /** By a sphere: the distance from its surface, 0 when absent. */
  gap?: Metres;
  /** By a sphere, or alone: where the beam is to point. */
  scan?: { theta: Radians; phi: Radians };
  /** By a shaped lens: the displacement from its focus. */
  offset?: [Metres, Metres, Metres];
}

export type Source = Placement &
  (
    | { type: 'huygens' }
    | { type: 'dipole' }
    | { type: 'gaussian'; taper: Decibels; taperAngle: Radians }
    /** The field is cos^qE θ in the E plane and cos^qH θ in the H plane, and zero behind. */
    | { type: 'cos-q'; qE: number; qH: number }
  );

export interface RaySettings {
  /** Follows from the size of the lens in wavelengths when absent. */
  count?: number;
  /** A bounce is followed while it holds more than this share of its launched ray's power. */
  powerThreshold: number;
}

export interface CutSettings {
  /** 0°, 45°, 90° and the plane of a scanned beam when absent. */
  phi?: Radians[];
  /** Fine enough for the narrowest lobe when absent. */
  step?: Radians;
}
