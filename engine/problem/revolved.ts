/** A problem whose bodies are all turned about the z axis. It is all that a round solver can be given. */

import type { RevolvedBody } from '../geometry/revolved/body.js';
import type { Problem } from './problem.js';

export type RevolvedProblem = Problem;

export const lensBodies = ({ bodies }: RevolvedProblem): RevolvedBody[] => bodies.filter(({ owner }) => !owner);
export const feedBodies = ({ bodies }: RevolvedProblem): RevolvedBody[] =>
  bodies.filter(({ owner }) => owner === 'feed');
