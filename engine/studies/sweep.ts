import { InputError } from '../errors.js';
import type { SimulateOptions } from '../platform.js';
import type { Failure, Result, SweepValue } from '../result.js';
import { readDocument } from '../scene/parse/document.js';
import type { ParseOptions } from '../scene/parse/index.js';
import { withBandFindings } from './band.js';
import { planSweep, type SweepPlan } from './points.js';
import { describeValues, isRun, type Outcome, type SolveTasks } from './tasks.js';

/** Dotted keys of a scene, each with a list of values or with text such as `2..12`. */
export type Vary = Record<string, string | readonly SweepValue[]>;

/** For a study, which takes a scene as text. */
export type StudyOptions = SimulateOptions & Pick<ParseOptions, 'load'>;

/** The result of a sweep whose tasks had these outcomes. */
export function sweepResult({ tasks, failed: refused, ...about }: SweepPlan, outcomes: readonly Outcome[]): Result {
  const runs = outcomes.filter(isRun);
  const failed = [...refused, ...outcomes.filter((outcome): outcome is Failure => !isRun(outcome))];
  if (!runs.length)
    throw new InputError(
      [],
      `No point could be solved. With ${describeValues(failed[0].values ?? {})}:`,
      failed[0].error,
    );
  return {
    version: 1,
    ...about,
    ...(failed.length > 0 && { failed }),
    runs: about.sweep.keys.join() === 'frequency' ? withBandFindings(runs) : runs,
  };
}

/** Its runs have no cuts unless the options ask for them. */
export const solveSweep = async (
  solve: SolveTasks,
  plan: SweepPlan,
  { load, ...options }: StudyOptions = {},
): Promise<Result> => sweepResult(plan, await solve(plan.tasks, { ...options, cuts: options.cuts ?? false }));

export const sweepWith = async (
  solve: SolveTasks,
  sceneText: string,
  vary: Vary,
  options?: StudyOptions,
): Promise<Result> => solveSweep(solve, planSweep(readDocument(sceneText), Object.entries(vary), options), options);
