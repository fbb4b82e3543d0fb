/** Steps a program until its fields have died away, and takes their Fourier transforms. */

import { GpuError } from '../../errors.js';
import type { Job } from '../../base/job.js';
import { complex, div, ONE, polar, mul, scale } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import { brief, describeTime } from '../../base/units.js';
import { cpuStepper } from './cpu-stepper.js';
import { fitsOn, gpuStepper } from './gpu-stepper.js';
import { NODE } from './lattice.js';
import type { Phasors } from './ports.js';
import type { Program, Stepper } from './program.js';
import type { Pulse } from './pulse.js';

export interface Schedule {
  step: number;
  /** For a wave to cross the grid. */
  crossing: number;
  /** The transforms have settled when a crossing changes them by less than this share. */
  tolerance: number;
  /** Each frequency, with how many of the first probes it needs. */
  tones: { frequency: number; probes: number }[];
  /** The first so many probes decide when to stop. */
  watched: number;
  /** Those of them from this one on must also settle by themselves. */
  weakFrom: number;
}

export interface Marched {
  phasors: Phasors[];
  steps: number;
  /** How much the last crossing changed the transforms. */
  change: number;
  onGpu: boolean;
}

/** In crossings of the grid, after the pulse. */
export const LIKELY_CROSSINGS = 4;
const MOST_CROSSINGS = 150;
const UPDATES_A_RACE = 4e6;
/** A run of fewer cell updates is over before a software adapter has compiled its shaders. */
const WORTH_A_RACE = 5e8;
const WORTH_A_NOTICE_S = 5;

async function secondsAStep(stepper: Stepper, steps: number): Promise<number> {
  await stepper.run(1, steps, () => undefined);
  const start = performance.now();
  await stepper.run(1, steps, () => undefined);
  const seconds = (performance.now() - start) / 1000 / steps;
  stepper.release();
  return seconds;
}

/** Whether to use the GPU. A software adapter that may be passed over is first raced against the CPU. */
async function wantsGpu(program: Program, updates: number, { gpu, gpuOptional }: Job): Promise<boolean> {
  if (!gpu) return false;
  if (!fitsOn(gpu, program)) {
    if (gpuOptional) return false;
    throw new GpuError(
      `The grid of ${program.width * program.height} cells does not fit in the buffers of ${gpu.adapter}. Use the cpu backend, or less accuracy.`,
    );
  }
  if (!gpuOptional || gpu.hardware) return true;
  if (updates < WORTH_A_RACE) return false;
  const steps = Math.ceil(UPDATES_A_RACE / (program.width * program.height));
  return (await secondsAStep(await gpuStepper(gpu, program), steps)) < (await secondsAStep(cpuStepper(program), steps));
}

/** By what share the transforms of the probes from `first` on have changed. */
function changeBetween(before: Float64Array, after: Float64Array, first: number): number {
  let [moved, size] = [0, 0];
  for (let i = 2 * first; i < before.length; i++) {
    moved += (after[i] - before[i]) ** 2;
    size += after[i] ** 2;
  }
  return moved && Math.sqrt(moved / size);
}

export async function march(
  program: Program,
  pulse: Pulse,
  { step, crossing, tolerance, tones, watched, weakFrom }: Schedule,
  job: Job,
): Promise<Marched> {
  const cells = program.width * program.height;
  const likely = pulse.duration + LIKELY_CROSSINGS * crossing;
  const onGpu = await wantsGpu(program, (cells * likely) / step, job);
  const stepper = onGpu ? await gpuStepper(job.gpu!, program) : cpuStepper(program);

  // Nothing in the pulse may alias onto a frequency that is wanted.
  const stride = clamp(
    Math.floor(1 / (step * (pulse.highest + Math.max(...tones.map(({ frequency }) => frequency))))),
    1,
    200,
  );
  const sums = tones.map(({ probes }) => new Float64Array(2 * probes));
  let steps = 0;
  const transform = (sample: Float32Array | Float64Array): void => {
    steps += stride;
    tones.forEach(({ frequency, probes }, tone) => {
      const [{ re, im }, sum] = [polar(1, -2 * Math.PI * frequency * steps * step), sums[tone]];
      for (let i = 0; i < probes; i++) {
        sum[2 * i] += re * sample[i];
        sum[2 * i + 1] += im * sample[i];
      }
    });
  };

  // A quarter of a crossing at a time, so that it can stop soon after it has settled.
  const samplesALook = Math.ceil(crossing / (4 * stride * step));
  const history: Float64Array[][] = [];
  const start = performance.now();
  let [change, announced] = [Infinity, false];

  function pause(): Promise<void> {
    const seconds = (performance.now() - start) / 1000;
    if (!announced && seconds > 0.3 && steps) {
      announced = true;
      const whole = (seconds * likely) / (steps * step);
      const size = `${program.width} × ${program.height} cells and about ${brief(likely / step, 2)} steps`;
      if (whole > WORTH_A_NOTICE_S)
        job.announce?.(
          `Full-wave run on the ${onGpu ? 'GPU' : 'CPU'}: ${size}, likely to take ${describeTime(whole)}, or longer if it rings.`,
        );
    }
    return job.checkpoint('Stepping the fields', (steps * step) / (Math.max(likely, steps * step) + crossing / 2));
  }

  try {
    while (change > tolerance && steps * step < pulse.duration + MOST_CROSSINGS * crossing) {
      await stepper.run(samplesALook, stride, transform, pause);
      history.push(sums.map((sum) => sum.slice(0, 2 * watched)));
      if (history.length < 5) continue;
      const changes = history
        .shift()!
        .flatMap((before, tone) => [0, weakFrom].map((first) => changeBetween(before, sums[tone], first)));
      if (steps * step > pulse.duration + crossing) change = Math.max(...changes);
    }
  } finally {
    stepper.release();
  }

  const places = new Map(Array.from(program.probes, (at, i) => [at, 2 * i]));
  const phasors = tones.map(({ frequency }, tone): Phasors => {
    const electric = scale(div(ONE, pulse.spectrum(frequency)), stride * step);
    // h is sampled half a step before e.
    const magnetic = mul(electric, polar(1, Math.PI * frequency * step));
    return (at) => {
      const i = places.get(at) ?? NaN;
      return mul(complex(sums[tone][i], sums[tone][i + 1]), at % NODE < 4 ? electric : magnetic);
    };
  });
  return { phasors, steps, change, onGpu };
}
