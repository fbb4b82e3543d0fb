import { InputError, type KeyPath } from '../errors.js';
import { type Complex, complex, sub } from '../math/complex.js';
import { describeFrequency, type Hertz, type SiemensPerMetre, VACUUM_PERMITTIVITY } from '../base/units.js';
import { CATALOGUE, lossy, SILICON } from './catalogue.js';
import type { Material } from './material.js';
import { type MaterialModel, seaWater } from './media.js';

function fromModel(name: string, model: MaterialModel | undefined, frequency: Hertz, path: KeyPath): Complex {
  if (!model)
    throw new InputError(path, `There is no material "${name}".`, `Use one of ${[...CATALOGUE.keys()].join(', ')}.`);
  const [low, high] = model.range ?? [0, Infinity];
  if (frequency >= low && frequency <= high) return model.permittivity(frequency);
  throw new InputError(
    path,
    `The model of ${name} holds from ${describeFrequency(low)} to ${describeFrequency(high)}, and not at ${describeFrequency(frequency)}.`,
    'Stay in that range, or give your own figures, as in {permittivity: 55, conductivity: 0.9 S/m}.',
  );
}

/** Relative complex permittivity under exp(+jωt), so Im ≤ 0. `path` is the material's place in the scene. */
export function permittivityOf(material: Material, frequency: Hertz, path: KeyPath = []): Complex {
  if (typeof material === 'string') return fromModel(material, CATALOGUE.get(material), frequency, path);
  if ('resistivity' in material)
    return permittivityOf({ permittivity: SILICON, conductivity: 1 / material.resistivity }, frequency);
  if ('name' in material)
    return fromModel(material.name, seaWater(material.temperature, material.salinity), frequency, path);
  const conduction = (material.conductivity ?? 0) / (2 * Math.PI * frequency * VACUUM_PERMITTIVITY);
  return sub(lossy(material.permittivity, material.lossTangent ?? 0), complex(0, conduction));
}

/** A complex permittivity as a real one and a conductivity. */
export const asConductor = (
  { re, im }: Complex,
  frequency: Hertz,
): { permittivity: number; conductivitySPerM: SiemensPerMetre } => ({
  permittivity: re,
  conductivitySPerM: Math.abs(im) * 2 * Math.PI * frequency * VACUUM_PERMITTIVITY,
});
