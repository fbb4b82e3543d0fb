/** What each backend keeps of the rays that it traces. None of it grows with their number. */
import type { Job } from '../../base/job.js';
import type { Bundle } from './bundle.js';
import type { RingSums } from './radiation/ring-sums.js';

/** A straight-through ray where it crosses the aperture plane, in wavelengths. */
export interface ApertureSample {
  x: number;
  y: number;
  path: number;
  power: number;
  coPolar: number;
  /** Power density, where an isotropic source gives 1 at one wavelength. */
  intensity: number;
}

/** Shares of the source's power. `missed` is inside the bundle's cone, and `onRisers` and `direct` are counted elsewhere too. */
export type Tally = Record<
  'transmitted' | 'reflected' | 'absorbed' | 'unresolved' | 'missed' | 'onRisers' | 'direct',
  number
>;

export interface Tracer {
  /** Traces and sums the rays from `first` up to `end`. It gives the totals so far, which hold until it is called again. */
  trace(first: number, end: number, job: Job): Promise<{ tally: Tally; sums: RingSums }>;
  /** From the axis outward. */
  samples(): Promise<ApertureSample[]>;
  release(): void;
}

const MOST_SAMPLES = 60_000;

/** Every so-manyth place on the spirals is sampled: a number with no factor in common with the spokes, so that all of them are. */
export function samplingStride({ rays, spokes }: Bundle): number {
  const divisor = (a: number, b: number): number => (b ? divisor(b, a % b) : a);
  let stride = Math.ceil(rays / MOST_SAMPLES);
  if (!Number.isFinite(stride + spokes)) throw new Error('The number of rays is not finite.');
  while (divisor(spokes, stride) > 1) stride++;
  return stride;
}
