import { abs, add, arg, type Complex, complex, conj, mul } from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import type { Wavelengths } from '../units.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';

/** The place on the axis about which the co-polar phase is flattest, within 10 dB of the axis's own level. It is 0 for a pattern with a null there. */
export function phaseCentre(field: FarField): Wavelengths {
  const handed =
    (order: number) =>
    (theta: number): Complex => {
      const row = field.harmonics(theta).subarray(HARMONIC_SIZE * field.orders.indexOf(order));
      return add(complex(row[0], row[1]), complex(order * row[3], -order * row[2]));
    };
  const [coPolar] = [handed(1), handed(-1)].sort((a, b) => abs(b(0)) - abs(a(0)));
  if (abs(coPolar(0)) < 0.1) return 0;
  const step = Math.PI / (20 * Math.max(field.degree, 20));
  const samples: { cos: number; phase: number; weight: number }[] = [];
  for (let [theta, phase, last] = [step, 0, coPolar(0)]; theta < Math.PI / 2; theta += step) {
    const here = coPolar(theta);
    if (samples.length > 3 && abs(here) ** 2 < 0.1 * abs(coPolar(0)) ** 2) break;
    [phase, last] = [phase + arg(mul(here, conj(last))), here];
    samples.push({ cos: Math.cos(theta), phase, weight: Math.sqrt(abs(here) * Math.sin(theta)) });
  }
  const [, slope] = leastSquares([
    samples.map(({ weight }) => weight),
    samples.map(({ cos, weight }) => (cos - 1) * weight),
  ])(samples.map(({ phase, weight }) => phase * weight));
  return slope / (2 * Math.PI);
}
