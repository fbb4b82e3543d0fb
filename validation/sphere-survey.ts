/** The rays' error on random spheres, against the series. */
import { InputError } from '../engine/errors.js';
import { spheresOf } from '../engine/geometry/revolved/spheres.js';
import { feedOf } from '../engine/problem/feed.js';
import { buildRevolved } from '../engine/build/problem.js';
import type { Strays, WEIGHTS } from '../engine/solvers/ray/error/partial-wave-error.js';
import { radiateWaves, scatterWaves } from '../engine/solvers/ray/spheres/field.js';
import { sphereModel } from '../engine/solvers/ray/spheres/model.js';
import { solveFedSphere, solveScattering } from '../engine/solvers/spherical/solve.js';
import { toDecibels } from '../engine/base/units.js';
import { sceneOf } from './scenes.js';
import { type SphereCase, sphereCase } from './sphere-cases.js';

export const [FITTED_SEED, JUDGED_SEED] = [1, 2];
export const COUNT = 600;
export const COVERAGE = 0.95;
/** A series that has not converged this well is no yardstick. */
export const LOOSEST_SERIES_DB = 0.05;

export interface Outcome {
  family: string;
  quantity: keyof typeof WEIGHTS;
  errorDb: number;
  /** The series' own. */
  marginDb: number;
  strays: Strays;
}

async function compared({ family, scene: given }: SphereCase): Promise<Outcome> {
  const scene = sceneOf('ray', given);
  const problem = buildRevolved(scene, scene.frequencies[0]);
  const [spheres, [excitation], { wavelength }] = [spheresOf(problem.bodies)!, problem.excitations, problem];
  const job = { pictures: false, checkpoint: async (): Promise<void> => undefined };
  if (excitation.kind === 'plane-wave') {
    const exact = await solveScattering(problem, spheres, excitation, job);
    const { metrics, strays } = await scatterWaves(spheres, excitation.polarization, wavelength, job);
    const errorDb = Math.abs(metrics.monostaticRcsDbsm! - exact.metrics.monostaticRcsDbsm!);
    return { family, quantity: 'RCS', errorDb, marginDb: exact.errorDb, strays };
  }
  if (excitation.kind !== 'feed') throw new Error('The survey has only feeds and plane waves.');
  const feed = feedOf(problem, excitation);
  const exact = await solveFedSphere({ ...problem, lens: undefined }, spheres, feed, job);
  const model = sphereModel(spheres, -feed.position[2], wavelength);
  const { peak, strays } = await radiateWaves(spheres, model, feed, wavelength, job);
  return {
    family,
    quantity: 'gain',
    errorDb: Math.abs(toDecibels(peak.value / exact.peak.value)),
    marginDb: exact.errorDb,
    strays,
  };
}

export async function survey(seed: number): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (let index = 0; index < COUNT; index++) {
    try {
      outcomes.push(await compared(sphereCase(seed, index)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return outcomes.filter(({ marginDb }) => marginDb < LOOSEST_SERIES_DB);
}
