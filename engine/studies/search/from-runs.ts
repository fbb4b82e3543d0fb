/** The figures of a design that take more than one solve: those of a whole band, and the boresight error. They have no slopes. */

import { refuse } from '../../base/messages.js';
import { describeFrequency } from '../../base/units.js';
import { dot, plus } from '../../math/vector.js';
import type { Beam, Run } from '../../result.js';
import { peakDirectionOf } from '../../run/boresight-error.js';
import { widestStep, withGroupDelay } from '../group-delay.js';

/** Each figure, by the key of `optimize` that limits it. */
export const KEYS_OF_RUN_KINDS = {
  boresightError: 'maxBoresightError',
  delaySpread: 'maxDelaySpread',
  centreTravel: 'maxPhaseCentreTravel',
} as const;

export type RunKind = keyof typeof KEYS_OF_RUN_KINDS;

export const isRunKind = (kind: string): kind is RunKind => kind in KEYS_OF_RUN_KINDS;

/** The runs of each combination of `over`. */
function bandsOf<Member extends Run>(runs: readonly Member[]): Member[][] {
  const bands = new Map<string, Member[]>();
  for (const run of runs) {
    const key = JSON.stringify({ ...run.values, frequency: undefined });
    bands.set(key, [...(bands.get(key) ?? []), run]);
  }
  return [...bands.values()];
}

/** A design's runs, in their order, with the group delay of each band. */
export function withDelays<Member extends Run>(runs: readonly Member[]): Member[] {
  const delayed = new Map(bandsOf(runs).flatMap((band) => withGroupDelay(band).map((run, i) => [band[i], run])));
  return runs.map((run) => delayed.get(run)!);
}

type Reading = Pick<Beam, 'metrics' | 'wavefront'>;

/** Each beam over each band. */
const beamsOver = (runs: readonly Run[]): Reading[][] =>
  bandsOf(runs).flatMap(
    (band): Reading[][] => band[0].beams?.map((_, beam) => band.map(({ beams }) => beams![beam])) ?? [band],
  );

const spreadOf = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);

/** Along the beam as it points in the middle of the band. */
function travelOf(band: readonly Reading[]): number {
  const { metrics, wavefront } = band[band.length >> 1];
  if (band.length < 2 || band.some((reading) => !reading.wavefront)) return NaN;
  const beam = peakDirectionOf(metrics);
  return spreadOf(band.map((reading) => dot(plus(reading.wavefront!.centreM, -1, wavefront!.centreM), beam)));
}

/** One for each run, or each band of each beam. It is NaN where the runs do not give it. */
export function figuresOf(kind: RunKind, runs: readonly Run[]): number[] {
  if (kind === 'boresightError') return runs.map(({ metrics }) => metrics.boresightErrorDeg ?? NaN);
  if (kind === 'centreTravel') return beamsOver(runs).map(travelOf);
  return beamsOver(withDelays(runs)).map((band) =>
    band.length < 3 ? NaN : spreadOf(band.map(({ metrics }) => metrics.groupDelayS ?? NaN)),
  );
}

/** Refuses a limit whose figure the scene, as it was given, does not have. */
export function checkFigure(kind: RunKind, runs: readonly Run[]): void {
  if (!figuresOf(kind, runs).some(Number.isNaN)) return;
  const [path, [{ wavefront }]] = [['optimize', KEYS_OF_RUN_KINDS[kind]], runs];
  if (!wavefront) refuse('The antenna has no beam.', 'Give the scene a feed in a lossless medium.', path);
  if (kind === 'boresightError')
    refuse('There is no boresight error.', 'It needs parts, and an antenna that has one main beam without them.', path);
  if (kind === 'centreTravel') refuse('There is only one frequency.', 'Give the scene a band.', path);
  refuse(
    'The group delay cannot be followed over these frequencies.',
    `Give three or more, at most ${describeFrequency(Number(widestStep(wavefront).toPrecision(2)))} apart, over which the beam keeps its direction.`,
    path,
  );
}
