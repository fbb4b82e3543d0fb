import { GpuError } from '../engine/errors.js';
import {
  forPart,
  inTurn,
  type Outcome,
  sharesPulse,
  solveTask,
  type SolveTasks,
  type Task,
  wantsGpu,
} from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';
import { type Crew, runJob } from './pool.js';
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

/**
 * Runs that use the GPU, or share a pulse, go in turn on this thread, and the rest are shared among the cores.
 * A given number of workers starts at once; otherwise they start when they will repay it.
 */
export const sharing =
  (workers?: number, crew?: Crew): SolveTasks =>
  async (tasks, options, keep) => {
    if (tasks.length < 2 || workers === 1 || options.backend === 'gpu') return inTurn(dawn)(tasks, options, keep);
    const wanting = new Set(tasks.filter((task) => wantsGpu(task, options.backend)));
    const noAdapter = wanting.size ? await adapterProblem() : undefined;
    const kept = new Set(tasks.filter((task) => (!noAdapter && wanting.has(task)) || sharesPulse(task)));
    const shared = tasks.filter((task) => !kept.has(task));

    const here = await inTurn(dawn)([...kept], forPart(options, 0, kept.size, tasks.length), keep);
    const { signal, onProgress, ...settings } = forPart(options, kept.size, shared.length, tasks.length);
    const pooled = await runJob<Task, Outcome>(
      {
        tasks: shared,
        here: (task, report, stop) => solveTask(dawn, task, { ...settings, onProgress: report, signal: stop }),
        script: new URL('solve-worker.js', import.meta.url),
        forWorker: (task): WorkerTask => ({ task, settings, noAdapter }),
        keep,
      },
      { signal, onProgress, crew, size: workers, worthMs: workers === undefined ? undefined : 0 },
    );
    let [nextHere, nextPooled] = [0, 0];
    return tasks.map((task) => (kept.has(task) ? here[nextHere++] : pooled[nextPooled++]));
  };
