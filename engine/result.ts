import type { Complex } from './math/complex.js';
import type { Frame, Vector } from './math/vector.js';
import type { AbsorptionMap, ApertureMap, FieldMap, GainMap, LocalFrame, Section } from './pictures.js';

export type * from './pictures.js';

export const SOLVER_NAMES = ['ray', 'spherical', 'fem', 'fdtd', 'fdtd-3d', 'closed-form'] as const;
export const CROSS_CHECKS = ['auto', 'none', ...SOLVER_NAMES] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

/** What a simulation gives. It is plain JSON, and never holds NaN. */
export interface Result {
  version: 1;
  name?: string;
  sweep?: Sweep;
  /** In a comparison: the solvers that did not take the scene, at some frequency or at all. */
  refused?: { solver: SolverName; reason: string }[];
  /** In a sweep: the points that could not be solved, which have no run. */
  failed?: Failure[];
  optimize?: Optimum;
  tolerance?: Yield;
  runs: Run[];
}

export interface Failure {
  values?: SweepValues;
  error: string;
}

/** What a search may raise. */
export type Goal = 'gain' | 'margin' | 'coupling' | 'probe' | 'match' | 'front-to-back' | 'g-over-t';

/** One limit of a search, by its key in `optimize`. Values are in dB, dBi, dB/K, degrees, seconds or metres. A mask's is how far it is missed. */
export interface Limit {
  key: string;
  limit: number;
  value: number;
  /** That of the scene as it was given. */
  startValue: number;
  met: boolean;
}

export interface Optimum {
  method?: 'gradient' | 'evolution';
  methodReason?: string;
  values: SweepValues;
  /** The worst over the frequencies and the `over` values. */
  gainDbi: number;
  /** That of the scene as it was given. */
  startGainDbi?: number;
  /** The figure that was raised: at the end, in the scene as it was given, and as the search itself found it. */
  goal?: { name: Goal; valueDb: number; startDb: number; searchedDb: number };
  /** The `fem.accuracy` at which the design was solved again. */
  accuracy?: 'draft' | 'normal' | 'fine';
  limits?: Limit[];
  /** Whether the design keeps within all its limits. */
  feasible: boolean;
  /** Of a search by gradients: false if it ran out of evaluations first. */
  converged?: boolean;
  /** The most of its goal that the design lost beside its frequencies, and with errors of making. */
  tuning?: { frequencyLossDb?: number; toleranceLossDb?: number };
  /** The runs of the scene as it was given, with their metrics. The middle one keeps its cuts and its section. */
  before?: Run[];
  /** The limits of a mask about the z axis. Each runs straight between its two levels, which are in dBi unless they are `relative`. */
  mask?: { side: 'min' | 'max'; anglesDeg: [number, number]; levelsDb: [number, number]; relative: boolean }[];
  evaluations: number;
  seed: number;
  /** The best design so far, after so many evaluations: its gain, any other goal, and by how much it misses its limits. */
  history: { evaluations: number; gainDbi: number; goalDb?: number; excessDb?: number }[];
  /** The text of a scene that gives this design. */
  scene: string;
}

/** Each gain is the worst over the scene's frequencies. */
export interface Yield {
  seed: number;
  nominalGainDbi: number;
  meanGainDbi: number;
  deviationDb: number;
  percentilesDbi: { p5: number; p50: number; p95: number };
  /** The share of the samples with `minGainDbi` or more, and its 95% interval. */
  minGainDbi: number;
  yield: number;
  yieldInterval: [number, number];
  gainsDbi: number[];
  /** What each does on its own, the worst first: by the rms change of gain. */
  causes: { cause: string; meanLossDb: number; deviationDb: number; rmsDb: number }[];
}

/**
 * A complex pattern whose |E|² is the gain, as Σ c(θ)·exp(jmφ) about the z axis of its own frame. Each row is one of
 * equal steps of θ from 0° to 180°, and holds Re Eθ, Im Eθ, Re Eφ and Im Eφ for each order m.
 */
