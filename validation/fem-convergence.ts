/** The finite elements on ever finer meshes of one degree, against the Mie series. */
import { sampleToward } from '../engine/farfield/probe.js';
import type { Job } from '../engine/base/job.js';
import { linspace } from '../engine/math/sampling.js';
import { directionOf } from '../engine/math/vector.js';
import { buildProblem, buildRevolved } from '../engine/build/problem.js';
import { LEVELS } from '../engine/solvers/fem/levels.js';
import { solveByElements } from '../engine/solvers/fem/solve.js';
import { solverNamed } from '../engine/solvers/list.js';
import type { Scattering, Solution } from '../engine/solvers/solution.js';
import { checkScene } from '../engine/scene/parse/check.js';

const JOB: Job = { pictures: false, checkpoint: async () => undefined };

const fieldOf = ([solution]: Solution[]): number[] =>
  linspace(0.1, 3, 30).flatMap((theta) => {
    const { eTheta, ePhi } = sampleToward((solution as Scattering).scattered!, directionOf(theta, Math.PI / 4));
    return [eTheta.re, eTheta.im, ePhi.re, ePhi.im];
  });

/** `sides` are in local wavelengths. The order is between the first mesh and the last, by their numbers of triangles. */
export async function convergenceOf(degree: number, sides: number[]): Promise<{ errors: number[]; order: number }> {
  const scene = checkScene({
    frequency: '10 GHz',
    lens: { type: 'sphere', diameter: '1.4 lambda', material: { permittivity: 2.5, lossTangent: 0.02 } },
    source: { type: 'plane-wave' },
  });
  const problem = buildProblem(scene, scene.frequencies[0]);
  const exact = fieldOf(await solverNamed('spherical').solve(problem, JOB));
  const [errors, counts]: number[][] = [[], []];
  for (const side of sides) {
    const level = { ...LEVELS.fine, clearance: 0.5, degree, side, targetDb: Infinity };
    const solutions = await solveByElements(buildRevolved(scene, scene.frequencies[0]), JOB, level);
    errors.push(Math.hypot(...fieldOf(solutions).map((part, i) => part - exact[i])) / Math.hypot(...exact));
    counts.push(solutions[0].convergence!.triangles!);
  }
  return { errors, order: (2 * Math.log(errors[0] / errors.at(-1)!)) / Math.log(counts.at(-1)! / counts[0]) };
}
