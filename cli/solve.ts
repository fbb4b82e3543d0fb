import { GpuError } from '../engine/errors.js';
import type { Platform, SimulateOptions } from '../engine/platform.js';
import type { Result } from '../engine/result.js';
import type { Scene } from '../engine/scene/types.js';
import { simulateOn, solveRun } from '../engine/simulate.js';
import type { Hertz } from '../engine/units.js';
import { dawn } from './dawn.js';
import type { RunTask } from './solve-worker.js';

/** `simulate`, but a band's runs are shared among the cores when they run on the CPU. */
export async function solveScene(scene: Scene, options: SimulateOptions): Promise<Result> {
  if (scene.frequencies.length === 1 || options.backend === 'gpu') return simulateOn(dawn, scene, options);

  let noAdapter: string | undefined;
  const platform: Platform = {
    gpu: () =>
      dawn.gpu().catch((error: unknown) => {
        if (error instanceof GpuError) noAdapter = error.message;
        throw error;
      }),
  };
  const { backend, pictures } = options;
  const { runJob } = await import('./pool.js');
  const runs = await runJob(
    {
      tasks: scene.frequencies,
      here: (frequency, onProgress, signal) => solveRun(platform, scene, frequency, { ...options, onProgress, signal }),
      script: new URL('solve-worker.js', import.meta.url),
      forWorker: (frequency: Hertz): RunTask | undefined =>
        backend === 'cpu' || noAdapter ? { scene, frequency, backend, pictures, noAdapter } : undefined,
    },
    options,
  );
  return { version: 1, name: scene.name, runs };
}
