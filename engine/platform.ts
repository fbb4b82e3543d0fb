import type { Gpu } from './base/device.js';
import type { Crew } from './base/job.js';
import type { Goal, SolverName, SweepValues } from './result.js';

/** What the engine needs from the place where it runs. */
export interface Platform {
  /** The device, opened at the first call. Rejects with a GpuError that says how to get an adapter. */
  gpu(): Promise<Gpu>;
  /** Threads that can take shares of one of this solver's runs. */
  crew?(solver: SolverName): Crew;
}

export type Backend = 'auto' | 'gpu' | 'cpu';

export interface Progress {
  stage: string;
  /** Of the whole job, from 0 to 1. */
  fraction: number;
  /** The size and likely time of a long full-wave run, given once as it starts. */
  notice?: string;
  /** Given by a search each time that it finds a better design. */
  best?: BestDesign;
}

export interface BestDesign {
  /** Of the keys that vary. */
  values: SweepValues;
  /** The whole scene with those values and no `optimize` block, as a plain object that `parseScene` takes. */
  scene: object;
  /** The worst over the frequencies, beams and `over` values. */
  gainDbi: number;
  /** What the search raises, which need not be the gain. */
  goal: { name: Goal; valueDb: number };
  /** By how much it misses its limits, if it does. */
  excessDb?: number;
  /** The figures that count, in words, as in "28.41 dBi, sidelobes −19.2 dB". */
  summary: string;
  /** How many designs have been tried. */
  evaluations: number;
}

export interface SimulateOptions {
  /** `gpu` runs WGSL or fails, `cpu` runs f64 TypeScript, and `auto` (the default) prefers WGSL. */
  backend?: Backend;
  /** Aborting rejects the simulation with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Adds what the pictures are drawn from: `section`, `fieldMap` and `aperture.profiles`.
   * Of a band, the first, middle and last runs get them. */
  pictures?: boolean;
  /** False leaves out the pattern cuts. */
  cuts?: boolean;
  /** Adds the whole complex pattern, for `writePattern`: to every run, or to those that pictures are drawn of. */
  farField?: boolean | 'drawn';
}
