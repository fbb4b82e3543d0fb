/** Sums of patterns that have different axes. */

import { type Complex, mul, ONE } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import { directionOf, type Frame, identityFrame, rotate } from '../math/vector.js';
import type { Radians } from '../base/units.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';
import { componentOf, sampleToward } from './probe.js';
import { inPanels } from './panels.js';
import { interpolated, sampleAngles } from './tabulated.js';

export interface Term {
  field: FarField;
  weight: Complex;
}

/**
 * Σ weight·field, as harmonics about another axis. The terms share their phase reference. Each ring is sampled at
 * equal steps of φ and transformed: a pattern of degree N has no order above N·sin θ there, and a few more.
 */
export function reframed(terms: readonly Term[], worldFromPattern: Frame): FarField {
  const degree = Math.max(...terms.map(({ field }) => field.degree));
  const highest = Math.ceil(degree) + 2;
  const orders = integers(-highest, highest);
  const harmonics = (theta: Radians): Float64Array => {
    const across = degree * Math.abs(Math.sin(theta));
    const reach = Math.min(highest, Math.ceil(across + 3 * Math.cbrt(across)) + 4);
    const [count, out] = [2 * reach + 1, new Float64Array(orders.length * HARMONIC_SIZE)];
    const [cosines, sines] = [Math.cos, Math.sin].map((of) =>
      Float64Array.from({ length: count }, (_, i) => of((2 * Math.PI * i) / count)),
    );
    for (let place = 0; place < count; place++) {
      const phi = (2 * Math.PI * place) / count;
      const units = [directionOf(theta + Math.PI / 2, phi), directionOf(Math.PI / 2, phi + Math.PI / 2)].map((unit) =>
        rotate(worldFromPattern, unit),
      );
      const direction = rotate(worldFromPattern, directionOf(theta, phi));
      const value = [0, 0, 0, 0];
      for (const { field, weight } of terms) {
        const sample = sampleToward(field, direction);
        units.forEach((unit, part) => {
          const { re, im } = mul(weight, componentOf(sample, unit));
          value[2 * part] += re / count;
          value[2 * part + 1] += im / count;
        });
      }
      for (let m = -reach, at = (highest - reach) * HARMONIC_SIZE; m <= reach; m++, at += HARMONIC_SIZE) {
        const turn = ((m + count) * place) % count;
        const [cos, sin] = [cosines[turn], sines[turn]];
        for (let part = 0; part < HARMONIC_SIZE; part += 2) {
          out[at + part] += value[part] * cos + value[part + 1] * sin;
          out[at + part + 1] += value[part + 1] * cos - value[part] * sin;
        }
      }
    }
    return out;
  };
  return { orders, degree, worldFromPattern, harmonics };
}

const tilted = new WeakMap<FarField, { tilt: Frame; table: FarField }>();

/** A pattern that is turned about its phase reference, as a table about the z axis. */
export function tiltedPattern(pattern: FarField, tilt: Frame): FarField {
  const known = tilted.get(pattern);
  if (known?.tilt === tilt) return known.table;
  const quick = { ...inPanels(pattern), worldFromPattern: tilt };
  const turned = reframed([{ field: { ...quick, degree: pattern.degree + 4 }, weight: ONE }], identityFrame());
  const table = interpolated(turned, sampleAngles(turned.degree).map(turned.harmonics));
  tilted.set(pattern, { tilt, table });
  return table;
}
