import { type FeedExcitation, placesOf } from '../../problem/excitation.js';
import { feedOf } from '../../problem/feed.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { bareFeed, eachExcitation } from '../in-turn.js';
import type { Solver } from '../solver.js';
import { strayField } from './error/doubt.js';
import { withoutFaintParts } from './faint.js';
import { arrayPower } from './power.js';
import { scatteringByRays } from './spheres/scattering.js';
import { diameterOf, objectionTo, SMALL_LENS } from './scope.js';
import { sectionOf } from './section.js';
import { solveByRays } from './solve.js';

/** Rays through bodies that have a common axis, from feeds that look along it. */
export const roundRays: Solver<RevolvedProblem> = {
  name: 'ray',
  method: 'asymptotic',
  gives: ['power-shares', 'quick-pictures'],
  usualErrorDb: (problem) =>
    diameterOf(withoutFaintParts(problem).traced) < SMALL_LENS * problem.wavelength ? 1 : 0.1,
  draft: () => ({ rays: { count: 1000, powerThreshold: 0.03 } }),
  traceRays: sectionOf,

  objection: (problem) => objectionTo(withoutFaintParts(problem).traced),

  /** The far field costs the square of the size, for each azimuthal order that an offset brings. */
  cost(problem) {
    const { excitations, wavelength } = problem;
    const size = diameterOf(problem) / wavelength;
    const offsets = excitations.flatMap((excitation) => placesOf(excitation, false)).map(([x, y]) => Math.hypot(x, y));
    const orders = offsets.reduce((sum, offset) => sum + 1 + offset / wavelength, offsets.length ? 0 : 1);
    return { seconds: orders * (0.3 + 4e-5 * size * size), bytes: 1e8 };
  },

  hasShaders: true,

  async solve(given, job) {
    const { traced: problem, phase } = withoutFaintParts(given);
    const solutions = await eachExcitation(
      problem,
      job,
      async (excitation, part) => {
        if (excitation.kind === 'plane-wave') return scatteringByRays(problem, excitation, part);
        const feed = feedOf(problem, excitation as FeedExcitation);
        return problem.bodies.length ? solveByRays(problem, feed, part) : bareFeed(feed, problem.wavelength);
      },
      problem.bodies.length ? (array, part) => arrayPower(problem, array, part) : undefined,
    );
    return solutions.map((solution) =>
      solution.kind === 'circuit'
        ? solution
        : { ...solution, errorDb: Math.hypot(solution.errorDb, strayField(phase)) },
    );
  },
};
