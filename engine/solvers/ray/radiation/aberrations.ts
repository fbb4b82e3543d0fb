import { leastSquares } from '../../../math/least-squares.js';
import type { Vector } from '../../../math/vector.js';
import type { Aberrations } from '../../../result.js';
import type { Wavelengths } from '../../../base/units.js';
import { powerMean, wrapped } from './aperture.js';
import type { ApertureSample } from '../tracer.js';

const MOST_FITTED = 3001;
/** Shares of the rays, from the axis outward. Each fit unwraps the next, since zones leave whole cycles in the paths. */
const STAGES = [0.03, 0.06, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 1];

/** Eq. 23, with the symmetric terms ρ² and ρ⁴ beside it. u is ρ·cos φ, with φ measured from the feed's offset. */
const termsAt = (u: number, rho2: number): number[] => [1, u, rho2 + u * u, rho2 * u, rho2, rho2 * rho2];

export function aberrationsOf(
  all: readonly ApertureSample[],
  [offsetX, offsetY]: Vector,
  radius: Wavelengths,
): Aberrations | undefined {
  const stride = Math.ceil(all.length / MOST_FITTED) | 1;
  const azimuth = Math.atan2(offsetY, offsetX);
  const samples = all
    .filter((_, i) => i % stride === 0)
    .map((sample) => {
      const rho2 = (sample.x ** 2 + sample.y ** 2) / radius ** 2;
      return {
        ...sample,
        rho2,
        terms: termsAt((sample.x * Math.cos(azimuth) + sample.y * Math.sin(azimuth)) / radius, rho2),
      };
    })
    .sort((a, b) => a.rho2 - b.rho2);
  if (samples.length < 400) return undefined;

  let fit = [samples[0].path, 0, 0, 0, 0, 0];
  const residual = ({ path, terms }: (typeof samples)[number]): number =>
    wrapped(terms.reduce((rest, term, i) => rest - term * fit[i], path));
  for (const stage of STAGES) {
    const inner = samples.slice(0, Math.round(stage * samples.length));
    const count = stage < 0.1 ? 2 : stage < 0.3 ? 5 : 6;
    const columns = fit.slice(0, count).map((_, i) => inner.map(({ terms, power }) => terms[i] * Math.sqrt(power)));
    const change = leastSquares(columns)(inner.map((sample) => residual(sample) * Math.sqrt(sample.power)));
    fit = fit.map((value, i) => value + (change[i] ?? 0));
  }
  const [, linear, quadratic, cubic, defocus, spherical] = fit;
  const left = Math.sqrt(powerMean(samples, (sample) => residual(sample) ** 2));
  // Residuals that fill the cycle mean that the unwrapping has failed.
  return left < 0.15 ? { linear, quadratic, cubic, defocus, spherical, residual: left } : undefined;
}
