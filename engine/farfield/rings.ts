import { type FarField, HARMONIC_SIZE, highestOrder, weighted } from './far-field.js';
import { besselSequence } from '../math/bessel-real.js';
import { polar } from '../math/complex.js';
import { identityFrame } from '../math/vector.js';
import type { Radians, Wavelengths } from '../base/units.js';

/** One circle of a closed surface of revolution. */
export interface Ring {
  rho: Wavelengths;
  z: Wavelengths;
  /** The unit vector (ρ, z) along the meridian, which runs from the front pole to the back one. */
  tangent: [number, number];
}

/** Four complex fields: E along the meridian, E along φ̂, then ηH along the same two. */
export const PARTS = 8;

/** A ring that carries a field. For each |m|, ascending, it has ∫ field·cos mφ dA and then ∫ field·sin mφ dA. */
export interface LitRing extends Ring {
  moments: Float64Array;
}

export const magnitudesOf = (orders: readonly number[]): number[] =>
  [...new Set(orders.map(Math.abs))].sort((a, b) => a - b);

/**
 * The physical-optics far field of the currents J = n × H and M = E × n on a Huygens surface of revolution:
 *
 *   r·exp(jkr)·E = −(jk/4π) ∮ (ηJ⊥ − r̂ × M)·exp(jk r̂·r′) dA
 *
 * On a ring, r̂·r′ = ρ sin θ cos(φ′ − φ) + z cos θ. With x = kρ sin θ, a current that varies as exp(jmφ′) has the means
 *
 *   ⟨1⟩ = jᵐ·Jₘ(x)      ⟨cos(φ′ − φ)⟩ = −j·jᵐ·Jₘ′(x)      ⟨sin(φ′ − φ)⟩ = jᵐ·m·Jₘ(x)/x
 *
 * round it, each times exp(jmφ). So each order radiates alone, and each angle costs one sum over the rings.
 */
export function radiationOf(rings: readonly LitRing[], orders: readonly number[], degree: number): FarField {
  const magnitudes = magnitudesOf(orders);
  const offsets = orders.map((m) => magnitudes.indexOf(Math.abs(m)) * 2 * PARTS);
  const bessel = new Float64Array(highestOrder(orders) + 2);

  const harmonics = (theta: Radians): Float64Array => {
    const out = new Float64Array(orders.length * HARMONIC_SIZE);
    const [sinTheta, cosTheta] = [Math.abs(Math.sin(theta)), Math.cos(theta)];
    for (const { rho, z, tangent, moments } of rings) {
      besselSequence(2 * Math.PI * Math.abs(rho) * sinTheta, bessel);
      if (rho < 0) for (let n = 1; n < bessel.length; n += 2) bessel[n] = -bessel[n];
      const phaseCos = Math.cos(2 * Math.PI * z * cosTheta);
      const phaseSin = Math.sin(2 * Math.PI * z * cosTheta);
      for (let slot = 0; slot < orders.length; slot++) {
        const order = Math.abs(orders[slot]);
        const sign = Math.sign(orders[slot]);
        const below = order ? bessel[order - 1] : -bessel[1];
        // Over a ring, cos(φ′ − φ) gives −j·slope, sin(φ′ − φ) gives swirl, and 1 gives Jₘ.
        const slope = (below - bessel[order + 1]) / 2;
        const swirl = (sign * (below + bessel[order + 1])) / 2;
        const alongRe = -tangent[1] * sinTheta * bessel[order];
        const alongIm = -tangent[0] * cosTheta * slope;
        const swirlZ = cosTheta * swirl;
        const swirlRho = tangent[0] * swirl;

        const c = offsets[slot];
        const s = c + PARTS;
        const etRe = moments[c] + sign * moments[s + 1];
        const etIm = moments[c + 1] - sign * moments[s];
        const epRe = moments[c + 2] + sign * moments[s + 3];
        const epIm = moments[c + 3] - sign * moments[s + 2];
        const htRe = moments[c + 4] + sign * moments[s + 5];
        const htIm = moments[c + 5] - sign * moments[s + 4];
        const hpRe = moments[c + 6] + sign * moments[s + 7];
        const hpIm = moments[c + 7] - sign * moments[s + 6];

        const thetaRe = hpRe * alongRe - hpIm * alongIm + htRe * swirlZ - epRe * swirlRho + etIm * slope;
        const thetaIm = hpRe * alongIm + hpIm * alongRe + htIm * swirlZ - epIm * swirlRho - etRe * slope;
        const phiRe = epRe * alongRe - epIm * alongIm + etRe * swirlZ + hpRe * swirlRho - htIm * slope;
        const phiIm = epRe * alongIm + epIm * alongRe + etIm * swirlZ + hpIm * swirlRho + htRe * slope;
        const to = slot * HARMONIC_SIZE;
        out[to] += thetaRe * phaseCos - thetaIm * phaseSin;
        out[to + 1] += thetaRe * phaseSin + thetaIm * phaseCos;
        out[to + 2] += phiRe * phaseCos - phiIm * phaseSin;
        out[to + 3] += phiRe * phaseSin + phiIm * phaseCos;
      }
    }
    return out;
  };
  // jk/4π, with k = 2π, and the j^|m| of the integral over a ring.
  const field = { orders, degree, worldFromPattern: identityFrame(), harmonics };
  return weighted(field, (order) => polar(0.5, ((Math.abs(order) + 1) * Math.PI) / 2));
}
