import type { SimulateOptions } from '../platform.js';
import type { Result, SweepValue } from '../result.js';
import { readDocument } from '../scene/document.js';
import type { ParseOptions } from '../scene/parse.js';
import { withBandFindings } from './band.js';
import { planSweep, type SweepPlan } from './points.js';
import type { SolveTasks } from './tasks.js';

/** Dotted keys of a scene, each with a list of values or with text such as `2..12`. */
export type Vary = Record<string, string | readonly SweepValue[]>;

/** For a study, which takes a scene as text. */
export type StudyOptions = SimulateOptions & Pick<ParseOptions, 'load'>;

/** Its runs have no cuts unless the options ask for them. */
export async function solveSweep(solve: SolveTasks, plan: SweepPlan, options: SimulateOptions = {}): Promise<Result> {
  const { tasks, ...about } = plan;
  const { load, ...settings }: StudyOptions = options;
  const runs = await solve(tasks, { ...settings, cuts: options.cuts ?? false });
  return { version: 1, ...about, runs: plan.sweep.keys.join() === 'frequency' ? withBandFindings(runs) : runs };
}

export const sweepWith = async (
  solve: SolveTasks,
  sceneText: string,
  vary: Vary,
  options?: StudyOptions,
): Promise<Result> => solveSweep(solve, planSweep(readDocument(sceneText), Object.entries(vary), options), options);
