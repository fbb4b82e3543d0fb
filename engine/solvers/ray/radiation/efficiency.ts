import type { Efficiency, PowerBudget } from '../../../result.js';
import type { Wavelengths } from '../../../base/units.js';
import { withRemainder } from '../../efficiency.js';
import type { PhasedSample } from './aperture.js';

/** The factors of the aperture integral over the straight-through rays, which carry the share `direct` between them. */
export function rayEfficiency(
  { spillover = 0, absorbed }: PowerBudget,
  samples: readonly PhasedSample[],
  direct: number,
  gain: number,
  radius: Wavelengths,
): Efficiency | undefined {
  let [power, coPolar, inPhase, re, im] = [0, 0, 0, 0, 0];
  for (const sample of samples) {
    // √(power × area), where the area is 4π·power/intensity.
    const amplitude = Math.sqrt((sample.coPolar * 4 * Math.PI * sample.power) / sample.intensity);
    power += sample.power;
    coPolar += sample.coPolar;
    inPhase += amplitude;
    re += amplitude * Math.cos(2 * Math.PI * sample.error);
    im += amplitude * Math.sin(2 * Math.PI * sample.error);
  }
  // The samples stand for all the direct rays, so their sums are scaled up by direct/power.
  const taper = (inPhase ** 2 * (direct / power)) / (coPolar * Math.PI * radius ** 2);
  // Rays that spread over more than the lens's own area do so by an error of phase, which is charged with the excess.
  const excess = Math.max(1, taper);
  const factors = {
    spillover: 1 - spillover,
    absorption: 1 - absorbed / (1 - spillover),
    reflection: direct / (1 - spillover - absorbed),
    polarization: coPolar / power,
    taper: taper / excess,
    phase: Math.min(1, (excess * (re * re + im * im)) / inPhase ** 2),
  };
  return withRemainder(factors, gain, radius);
}
