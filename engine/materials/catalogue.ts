import { type Complex, complex } from '../math/complex.js';
import type { Hertz } from '../base/units.js';
import { type MaterialModel, seaWater, TISSUES } from './media.js';

export const lossy = (permittivity: number, lossTangent: number): Complex =>
  complex(permittivity, -permittivity * lossTangent);

const constant = (permittivity: number, lossTangent: number): MaterialModel => ({
  permittivity: () => lossy(permittivity, lossTangent),
});

/** Linear in log f between figures at 1 and 60 GHz, and held at them outside. */
function printedPla(frequency: Hertz): Complex {
  const along = Math.min(1, Math.max(0, Math.log(frequency / 1e9) / Math.log(60)));
  return lossy(2.7 + along * (2.84 - 2.7), 3.7e-3 + along * (1.5e-2 - 3.7e-3));
}

export const SILICON = 11.68;

/** Typical values from public tables, which docs/materials.md names. Loss tangents differ twofold between sources. */
export const CATALOGUE: ReadonlyMap<string, MaterialModel> = new Map([
  ['vacuum', constant(1, 0)],
  ['air', constant(1, 0)],
  ['rexolite', constant(2.53, 6.6e-4)],
  ['ptfe', constant(2.08, 4e-4)],
  ['hdpe', constant(2.32, 3e-4)],
  ['pla', { permittivity: printedPla }],
  ['abs', constant(2.6, 1.2e-2)],
  ['fused-silica', constant(3.78, 1e-4)],
  ['alumina', constant(9.8, 2e-4)],
  ['silicon', constant(SILICON, 0)],
  ['peek', constant(3.12, 4.8e-3)],
  ['polycarbonate', constant(2.75, 1.2e-2)],
  ['polypropylene', constant(2.27, 1e-4)],
  ['polystyrene', constant(2.505, 2.5e-4)],
  ['sla-resin', constant(2.66, 3e-2)],
  ['radix', constant(2.8, 4.3e-3)],
  ['rohacell-31', constant(1.05, 5e-4)],
  ['rohacell-51', constant(1.07, 6e-4)],
  ['rohacell-71', constant(1.1, 7e-4)],
  ...Object.entries(TISSUES),
  ['sea-water', seaWater(20, 35)],
  ['pure-water', seaWater(20, 0)],
]);
