/**
 * Round a sphere, each element of an array has a frame of its own, in which it lies on the axis. They are solved apart, on
 * the one factorisation of order 1, and their fields are turned and added. Any other array is a single drive.
 */
import type { Job } from '../../base/job.js';
import { type Excitation, feedsIn } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { superposed } from '../array.js';
import { aimed, isIsotropic } from './aim.js';
import type { Radiation, Solution } from '../solution.js';

export function partsOf(problem: RevolvedProblem, excitation: Excitation): Excitation[] {
  const feeds = feedsIn(excitation);
  const isTurned = feeds.some(({ worldFromFeed }) =>
    worldFromFeed.some((part, i) => part !== feeds[0].worldFromFeed[i]),
  );
  return feeds.length === 1 || (isTurned && isIsotropic(problem)) ? feeds : [excitation];
}

/** With each excitation in the frame in which it is solved. */
export const takenApart = (problem: RevolvedProblem): RevolvedProblem => ({
  ...problem,
  excitations: problem.excitations.flatMap((whole) => partsOf(problem, whole).map((part) => aimed(problem, part))),
});

/** The problem's solutions, from those of its parts. */
export async function joined(problem: RevolvedProblem, parts: readonly Solution[], job: Job): Promise<Solution[]> {
  const [solutions, left] = [[] as Solution[], [...parts]];
  for (const excitation of problem.excitations) {
    const elements = left.splice(0, partsOf(problem, excitation).length);
    solutions.push(
      excitation.kind === 'array' ? await superposed(problem, excitation, elements as Radiation[], job) : elements[0],
    );
  }
  return solutions;
}
