/** Group delay, from the phase of the beam at neighbouring frequencies. */

import { type Hertz, toRadians } from '../base/units.js';
import { abs, abs2, add, arg, type Complex, conj, mul, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { dot, plus, type Vector } from '../math/vector.js';
import type { Run } from '../result.js';
import { angleBetween, peakDirectionOf } from '../run/boresight-error.js';

/** One beam at one frequency. */
type Reading = Pick<Run, 'frequencyHz' | 'metrics' | 'wavefront'>;

/** A step tells delays apart over 1/Δf. The delays that the antenna can have may fill this share of that. */
const MOST_FILLED = 0.8;
/** Two peaks whose fields overlap by less than this are not polarised alike. */
const LEAST_OVERLAP = 0.7;

/** The widest step of frequency over which no whole cycle of phase can be missed. */
export const widestStep = ({ delayRangeS: [earliest, latest] }: NonNullable<Run['wavefront']>): Hertz =>
  MOST_FILLED / (latest - earliest);

const fieldOf = ({ wavefront }: Reading): Complex[] => Object.values(wavefront!.peakField);

/** What the phase gains from the beam's peak to a direction near it. */
function phaseToward(direction: Vector, { metrics, wavefront }: Reading): number {
  const { centreM, wavelengthM } = wavefront!;
  return (2 * Math.PI * dot(centreM, plus(direction, -1, peakDirectionOf(metrics)))) / wavelengthM;
}

/** −Δφ/Δω, midway between the two peaks. There is none if the step is too wide, or the peak has moved to another lobe. */
function delayBetween(low?: Reading, high?: Reading): number | undefined {
  if (!low?.wavefront || !high?.wavefront) return undefined;
  const step = high.frequencyHz - low.frequencyHz;
  const [from, to] = [low, high].map(({ metrics }) => peakDirectionOf(metrics));
  const { e = 180, h = 180 } = high.metrics.hpbwDeg ?? {};
  if (step > widestStep(high.wavefront) || angleBetween(from, to) > toRadians(Math.min(e, h)) / 2) return undefined;
  const [first, second] = [low, high].map(fieldOf);
  const overlap = second.reduce((sum, part, axis) => add(sum, mul(part, conj(first[axis]))), ZERO);
  if (abs(overlap) < LEAST_OVERLAP * Math.sqrt(total(first.map(abs2)) * total(second.map(abs2)))) return undefined;

  const sum = plus(from, 1, to);
  const middle = sum.map((part) => part / Math.hypot(...sum)) as Vector;
  const cycles = -(arg(overlap) + phaseToward(middle, high) - phaseToward(middle, low)) / (2 * Math.PI);
  const likely = (total(high.wavefront.delayRangeS) / 2) * step;
  return (cycles + Math.round(likely - cycles)) / step;
}

/** For each reading, the slope of the parabola through it and its neighbours, or of the line to its only one. */
function delaysOf(readings: readonly Reading[]): (number | undefined)[] {
  const byFrequency = new Map(readings.map((reading) => [reading.frequencyHz, reading]));
  const sorted = [...byFrequency.values()].sort((a, b) => a.frequencyHz - b.frequencyHz);
  const delays = new Map(
    sorted.map((here, i) => {
      const [before, after] = [sorted[i - 1], sorted[i + 1]];
      const [below, above] = [delayBetween(before, here), delayBetween(here, after)];
      if (below === undefined || above === undefined) return [here.frequencyHz, below ?? above];
      const share = (here.frequencyHz - before.frequencyHz) / (after.frequencyHz - before.frequencyHz);
      return [here.frequencyHz, below + share * (above - below)];
    }),
  );
  return readings.map(({ frequencyHz }) => delays.get(frequencyHz));
}

const withDelay = <Beam extends Pick<Run, 'metrics'>>(beam: Beam, groupDelayS?: number): Beam =>
  groupDelayS === undefined ? beam : { ...beam, metrics: { ...beam.metrics, groupDelayS } };

/** The runs of one antenna over a band. */
export function withGroupDelay<Band extends Run>(runs: readonly Band[]): Band[] {
  const ofRuns = delaysOf(runs);
  const ofBeams = runs[0]?.beams?.map((_, beam) =>
    delaysOf(runs.map(({ frequencyHz, beams }) => ({ frequencyHz, ...beams![beam] }))),
  );
  return runs.map((run, i) => ({
    ...withDelay(run, ofRuns[i]),
    ...(ofBeams && { beams: run.beams!.map((beam, k) => withDelay(beam, ofBeams[k][i])) }),
  }));
}