export interface PatternTable {
  orders: number[];
  /** The fastest variation with angle, in radians of phase a radian. */
  degree: number;
  /** A rotation, column by column. */
  worldFromPattern: Frame;
  /** The point of the scene to which its phase is referred, if not the origin. */
  originM?: Vector;
  rows: number[][];
}

export interface Sweep {
  /** The dotted keys that vary. The last changes fastest. */
  keys: string[];
  /** Where the design was held while the frequency varied. */
  designFrequencyHz?: number;
}

/** As a scene would give it: 10, "8 GHz" or "rexolite". */
export type SweepValue = number | string;
export type SweepValues = Record<string, SweepValue>;

/** One frequency's answer. Whatever does not apply is left out. */
export interface PrintedFacts {
  lattice: 'bars' | 'gyroid' | 'none';
  cellM?: number;
  /** At the design frequency, for each shell or ring from the centre out. A continuous lens has even steps, from its densest. */
  fills: { permittivity: number; fill: number }[];
}

export interface Run {
  /** In a sweep: the value of each key that varies. */
  values?: SweepValues;
  /** In a comparison: these metrics, less those of the most exact solver. */
  difference?: { from: SolverName; metrics: Metrics; beyondErrorBars?: boolean };
  frequencyHz: number;
  solver: SolverName;
  /** Why this solver ran. */
  solverReason: string;
  backend: { kind: 'gpu' | 'cpu'; adapter?: string };
  warnings: string[];
  metrics: Metrics;
  accuracy?: Accuracy;
  /** Where the bodies were solved about an axis other than the scene's z: the frame of `aperture`, `shadow`, `monostatic` and `absorptionMap`. */
  axis?: LocalFrame;
  /** A second solver that ran beside this one, and its answer. */
  crossCheck?: {
    solver: SolverName;
    gainDbi?: number;
    monostaticRcsDbsm?: number;
    accuracy?: Accuracy;
    backend: Run['backend'];
  };
  /** Present if the run fails the check of physical sense: each figure that cannot be. */
  impossible?: string[];
  /** Absent for a plane wave. */
  power?: PowerBudget;
  efficiency?: Efficiency;
  /** `power.absorbed`, or the absorption efficiency, from the innermost layer of a lossy sphere outward. */
  absorptionByLayer?: { outerRadiusM: number; share: number }[];
  lens?: LensFacts;
  printing?: PrintedFacts;
  /** The surroundings of an insulated antenna or a microstrip. */
  medium?: { permittivity: number; conductivitySPerM: number };
  /** The sizes of a patch or a resonator, given or found. */
  dimensions?: { lengthM?: number; widthM?: number; diameterM?: number; heightM?: number };
  /** What a rise of 10% in each property of the medium does. */
  sensitivity?: Record<'permittivity' | 'conductivity', { resonancePercent?: number; impedanceOhm: Complex }>;
  /** Of a scene with `sources`. The run's other keys are those of the first. */
  beams?: Beam[];
  crossovers?: Crossover[];
  network?: Network;
  /** Of a band whose ports have impedances. Every run has them all. */
  resonances?: Resonance[];
  /** The scene's probes: its points, its lines and its planes, each in their order. */
  probes?: ProbeReading[];
  probeLines?: ProbeLine[];
  probePlanes?: ProbePlane[];
  /** The strongest point of the scene's `fieldMap` ahead of the antenna, if it is not on the map's edge. */
  focus?: Focus;
  /** The share of the source's power that a Gaussian beam takes, and that beam's waist. */
  gaussianBeam?: { coupling: number; waistM: number; zM: number };
  wavefront?: Wavefront;
  /** If the scene states a sky. */
  noise?: Noise;
  shadow?: Shadow;
  aperture?: Aperture;
  convergence?: Convergence;
  /** Which polarisation the cuts call co-polar. */
  polarization?: 'x' | 'y' | 'rhcp' | 'lhcp';
  cuts?: Cut[];
  /** Only when it was asked for. */
  farField?: PatternTable;
  /** For a plane wave, in place of `cuts`. */
  bistatic?: BistaticCut[];
  /** Of a reflector: its RCS against the angle between the wave and its axis. */
  monostatic?: { thetaDeg: number[]; dbsm: number[] };
  /** Of a line aperture: its pattern against u = (πa/λ)·sin θ for each phase error, below the peak that it would have with none. */
  linePatterns?: { linearDeg: number; quadraticDeg: number; cubicDeg: number; u: number[]; levelDb: number[] }[];
  /** These are there only when pictures were asked for. */
  section?: Section;
  fieldMap?: FieldMap;
  gainMap?: GainMap;
  /** Peak amperes along the wire. */
  current?: { zM: number[]; re: number[]; im: number[] };
  absorptionMap?: AbsorptionMap;
}

