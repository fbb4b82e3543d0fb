import { type FarField, HARMONIC_SIZE } from '../farfield/far-field.js';
import { type Complex, mul } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import { identityFrame } from '../math/vector.js';
import type { Radians } from '../base/units.js';

export const sinc = (x: number): number => (Math.abs(x) < 1e-8 ? 1 : Math.sin(x) / x);

/** The transform of half a cosine, where a wave gains the phase `across` from its middle to its end. */
export const halfCosine = (across: Radians): number => sinc(across - Math.PI / 2) + sinc(across + Math.PI / 2);

/**
 * The x-polarised pattern Eθ = e(θ)·S·cos φ, Eφ = −h(θ)·S·sin φ of a flat source that is even in x and in y.
 * Its spectrum S takes the direction cosines u and v, and θ. `degree` bounds the azimuthal orders that S holds.
 */
export function fromSpectrum(
  degree: number,
  spectrum: (u: number, v: number, theta: Radians) => Complex,
  planes: (theta: Radians) => [e: Complex, h: Complex],
): FarField {
  const orders = integers(-degree, degree).filter((order) => order % 2);
  // By symmetry one quadrant gives every harmonic.
  const azimuths = integers(1, degree).map((i) => ((i - 0.5) * Math.PI) / (2 * degree));
  const [cosines, sines] = [azimuths.map(Math.cos), azimuths.map(Math.sin)];
  const weights = orders.map((order) => ({
    even: azimuths.map((phi, i) => (Math.cos(order * phi) * cosines[i]) / degree),
    odd: azimuths.map((phi, i) => (Math.sin(order * phi) * sines[i]) / degree),
  }));

  const harmonics = (theta: Radians): Float64Array => {
    const sin = Math.sin(theta);
    const ring = azimuths.map((_, i) => spectrum(sin * cosines[i], sin * sines[i], theta));
    const projected = (weight: number[]): Complex => {
      let [re, im] = [0, 0];
      for (let i = 0; i < degree; i++) {
        re += weight[i] * ring[i].re;
        im += weight[i] * ring[i].im;
      }
      return { re, im };
    };
    const [e, h] = planes(theta);
    const out = new Float64Array(orders.length * HARMONIC_SIZE);
    weights.forEach(({ even, odd }, slot) => {
      const [along, round] = [mul(e, projected(even)), mul(h, projected(odd))];
      out.set([along.re, along.im, -round.im, round.re], slot * HARMONIC_SIZE);
    });
    return out;
  };
  return { orders, degree, worldFromPattern: identityFrame(), harmonics };
}
