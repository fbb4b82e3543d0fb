import { type Decibels, toDecibels } from '../../../base/units.js';
import type { Radiation } from '../../solution.js';

export type Traced = Omit<Radiation, 'errorDb' | 'warnings'>;

/** A reason to doubt an answer, and roughly how far it may move it. */
export interface Doubt {
  errorDb: Decibels;
  warning: string | false;
}

export function combined(doubts: (Doubt | false)[]): Pick<Radiation, 'errorDb' | 'warnings'> {
  const present = doubts.filter((doubt) => doubt !== false);
  return {
    errorDb: Math.hypot(...present.map(({ errorDb }) => errorDb)),
    warnings: present.flatMap(({ warning }) => warning || []),
  };
}

/** The error of a field of this share of the beam's, in phase with it or against it. */
export const strayField = (share: number): Decibels => 2 * toDecibels(1 + share);