export interface Beam extends Pick<Run, 'metrics' | 'accuracy' | 'power' | 'cuts' | 'wavefront' | 'noise'> {
  name: string;
}

/** The S-matrix of the feeds, in the order of `sources`. An array is one port. */
export interface Network {
  ports: {
    name: string;
    /** Whether it has metal and a port. Between two models, S is only what comes by way of the bodies. */
    solved: boolean;
    /** A waveguide or a model has none: its S is against its own mode. */
    referenceImpedanceOhm: number | null;
    /** Of an array: the wave out of each element over that into it, with all driven. An element that is not driven has none. */
    activeReflection?: (Complex | null)[];
    activeReflectionDb?: (number | null)[];
  }[];
  /** `s[i][j]` is the wave out of feed i for a unit wave into feed j, with the others matched. */
  s: Complex[][];
  sDb: number[][];
  /** Between the two feeds that couple most, as a positive number. */
  isolationDb?: number;
  /** How far an entry of `s` may be out, by the solver's own estimate. */
  error?: number;
}

/** Where a port's resistance peaks. */
export interface Resonance {
  frequencyHz: number;
  resistanceOhm: number;
  /** Its name, in a scene with `sources`. */
  port?: string;
}

/** Where two neighbouring beams are equally strong, between their peaks. */
export interface Crossover {
  beams: [string, string];
  spacingDeg: number;
  gainDbi: number;
  /** Against the higher of the two peaks. */
  levelDb: number;
}

/** Peak V/m, for 1 W radiated and absorbed or a plane wave of 1 V/m. There is none where the solver cannot give it. */
export interface ProbeReading {
  positionM: Vector;
  eVPerM?: number;
  e?: Record<'x' | 'y' | 'z', Complex>;
  /** In a lossy material. SAR is there when the scene gives a density. */
  powerWPerM3?: number;
  sarWPerKg?: number;
}

export interface ProbeLine {
  points: ProbeReading[];
}

export interface ProbePlane {
  axes: 'xy' | 'xz' | 'yz';
  /** The points run along the first axis, so many to a row. */
  columns: number;
  points: ProbeReading[];
}

export interface Focus {
  positionM: Vector;
  eVPerM: number;
  /** Full widths at half the power: in the E and H planes, or in that of the feed's offset. */
  widthM: Planes & { offset?: number };
  /** The same along z. */
  depthM?: number;
}

/** The phase of the main beam. */
export interface Wavefront {
  /** The phase centre: that of the sphere which best fits the co-polar phase within 10 dB of the peak. */
  centreM: Vector;
  /** How far that lies along the beam from the scene's origin, and the same for each plane on its own. */
  centreAlongBeamM: number;
  planeCentresM: Planes;
  /** What the sphere leaves. */
  rmsErrorDeg: number;
  /** The field at the peak, whose |E|² is the gain. Its phase is referred to the scene's origin. */
  peakField: Record<'x' | 'y' | 'z', Complex>;
  /** In the medium round the antenna. */
  wavelengthM: number;
  /** The delays that one pass through an antenna of this size can have. A band's steps must be fine enough to tell them apart. */
  delayRangeS: [number, number];
}

export interface Noise {
  /** Of the scene's +z axis. */
  elevationDeg: number;
  /** At the terminals: from the sky, the ground and the antenna's own losses. */
  antennaK: number;
  /** The part of that which is from the losses. */
  lossK: number;
  /** With the receiver's. */
  systemK: number;
  gOverTDbPerK: number;
  /** Only when pictures were asked for. */
  byElevation?: Omit<Noise, 'lossK' | 'byElevation'>[];
}

