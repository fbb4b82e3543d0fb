import { abs, add, arg, type Complex, complex, conj, mul, ZERO } from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import type { Wavelengths } from '../base/units.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';

/** The place on the axis about which the co-polar phase is flattest, within 10 dB of the axis's own level. It is 0 for a pattern with a null there. */
export function phaseCentre(field: FarField): Wavelengths {
  const handed = (theta: number): Complex[] => {
    const row = field.harmonics(theta);
    return [1, -1].map((order) => {
      const at = HARMONIC_SIZE * field.orders.indexOf(order);
      return at < 0 ? ZERO : add(complex(row[at], row[at + 1]), complex(order * row[at + 3], -order * row[at + 2]));
    });
  };
  // Co-polar is whatever the axis has, so that a cross-polar lobe does not pass for phase.
  const axis = handed(0);
  if (Math.max(...axis.map(abs)) < 0.1) return 0;
  const coPolar = (theta: number): Complex =>
    handed(theta).reduce((sum, part, i) => add(sum, mul(part, conj(axis[i]))), ZERO);
  const peak = abs(coPolar(0));
  const step = Math.PI / (20 * Math.max(field.degree, 20));
  const samples: { cos: number; phase: number; weight: number }[] = [];
  for (let [theta, phase, last] = [step, 0, coPolar(0)]; theta < Math.PI / 2; theta += step) {
    const here = coPolar(theta);
    if (samples.length > 3 && abs(here) ** 2 < 0.1 * peak ** 2) break;
    [phase, last] = [phase + arg(mul(here, conj(last))), here];
    samples.push({ cos: Math.cos(theta), phase, weight: Math.sqrt(abs(here) * Math.sin(theta)) });
  }
  const [, slope] = leastSquares([
    samples.map(({ weight }) => weight),
    samples.map(({ cos, weight }) => (cos - 1) * weight),
  ])(samples.map(({ phase, weight }) => phase * weight));
  return slope / (2 * Math.PI);
}
