/** fdtd-3d on ever finer grids, against the Mie series. */
import type { Job } from '../../engine/base/job.js';
import { buildProblem } from '../../engine/build/problem.js';
import { sampleToward } from '../../engine/farfield/probe.js';
import { linspace } from '../../engine/math/sampling.js';
import { directionOf } from '../../engine/math/vector.js';
import { checkScene } from '../../engine/scene/parse/check.js';
import { solveBand } from '../../engine/solvers/fdtd-3d/solve.js';
import { solverNamed } from '../../engine/solvers/list.js';
import type { Scattering, Solution } from '../../engine/solvers/solution.js';

const JOB: Job = { pictures: false, checkpoint: async () => undefined };

export const SPHERES = {
  dielectric: {
    type: 'ellipsoid',
    size: Array(3).fill('1.4 lambda'),
    material: { permittivity: 2.5, lossTangent: 0.02 },
  },
  metal: { type: 'ellipsoid', size: Array(3).fill('0.8 lambda'), material: 'metal' },
};

/** The series takes metal only as the core of a dielectric. */
const AIR = { type: 'ellipsoid', size: Array(3).fill('1.5 lambda'), material: { permittivity: 1.000001 } };

const fieldOf = ([solution]: Solution[]): number[] =>
  linspace(0.1, 3, 30).flatMap((theta) => {
    const { eTheta, ePhi } = sampleToward((solution as Scattering).scattered!, directionOf(theta, Math.PI / 4));
    return [eTheta.re, eTheta.im, ePhi.re, ePhi.im];
  });

/** Each grid is finer than the usual one by its `fineness`. The order is between the first and the last. */
export async function convergenceOf(
  sphere: object,
  finenesses: number[],
): Promise<{ errors: number[]; order: number }> {
  const [problem, coated] = [[sphere], [AIR, sphere]].map((parts) =>
    buildProblem(checkScene({ frequency: '10 GHz', parts, source: { type: 'plane-wave' } }), 10e9),
  );
  const exact = fieldOf(await solverNamed('spherical').solve(coated, JOB));
  const errors: number[] = [];
  for (const fineness of finenesses) {
    const level = { fineness, ringing: 1e-3, targetDb: Infinity, patience: 0 };
    const [solutions] = await solveBand([problem], [{ index: 0, pictures: false }], JOB, level);
    errors.push(Math.hypot(...fieldOf(solutions).map((part, i) => part - exact[i])) / Math.hypot(...exact));
  }
  return { errors, order: Math.log(errors[0] / errors.at(-1)!) / Math.log(finenesses.at(-1)! / finenesses[0]) };
}
