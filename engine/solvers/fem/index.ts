/** Finite elements for bodies of revolution, in the frequency domain. See docs/solvers/fem.md. */
import { InputError } from '../../errors.js';
import { hasChannels, isEndless } from '../../geometry/revolved/body.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Cost, Solver } from '../solver.js';
import { differentiate } from './adjoint/index.js';
import { takenApart } from './arrays.js';
import { drivesOf } from './drives/index.js';
import { roundModes } from './modes/index.js';
import { excessOf, likelyCost, planOf } from './plan.js';
import { type Share, solveShare } from './share.js';
import { solveByElements } from './solve.js';

function objection(problem: RevolvedProblem): string | undefined {
  const { bodies, excitations, background, compact } = problem;
  if (hasChannels(bodies)) return 'Metal plates and channels do not make a body of revolution.';
  if (compact && !excitations.length) return 'This antenna is no body of revolution, or has no way to be fed as one.';
  const ports = excitations.filter((excitation) => excitation.kind === 'port');
  if (ports.some(({ position: [x, y] }) => x || y))
    return 'A horn off the axis makes no body of revolution with its lens.';
  if (ports.length && excitations.length > 1) return 'It takes a port only as the one source.';
  if (!ports.length && (background.re !== 1 || background.im || bodies.some(isEndless)))
    return 'It takes a feed line or a lossy medium only with a port.';
  try {
    drivesOf(problem, takenApart(problem).excitations);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return `${error.problem} ${error.cure}`;
    throw error;
  }
}

function cost(problem: RevolvedProblem): Cost {
  const plan = planOf(problem, true);
  const likely = likelyCost(plan);
  return excessOf(plan, likely)
    ? { seconds: Infinity, bytes: Infinity }
    : { seconds: likely.seconds, bytes: likely.bytes };
}

export const femSolver: Solver<RevolvedProblem> = {
  name: 'fem',
  method: 'full-wave',
  gives: ['near-field', 'quick-pictures'],
  usualErrorDb: () => 0.01,
  draft: () => ({ fem: { accuracy: 'draft' } }),
  objection,
  cost,
  solve: solveByElements,
  differentiate,
  modes: roundModes,
  solveShare: (share, job) => solveShare(share as Share, job),
};
