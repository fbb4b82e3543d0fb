/** A pattern as plane waves, which give the field anywhere in front of its source. */
import { besselSequence } from '../math/bessel-real.js';
import { add, type Complex, complex, exp, jPower, mix, mul, polar, ZERO } from '../math/complex.js';
import { panelRule } from '../math/quadrature.js';
import type { Radians, Wavelengths } from '../base/units.js';
import { type FarField, HARMONIC_SIZE, highestOrder } from './far-field.js';

/** A cone of plane waves. Past the horizon they are evanescent, and cos θ = −jκ. */
export interface Cone {
  sin: number;
  cos: Complex;
  /** The pattern's harmonics there, times the cone's weight in ∫ sin θ dθ. */
  row: Float64Array;
}

/** The forward half of a pattern, for integrands whose phase turns by up to `rate` radians a radian. */
export function propagatingCones(field: FarField, rate: number): Cone[] {
  const { nodes, weights } = panelRule(0, Math.PI / 2, 2 + Math.ceil((field.degree + rate) / 7));
  return nodes.map((theta, i) => ({
    sin: Math.sin(theta),
    cos: complex(Math.cos(theta)),
    row: field.harmonics(theta).map((part) => part * weights[i] * Math.sin(theta)),
  }));
}

export interface Sampling {
  /** Of the half plane in which `across` is positive. */
  azimuth: Radians;
  /** The part of the field that lies along `across`, or the part normal to the plane. */
  part: 'along' | 'normal';
  across: readonly Wavelengths[];
  /** From the pattern's phase reference. */
  ahead: readonly Wavelengths[];
}

/** One part of the field on a grid in a plane through the axis: a list along `ahead` for each place `across`. */
export function fieldAhead(
  cones: readonly Cone[],
  orders: readonly number[],
  { azimuth, part, across, ahead }: Sampling,
): Complex[][] {
  const bessel = new Float64Array(highestOrder(orders) + 2);
  const turns = orders.map((m) => mul(polar(2 * Math.PI, m * azimuth), jPower(-1 - Math.abs(m))));
  const travel = ahead.map((z) => cones.map(({ cos }) => exp(mul(cos, complex(0, -2 * Math.PI * z)))));
  return across.map((rho) => {
    const spectrum = cones.map(({ sin, cos, row }) => {
      besselSequence(2 * Math.PI * Math.abs(rho) * sin, bessel);
      if (rho < 0) for (let n = 1; n < bessel.length; n += 2) bessel[n] = -bessel[n];
      return orders.reduce((sum, m, slot) => {
        const [below, above] = [m ? bessel[Math.abs(m) - 1] : -bessel[1], bessel[Math.abs(m) + 1]];
        const [slope, swirl] = [(below - above) / 2, (Math.sign(m) * (below + above)) / 2];
        const at = slot * HARMONIC_SIZE;
        const [tilted, ePhi] = [mul(cos, complex(row[at], row[at + 1])), complex(row[at + 2], row[at + 3])];
        const value =
          part === 'normal'
            ? mix(-swirl, tilted, slope, mul(jPower(1), ePhi))
            : mix(slope, mul(jPower(1), tilted), swirl, ePhi);
        return add(sum, mul(turns[slot], value));
      }, ZERO);
    });
    return travel.map((phases) => {
      let [re, im] = [0, 0];
      for (let i = 0; i < phases.length; i++) {
        re += spectrum[i].re * phases[i].re - spectrum[i].im * phases[i].im;
        im += spectrum[i].re * phases[i].im + spectrum[i].im * phases[i].re;
      }
      return complex(re, im);
    });
  });
}
