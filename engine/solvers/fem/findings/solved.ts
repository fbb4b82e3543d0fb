import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { Convergence } from '../../../result.js';
import type { Decibels } from '../../../base/units.js';
import type { Solution } from '../../solution.js';
import type { Drive } from '../drives/drive.js';
import type { Model } from '../elements/model.js';
import type { Level } from '../levels.js';
import type { Channel } from '../response.js';

/** One excitation, with all its orders solved. */
export interface Solved {
  problem: RevolvedProblem;
  level: Level;
  model: Model;
  drive: Drive;
  /** In ascending order. */
  channels: Channel[];
  convergence: Convergence;
  /** Whether it is to have pictures. */
  drawn: boolean;
}

/** An answer whose error is known, and whose costlier parts are found only if it is good enough. */
export interface Judged {
  /** What a higher degree would be expected to cure. */
  errorDb: Decibels;
  complete(warnings: string[]): Solution;
}
