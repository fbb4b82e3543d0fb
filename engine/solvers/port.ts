import { abs, add, type Complex, complex, div, sub } from '../math/complex.js';
import type { Metrics } from '../result.js';
import { type Ohms, toDecibels } from '../base/units.js';

export const reflectionOf = (impedance: Complex, reference: Ohms): Complex =>
  div(sub(impedance, complex(reference)), add(impedance, complex(reference)));

/** A total reflection has no VSWR. */
export function matchOf(s11: Complex): Pick<Metrics, 's11' | 's11Db' | 'vswr'> {
  const size = abs(s11);
  return { s11, s11Db: toDecibels(size * size), vswr: size < 1 ? (1 + size) / (1 - size) : undefined };
}
