/** The job that a run is given, and the device under it. */

import { CPU_CURE, GpuError } from '../errors.js';
import type { Job } from '../base/job.js';
import type { Platform, SimulateOptions } from '../platform.js';
import type { Run } from '../result.js';
import { NotANumber } from './sense.js';

/** How long work may hold the thread before a signal, a message or a repaint is let in. */
const TIME_SLICE_MS = 40;

export function jobFor({ signal, onProgress, backend = 'auto', cuts = true }: SimulateOptions): Job {
  let since = performance.now();
  return {
    gpuOptional: backend === 'auto',
    pictures: false,
    cuts,
    announce: (notice) => onProgress?.({ stage: 'Solving', fraction: 0, notice }),
    async checkpoint(stage, fraction): Promise<void> {
      if (performance.now() - since > TIME_SLICE_MS) {
        onProgress?.({ stage, fraction });
        await new Promise((resume) => setTimeout(resume));
        since = performance.now();
      }
      signal?.throwIfAborted();
    },
  };
}

const ON_CPU = 'Running on the CPU.';

/** A run that also says why a further one, made on its behalf, left the device. */
export const withFallbackOf = (run: Run, further: Run): Run => ({
  ...run,
  warnings: [...new Set([...further.warnings.filter((warning) => warning.startsWith(ON_CPU)), ...run.warnings])],
});

/**
 * Does work on the platform's device. If that is optional, then whatever goes wrong with it (it will not open, refuses a
 * shader, is lost, or gives no number) sends the work to the CPU, and its runs say so.
 */
export async function onDevice(platform: Platform, job: Job, work: (job: Job) => Promise<Run[]>): Promise<Run[]> {
  try {
    return await work({ ...job, gpu: await platform.gpu() });
  } catch (error) {
    if (!job.gpuOptional || !(error instanceof GpuError || error instanceof NotANumber)) throw error;
    const cause = error instanceof GpuError ? error.message.replace(CPU_CURE, '').trim() : 'The GPU gave no number.';
    return (await work(job)).map((run) => ({ ...run, warnings: [`${ON_CPU} ${cause}`, ...run.warnings] }));
  }
}
