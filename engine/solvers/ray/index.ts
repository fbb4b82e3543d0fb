import { portion } from '../../base/job.js';
import type { Problem } from '../../problem/problem.js';
import { asRevolved, isAimedAlongAxis, revolvedIfRound } from '../../problem/revolved.js';
import { adapted } from '../adapter.js';
import type { Solver } from '../solver.js';
import { withCoupling } from './coupling.js';
import { roundRays } from './round.js';
import { raysThrough } from './solids/drawn.js';
import { solidRays } from './solids/index.js';

const round = adapted(roundRays, asRevolved);

function tracerOf(problem: Problem): typeof solidRays {
  const revolved = revolvedIfRound(problem);
  return revolved && isAimedAlongAxis(revolved) ? round : solidRays;
}

/** Geometrical optics through the bodies, and physical optics from there to the far field. */
export const raySolver: Solver = {
  ...round,
  usualErrorDb: (problem) => tracerOf(problem).usualErrorDb(problem),
  objection: (problem) => tracerOf(problem).objection(problem),
  cost: (problem) => tracerOf(problem).cost(problem),
  traceSolids: raysThrough,

  async solve(problem, job) {
    if (tracerOf(problem) === solidRays) return solidRays.solve(problem, job);
    const solutions = await round.solve(problem, portion(job, 0, 0.95));
    return withCoupling(problem, revolvedIfRound(problem)!, solutions, portion(job, 0.95, 1));
  },
};
