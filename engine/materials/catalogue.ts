import { type Complex, complex } from '../math/complex.js';
import type { Hertz } from '../units.js';

export interface NamedMaterial {
  description: string;
  /** Relative, with Im ≤ 0. */
  permittivity(frequency: Hertz): Complex;
}

export const lossy = (permittivity: number, lossTangent: number): Complex =>
  complex(permittivity, -permittivity * lossTangent);

function constant(description: string, permittivity: number, lossTangent: number): NamedMaterial {
  return { description, permittivity: () => lossy(permittivity, lossTangent) };
}

/** Linear in log f between figures at 1 and 60 GHz, and held at them outside. */
function printedPla(frequency: Hertz): Complex {
  const along = Math.min(1, Math.max(0, Math.log(frequency / 1e9) / Math.log(60)));
  return lossy(2.7 + along * (2.84 - 2.7), 3.7e-3 + along * (1.5e-2 - 3.7e-3));
}

/** Typical values from public tables. Loss tangents differ twofold between sources. */
export const CATALOGUE: ReadonlyMap<string, NamedMaterial> = new Map([
  ['vacuum', constant('Vacuum', 1, 0)],
  ['air', constant('Air, taken as vacuum', 1, 0)],
  ['rexolite', constant('Rexolite 1422', 2.53, 6.6e-4)],
  ['ptfe', constant('PTFE', 2.08, 4e-4)],
  ['hdpe', constant('High-density polyethylene', 2.32, 3e-4)],
  ['pla', { description: 'Printed PLA, 1 to 60 GHz', permittivity: printedPla }],
  ['abs', constant('Printed ABS, at 1 GHz', 2.6, 1.2e-2)],
  ['fused-silica', constant('Fused silica', 3.78, 1e-4)],
  ['alumina', constant('Alumina', 9.8, 2e-4)],
  ['silicon', constant('Silicon without conduction loss', 11.68, 0)],
]);
