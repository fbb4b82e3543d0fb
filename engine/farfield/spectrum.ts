/** A pattern as plane waves, which give the field anywhere in front of its source. See "Feeds" in docs/solvers/spherical.md. */
import { besselSequence } from '../math/bessel-real.js';
import { add, type Complex, complex, exp, jPower, mix, mul, polar, scale, ZERO } from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import { panelRule } from '../math/quadrature.js';
import { integers } from '../math/sampling.js';
import type { Radians, Wavelengths } from '../base/units.js';
import { accumulate, type FarField, HARMONIC_SIZE, highestOrder } from './far-field.js';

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

const FIT_COSINES = integers(1, 24).map((i) => i / 40);
const FARTHEST_KAPPA = 2.5;
/** As a share of the pattern's r.m.s. field where it is fitted. */
const MOST_DOUBT = 0.3;

const fitterOf = (degree: number): ((values: number[]) => number[]) =>
  leastSquares(integers(0, degree).map((power) => FIT_COSINES.map((cos) => cos ** power)));
const FITTERS = [4, 3].map(fitterOf);

/** The harmonics at cos θ = −jκ, times j, by a polynomial through `rows`. */
function continuationOf(rows: Float64Array[], fitter: (typeof FITTERS)[number]): (kappa: number) => Float64Array {
  const fits = Array.from(rows[0], (_, part) => fitter(rows.map((row) => row[part])));
  const coefficients = fits[0].map((_, power) => Float64Array.from(fits, (fit) => fit[power]));
  return (kappa) => {
    const row = new Float64Array(fits.length);
    coefficients.forEach((own, power) => {
      const factor = scale(jPower(1 - power), kappa ** power);
      for (let slot = 0; slot < row.length / HARMONIC_SIZE; slot++) accumulate(row, slot, own, slot, factor);
    });
    return row;
  };
}

const squared = (row: Float64Array): number => row.reduce((sum, part) => sum + part * part, 0);

/**
 * A far field does not show its evanescent waves. Those just past the horizon follow from it by continuation,
 * here of a quartic in cos θ; the rest are faded out. Continuation magnifies ripple and noise a thousandfold, so it also
 * fades where the quartic and a cubic differ by `MOST_DOUBT`. `reach` is the κ beyond which the
 * integrand is negligible, and `across` the greatest kρ at which the field is wanted close to the source's plane.
 */
export function evanescentCones(field: FarField, reach: number, across = 0): Cone[] {
  const rows = FIT_COSINES.map((cos) => field.harmonics(Math.acos(cos)));
  const [quartic, cubic] = FITTERS.map((fitter) => continuationOf(rows, fitter));
  const level = rows.reduce((sum, row) => sum + squared(row) / rows.length, Number.MIN_VALUE);
  const end = Math.min(reach, FARTHEST_KAPPA);
  const { nodes, weights } = panelRule(0, 1, 8 + Math.floor((across * (Math.hypot(1, end) - 1)) / 3));
  return nodes.map((t, i) => {
    const kappa = end * t ** 3;
    const row = quartic(kappa);
    const doubt = squared(cubic(kappa).map((part, at) => part - row[at])) / (MOST_DOUBT ** 2 * level);
    const weight = 3 * end * t * t * weights[i] * Math.exp(-((kappa / 1.5) ** 6) - doubt ** 2);
    return { sin: Math.sqrt(1 + kappa * kappa), cos: complex(0, -kappa), row: row.map((part) => part * weight) };
  });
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
