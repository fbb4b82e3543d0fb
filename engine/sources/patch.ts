/**
 * A rectangular patch, as a model: half a cosine of current along x, on an endless grounded substrate. By reciprocity
 * its field is the current's transform times the tangential field 2Z/(Z + Z₀) that a plane wave leaves on the substrate.
 * With N² = ε − sin²θ, the substrate is a shorted line:
 *   E plane: Z = jN·tan(khN)/ε, Z₀ = cos θ;   H plane: Z = j·tan(khN)/N, Z₀ = 1/cos θ.
 * Surface waves, and the edge of a real ground plane, are left out.
 */

import { besselReach } from '../math/bessel-real.js';
import { type Complex, complex, div, scale } from '../math/complex.js';
import { brief, type Metres, type Radians } from '../base/units.js';
import type { PatchSizes } from './feed-model.js';
import { halfOf } from './half-spaces.js';
import { fromSpectrum, halfCosine, sinc } from './quadrant.js';
import type { XPolarised } from './radiator.js';
import { checkSpan } from './waveguides.js';

/** Lengths, in half wavelengths of the substrate, at which half a cosine is a fair current. Fringing shortens a real patch. */
const NEAR_RESONANCE = [0.7, 1.3];

/** `index` is that of the medium in front of it. */
export function patchRadiator(patch: PatchSizes, wavelength: Metres, index: number): XPolarised {
  const { length, width, thickness } = patch;
  const [k, permittivity] = [(2 * Math.PI * index) / wavelength, patch.permittivity / index ** 2];
  checkSpan(length > width ? 'length' : 'width', Math.hypot(length, width), wavelength / index);
  const planes = (theta: Radians): [Complex, Complex] => {
    const [cos, squared] = [Math.cos(theta), permittivity - Math.sin(theta) ** 2];
    const phase = k * thickness * Math.sqrt(Math.abs(squared));
    const tanOverN = k * thickness * (phase ? (squared > 0 ? Math.tan(phase) : Math.tanh(phase)) / phase : 1);
    const divided = (reactance: number, free: number): Complex => div(complex(0, reactance), complex(free, reactance));
    return [scale(divided((tanOverN * squared) / permittivity, cos), cos), divided(tanOverN * cos, 1)];
  };
  const pattern = fromSpectrum(
    besselReach((k * Math.hypot(length, width)) / 2) + 1,
    (u, v) => complex(halfCosine((k * length * u) / 2) * sinc((k * width * v) / 2)),
    planes,
  );
  const halfWaves = (2 * length * Math.sqrt(patch.permittivity)) / wavelength;
  const warnings =
    halfWaves < NEAR_RESONANCE[0] || halfWaves > NEAR_RESONANCE[1]
      ? [
          `The patch is ${brief(halfWaves / 2, 2)} wavelengths long in its substrate, and resonates near 0.5. Its model holds only near resonance.`,
        ]
      : [];
  return { pattern: halfOf(pattern, 'ahead'), warnings };
}
