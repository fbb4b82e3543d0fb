/**
 * The permittivity of a lattice of a solid ε in air, at a fill f, for a wave along one of its axes:
 *
 *   1 + f·(ε − 1)·[1 − (1 − f)·u·S], with the contrast u = (ε − 1)/(ε + 2).
 *
 * With S = 0 that is the average by volume. A fine isotropic lattice of low contrast has S = 1. In general S is a
 * smooth function of f, u and the wave's phase across one cell. `npm run lattices` solves each lattice's periodic cell
 * and fits S by a polynomial, which holds for a complex ε too, and so gives the loss. Its terms go by powers of
 * (phase/LARGEST_PHASE)², then by powers of u, and then as a Chebyshev series in `fillPlace`.
 */

import { abs, add, type Complex, complex, div, mix, mul, ONE, scale, sub, ZERO } from '../math/complex.js';
import { chebyshevValue } from '../math/chebyshev.js';
import type { Radians } from '../base/units.js';
import { LATTICE_SERIES } from './lattice-series.js';
import { type LatticeKind, widthOfBars } from './lattice-shapes.js';

/** The cells were solved up to this phase of the lattice's own wave. Its first stop band lies round π. */
export const LARGEST_PHASE: Radians = 2.4;

/** From −1 to 1. Against this, S is smooth at both ends. */
export const fillPlace = (fill: number): number => 2 * widthOfBars(fill) - 1;

const polynomial = (terms: readonly Complex[], x: Complex): Complex =>
  terms.reduceRight((sum, term) => add(mul(sum, x), term), ZERO);

/** Enough for a slope by differences: each pass gains about a digit. */
const PASSES = 24;

/** `airPhase` is k₀ times the cell's size. */
export function latticePermittivity(kind: LatticeKind, solid: Complex, fill: number, airPhase: Radians = 0): Complex {
  const excess = sub(solid, ONE);
  const contrast = div(excess, add(solid, complex(2)));
  const byPhase = LATTICE_SERIES[kind].map((byContrast) =>
    polynomial(
      byContrast.map((terms) => complex(chebyshevValue(terms, fillPlace(fill)))),
      contrast,
    ),
  );
  // The phase across a cell depends on the permittivity that is sought.
  let permittivity = ONE;
  for (let pass = 0; pass < PASSES; pass++) {
    const squared = scale(permittivity, (airPhase / LARGEST_PHASE) ** 2);
    const shortfall = polynomial(byPhase, scale(squared, 1 / Math.max(1, abs(squared))));
    permittivity = mix(1, ONE, fill, mul(excess, mix(1, ONE, fill - 1, mul(contrast, shortfall))));
  }
  return permittivity;
}
