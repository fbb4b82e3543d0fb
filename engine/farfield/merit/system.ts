/** Front-to-back ratio, axial ratio and G/T, as terms. */

import { toDecibels } from '../../base/units.js';
import { times, type Vector } from '../../math/vector.js';
import { BEAM_SAMPLES, LINEAR_DB } from '../axial-ratio.js';
import type { FarField } from '../far-field.js';
import { antennaTemperature, brightnessSeen, noiseRings, type NoiseSettings } from '../noise.js';
import type { Peak } from '../peak.js';
import { awayFrom, halfPowerAngle } from '../spokes.js';
import { directionStep, followingPeak } from './moving-peak.js';
import { combination, constant, gainToward, type Term } from './terms.js';

export const frontToBackOf = (field: FarField, peak: Peak): Term =>
  combination(
    [1, gainToward(field, peak.direction)],
    [-1, followingPeak(field, peak)((centre) => gainToward(field, times(-1, centre)))],
  );

/** With ρ the weaker hand's amplitude over the stronger's, the ratio is (1 + ρ)/(1 − ρ). */
function axialRatioToward(field: FarField, direction: Vector): Term {
  const [right, left] = [false, true].map((cross) => gainToward(field, direction, { polarization: 'rhcp', cross }));
  const lead = combination([1, right], [-1, left]);
  const rho = 10 ** (-Math.abs(lead.value) / 20);
  const value = 20 * Math.log10((1 + rho) / (1 - rho));
  if (!(value < LINEAR_DB)) return constant(LINEAR_DB);
  return { ...combination([(-2 * Math.sign(lead.value) * rho) / (1 - rho ** 2), lead]), value };
}

/** Over the half-power beam. Each sample keeps its share of the way to the beam's edge, which moves as the beam changes. */
export function axialRatiosOf(field: FarField, peak: Peak): Term[] {
  const [following, step] = [followingPeak(field, peak), directionStep(field)];
  const top = gainToward(field, peak.direction);
  const around = BEAM_SAMPLES.headings.flatMap((heading) => {
    const edge = halfPowerAngle(field, peak, heading, 12);
    const slopeOf = (at: (centre: Vector, angle: number) => Term): number =>
      (at(peak.direction, edge + step).value - at(peak.direction, edge - step).value) / (2 * step);
    const gainAt = (centre: Vector, angle: number): Term => gainToward(field, awayFrom(centre, angle, heading));
    const [fall, level] = [slopeOf(gainAt), combination([1, following((centre) => gainAt(centre, edge))], [-1, top])];
    return BEAM_SAMPLES.shares.map((share) => {
      const ratioAt = (centre: Vector, angle: number): Term =>
        axialRatioToward(field, awayFrom(centre, share * angle, heading));
      const ratio = following((centre) => ratioAt(centre, edge));
      const widening = edge < Math.PI / 2 && fall < 0 ? -slopeOf(ratioAt) / fall : 0;
      return { ...combination([1, ratio], [widening, level]), value: ratio.value };
    });
  });
  return [following((centre) => axialRatioToward(field, centre)), ...around];
}

/** In decibels above 1 K. Unless the absorbed share is given, it is what the pattern does not hold. */
export function systemTemperatureOf(field: FarField, settings: NoiseSettings, zenith: Vector, absorbed?: number): Term {
  const rings = noiseRings(field, settings, zenith);
  const { radiated, brightness } = brightnessSeen(rings);
  const system = settings.receiver + antennaTemperature(brightness, absorbed ?? 1 - radiated, settings);
  return {
    value: toDecibels(system),
    seed(factor, into): void {
      for (const { theta, row, heated, weight } of rings) {
        const [seeds, scale] = [into.ringAt(field, theta), (20 * factor * weight) / Math.LN10 / system];
        row.forEach((part, i) => (seeds[i] += (i % 2 ? -scale : scale) * (heated[i] - settings.physical * part)));
      }
    },
  };
}
