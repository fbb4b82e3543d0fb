/** The capacitance of a thin strip in layered dielectrics, by the variational method in the Fourier domain. */

import { besselSequence } from '../../math/bessel-real.js';
import { add, type Complex, complex, div, mix, mul, ONE, scale, sub, ZERO } from '../../math/complex.js';
import { panelRule } from '../../math/quadrature.js';
import { integers } from '../../math/sampling.js';
import type { Metres } from '../../base/units.js';

export interface Sheet {
  /** Relative, with Im ≤ 0. */
  permittivity: Complex;
  thickness: Metres;
}

export interface Strip {
  width: Metres;
  /** Between the strip and its ground plane. */
  substrate: Sheet;
  superstrate?: Sheet;
  /** The permittivity of all that lies above: air when absent. */
  medium?: Complex;
}

/** The charge is a sum of T₂ₙ(u)/√(1 − u²), whose transforms are ±J₂ₙ(x), where x is the wavenumber times half the width. */
const TERMS = integers(0, 4);
/** Past this, the Bessel products are replaced by their mean, 1/πx. It is a multiple of π/2 plus π/4, where the ripple sums to nothing. */
const SMOOTH_FROM = 200.25 * Math.PI;

function spectrum(): { x: number; products: number[][] }[] {
  const bessel = new Float64Array(2 * TERMS.length);
  const logarithmic = (from: number, to: number): number[][] => {
    const { nodes, weights } = panelRule(Math.log(from), Math.log(to), 10);
    return nodes.map((node, i) => [Math.exp(node), weights[i]]);
  };
  const { nodes, weights } = panelRule(1, SMOOTH_FROM, 160);
  return [...logarithmic(1e-10, 1), ...nodes.map((x, i) => [x, weights[i] / x]), ...logarithmic(SMOOTH_FROM, 1e12)].map(
    ([x, weight]) => {
      const smooth = x > SMOOTH_FROM;
      if (!smooth) besselSequence(x, bessel);
      const transforms = TERMS.map((n) => (smooth ? 1 / Math.sqrt(Math.PI * x) : (-1) ** n * bessel[2 * n]));
      return { x, products: transforms.map((a) => transforms.map((b) => weight * a * b)) };
    },
  );
}

let samples: ReturnType<typeof spectrum> | undefined;

/** For each metre of length, over ε₀. */
export function stripCapacitance({ width, substrate, superstrate, medium = ONE }: Strip): Complex {
  const admittance = (wavenumber: number): Complex => {
    const below = scale(substrate.permittivity, 1 / Math.tanh(wavenumber * substrate.thickness));
    if (!superstrate) return add(below, medium);
    const [cover, tanh] = [superstrate.permittivity, Math.tanh(wavenumber * superstrate.thickness)];
    return add(below, mul(cover, div(mix(1, medium, tanh, cover), mix(1, cover, tanh, medium))));
  };
  const energy = TERMS.map(() => TERMS.map(() => ZERO));
  for (const { x, products } of (samples ??= spectrum())) {
    const potential = div(ONE, admittance((2 * x) / width));
    for (const m of TERMS) for (const n of TERMS) energy[m][n] = mix(1, energy[m][n], products[m][n], potential);
  }
  // Only the first term carries net charge. Eliminating the others makes the energy stationary.
  for (let k = TERMS.length - 1; k > 0; k--) {
    for (let m = 0; m < k; m++) {
      for (let n = 0; n < k; n++) energy[m][n] = sub(energy[m][n], div(mul(energy[m][k], energy[k][n]), energy[k][k]));
    }
  }
  return div(complex(Math.PI), energy[0][0]);
}
