import type { SolverName } from './scene/types.js';

/** What a simulation gives. It is plain JSON, and never holds NaN. */
export interface Result {
  version: 1;
  name?: string;
  runs: Run[];
}

/** One frequency's answer. Whatever does not apply is left out. */
export interface Run {
  frequencyHz: number;
  solver: SolverName;
  /** Why this solver ran. */
  solverReason: string;
  backend: { kind: 'gpu' | 'cpu'; adapter?: string };
  warnings: string[];
  metrics: Metrics;
  power: PowerBudget;
  lens?: LensFacts;
  shadow?: Shadow;
  aperture?: Aperture;
  convergence?: Convergence;
  cuts?: Cut[];
  /** Only when pictures were asked for. */
  section?: Section;
}

export interface Planes {
  e?: number;
  h?: number;
}

export interface Metrics {
  directivityDbi?: number;
  gainDbi?: number;
  apertureEfficiency?: number;
  beam?: { thetaDeg: number; phiDeg: number };
  hpbwDeg?: Planes;
  firstSidelobeDb?: Planes;
  peakCrossPolarDb?: number;
}

/** Shares of the source's power, each tallied on its own. */
export interface PowerBudget {
  /** Left the lens without a reflection. */
  transmitted?: number;
  /** Left the lens after one reflection or more. */
  reflected?: number;
  /** Missed the lens. */
  spillover?: number;
  absorbed: number;
  /** Still bouncing when it fell below the power threshold. */
  unresolved?: number;
}

export interface LensFacts {
  diameterM: number;
  /** On the axis. */
  thicknessM: number;
  refractiveIndex?: number;
  shells?: number;
  zones?: number;
  bandwidthPercent?: number;
}

export interface Shadow {
  rings: { innerM: number; outerM: number }[];
  /** The share of the source's power that first strikes a riser. */
  powerFraction: number;
}

export interface Aperture {
  rmsPhaseErrorDeg: number;
  /** Only when pictures were asked for. */
  profiles?: ApertureProfile[];
}

/** The field of the straight-through rays along one diameter of the plane that touches the front of the lens. */
export interface ApertureProfile {
  plane: 'e' | 'h';
  /** Ascending, from one rim to the other. */
  positionM: number[];
  /** Relative to the middle of the aperture; null where the aperture is dark. */
  amplitudeDb: (number | null)[];
  /** Relative to the mean, with the beam's tilt removed, within ±180°; null where the aperture is dark. */
  phaseDeg: (number | null)[];
}

export interface Convergence {
  rays: number;
  powerThreshold: number;
  /** How far the directivity moves when half as many rays are traced. */
  directivityChangeDb: number;
}

/** Gain along a great circle through the z axis. θ runs from −180° to 180°; negative θ lies at φ + 180°. */
export interface Cut {
  phiDeg: number;
  thetaDeg: number[];
  coDbi: number[];
  crossDbi: number[];
}

/** [z, x] in metres: along the axis, then across it. */
export type SectionPoint = [z: number, x: number];

/** What became of a stretch of ray. `riser` is any ray that has met a riser or the rim. */
export type RayFate = 'transmitted' | 'reflected' | 'riser' | 'spillover';

/** The antenna cut through its axis and its source. */
export interface Section {
  /** Closed polygons, to be painted in order. */
  bodies: { outline: SectionPoint[]; permittivity: number }[];
  source: SectionPoint;
  /** Polylines. `power` is the share of the launched ray's power that the stretch begins with. */
  rays: { points: SectionPoint[]; fate: RayFate; power: number }[];
  /** Closed polygons: beams that a dark ring leaves empty, and wedges of the feed's cone that strike a riser. */
  shadows: { kind: 'dark-ring' | 'riser'; outline: SectionPoint[] }[];
  /** The window that frames the antenna. Rays and shadows may run past it. */
  view: { zMin: number; zMax: number; xMin: number; xMax: number };
}
