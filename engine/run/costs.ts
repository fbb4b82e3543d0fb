/** What a plan asks of the machine: time, a device, and whether its frequencies go together. */

import { buildFeedGroups } from '../build/problem.js';
import { buildFeedAlone, buildWithout, sceneWithout } from '../build/variants.js';
import { InputError } from '../errors.js';
import { total } from '../math/sampling.js';
import { hasBodies } from '../scene/beams.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import { type Plan, type Stage, stagesOf } from './plan.js';

/** By its solver's own guess, at one of its frequencies. A stage that will be refused takes none. */
export function secondsOf(scene: Scene, stage: Stage): number {
  const solver = solverNamed(stage.solver);
  try {
    if (stage.name === 'ports-alone') {
      const groups = buildFeedGroups(sceneWithout(scene, stage.omissions), Math.max(...stage.patternAt));
      const seconds = total(groups.map(({ problem }) => solver.cost(problem).seconds));
      return Number.isFinite(seconds) ? seconds : 0;
    }
    const [problem, solves] =
      stage.name === 'feed-alone'
        ? [
            buildFeedAlone(scene, stage.beam, stage.designFrequency),
            new Set([stage.designFrequency, ...(stage.patternAt ?? [])]).size,
          ]
        : [buildWithout(scene, stage.omissions, stage.members[0].frequency, { as: stage.feed }), stage.members.length];
    const seconds = solver.objection(problem) ? 0 : solver.cost(problem).seconds;
    return Number.isFinite(seconds) ? seconds * (solver.solveBand ? 1 : solves) : 0;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

/** However quick a stage is, it moves the progress as if it took so long. */
const LEAST_SECONDS = 0.01;

/** The stretch of a run's progress, between 0 and 1, that each stage takes up. */
export function progressOf(plan: Plan): Map<Stage, [from: number, to: number]> {
  const stages = stagesOf(plan);
  const ends = [0];
  for (const stage of stages)
    ends.push(ends.at(-1)! + LEAST_SECONDS + (stages.length > 1 ? secondsOf(plan.scene, stage) : 0));
  return new Map(stages.map((stage, i) => [stage, [ends[i] / ends.at(-1)!, ends[i + 1] / ends.at(-1)!]]));
}

/** A model's pattern with nothing to light needs no device. */
export const usesShaders = (scene: Scene, stages: readonly Stage[]): boolean =>
  stages
    .map(({ solver }) => solverNamed(solver))
    .some(({ hasShaders, method }) => hasShaders && (method === 'full-wave' || hasBodies(scene)));

/** Whether one pulse serves all its frequencies, so that they are best kept on one worker. */
export const sharesPulse = (stages: readonly Stage[]): boolean =>
  stages.some(({ solver }) => solverNamed(solver).solveBand);
