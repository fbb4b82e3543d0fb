import { complex } from '../math/complex.js';
import { Fft, powerOfTwoFor } from '../math/fft.js';
import { linspace } from '../math/sampling.js';
import { anglesOf, directionOf, frameToward, rotate, type Vector } from '../math/vector.js';
import type { Radians } from '../base/units.js';
import { type Ceiling, gainCeilings, GRID_MARGIN } from './ceiling.js';
import { type FarField, HARMONIC_SIZE, highestOrder } from './far-field.js';
import { type FieldSample, sampleOf, sampleOnRing, sampleToward } from './probe.js';

export interface Peak {
  direction: Vector;
  value: number;
}

/** Some part of the gain: never more than all of it. */
export interface Level {
  (sample: FieldSample): number;
  /** Where one is known that is lower than the gain's. */
  ceiling?: Ceiling;
}

const MOST_CANDIDATES = 6;

/** Compass search on the sphere. */
function climb(field: FarField, level: Level, start: Peak, step: number): Peak {
  let best = start;
  for (let moves = 0, size = step; size > step * 1e-4 && moves < 200; moves++) {
    const { theta, phi } = anglesOf(best.direction);
    const frame = frameToward(theta, phi);
    const before = best;
    for (let quarter = 0; quarter < 4; quarter++) {
      const direction = rotate(frame, directionOf(size, (quarter * Math.PI) / 2));
      const value = level(sampleToward(field, direction));
      if (value > best.value * (1 + 1e-12)) best = { direction, value };
    }
    if (best === before) size /= 2;
  }
  return best;
}

/** Past this order, one FFT round a ring is quicker than a sum at each azimuth. */
const HIGHEST_SUMMED = 8;
const AZIMUTHS_AN_ORDER = 8;

/** Samples round a ring. Those with less gain than `least` may be left out. */
type RingSampler = (theta: Radians, row: Float64Array, least: number) => FieldSample[];

function ringSampler(field: FarField): RingSampler {
  const highest = highestOrder(field.orders);
  if (highest <= HIGHEST_SUMMED) {
    const azimuths = linspace(0, 2 * Math.PI, AZIMUTHS_AN_ORDER * Math.max(3, highest) + 1).slice(1);
    return (theta, row) => azimuths.map((phi) => sampleOnRing(field, row, theta, phi));
  }
  const fft = new Fft(powerOfTwoFor(AZIMUTHS_AN_ORDER * highest), HARMONIC_SIZE / 2);
  const { data, size } = fft;
  return (theta, row, least) => {
    data.fill(0);
    for (let at = 0; at < row.length; at++)
      data[fft.placeOf(field.orders[Math.floor(at / HARMONIC_SIZE)]) + (at % HARMONIC_SIZE)] = row[at];
    fft.transform();
    const samples: FieldSample[] = [];
    for (let i = 0, at = 0; i < size; i++, at += HARMONIC_SIZE) {
      if (data[at] ** 2 + data[at + 1] ** 2 + data[at + 2] ** 2 + data[at + 3] ** 2 < least) continue;
      const phi = (2 * Math.PI * i) / size;
      const [eTheta, ePhi] = [complex(data[at], data[at + 1]), complex(data[at + 2], data[at + 3])];
      samples.push(sampleOf(field, theta, phi, { eTheta, ePhi }));
    }
    return samples;
  };
}

/** The greatest level over the sphere. Where the pattern's own axis ties with it, the axis is taken. */
export function findPeak(field: FarField, level: Level): Peak {
  const rings = gainCeilings(field)
    .map((ceiling, index) => ({ index, ceiling }))
    .sort((a, b) => b.ceiling - a.ceiling);
  const [intervals, round] = [rings.length - 1, ringSampler(field)];
  const tops = new Map<number, Peak>();
  let highest = 0;
  for (const { index, ceiling } of rings) {
    if (ceiling * GRID_MARGIN < highest) break;
    const theta = Math.PI * (index / intervals);
    if (level.ceiling && level.ceiling(theta) * GRID_MARGIN < highest) continue;
    for (const sample of round(theta, field.harmonics(theta), highest / GRID_MARGIN)) {
      const value = level(sample);
      if (value > (tops.get(index)?.value ?? -1)) tops.set(index, { direction: sample.direction, value });
      highest = Math.max(highest, value);
    }
  }

  const best = [...tops]
    .filter(([index, { value }]) => [index - 1, index + 1].every((next) => value >= (tops.get(next)?.value ?? 0)))
    .map(([, top]) => top)
    .sort((a, b) => b.value - a.value)
    .slice(0, MOST_CANDIDATES)
    .filter(({ value }) => value * GRID_MARGIN >= highest)
    .map((top) => climb(field, level, top, Math.PI / intervals))
    .reduce((a, b) => (b.value > a.value ? b : a));
  const axis = sampleOnRing(field, field.harmonics(0), 0, 0);
  return level(axis) >= best.value * (1 - 1e-7) ? { direction: axis.direction, value: level(axis) } : best;
}