/** Of an elliptical beam whose axes are not the E and H planes: the figures in the planes of those axes. */
export interface BeamPlanes {
  /** From the E plane to the narrow one, right-handedly about the peak. */
  tiltDeg: number;
  narrow: PlaneFigures;
  wide: PlaneFigures;
}

export interface PlaneFigures {
  hpbwDeg?: number;
  firstSidelobeDb?: number;
  highestSidelobeDb?: number;
}

/** By the solver's own estimate. */
export interface Accuracy {
  /** How far the true gain may lie from `metrics.gainDbi`. */
  gainDb?: number;
  /** The same for `metrics.monostaticRcsDbsm`. */
  rcsDb?: number;
}

export interface Planes {
  e?: number;
  h?: number;
}

export interface Metrics {
  directivityDbi?: number;
  gainDbi?: number;
  /** Of an antenna with a port: the gain, less the mismatch. */
  realizedGainDbi?: number;
  apertureEfficiency?: number;
  beam?: { thetaDeg: number; phiDeg: number };
  hpbwDeg?: Planes;
  /** Of a feed that is solved full-wave: its full widths 10 dB down, and how far its phase centre lies ahead of its mouth. */
  tenDbWidthDeg?: Planes;
  phaseCentreM?: number;
  firstSidelobeDb?: Planes;
  /** Within 90° of the peak. */
  highestSidelobeDb?: Planes;
  beamPlanes?: BeamPlanes;
  peakCrossPolarDb?: number;
  /** The peak's gain over that in the opposite direction. */
  frontToBackDb?: number;
  /** At the peak, and the highest within the half-power beam. They stop at 60 dB, which stands for linear. */
  axialRatioDb?: number;
  worstAxialRatioDb?: number;
  /** Of a band: −dφ/dω at the peak, with the phase referred to the scene's origin. */
  groupDelayS?: number;
  /** Of a feed off the axis: the gain lost against the focus, and the higher first sidelobe in the plane of scan. */
  scanLossDb?: number;
  comaLobeDb?: number;
  /** The gain without the scene's `parts`, less that with them. */
  partsLossDb?: number;
  /** Of a printed lens that is solved bar by bar: its gain as a medium, less that as a lattice. */
  latticeLossDb?: number;
  /** The angle between the peaks with and without them. */
  boresightErrorDeg?: number;
  /** Of the lens's reflection back into a matched feed. */
  returnLossDb?: number;
  /** Of a line aperture: the most that one of its phase errors costs. */
  phaseLossDb?: number;
  monostaticRcsDbsm?: number;
  /** Cross-sections over the lens's geometric one. */
  extinctionEfficiency?: number;
  scatteringEfficiency?: number;
  absorptionEfficiency?: number;
  /** Of an insulated wire, or of a microstrip line. */
  lineWavenumberPerM?: Complex;
  lineImpedanceOhm?: Complex;
  inputImpedanceOhm?: Complex;
  /** At the antenna's port, against `referenceImpedanceOhm` where it has one. */
  s11?: Complex;
  s11Db?: number;
  vswr?: number;
  referenceImpedanceOhm?: number;
  /** The lowest resonance. */
  resonanceHz?: number;
  /** Of a microstrip, as it is covered, and by Eq. 42 with air above. */
  effectivePermittivity?: Complex;
  bareEffectivePermittivity?: number;
  /** Of a patch with air above, and how far its cover moves that. */
  bareResonanceHz?: number;
  resonanceShiftPercent?: number;
  /** Of an antenna that is driven by a wave along its line: mean watts, before reflection. */
  incidentPowerW?: number;
  /** Mean watts at the terminals, and found from the near field in the medium. */
  deliveredPowerW?: number;
  absorbedPowerW?: number;
}

/** Shares of the source's power, each tallied on its own. */
export interface PowerBudget {
  /** Left the lens without a reflection. */
  transmitted?: number;
  /** Left the lens after one reflection or more. */
  reflected?: number;
  /** Missed the lens. */
  spillover?: number;
  /** What a wave solver gives in place of the three above. */
  radiated?: number;
  absorbed: number;
  /** Still bouncing when it fell below the power threshold. */
  unresolved?: number;
}

