import { GpuError } from '../engine/errors.js';
import type { Platform, SimulateOptions } from '../engine/platform.js';

import { type Outcome, solveTask, type Task } from '../engine/studies/tasks.js';
import { serveTasks } from './pool-worker.js';

export interface WorkerTask {
  task: Task;
  settings: Omit<SimulateOptions, 'signal' | 'onProgress'>;
  /** Why the main thread has no adapter, so that a run warns alike on any thread. */
  noAdapter?: string;
}

serveTasks<WorkerTask, Outcome>(({ task, settings, noAdapter }, onProgress) => {
  const platform: Platform = { gpu: () => Promise.reject(new GpuError(noAdapter)) };
  return solveTask(platform, task, { ...settings, onProgress });
});
