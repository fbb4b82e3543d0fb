/** Finite differences in time, in three dimensions, for bodies of any shape. See docs/solvers/fdtd-3d.md. */
import { InputError } from '../../errors.js';
import { nameOf } from '../../geometry/body.js';
import { permittivitiesOf } from '../../geometry/medium.js';
import type { Problem } from '../../problem/problem.js';
import type { Cost, Solver } from '../solver.js';
import { findModes } from './modes/index.js';
import { planOf } from './plan/plan.js';
import { costOf, levelOf, solveBand } from './solve.js';
import { type Share, solveShare } from './steppers/cpu.js';

function objection({ bodies, compact, clash }: Problem): string | undefined {
  if (clash) return clash;
  if (compact) return `The fdtd-3d solver does not take a ${compact.antenna.type}. Build it of parts and a port.`;
  if (bodies.some(({ medium }) => medium.kind === 'channelled'))
    return 'The fdtd-3d solver does not take metal channels as a medium. Build the plates as parts.';
  const plasma = bodies.find(({ medium }) => permittivitiesOf(medium).some(({ re }) => re <= 0));
  return plasma && `The fdtd-3d solver takes only a positive permittivity, and ${nameOf(plasma)} has none.`;
}

function cost(problem: Problem): Cost {
  try {
    return costOf(planOf(problem), levelOf(problem));
  } catch (error) {
    if (error instanceof InputError) return { seconds: Infinity, bytes: Infinity };
    throw error;
  }
}

export const fdtd3dSolver: Solver = {
  name: 'fdtd-3d',
  method: 'full-wave',
  gives: ['near-field', 'any-shape'],
  usualErrorDb: () => 0.1,
  draft: () => ({ fdtd: { accuracy: 'draft' } }),
  objection,
  cost,
  hasShaders: true,
  solve: async (problem, job) => (await solveBand([problem], [{ index: 0, pictures: job.pictures }], job))[0],
  solveBand,
  modes: { objection, find: findModes },
  solveShare: (share) => solveShare(share as Share),
};
