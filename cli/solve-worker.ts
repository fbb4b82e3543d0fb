import { GpuError } from '../engine/errors.js';
import type { Platform, SimulateOptions } from '../engine/platform.js';
import type { Run } from '../engine/result.js';
import type { Scene } from '../engine/scene/types.js';
import { solveRun } from '../engine/simulate.js';
import type { Hertz } from '../engine/units.js';
import { serveTasks } from './pool-worker.js';

export interface RunTask extends Pick<SimulateOptions, 'backend' | 'pictures'> {
  scene: Scene;
  frequency: Hertz;
  /** Why the main thread has no adapter, so that a run warns alike on any thread. */
  noAdapter?: string;
}

serveTasks<RunTask, Run>(({ scene, frequency, noAdapter, ...options }, onProgress) => {
  const platform: Platform = { gpu: () => Promise.reject(new GpuError(noAdapter)) };
  return solveRun(platform, scene, frequency, { ...options, onProgress });
});
