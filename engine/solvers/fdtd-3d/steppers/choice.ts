/** Which stepper takes a run. */
import type { Job } from '../../../base/job.js';
import { cpuStepper } from './cpu.js';
import type { Stepper } from './program.js';

/** A further thread takes a while to start, and is worth it for each so many seconds of work. */
const WORTH_A_THREAD_S = 0.4;

export async function stepperFor(job: Job, seconds: number): Promise<{ stepper: Stepper; isOnGpu: boolean }> {
  return { stepper: await cpuStepper(job, seconds / WORTH_A_THREAD_S), isOnGpu: false };
}
