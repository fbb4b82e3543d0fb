import type { Rotation } from '../geometry/rigid.js';
import type { Vector } from '../math/vector.js';
import type { Material } from '../materials/material.js';
import type { Decibels, Metres, Radians } from '../base/units.js';

/** It is turned about its own origin, and then moved. */
export interface Placed {
  position?: Vector;
  rotation?: Rotation;
}

export type Lens = Placed & UnplacedLens;

type UnplacedLens =
  | GradedLens
  | CylindricalLuneburg
  | GutmanLens
  | FlatLuneburg
  | SphereLens
  | LayeredSphereLens
  | ConicLens
  | GivenFaceLens
  | TwoSurfaceLens
  | MetalPlateLens
  | ExtendedHemisphere
  | ZonePlate
  | FlatGrinLens
  | FreeFormLens
  | GroovedPlate
  | OutlineLens;

interface Cored {
  /** The radius of a perfectly conducting sphere at the centre. */
  conductingCore?: Metres;
}

interface Graded extends Cored {
  diameter: Metres;
  /** Continuous when absent. */
  shells?: number;
  /** Where the shells' boundaries lie: `equal-thickness` when absent. */
  shellRule?: 'equal-thickness' | 'equal-permittivity';
  /** Each shell is made of whichever of these is nearest to its ideal permittivity. */
  materials?: Material[];
  /** Of air, between each shell and the next. */
  airGap?: Metres;
  lossTangent: number;
}

export type GradedLens = LuneburgLens | TabulatedLens | (Graded & { type: 'fish-eye' | 'eaton' });

export interface LuneburgLens extends Graded {
  type: 'luneburg' | 'luneburg-reflector';
  a: number;
  b: number;
  /** From the surface to a focus outside it. */
  focalLength?: Metres;
  /** The half angle about +z of a reflector's conducting cap. */
  capAngle?: Radians;
}

/** A disc about the y axis. */
export interface CylindricalLuneburg extends Omit<LuneburgLens, 'type' | 'capAngle'> {
  type: 'cylindrical-luneburg';
  height: Metres;
}

export interface GutmanLens extends Omit<Graded, 'shellRule' | 'conductingCore'> {
  type: 'gutman';
  /** From the centre to the focus: half the radius when absent. */
  focalRadius?: Metres;
}

export interface FlatLuneburg {
  type: 'flat-luneburg';
  diameter: Metres;
  /** That of the beam whose focus is at the rim of the base. */
  maxScan: Radians;
  lossTangent: number;
}

export interface TabulatedLens extends Graded {
  type: 'graded-sphere';
  /** From the centre to the surface. */
  profile: { radius: Metres; index: number }[];
}

export interface SphereLens extends Cored {
  type: 'sphere';
  diameter: Metres;
  material: Material;
}

export interface LayeredSphereLens extends Cored {
  type: 'layered-sphere';
  /** Innermost first. */
  layers: { radius: Metres; material: Material }[];
  /** Of air, between each layer and the next. */
  airGap?: Metres;
}

export interface Zoning {
  surface: 'refracting' | 'inactive';
  minThickness: Metres;
}

export interface MatchingLayer {
  type: 'quarter-wave' | 'grooves' | 'holes';
  /** Of a plain layer: the ideal one when absent. */
  material?: Material;
  /** A quarter of its own wavelength when absent. */
  thickness?: Metres;
  /** Of grooves or holes, along the face: far under a wavelength when absent. */
  pitch?: Metres;
  /** The share of the lens's material that grooves or holes leave: the ideal one when absent. */
  fill?: number;
}

export interface Matching {
  entry?: MatchingLayer;
  exit?: MatchingLayer;
}

interface Shaped {
  diameter: Metres;
  focalLength: Metres;
  zoning?: Zoning;
}

interface Dielectric extends Shaped {
  material: Material;
  /** Thickness at the rim of an unzoned lens: a knife edge when absent. */
  edgeThickness?: Metres;
  matching?: Matching;
}

export interface ConicLens extends Dielectric {
  type: 'hyperbolic' | 'elliptic';
}

export interface GivenFaceLens extends Dielectric {
  type: 'plano-convex' | 'meniscus';
}

export interface TwoSurfaceLens extends Dielectric {
  type: 'two-surface';
  /** Wanted across the aperture: a Gaussian taper, or a table from the axis to the rim. The sine condition when absent. */
  amplitude?: { taper: Decibels } | { radius: Metres; level: Decibels }[];
  /** The feed for which the amplitude is to hold: the scene's own when absent. */
  designFeed?: GaussianBeam;
}

export interface MetalPlateLens extends Shaped {
  type: 'metal-plate';
  plateSpacing: Metres;
  minThickness: Metres;
  channels: 'plates' | 'square';
}

/** A disc from z = `focalLength` on, which is graded by a table or else designed to collimate. */
export type FlatGrinLens = { type: 'flat-grin'; diameter: Metres; thickness: Metres; focalLength: Metres } & (
  | {
      /** A row for each layer from the entry face on, and in it a value for each ring from the axis out. */
      permittivity: number[][];
      lossTangent: number;
    }
  | {
      /** On the axis. Elsewhere it is thinned with air. */
      material: Material;
      /** The least that it can be thinned to. */
      minPermittivity: number;
      /** Continuous when absent. */
      rings?: number;
    }
);

export interface OutlineLens {
  type: 'outline';
  /** Where two overlap, the later one counts. */
  regions: { material: Material; outline: [rho: Metres, z: Metres][] }[];
  cornerAngle: Radians;
  matching?: Matching;
}

/** A Gaussian feed, by how far its pattern is down at an angle, or by its waist. */
export type GaussianBeam = { taper: Decibels; taperAngle: Radians } | { waist: Metres };

export interface ExtendedHemisphere {
  type: 'extended-hemisphere';
  diameter: Metres;
  extension: Metres | 'hyperhemispherical' | 'elliptical';
  material: Material;
  matching?: Matching;
}

export interface ZonePlate {
  type: 'zone-plate';
  diameter: Metres;
  focalLength: Metres;
  /** It may also be `metal`. */
  material: Material;
  levels: number;
  thickness?: Metres;
  centre?: 'open' | 'closed';
}

/** A lens whose shape is a table. Without one it takes a textbook's. */
interface Tabled {
  diameter: Metres;
  focalLength: Metres;
  material: Material;
  minThickness: Metres;
  minFeature?: Metres;
}

export interface FreeFormLens extends Tabled {
  type: 'free-form';
  /** Control values from the axis to the rim: of the entry face's z beyond `focalLength`, and of the thickness. */
  entry?: Metres[];
  thickness?: Metres[];
  points?: number;
  matching?: Matching;
}

export interface GroovedPlate extends Tabled {
  type: 'grooved-plate';
  thickness: Metres;
  face: 'entry' | 'exit';
  /** From the axis out. */
  depths?: Metres[];
  rings?: number;
}
