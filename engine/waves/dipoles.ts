/**
 * A pair of dipoles at the complex point −jb ẑ from their place. With R the complex distance, G = exp(−jR − b)/R,
 * and F the far field on the axis, of which the magnetic dipole gives the share μ:
 *
 *   E = G·[(1 − μ)·(A·F − B·(R̂·F)R̂) − μ·D·R̂ × (ẑ × F)]      A = 1 − j/R − 1/R²,  B = 1 − 3j/R − 3/R²,  D = 1 − j/R
 *
 * and H follows by duality. The field is singular on the ring of radius b, and jumps across the disc within it.
 */
import { HARMONIC_SIZE } from '../farfield/far-field.js';
import { add, type Complex, complex, div, J, mix, mul, ONE, polar, scale, sqrt, sub, ZERO } from '../math/complex.js';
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
export const dipoleField =
  ({ magnetic, kb, onAxis }: Dipoles): FieldWriter =>
  (x, y, z, cartesian) => {
    const square = complex(x * x + y * y + z * z - kb * kb, 2 * z * kb);
    const root = sqrt(square);
    const distance = scale(root, isAhead(z) && root.im < 0 && square.re < 0 ? -1 : 1);
    const inverse = div(ONE, distance);
    const green = mul(inverse, polar(Math.exp(distance.im - kb), -distance.re));
    const overR = mul(green, inverse);
    const near = mul(overR, add(J, inverse));
    // G·A, G·B/R² and G·D/R.
    const a = sub(green, near);
    const b = mul(mix(1, green, -3, near), mul(inverse, inverse));
    const d = mul(complex(green.re + overR.im, green.im - overR.re), inverse);
    for (let dual = 0; dual < 2; dual++) {
      // H has ẑ × F in place of F, and the dipoles' shares exchanged.
      const first = scale(onAxis[dual], dual ? -1 : 1);
      const second = onAxis[1 - dual];
      const electric = dual ? magnetic : 1 - magnetic;
      const alongRe = electric * (x * first.re + y * second.re);
      const alongIm = electric * (x * first.im + y * second.im);
      const radialRe = b.re * alongRe - b.im * alongIm;
      const radialIm = b.re * alongIm + b.im * alongRe;
      const to = 6 * dual;
      cartesian[to + 4] = kb * radialIm - z * radialRe;
      cartesian[to + 5] = -kb * radialRe - z * radialIm;
      for (let axis = 0; axis < 2; axis++) {
        const { re, im } = axis ? second : first;
        const across = axis ? y : x;
        const turnedRe = (1 - electric) * (d.re * re - d.im * im);
        const turnedIm = (1 - electric) * (d.re * im + d.im * re);
        cartesian[to + 2 * axis] =
          electric * (a.re * re - a.im * im) - across * radialRe + z * turnedRe - kb * turnedIm;
        cartesian[to + 2 * axis + 1] =
          electric * (a.re * im + a.im * re) - across * radialIm + z * turnedIm + kb * turnedRe;
        cartesian[to + 4] -= across * turnedRe;
        cartesian[to + 5] -= across * turnedIm;
      }
    }
  };
