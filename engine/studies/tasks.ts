import { GpuError, InputError, messageOf } from '../errors.js';
import type { Criterion } from '../farfield/merit/criteria.js';
import { isDrawn } from '../base/frequencies.js';
import type { Backend, Platform, SimulateOptions } from '../platform.js';
import type { Failure, Metrics, Run, SweepValues } from '../result.js';
import { chooseRoute, type Route } from '../run/route.js';
import { sharesPulse } from '../run/costs.js';
import { planOf, type Stage, stagesOf } from '../run/plan.js';
import { solveRuns } from '../run/run.js';
import type { Case } from '../run/shortlist.js';
import { solveWithSlopes } from '../run/slopes.js';
import { buildProblem } from '../build/problem.js';
import type { Tangent } from '../scene/edit/tangents.js';
import type { Scene } from '../scene/types.js';

/** One run of a study, before its solver is chosen. */
export interface StudyPoint extends Case {
  /** Its place in a sweep. */
  values?: SweepValues;
  /** It goes without pictures, even if they are asked for. */
  undrawn?: boolean;
  /** If it cannot be solved, that is its outcome, and the other tasks go on. */
  mayFail?: boolean;
  /** Only its own metrics are wanted: no scan loss, and no second solver. */
  lean?: boolean;
}

/** One run that is yet to be solved. It is plain data, so that any thread can take it. */
export interface Task extends StudyPoint {
  route: Route;
  /** For each beam: what a search judges it by. */
  criteria?: Criterion[][];
  /** The keys of a search, by pattern. With them the run has only its merits, and their slopes. */
  tangents?: Tangent[][];
}

export type Outcome = Run | Failure;

export const isRun = (outcome: Outcome): outcome is Run => !('error' in outcome);

/** Gives the tasks' outcomes in the tasks' order, on whichever threads it likes, and tells `keep` of each as it comes. */
export type SolveTasks = (
  tasks: readonly Task[],
  options: SimulateOptions,
  keep?: (task: Task, outcome: Outcome) => void,
) => Promise<Outcome[]>;

/** For tasks of which none may fail. */
export const solveAll = async (solve: SolveTasks, tasks: readonly Task[], options: SimulateOptions): Promise<Run[]> =>
  (await solve(tasks, options)).filter(isRun);

export const pointsOf = (scene: Scene): StudyPoint[] =>
  scene.frequencies.map((frequency, i, all) => ({ scene, frequency, undrawn: !isDrawn(i, all.length) }));

export const along = (route: Route, points: readonly StudyPoint[]): Task[] =>
  points.map((point) => ({ ...point, route }));

/** A scene's frequencies, all by one solver. */
export function tasksOf(scene: Scene, backend?: Backend): Task[] {
  const points = pointsOf(scene);
  return along(chooseRoute(points, backend), points);
}

/** Those that can be built, of points that were drawn by chance or from the edge of a range. */
export function buildable(points: readonly StudyPoint[]): StudyPoint[] {
  return points.filter(({ scene, frequency }) => {
    try {
      return Boolean(buildProblem(scene, frequency));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}

export const describeValues = (values: SweepValues): string =>
  Object.entries(values)
    .map(([key, value]) => `${key} = ${value}`)
    .join(', ');

/** The same error, saying at which point of a sweep a refusal came. */
export function atPoint(error: unknown, values?: SweepValues): unknown {
  if (!values || !(error instanceof InputError)) return error;
  return new InputError(error.path, `With ${describeValues(values)}: ${error.problem}`, error.cure, error.place);
}

export const failureOf = (error: unknown, values?: SweepValues): Failure => ({
  ...(values && { values }),
  error: messageOf(error),
});

export const stagesOfTask = ({ scene, route, frequency, lean }: Task, backend?: Backend): Stage[] =>
  stagesOf(planOf({ scene, route, lean, members: [{ frequency, pictures: false, farField: false }] }, backend));

/** Tasks in their order, with those together that one pulse can serve. */
export function batchesOf(tasks: readonly Task[], backend?: Backend): Task[][] {
  const batches: Task[][] = [];
  for (const task of tasks) {
    const last = batches.at(-1);
    const follows = !task.tangents && last?.[0].scene === task.scene && last[0].route === task.route;
    if (follows && (last.length > 1 || sharesPulse(stagesOfTask({ ...task, lean: true }, backend)))) last.push(task);
    else batches.push([task]);
  }
  return batches;
}

export async function solveBatch(
  platform: Platform,
  batch: readonly Task[],
  options: SimulateOptions,
): Promise<Outcome[]> {
  const [{ scene, route, lean, mayFail, tangents }] = batch;
  const { pictures = false, farField = false } = options;
  const members = batch.map(({ frequency, undrawn, criteria }) => ({
    frequency,
    criteria,
    pictures: pictures && !undrawn,
    farField: farField === 'drawn' ? !undrawn : farField,
  }));
  try {
    const order = { scene, route, members, lean };
    const runs = tangents
      ? [await solveWithSlopes(platform, order, tangents, options)]
      : await solveRuns(platform, order, options);
    return batch.map(({ values }, i) => ({ ...(values && { values }), ...runs[i] }));
  } catch (error) {
    if (!mayFail || options.signal?.aborted || error instanceof GpuError) throw atPoint(error, batch[0].values);
    return batch.map(({ values }) => failureOf(error, values));
  }
}

/** The options for `size` of the `total` parts of a job, after the first `done`. */
export const forPart = (options: SimulateOptions, done: number, size: number, total: number): SimulateOptions => ({
  ...options,
  onProgress: (progress) => options.onProgress?.({ ...progress, fraction: (done + size * progress.fraction) / total }),
});

/** One batch after another, on this thread. */
export const inTurn =
  (platform: Platform): SolveTasks =>
  async (tasks, options, keep) => {
    const outcomes: Outcome[] = [];
    for (const batch of batchesOf(tasks, options.backend)) {
      const batchOutcomes = await solveBatch(
        platform,
        batch,
        forPart(options, outcomes.length, batch.length, tasks.length),
      );
      batchOutcomes.forEach((outcome, i) => keep?.(batch[i], outcome));
      outcomes.push(...batchOutcomes);
      options.onProgress?.({ stage: 'Solving', fraction: outcomes.length / tasks.length });
      if (outcomes.length < tasks.length) await new Promise((resume) => setTimeout(resume));
    }
    return outcomes;
  };

/** The metrics of each of a run's beams. */
export const metricsOf = ({ beams, metrics }: Run): Metrics[] => beams?.map((beam) => beam.metrics) ?? [metrics];

/** Over the runs and their beams. */
export const worstGain = (runs: readonly Run[]): number =>
  Math.min(...runs.flatMap(metricsOf).map(({ gainDbi }) => gainDbi ?? -Infinity));
