import type { SimulateOptions } from '../platform.js';
import type { Result, SweepValue } from '../result.js';
import { readDocument } from '../scene/document.js';
import { planSweep, type SweepPlan } from './points.js';
import type { SolveTasks } from './tasks.js';

/** Dotted keys of a scene, each with a list of values or with text such as `2..12`. */
export type Vary = Record<string, string | readonly SweepValue[]>;

/** Its runs have no cuts unless the options ask for them. */
export async function solveSweep(solve: SolveTasks, plan: SweepPlan, options: SimulateOptions = {}): Promise<Result> {
  const { tasks, ...about } = plan;
  return { version: 1, ...about, runs: await solve(tasks, { ...options, cuts: options.cuts ?? false }) };
}

export const sweepWith = async (
  solve: SolveTasks,
  sceneText: string,
  vary: Vary,
  options?: SimulateOptions,
): Promise<Result> =>
  solveSweep(solve, planSweep(readDocument(sceneText), Object.entries(vary), options?.backend), options);
