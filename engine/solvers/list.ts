import { asRevolved } from '../problem/revolved.js';
import { asSpheres } from '../problem/spheres.js';
import type { SolverName } from '../result.js';
import { adapted } from './adapter.js';
import { closedFormSolver } from './closed-form/index.js';
import { fdtd3dSolver } from './fdtd-3d/index.js';
import { fdtdSolver } from './fdtd/index.js';
import { femSolver } from './fem/index.js';
import { raySolver } from './ray/index.js';
import type { Solver } from './solver.js';
import { sphericalSolver } from './spherical/index.js';

/** The most exact first. */
export const SOLVERS: readonly Solver[] = [
  adapted(sphericalSolver, asSpheres),
  adapted(femSolver, asRevolved),
  adapted(fdtdSolver, asRevolved),
  fdtd3dSolver,
  raySolver,
  closedFormSolver,
];

export const solverNamed = (name: SolverName): Solver => SOLVERS.find((solver) => solver.name === name)!;
