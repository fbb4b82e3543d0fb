import { InputError } from '../errors.js';
import { LIMITS } from '../base/limits.js';
import { total } from '../math/sampling.js';
import type { SimulateOptions } from '../platform.js';
import type { Failure, Result, SweepValue } from '../result.js';
import { checkProduct } from '../scene/parse/counts.js';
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

/** A cut's step may follow from its pattern, so it takes a solved run to show how large the result will be. */
function checkCuts(outcome: Outcome, runs: number): void {
  if (!isRun(outcome)) return;
  const cuts = outcome.beams?.flatMap((beam) => beam.cuts ?? []) ?? outcome.cuts ?? outcome.bistatic ?? [];
  checkProduct(
    [
      [runs, 'runs'],
      [total(cuts.map(({ thetaDeg }) => thetaDeg.length)), 'points of cuts'],
    ],
    LIMITS.cutPoints,
    'Give a larger cuts.step or fewer cuts.phi, or sweep without cuts.',
    ['cuts'],
  );
}

/** Its runs have no cuts unless the options ask for them. */
export async function solveSweep(
  solve: SolveTasks,
  plan: SweepPlan,
  { load, cuts = false, ...options }: StudyOptions = {},
): Promise<Result> {
  const { tasks } = plan;
  return sweepResult(plan, await solve(tasks, { ...options, cuts }, (_, outcome) => checkCuts(outcome, tasks.length)));
}

export const sweepWith = async (
  solve: SolveTasks,
  sceneText: string,
  vary: Vary,
  options?: StudyOptions,
): Promise<Result> => solveSweep(solve, planSweep(readDocument(sceneText), Object.entries(vary), options), options);
