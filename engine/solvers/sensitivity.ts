/** What a solver that has gradients is asked, and what it answers. */

import type { Criterion, Merit } from '../farfield/merit/criteria.js';
import { withCoatings } from '../geometry/revolved/coatings.js';
import { same } from '../math/same.js';
import type { RevolvedProblem } from '../problem/revolved.js';

export interface Inquiry<Given = RevolvedProblem> {
  /** For each excitation. */
  criteria: Criterion[][];
  /** Slightly different problems, each `alike`. Between them they change every medium and outline whose slopes are wanted. */
  nearby: Given[];
  /** The same outlines with the densest media that they will hold. One mesh then serves a whole search. */
  densest?: Given;
}

/** The bodies are described by a list of numbers, whose meaning is the solver's own affair. */
export interface Sensitivity<Given = RevolvedProblem> {
  /** For each excitation and each of its criteria. One that is not passive has its slope with each of the numbers. */
  merits: (Merit & { slopes?: number[] })[][];
  /** How much each of the numbers changes on the way to a slightly different problem, which is `alike`. */
  changeTo(other: Given): number[];
}

const settingOf = ({ bodies, lens, warnings, assumptions, ...rest }: RevolvedProblem): unknown[] => [
  rest,
  bodies.map(({ medium, sheet }) => [medium.kind, sheet]),
  withCoatings(bodies).map(({ medium }) => medium.kind),
];

/** Whether two problems differ only in the outlines and the permittivities of their bodies. */
export const alike = (one: RevolvedProblem, other: RevolvedProblem): boolean => same(settingOf(one), settingOf(other));

/** The places, among the bodies with their coatings, of those whose medium or edges differ in any of some `alike` problems. */
export function changedIn(
  problem: RevolvedProblem,
  others: readonly RevolvedProblem[],
  part: 'medium' | 'edges',
): Set<number> {
  const [revolvedBodies, ...theirs] = [problem, ...others].map(({ bodies }) => withCoatings(bodies));
  return new Set(
    [...revolvedBodies.keys()].filter((i) => theirs.some((bodies) => !same(bodies[i][part], revolvedBodies[i][part]))),
  );
}
