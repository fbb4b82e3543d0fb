import type { FarField } from '../farfield/far-field.js';
import type { Peak } from '../farfield/peak.js';
import type { Complex, ComplexVector } from '../math/complex.js';
import { dot, rotate, type Vector } from '../math/vector.js';
import type {
  AbsorptionMap,
  Aperture,
  Convergence,
  Efficiency,
  FieldMap,
  LocalFrame,
  Metrics,
  PowerBudget,
  Section,
  Shadow,
} from '../result.js';
import type { Decibels, Metres } from '../base/units.js';

/** A solver's answer for one excitation. It is not the public format: run/measure.ts makes a run of it. */
export type Solution = Radiation | Scattering | Circuit;

interface Answer {
  warnings: string[];
  convergence?: Convergence;
  /** Pictures, if the job asks for them. */
  section?: Section;
  fieldMap?: FieldMap;
  /** The frame in which it was solved, if that is not the scene's. */
  axis?: LocalFrame;
  /** Whether shaders did the work. */
  onGpu?: boolean;
  /** The whole E at the problem's probes, in peak V/m: for 1 W radiated and absorbed, or a plane wave of 1 V/m. Its phase is the far field's. */
  probes?: ComplexVector[];
}

/** What an antenna with terminals adds. */
interface Terminals {
  medium?: { permittivity: number; conductivitySPerM: number };
  /** Its sizes, given or found. */
  dimensions?: { lengthM?: Metres; widthM?: Metres; diameterM?: Metres; heightM?: Metres };
  absorptionMap?: AbsorptionMap;
}

/** The heat in each layer of a sphere, from the innermost outward. */
export type LayerHeat = { outerRadiusM: Metres; share: number }[];

/** A reflector's cross-section, against the angle between the wave and its axis. */
export interface EchoCurve {
  thetaDeg: number[];
  dbsm: number[];
}

/** What one excitation sends back into the feeds: its column of S. A wave's square is its power, with phases as exp(+jωt). */
export interface Received {
  /**
   * The wave out of each feed, by excitation and then by the element of an array. The driven feeds have incident waves of
   * 1, or an array's weights. One that is left out follows by reciprocity, or is not known. For a model feed of unit power
   * whose own field is E₂, it is −¼∫J₁·E₂ dV over the currents J₁ that the excitation induces in the bodies.
   */
  waves: (Complex | undefined)[][];
  /** How far any of them may be out. */
  error: number;
  /** Of ports: `field` times this is the far field of those incident waves, where a mean square of 1 is a power of 1. */
  amplitude?: number;
}

/** A source and its far field. */
export interface Radiation extends Answer, Terminals {
  kind: 'radiation';
  /** |E|² is the gain. */
  field: FarField;
  peak: Peak;
  /** How far the true gain may lie from the peak's. */
  errorDb: Decibels;
  power: PowerBudget;
  /** What `field` is to be multiplied by for a feed of unit weight, where bodies change the power that it gives. 1 when absent. */
  scale?: number;
  /** The point to which the phase of `field` is referred: the origin when absent. */
  origin?: Vector;
  /** A pattern whose power is that absorbed, and which adds as the fields do. It makes an array's loss exact. */
  heat?: FarField;
  received?: Received;
  /** Any that do not follow from the pattern. */
  metrics?: Metrics;
  efficiency?: Efficiency;
  absorptionByLayer?: LayerHeat;
  shadow?: Shadow;
  aperture?: Aperture;
}

/** How far the phase reference lies along the pattern's own axis. */
export const originAlongAxis = ({ field, origin = [0, 0, 0] }: Radiation): Metres =>
  dot(origin, rotate(field.worldFromPattern, [0, 0, 1]));

/** A plane wave, and what the bodies scatter. */
export interface Scattering extends Answer {
  kind: 'scattering';
  metrics: Metrics;
  monostatic?: EchoCurve;
  absorptionByLayer?: LayerHeat;
  /** |E|² is the bistatic radar cross-section in square metres, in the wave's own frame: +z is forward. Rays have none for a tilted cap. */
  scattered?: FarField;
  /** How far the true monostatic cross-section may lie from the one given. */
  errorDb: Decibels;
}

/** An antenna that is known at its terminals, with no far field: a closed form's, or one in a lossy medium. */
export interface Circuit extends Answer, Terminals {
  kind: 'circuit';
  metrics: Metrics;
  /** What a rise of 10% in each property of the medium does. */
  sensitivity?: Record<'permittivity' | 'conductivity', { resonancePercent?: number; impedanceOhm: Complex }>;
  /** Peak amperes along a wire. */
  current?: { zM: Metres[]; re: number[]; im: number[] };
  /** Of a line aperture, for each phase error. */
  linePatterns?: { linearDeg: number; quadraticDeg: number; cubicDeg: number; u: number[]; levelDb: Decibels[] }[];
}
