/** Gain over the direction cosines u = sin θ cos φ and v = sin θ sin φ, about the beams of an antenna. */

import { linspace } from '../math/sampling.js';
import type { GainMap, Metrics } from '../result.js';
import { toDecibels, toRadians } from '../base/units.js';
import type { FarField } from './far-field.js';
import type { Polarization } from './polarization.js';
import { polarGains, sampleToward } from './probe.js';
import { interpolated, sampleAngles } from './tabulated.js';

export interface MappedBeam {
  field: FarField;
  polarization: Polarization;
  metrics: Metrics;
}

/** Odd, so that a cell lies on the peak. */
const CELLS = 101;
/** How far the map reaches beyond a peak, in half-power widths: past the third sidelobe. */
const BEAMWIDTHS = 4.5;

/** The middle of a square that holds every beam, and its half-width. One that is nearly the whole disc is the disc. */
function windowOf(beams: MappedBeam[]): { middle: number[]; reach: number } {
  const widest = Math.max(...beams.flatMap(({ metrics: { hpbwDeg } }) => [hpbwDeg?.e ?? 180, hpbwDeg?.h ?? 180]));
  const spans = [Math.cos, Math.sin].map((of) => {
    const places = beams.map(
      ({ metrics: { beam } }) => Math.sin(toRadians(beam!.thetaDeg)) * of(toRadians(beam!.phiDeg)),
    );
    return [Math.min(...places), Math.max(...places)];
  });
  const reach = BEAMWIDTHS * toRadians(widest) + Math.max(...spans.map(([low, high]) => (high - low) / 2));
  return reach > 0.8 ? { middle: [0, 0], reach: 1 } : { middle: spans.map(([low, high]) => (low + high) / 2), reach };
}

/** Of several beams, the strongest in each direction. There is none if a beam points behind the antenna. */
export function gainMapOf(beams: MappedBeam[]): GainMap | undefined {
  if (!beams.length || !beams.every(({ metrics: { beam } }) => beam && beam.thetaDeg <= 90)) return undefined;
  const { middle, reach } = windowOf(beams);
  const [u, v] = middle.map((at) => linspace(at - reach, at + reach, CELLS));
  const tables = beams.map(({ field }) => interpolated(field, sampleAngles(field.degree).map(field.harmonics)));
  const map: GainMap = { u, v, coDbi: [], crossDbi: [] };
  const inDecibels = (gain: number): number => Math.round(100 * toDecibels(gain)) / 100 + 0;
  for (const y of v)
    for (const x of u) {
      const squared = 1 - x * x - y * y;
      const gains = (squared < 0 ? [] : tables).map((table, i) =>
        polarGains(sampleToward(table, [x, y, Math.sqrt(squared)]), beams[i].polarization),
      );
      map.coDbi.push(gains.length ? inDecibels(Math.max(...gains.map(({ co }) => co))) : null);
      map.crossDbi.push(gains.length ? inDecibels(Math.max(...gains.map(({ cross }) => cross))) : null);
    }
  return map;
}
