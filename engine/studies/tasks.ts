import { buildAntenna } from '../antenna.js';
import { isDrawn } from '../drawn.js';
import { InputError } from '../errors.js';
import type { Backend, Platform, SimulateOptions } from '../platform.js';
import type { Run, SweepValues } from '../result.js';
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
}

/** Gives the tasks' runs in the tasks' order, on whichever threads it likes. */
export type SolveTasks = (tasks: readonly Task[], options: SimulateOptions) => Promise<Run[]>;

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

/** Whether a task will ask for the device. */
export function wantsGpu({ scene, frequency }: Task, backend: Backend = 'auto'): boolean {
  if (backend !== 'auto') return backend === 'gpu';
  const antenna = buildAntenna(scene, frequency);
  return hasShaders(chooseSolver(scene, antenna).solver, antenna);
}

/** Whether a task is best solved on the thread that solves its scene's other frequencies, since one pulse serves them all. */
export function sharesPulse({ scene, frequency }: Task): boolean {
  if (scene.frequencies.length < 2) return false;
  const antenna = buildAntenna(scene, frequency);
  return isFullWave(chooseSolver(scene, antenna).solver, antenna);
}

export async function solveTask(platform: Platform, task: Task, options: SimulateOptions): Promise<Run> {
  const { scene, frequency, values, undrawn } = task;
  try {
    return {
      ...(values && { values }),
      ...(await solveRun(platform, scene, frequency, undrawn ? { ...options, pictures: false } : options)),
    };
  } catch (error) {
    throw atPoint(error, values);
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
  async (tasks, options) => {
    const runs: Run[] = [];
    for (const task of tasks) {
      runs.push(await solveTask(platform, task, forPart(options, runs.length, 1, tasks.length)));
      options.onProgress?.({ stage: 'Solving', fraction: runs.length / tasks.length });
      if (runs.length < tasks.length) await new Promise((resume) => setTimeout(resume));
    }
    return runs;
  };
