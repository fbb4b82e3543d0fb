/** Rays beside `fem`, on random antennas. */
import { InputError } from '../../engine/errors.js';
import type { RevolvedProblem } from '../../engine/problem/revolved.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { roundRays } from '../../engine/solvers/ray/round.js';
import type { Radiation } from '../../engine/solvers/solution.js';
import { toDecibels } from '../../engine/base/units.js';
import { sceneOf } from '../scenes.js';
import { shapedCases } from './cases.js';
import { truthOf } from './truths.js';

/** A seed and a count. */
export const FITTED = [1, 300] as const;
export const JUDGED = [2, 150] as const;

export interface Outcome {
  family: string;
  problem: RevolvedProblem;
  rays: Radiation;
  /** The rays' gain less the true one, and how well that is known. */
  errorDb: number;
  marginDb: number;
}

export async function* survey(seed: number, count: number): AsyncGenerator<Outcome> {
  const job = { pictures: false, checkpoint: async (): Promise<void> => undefined };
  for (const { family, scene: given } of shapedCases(seed, count)) {
    try {
      const scene = sceneOf('ray', given);
      const problem = buildRevolved(scene, scene.frequencies[0]);
      const [gainDbi, marginDb] = await truthOf(given);
      const [rays] = (await roundRays.solve(problem, job)) as Radiation[];
      yield { family, problem, rays, errorDb: toDecibels(rays.peak.value) - gainDbi, marginDb };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}
