/** What `fdtd.accuracy` means in three dimensions, and the limits of a run. */
import type { FdtdSettings } from '../../../base/settings.js';
import type { Decibels } from '../../../base/units.js';

export interface Level {
  /** Of the grid that gives the answer: every cell is smaller than usual by this factor. */
  fineness: number;
  /** A run ends when the fields have yet to change by about this share. */
  ringing: number;
  /** The grid is refined while its cells' share of the error bar is above this, if the next one takes no longer than `patience`. */
  targetDb: Decibels;
  /** In seconds of one core, by the solver's own guess. */
  patience: number;
}

export const LEVELS: Record<FdtdSettings['accuracy'], Level> = {
  draft: { fineness: 0.8, ringing: 2e-2, targetDb: 1, patience: 0 },
  normal: { fineness: 1, ringing: 3e-3, targetDb: 0.15, patience: 60 },
  fine: { fineness: 1.35, ringing: 1e-3, targetDb: 0.05, patience: 600 },
};

/** Each grid is finer by this factor than the one that it is checked against. */
export const REFINEMENT = 1.3;

/** The error that is left on a grid, over the answer's move from the one before it, if the error is of this order. */
export const stillToCome = (order: number): number => 1 / (REFINEMENT ** order - 1);

export const GRID_LIMITS = {
  /** Of the fields and their coefficients. WebAssembly addresses no more than 4 GB. */
  bytes: 3.6e9,
  cellUpdates: 3e12,
} as const;
