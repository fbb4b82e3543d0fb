import { isObjection, type Problem } from '../../problem/problem.js';
import { asRevolved, isAimedAlongAxis } from '../../problem/revolved.js';
import { adapted } from '../adapter.js';
import type { Solver } from '../solver.js';
import { roundRays } from './round.js';
import { solidRays } from './solids/index.js';

const round = adapted(roundRays, asRevolved);

function tracerOf(problem: Problem): typeof solidRays {
  const revolved = asRevolved(problem);
  return !isObjection(revolved) && isAimedAlongAxis(revolved) ? round : solidRays;
}

/** Geometrical optics through the bodies, and physical optics from there to the far field. */
export const raySolver: Solver = {
  ...round,
  usualErrorDb: (problem) => tracerOf(problem).usualErrorDb(problem),
  objection: (problem) => tracerOf(problem).objection(problem),
  cost: (problem) => tracerOf(problem).cost(problem),
  solve: (problem, job) => tracerOf(problem).solve(problem, job),
};
