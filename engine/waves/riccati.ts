/** The Riccati-Bessel functions ψₙ (regular) and ξₙ (outgoing) for Im z ≤ 0, by logarithmic derivatives and ratios. */
import { add, type Complex, complex, div, log, ONE, sub } from '../math/complex.js';

/** The degree past which ψₙ(x)/ξₙ(x) is below about 1e-16. */
export const degreeReach = (x: number): number => Math.ceil(x + 7.5 * Math.cbrt(x) + 4);

/** Where to start the downward recurrence so that its first error has died away by degree `top`. */
export function startingDegree(z: Complex, top: number): number {
  const size = Math.hypot(z.re, z.im);
  const lossless = Math.max(degreeReach(size), top + Math.min(top, 8 * Math.cbrt(size)) + 10);
  return Math.ceil(z.im < 0 ? Math.min(lossless, Math.sqrt(top * top - (40 * size * size) / z.im) + 16) : lossless);
}

export interface Riccati {
  /** ψ′/ψ */
  regular: Complex;
  /** ξ′/ξ */
  outgoing: Complex;
  /** 1/(ψ′/ψ − ξ′/ξ), which by the Wronskian is ψξ/j. It stays finite where ψ = 0. */
  product: Complex;
  logXi: Complex;
}

/** Degrees 1 to `top`, at indices 0 to top − 1. */
export function riccati(z: Complex, top: number): Riccati[] {
  const regular: Complex[] = new Array<Complex>(top);
  let below = complex(0);
  for (let n = startingDegree(z, top); n > 1; n--) {
    const term = div(complex(n), z);
    below = sub(term, div(ONE, add(below, term)));
    if (n - 1 <= top) regular[n - 2] = below;
  }
  let outgoing = complex(0, -1);
  let logXi = complex(z.im, Math.PI / 2 - z.re);
  return regular.map((own, i) => {
    const term = div(complex(i + 1), z);
    const ratio = sub(term, outgoing);
    outgoing = sub(div(ONE, ratio), term);
    logXi = add(logXi, log(ratio));
    return { regular: own, outgoing, product: div(ONE, sub(own, outgoing)), logXi };
  });
}