/** Factors whose product is `metrics.apertureEfficiency`. */
export interface Efficiency {
  spillover: number;
  absorption: number;
  reflection: number;
  polarization: number;
  taper: number;
  phase: number;
  /** What the others leave out, chiefly waves from the rim. It may exceed 1. */
  diffraction: number;
  /** No factor: the gain of the continuous profile, less that of these shells. */
  lossToContinuousDb?: number;
}

export interface LensFacts {
  diameterM: number;
  /** On the axis. */
  thicknessM: number;
  /** Of a cylindrical lens, whose aperture is its diameter times this. */
  heightM?: number;
  refractiveIndex?: number;
  /** Of an extended hemisphere. */
  extensionM?: number;
  shells?: number;
  zones?: number;
  bandwidthPercent?: number;
  /** Over which the traced path error stays within λ/8. The band must reach past both its ends. */
  sweptBandwidthPercent?: number;
  matching?: Partial<Record<'entry' | 'exit', { thicknessM: number; permittivity: number; fillFraction?: number }>>;
}

export interface Shadow {
  rings: { innerM: number; outerM: number }[];
  /** The share of the source's power that first strikes a riser. */
  powerFraction: number;
  /** Of rays through solids: the share of the lit aperture's convex outline that no straight-through ray reaches. */
  areaFraction?: number;
  /** Only when pictures were asked for. */
  map?: ApertureMap;
}

/** The terms of the path across the aperture, in wavelengths at the rim. φ is measured from the feed's offset. */
export interface Aberrations {
  /** Tilt, astigmatism and coma of the aperture's path error: its terms in ρ·cos φ, ρ²(1 + cos² φ) and ρ³·cos φ. */
  linear: number;
  quadratic: number;
  cubic: number;
  /** Of ρ² and ρ⁴. */
  defocus: number;
  spherical: number;
  /** The rms of what they leave. */
  residual: number;
}

export interface Aperture {
  rmsPhaseErrorDeg?: number;
  /** From the most advanced ray to the most delayed. */
  pathErrorWavelengths?: number;
  aberrations?: Aberrations;
  /** Only when pictures were asked for. */
  profiles?: ApertureProfile[];
}

/** The field of the wave, or of the straight-through rays, along one diameter of the plane that touches the front of the lens. */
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
  /** Of a finite-element run: its mesh, the polynomial degree, the unknowns of one azimuthal order, and how many orders it solved. */
  triangles?: number;
  degree?: number;
  unknowns?: number;
  orders?: number;
  /** The stray field that the source would leave if the bodies held only air, as a share of the whole. It should be 0. */
  incidentResidual?: number;
  /** Of an FDTD run. `fieldChange` is the share by which its last crossing of the grid changed the fields. */
  cells?: number;
  cellsPerWavelength?: number;
  steps?: number;
  fieldChange?: number;
  /** Of `fdtd-3d`: the mirror planes that it used. Each halves its `cells`. */
  mirrors?: number;
  rays?: number;
  powerThreshold?: number;
  /** Of the spherical-wave series. */
  terms?: number;
  /** Into which a continuous profile was cut. */
  shells?: number;
  /** How far the directivity moves with half as many rays or shells. */
  directivityChangeDb?: number;
}

/** Gain along a great circle through the z axis. θ runs from −180° to 180°; negative θ lies at φ + 180°. */
export interface Cut {
  phiDeg: number;
  thetaDeg: number[];
  coDbi: number[];
  crossDbi: number[];
  /** Within ±180°, and referred to the scene's origin. Results of earlier releases lack these three. */
  coPhaseDeg?: number[];
  crossPhaseDeg?: number[];
  axialRatioDb?: number[];
}

/** Radar cross-section along a cut. θ = 0 is forward, along the incident wave. */
export interface BistaticCut {
  phiDeg: number;
  thetaDeg: number[];
  coDbsm: number[];
  crossDbsm: number[];
}
