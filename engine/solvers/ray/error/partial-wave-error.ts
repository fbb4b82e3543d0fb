/** The error of a sphere's partial waves, by cause. validation/sphere-fit.ts fits the weights. */
import { type FieldSample, gainOf } from '../../../farfield/probe.js';
import { abs2, sub } from '../../../math/complex.js';
import { brief, type Decibels, toDecibels } from '../../../base/units.js';
import { powerOf, type Waves } from '../../../waves/waves.js';
import { strayField } from './doubt.js';

/** A far field toward one direction, and the scattered waves that it comes from, on the same scale. */
export interface Observed {
  sample: FieldSample;
  scattered: Waves;
}

/** Stray fields, each over the field that is reported. */
export type Strays = Record<'caustics' | 'resonances' | 'faintness', number>;

/** So that the bar holds for 95% of the spheres that they were fitted to, and is as narrow as that allows. */
export const WEIGHTS: Record<'gain' | 'RCS', Strays> = {
  gain: { caustics: 0.18, resonances: 0.088, faintness: 0.0014 },
  RCS: { caustics: 0.14, resonances: 0.034, faintness: 0.0015 },
};

const CAUSES: Record<keyof Strays, string> = {
  caustics: 'The answer hangs on the phase of rays near their caustics',
  resonances: 'The sphere is near a resonance, which a small error of phase tunes in or out',
  faintness: 'The field is what little remains where strong partial waves cancel',
};

/** `rough` is the same answer with the caustics crossed more roughly. */
export function straysOf(fine: Observed, rough: Observed, ka: number): Strays {
  const gain = gainOf(fine.sample);
  const change = abs2(sub(fine.sample.eTheta, rough.sample.eTheta)) + abs2(sub(fine.sample.ePhi, rough.sample.ePhi));
  const amplitudes = fine.scattered.amplitudes.map((amplitude, slot) =>
    amplitude.map((part, at) => part - rough.scattered.amplitudes[slot][at]),
  );
  // Waves that add in power have a directivity of the order of ka, as one resonant mode has.
  const incoherent = (waves: Waves): number => Math.sqrt((ka * powerOf(waves)) / gain);
  return {
    caustics: Math.sqrt(change / gain),
    resonances: incoherent({ ...fine.scattered, amplitudes }),
    // Each wave is left with an error of phase that falls as the sphere grows, however its caustic is crossed.
    faintness: incoherent(fine.scattered) / Math.sqrt(ka),
  };
}

export const errorOf = (strays: Strays, weights: Strays): Decibels =>
  strayField(Math.hypot(...(Object.keys(CAUSES) as (keyof Strays)[]).map((cause) => strays[cause] * weights[cause])));

/** `touching` is the share of the power that a point source loses in the near field of a lossy layer that it touches. */
export function trustInWaves(
  quantity: keyof typeof WEIGHTS,
  strays: Strays,
  touching = 0,
): { errorDb: Decibels; warnings: string[] } {
  // With nothing scattered there is no RCS, and nothing to doubt.
  const strayDb = Number.isFinite(strays.faintness + strays.caustics) ? errorOf(strays, WEIGHTS[quantity]) : 0;
  const nearLossDb = -toDecibels(1 - touching);
  const errorDb = Math.hypot(strayDb, nearLossDb);
  if (!(errorDb > 1)) return { errorDb, warnings: [] };
  const weighed = (cause: keyof Strays): number => strays[cause] * WEIGHTS[quantity][cause];
  const worst = (Object.keys(CAUSES) as (keyof Strays)[]).reduce((a, b) => (weighed(b) > weighed(a) ? b : a));
  const [cause, cure] =
    nearLossDb > strayDb
      ? ['The point source touches a lossy layer, which absorbs its near field', 'Give it a gap.']
      : [CAUSES[worst], 'Use "solver: spherical".'];
  return { errorDb, warnings: [`${cause}, so the rays' ${quantity} may be off by ${brief(errorDb, 2)} dB. ${cure}`] };
}
