/** A line aperture with phase errors: Eqs. 24 to 28, without their factor a/2. x runs from −1 to 1, and u = (πa/λ)·sin θ. */

import { abs2, add, type Complex, complex, mul, polar, ZERO } from '../../math/complex.js';
import { panelRule } from '../../math/quadrature.js';
import { linspace } from '../../math/sampling.js';
import type { Circuit } from '../solution.js';
import type { LineAperture } from '../../sources/compact-types.js';
import { type Metres, type Radians, toDecibels, toDegrees } from '../../base/units.js';

/** The lag at x = 1 of the terms in x, x² and x³: α, β and δ. */
export interface PhaseErrors {
  linear?: Radians;
  quadratic?: Radians;
  cubic?: Radians;
}

type Amplitude = (x: number) => number;

function transform(field: (x: number) => Complex, u: number, rate: number): Complex {
  const { nodes, weights } = panelRule(-1, 1, 2 * Math.ceil(1 + (Math.abs(u) + rate) / 6));
  return nodes.reduce((sum, x, i) => add(sum, mul(field(x), polar(weights[i], u * x))), ZERO);
}

/** The far field, exactly. The amplitude is uniform unless it is given. */
export const linePattern = (
  u: number,
  { linear = 0, quadratic = 0, cubic = 0 }: PhaseErrors = {},
  amplitude: Amplitude = () => 1,
): Complex =>
  transform(
    (x) => polar(amplitude(x), -x * x * (quadratic + cubic * x)),
    u - linear,
    2 * Math.abs(quadratic) + 3 * Math.abs(cubic),
  );

/** To first order in the errors: g₀ + jβg₀″ + δg₀‴. */
export const smallErrorPattern = (
  u: number,
  { linear = 0, quadratic = 0, cubic = 0 }: PhaseErrors = {},
  amplitude: Amplitude = () => 1,
): Complex => transform((x) => complex(amplitude(x), -amplitude(x) * x * x * (quadratic + cubic * x)), u - linear, 0);

/** Eq. 26: where a linear error turns the beam of an aperture this long. */
export const beamTilt = (linear: Radians, length: Metres, wavelength: Metres): Radians =>
  Math.asin((linear * wavelength) / (Math.PI * length));

const WIDEST_U = 5 * Math.PI;

export function solveLineAperture(
  { length, taper, errors }: LineAperture,
  wavelength: Metres,
): Pick<Circuit, 'metrics' | 'warnings' | 'linePatterns'> {
  const amplitude: Amplitude = (x) => 10 ** ((-taper * x * x) / 20);
  const ideal = abs2(linePattern(0, {}, amplitude));
  const farthest = Math.max(
    ...errors.map(({ linear, quadratic, cubic }) => Math.abs(linear) + Math.abs(quadratic) + Math.abs(cubic)),
  );
  const reach = Math.min(WIDEST_U + farthest, (Math.PI * length) / wavelength);
  const u = linspace(-reach, reach, 801);
  const linePatterns = errors.map((error) => ({
    linearDeg: toDegrees(error.linear),
    quadraticDeg: toDegrees(error.quadratic),
    cubicDeg: toDegrees(error.cubic),
    u,
    levelDb: u.map((at) => toDecibels(abs2(linePattern(at, error, amplitude)) / ideal)),
  }));
  return {
    metrics: { phaseLossDb: Math.max(...linePatterns.map(({ levelDb }) => 0 - Math.max(...levelDb))) },
    linePatterns,
    warnings: [],
  };
}
