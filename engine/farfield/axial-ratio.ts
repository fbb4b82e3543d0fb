/** The ratio of the polarisation ellipse's axes. */

import type { Decibels } from '../base/units.js';
import { abs2, conj, mul } from '../math/complex.js';
import type { Transverse } from './cone.js';
import type { FarField } from './far-field.js';
import type { Peak } from './peak.js';
import { sampleToward } from './probe.js';
import { awayFrom, halfPowerAngle, headingsOf } from './spokes.js';

/** A field that is nearer than this to linear, or that is not there at all, is given this ratio. */
export const LINEAR_DB: Decibels = 60;

/** By Stokes's parameters: with L = √(I² − V²), the ratio is (I + L)/|V|. */
export function axialRatioOf({ eTheta, ePhi }: Transverse): Decibels {
  const [first, second, product] = [abs2(eTheta), abs2(ePhi), mul(eTheta, conj(ePhi))];
  const ratio = (first + second + Math.hypot(first - second, 2 * product.re)) / Math.abs(2 * product.im);
  return ratio < 10 ** (LINEAR_DB / 20) ? Math.max(0, 20 * Math.log10(ratio)) : LINEAR_DB;
}

/** The half-power beam is sampled along these headings, at these shares of the way to its edge. */
export const BEAM_SAMPLES = { headings: headingsOf(24), shares: [0.25, 0.5, 0.75, 1] };

/** The highest within the half-power beam. */
export function worstAxialRatio(field: FarField, peak: Peak): Decibels {
  const atPeak = axialRatioOf(sampleToward(field, peak.direction));
  if (atPeak === LINEAR_DB) return atPeak;
  const ratios = BEAM_SAMPLES.headings.flatMap((heading) => {
    const edge = halfPowerAngle(field, peak, heading);
    return BEAM_SAMPLES.shares.map((share) =>
      axialRatioOf(sampleToward(field, awayFrom(peak.direction, share * edge, heading))),
    );
  });
  return Math.max(atPeak, ...ratios);
}
