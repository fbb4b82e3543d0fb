import { InputError, type KeyPath } from '../errors.js';
import { type Complex, complex, sub } from '../math/complex.js';
import type { Material } from '../scene/types.js';
import { type Hertz, VACUUM_PERMITTIVITY } from '../units.js';
import { CATALOGUE, lossy } from './catalogue.js';

/** Relative complex permittivity under exp(+jωt), so Im ≤ 0. `path` is the material's place in the scene. */
export function permittivityOf(material: Material, frequency: Hertz, path: KeyPath = []): Complex {
  if (typeof material === 'string') {
    const named = CATALOGUE.get(material);
    if (named) return named.permittivity(frequency);
    throw new InputError(
      path,
      `There is no material "${material}".`,
      `Use one of ${[...CATALOGUE.keys()].join(', ')}.`,
    );
  }
  const conduction = (material.conductivity ?? 0) / (2 * Math.PI * frequency * VACUUM_PERMITTIVITY);
  return sub(lossy(material.permittivity, material.lossTangent ?? 0), complex(0, conduction));
}
