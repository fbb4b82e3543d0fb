import { abs, add, type Complex, complex, div, ONE, scale, sub } from '../math/complex.js';
import type { Metrics } from '../result.js';
import { type Ohms, toDecibels } from '../base/units.js';

export const reflectionOf = (impedance: Complex, reference: Ohms): Complex =>
  div(sub(impedance, complex(reference)), add(impedance, complex(reference)));

/** With the impedance, for a port that has one of its own. */
export function matchAgainst(s11: Complex, reference?: Ohms): Metrics {
  if (!reference) return matchOf(s11);
  const inputImpedanceOhm = scale(div(add(ONE, s11), sub(ONE, s11)), reference);
  return { ...matchOf(s11), referenceImpedanceOhm: reference, inputImpedanceOhm };
}

/** A total reflection has no VSWR. */
export function matchOf(s11: Complex): Pick<Metrics, 's11' | 's11Db' | 'vswr'> {
  const size = abs(s11);
  return { s11, s11Db: toDecibels(size * size), vswr: size < 1 ? (1 + size) / (1 - size) : undefined };
}
