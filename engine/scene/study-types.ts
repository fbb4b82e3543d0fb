import type { SweepValue } from '../result.js';
import type { Decibels, Metres } from '../units.js';

export interface OptimizeSettings {
  /** Dotted keys, each with its bounds as the scene gave them. A `*` stands for every item of a list. */
  vary: Record<string, [low: SweepValue, high: SweepValue]>;
  /** The gain that counts is the worst over these values, and over the scene's frequencies. */
  over?: Record<string, SweepValue[]>;
  maxSidelobe?: Decibels;
  /** How many designs may be tried. */
  evaluations?: number;
  seed: number;
}

/** Standard deviations. */
export interface Scatter {
  /** As a share of each body's own. */
  permittivity?: number;
  thickness?: Metres;
  gap?: Metres;
  feed?: Metres;
}

export interface ToleranceSettings extends Scatter {
  samples: number;
  seed: number;
  /** A sample passes with this gain or more, in dBi: the nominal gain less `maxLoss` when absent. */
  minGain?: number;
  maxLoss: Decibels;
}

export interface Deviation extends Scatter {
  /** Fixes every draw. */
  seed: number;
}
