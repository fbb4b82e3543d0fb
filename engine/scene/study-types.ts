import type { MaskSector } from '../farfield/merit/mask.js';
import type { Scatter } from '../lenses/as-made.js';
import type { Goal, SweepValue } from '../result.js';
import type { Decibels, Metres, Radians } from '../base/units.js';

export interface OptimizeSettings {
  /** Dotted keys, each with its bounds as the scene gave them. A `*` stands for every item of a list. */
  vary: Record<string, [low: SweepValue, high: SweepValue]>;
  /** The gain that counts is the worst over these values, and over the scene's frequencies. */
  over?: Record<string, SweepValue[]>;
  /** When absent: the margin of a mask that has a lower limit, and otherwise the gain. */
  maximize?: Goal;
  /** One direction for all the beams, or one for each. Their peaks when absent. */
  toward?: { theta: Radians; phi: Radians }[];
  mask?: MaskSector[];
  /** In dBi. */
  minGain?: number;
  maxSidelobe?: Decibels;
  maxCrossPolar?: Decibels;
  maxS11?: Decibels;
  minFrontToBack?: Decibels;
  maxAxialRatio?: Decibels;
  /** In dB/K. */
  minGOverT?: number;
  maxBoresightError?: Radians;
  /** In seconds, over the band. */
  maxDelaySpread?: number;
  maxPhaseCentreTravel?: Metres;
  maxThickness?: Metres;
  method?: 'auto' | 'gradient' | 'evolution';
  /** How many designs may be tried. */
  evaluations?: number;
  seed: number;
}

export interface ToleranceSettings extends Scatter {
  samples: number;
  seed: number;
  /** A sample passes with this gain or more, in dBi: the nominal gain less `maxLoss` when absent. */
  minGain?: number;
  maxLoss: Decibels;
}
