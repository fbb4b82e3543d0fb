import { GpuError } from '../engine/errors.js';
import type { SimulateOptions } from '../engine/platform.js';
import type { Run } from '../engine/result.js';
import {
  forPart,
  inTurn,
  sharesPulse,
  solveTask,
  type SolveTasks,
  type Task,
  wantsGpu,
} from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';
import type { WorkerTask } from './solve-worker.js';

/** Why there is no adapter, if there is none. */
async function adapterProblem(): Promise<string | undefined> {
  try {
    await dawn.gpu();
    return undefined;
  } catch (error) {
    if (error instanceof GpuError) return error.message;
    throw error;
  }
}

async function onPool(tasks: Task[], options: SimulateOptions, workers?: number, noAdapter?: string): Promise<Run[]> {
  const { runJob } = await import('./pool.js');
  const { signal, onProgress, ...settings } = options;
  return runJob(
    {
      tasks,
      here: (task, onProgress, signal) => solveTask(dawn, task, { ...settings, onProgress, signal }),
      script: new URL('solve-worker.js', import.meta.url),
      forWorker: (task): WorkerTask => ({ task, settings, noAdapter }),
    },
    { signal, onProgress, size: workers, worthMs: workers === undefined ? undefined : 0 },
  );
}

/**
 * Runs that use the GPU, or share a pulse, go in turn on this thread, and the rest are shared among the cores.
 * A given number of workers starts at once; otherwise they start when they will repay it.
 */
export const sharing =
  (workers?: number): SolveTasks =>
  async (tasks, options) => {
    if (tasks.length < 2 || workers === 1 || options.backend === 'gpu') return inTurn(dawn)(tasks, options);
    const wanting = new Set(tasks.filter((task) => wantsGpu(task, options.backend)));
    const noAdapter = wanting.size ? await adapterProblem() : undefined;
    const kept = new Set(tasks.filter((task) => (!noAdapter && wanting.has(task)) || sharesPulse(task)));
    const shared = tasks.filter((task) => !kept.has(task));
    const here = await inTurn(dawn)([...kept], forPart(options, 0, kept.size, tasks.length));
    const pooled = await onPool(shared, forPart(options, kept.size, shared.length, tasks.length), workers, noAdapter);
    let [nextHere, nextPooled] = [0, 0];
    return tasks.map((task) => (kept.has(task) ? here[nextHere++] : pooled[nextPooled++]));
  };
