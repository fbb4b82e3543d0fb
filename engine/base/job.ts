import type { Gpu } from './device.js';

/** Threads that can take shares of one run. */
export interface Crew {
  /** How many shares can run at once. */
  size: number;
  /** Gives each share to the solver's `solveShare` on some thread. The answers come in order, and `job` hears of their progress. */
  solve(shares: readonly unknown[], job: Job): Promise<unknown[]>;
}

/** How a solver is to do one run. */
export interface Job {
  /** Absent when the work is to be done in f64. */
  gpu?: Gpu;
  /** Whether a solver may pass the GPU over, where the CPU is faster. */
  gpuOptional?: boolean;
  pictures: boolean;
  /** Whether pattern cuts are wanted, and with them a reflector's cross-section at every angle. */
  cuts?: boolean;
  /** Absent when the run has no thread but its own. */
  crew?: Crew;
  /** Tells the user of something before it happens. */
  announce?(notice: string): void;
  /** Reports progress through the run, lets other work in, and throws if the run has been aborted. */
  checkpoint(stage: string, fraction: number): Promise<void>;
}

/** The same job, for work that takes up the part of it between two fractions. */
export function portion(job: Job, from: number, to: number): Job {
  return { ...job, checkpoint: (stage, fraction) => job.checkpoint(stage, from + fraction * (to - from)) };
}

/** Maps over a long list, with a checkpoint at each item. */
export async function mapInSteps<T, U>(
  job: Job,
  stage: string,
  items: readonly T[],
  map: (item: T) => U,
): Promise<U[]> {
  const results: U[] = [];
  for (const item of items) {
    await job.checkpoint(stage, results.length / items.length);
    results.push(map(item));
  }
  return results;
}
