import { abs, add, arg, type Complex, complex, conj, mul } from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import type { Wavelengths } from '../units.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';

/** The place on the axis about which the co-polar phase is flattest, within 10 dB of the axis's own level. The pattern has orders ±1. */
export function phaseCentre(field: FarField): Wavelengths {
  const coPolar = (theta: number): Complex => {
    const row = field.harmonics(theta).subarray(HARMONIC_SIZE);
    return add(complex(row[0], row[1]), complex(row[3], -row[2]));
  };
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
