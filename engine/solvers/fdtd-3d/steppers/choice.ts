/** Which stepper takes a run. */
import type { Job } from '../../../base/job.js';
import { cpuStepper } from './cpu.js';
import type { Stepper } from './program.js';

/** A further thread takes a while to start, and is worth it for each so many seconds of work. */
const WORTH_A_THREAD_S = 0.4;
/** A device takes about this long to compile its shaders, and a run that is shorter on one core is left there. */
const WORTH_A_DEVICE_S = 0.5;

/** A software adapter runs on the same cores as WebAssembly, and more slowly. */
export async function stepperFor(job: Job, seconds: number): Promise<{ stepper: Stepper; isOnGpu: boolean }> {
  const { gpu, gpuOptional } = job;
  if (gpu && (!gpuOptional || (gpu.hardware && seconds > WORTH_A_DEVICE_S)))
    return { stepper: (await import('./gpu.js')).gpuStepper(gpu), isOnGpu: true };
  return { stepper: await cpuStepper(job, seconds / WORTH_A_THREAD_S), isOnGpu: false };
}
