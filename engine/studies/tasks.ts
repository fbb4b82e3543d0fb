import { buildAntenna } from '../antenna.js';
import { isDrawn } from '../frequencies.js';
import { GpuError, InputError, messageOf } from '../errors.js';
import type { Backend, Platform, SimulateOptions } from '../platform.js';
import type { Failure, Run, SweepValues } from '../result.js';
import type { Scene } from '../scene/types.js';
import { solveRun } from '../run.js';
import { chooseSolver, hasShaders, isFullWave } from '../solvers/choice.js';
import type { Hertz } from '../units.js';

/** One run that is yet to be solved. It is plain data, so that any thread can take it. */
export interface Task {
  scene: Scene;
  frequency: Hertz;
  /** Its place in a sweep. */
  values?: SweepValues;
  /** It goes without pictures, even if they are asked for. */
  undrawn?: boolean;
  /** If it cannot be solved, that is its outcome, and the other tasks go on. */
  mayFail?: boolean;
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

export const tasksOf = (scene: Scene): Task[] =>
  scene.frequencies.map((frequency, i, all) => ({ scene, frequency, undrawn: !isDrawn(i, all.length) }));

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

/** Whether a task's solver is of some kind. One that cannot be built is of none, and fails when its turn comes. */
function isOfKind({ scene, frequency }: Task, test: typeof hasShaders): boolean {
  try {
    const antenna = buildAntenna(scene, frequency);
    return test(chooseSolver(scene, antenna).solver, antenna);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Whether a task will ask for the device. */
export const wantsGpu = (task: Task, backend: Backend = 'auto'): boolean =>
  backend === 'auto' ? isOfKind(task, hasShaders) : backend === 'gpu';

/** Whether a task is best solved on the thread that solves its scene's other frequencies, since one pulse serves them all. */
export const sharesPulse = (task: Task): boolean => task.scene.frequencies.length > 1 && isOfKind(task, isFullWave);

export async function solveTask(platform: Platform, task: Task, options: SimulateOptions): Promise<Outcome> {
  const { scene, frequency, values, undrawn } = task;
  try {
    return {
      ...(values && { values }),
      ...(await solveRun(platform, scene, frequency, undrawn ? { ...options, pictures: false } : options)),
    };
  } catch (error) {
    if (!task.mayFail || options.signal?.aborted || error instanceof GpuError) throw atPoint(error, values);
    return failureOf(error, values);
  }
}

/** The options for `size` of the `total` parts of a job, after the first `done`. */
export const forPart = (options: SimulateOptions, done: number, size: number, total: number): SimulateOptions => ({
  ...options,
  onProgress: (progress) => options.onProgress?.({ ...progress, fraction: (done + size * progress.fraction) / total }),
});

/** One task after another, on this thread. */
export const inTurn =
  (platform: Platform): SolveTasks =>
  async (tasks, options, keep) => {
    const runs: Outcome[] = [];
    for (const task of tasks) {
      runs.push(await solveTask(platform, task, forPart(options, runs.length, 1, tasks.length)));
      keep?.(task, runs[runs.length - 1]);
      options.onProgress?.({ stage: 'Solving', fraction: runs.length / tasks.length });
      if (runs.length < tasks.length) await new Promise((resume) => setTimeout(resume));
    }
    return runs;
  };
