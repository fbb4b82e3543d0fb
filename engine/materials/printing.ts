/** A printed dielectric: one material, thinned with air. Its permittivity is the mean by volume, ε = 1 + fill·(ε_solid − 1). */

import { type Complex, mix, ONE } from '../math/complex.js';
import { refuse } from '../base/messages.js';
import { brief, type Hertz, type Metres } from '../base/units.js';
import type { Material } from './material.js';
import { permittivityOf } from './permittivity.js';

export interface Printing {
  material: Material;
  /** The least share of solid that holds together. */
  minFill: number;
  /** The pitch of an exported lattice: a fifth of the shortest wavelength when absent. */
  cell?: Metres;
  /** `none` leaves the lattice out of an export. */
  lattice?: 'bars' | 'none';
}

export function solidOf({ material }: Printing, frequency: Hertz): Complex {
  const path = ['printing', 'material'];
  const solid = permittivityOf(material, frequency, path);
  return solid.re > 1.001
    ? solid
    : refuse(
        `A permittivity of ${brief(solid.re)} leaves nothing to thin with air.`,
        'Name the solid that is printed, such as pla.',
        path,
      );
}

/** Relative to vacuum. Its loss is that of its share of the solid. */
export const printedPermittivity = (solid: Complex, fill: number): Complex => mix(fill, solid, 1 - fill, ONE);

export const fillFor = (solid: Complex, permittivity: number): number => (permittivity - 1) / (solid.re - 1);

/** The least and the greatest permittivity that can be printed, relative to vacuum. */
export function printableRange(printing: Printing, frequency: Hertz): [least: number, most: number] {
  const solid = solidOf(printing, frequency);
  return [printedPermittivity(solid, printing.minFill).re, solid.re];
}
