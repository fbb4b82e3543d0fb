import type { FarField } from '../farfield/far-field.js';
import type { Peak } from '../farfield/peak.js';
import type { ComplexVector } from '../math/complex.js';
import { dot, rotate, type Vector } from '../math/vector.js';
import type { Metrics, PowerBudget, Run } from '../result.js';
import type { Decibels, Metres } from '../base/units.js';

/** A solver's answer for one excitation. The metrics and cuts of its pattern are added to it to make a run. */
export type Solution = Radiation | Scattering | Circuit;

interface Answer extends Pick<Run, 'warnings' | 'convergence' | 'section' | 'fieldMap' | 'axis'> {
  /** Whether shaders did the work. */
  onGpu?: boolean;
  /** The whole E at the problem's probes, in peak V/m: for 1 W radiated and absorbed, or a plane wave of 1 V/m. Its phase is the far field's. */
  probes?: ComplexVector[];
}

/** What an antenna with terminals adds. */
type Terminals = Pick<Run, 'medium' | 'dimensions' | 'absorptionMap'>;

/** A source and its far field. */
export interface Radiation
  extends Answer, Terminals, Pick<Run, 'efficiency' | 'absorptionByLayer' | 'shadow' | 'aperture'> {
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
  /** Any that do not follow from the pattern. */
  metrics?: Metrics;
}

/** How far the phase reference lies along the pattern's own axis. */
export const originAlongAxis = ({ field, origin = [0, 0, 0] }: Radiation): Metres =>
  dot(origin, rotate(field.worldFromPattern, [0, 0, 1]));

/** A plane wave, and what the bodies scatter. */
export interface Scattering extends Answer, Pick<Run, 'metrics' | 'monostatic' | 'absorptionByLayer'> {
  kind: 'scattering';
  /** |E|² is the bistatic radar cross-section in square metres, in the wave's own frame: +z is forward. Rays have none for a tilted cap. */
  scattered?: FarField;
  /** How far the true monostatic cross-section may lie from the one given. */
  errorDb: Decibels;
}

/** An antenna that is known at its terminals, with no far field: a closed form's, or one in a lossy medium. */
export interface Circuit extends Answer, Terminals, Pick<Run, 'metrics' | 'sensitivity' | 'current' | 'linePatterns'> {
  kind: 'circuit';
}
