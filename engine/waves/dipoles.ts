/**
 * A pair of dipoles at the complex point −jb ẑ from their place. With R the complex distance, G = exp(−jR − b)/R,
 * and F the far field on the axis, of which the magnetic dipole gives the share μ:
 *
 *   E = G·[(1 − μ)·(A·F − B·(R̂·F)R̂) − μ·D·R̂ × (ẑ × F)]      A = 1 − j/R − 1/R²,  B = 1 − 3j/R − 3/R²,  D = 1 − j/R
 *
 * and H follows by duality. The field is singular on the ring of radius b, and jumps across the disc within it.
 */
import { HARMONIC_SIZE } from '../farfield/far-field.js';
import { add, type Complex, complex, ZERO } from '../math/complex.js';
import type { Radiator } from '../sources/radiator.js';
import { type FieldWriter, isAhead } from './field-writer.js';

export interface Dipoles {
  magnetic: number;
  kb: number;
  /** The x and y parts of F. */
  onAxis: Complex[];
}

/** The x and y parts of a pattern on its axis. */
export function onAxisOf({ pattern }: Radiator): Complex[] {
  const row = pattern.harmonics(0);
  return [0, 2].map((part) =>
    pattern.orders.reduce(
      (sum, _, slot) => add(sum, complex(row[HARMONIC_SIZE * slot + part], row[HARMONIC_SIZE * slot + part + 1])),
      ZERO,
    ),
  );
}

/** In nepers. The currents on the disc count for nothing where they have fallen by so much. */
export const SPENT = 9;

/** How far the currents reach from the centre, in radians. */
export const currentsRadius = (kb: number): number => kb * Math.sqrt(1 - Math.max(0, 1 - SPENT / kb) ** 2);

/** In real arithmetic, since a feed off the axis is sampled at a hundred azimuths on each of thousands of rings. */
export function dipoleField({ magnetic, kb, onAxis: [alongX, alongY] }: Dipoles): FieldWriter {
  // H has ẑ × F in place of F, and the dipoles' shares exchanged.
  const vectors = Float64Array.of(
    alongX.re,
    alongX.im,
    alongY.re,
    alongY.im,
    -alongY.re,
    -alongY.im,
    alongX.re,
    alongX.im,
  );
  return (x, y, z, cartesian) => {
    const squareRe = x * x + y * y + z * z - kb * kb;
    const squareIm = 2 * z * kb;
    const size = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
    const larger = Math.sqrt((size + Math.abs(squareRe)) / 2);
    const smaller = squareIm / (2 * larger);
    // Within the ring, R changes sign across the disc.
    const side = squareIm > 0 || isAhead(z) ? 1 : -1;
    const distanceRe = squareRe >= 0 ? larger : side * smaller;
    const distanceIm = squareRe >= 0 ? smaller : side * larger;
    const inverseRe = distanceRe / size;
    const inverseIm = -distanceIm / size;
    const fading = Math.exp(distanceIm - kb);
    const cos = fading * Math.cos(distanceRe);
    const sin = fading * Math.sin(distanceRe);
    const greenRe = inverseRe * cos + inverseIm * sin;
    const greenIm = inverseIm * cos - inverseRe * sin;
    const overRRe = greenRe * inverseRe - greenIm * inverseIm;
    const overRIm = greenRe * inverseIm + greenIm * inverseRe;
    const nearRe = overRRe * inverseRe - overRIm * (1 + inverseIm);
    const nearIm = overRRe * (1 + inverseIm) + overRIm * inverseRe;
    // G·A, G·B/R² and G·D/R.
    const aRe = greenRe - nearRe;
    const aIm = greenIm - nearIm;
    const bRe = ((greenRe - 3 * nearRe) * squareRe + (greenIm - 3 * nearIm) * squareIm) / (size * size);
    const bIm = ((greenIm - 3 * nearIm) * squareRe - (greenRe - 3 * nearRe) * squareIm) / (size * size);
    const dRe = (greenRe + overRIm) * inverseRe - (greenIm - overRRe) * inverseIm;
    const dIm = (greenRe + overRIm) * inverseIm + (greenIm - overRRe) * inverseRe;
    for (let dual = 0; dual < 2; dual++) {
      const electric = dual ? magnetic : 1 - magnetic;
      const alongRe = electric * (x * vectors[4 * dual] + y * vectors[4 * dual + 2]);
      const alongIm = electric * (x * vectors[4 * dual + 1] + y * vectors[4 * dual + 3]);
      const radialRe = bRe * alongRe - bIm * alongIm;
      const radialIm = bRe * alongIm + bIm * alongRe;
      const to = 6 * dual;
      cartesian[to + 4] = kb * radialIm - z * radialRe;
      cartesian[to + 5] = -kb * radialRe - z * radialIm;
      for (let axis = 0; axis < 2; axis++) {
        const re = vectors[4 * dual + 2 * axis];
        const im = vectors[4 * dual + 2 * axis + 1];
        const across = axis ? y : x;
        const turnedRe = (1 - electric) * (dRe * re - dIm * im);
        const turnedIm = (1 - electric) * (dRe * im + dIm * re);
        cartesian[to + 2 * axis] = electric * (aRe * re - aIm * im) - across * radialRe + z * turnedRe - kb * turnedIm;
        cartesian[to + 2 * axis + 1] =
          electric * (aRe * im + aIm * re) - across * radialIm + z * turnedIm + kb * turnedRe;
        cartesian[to + 4] -= across * turnedRe;
        cartesian[to + 5] -= across * turnedIm;
      }
    }
  };
}
