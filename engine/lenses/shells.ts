import { type Complex, complex } from '../math/complex.js';
import type { LuneburgLens, Material } from '../scene/types.js';
import type { DesignContext } from './design.js';

/**
 * Where each rule puts the point that is a share of the way through the shells, as a fraction of the lens's radius.
 * A Luneburg profile is linear in r², so equal steps of permittivity are equal steps of r².
 */
export const SHELL_RULES: Record<NonNullable<LuneburgLens['shellRule']>, (share: number) => number> = {
  'equal-thickness': (share) => share,
  'equal-permittivity': Math.sqrt,
};

/**
 * From an ideal permittivity to that of the nearest material, the first listed in a tie.
 * The choice is made at the nominal frequency, so that the lens is the same across a band.
 */
export function nearestOf(materials: Material[], { nominal, working }: DesignContext): (ideal: number) => Complex {
  const stock = materials.map((material, i) => ({
    nominal: nominal.permittivity(material, ['lens', 'materials', i]).re,
    working: working.permittivity(material, ['lens', 'materials', i]),
  }));
  return (ideal) => {
    const wanted = nominal.relative(complex(ideal, 0)).re;
    return stock.reduce((best, next) =>
      Math.abs(next.nominal - wanted) < Math.abs(best.nominal - wanted) ? next : best,
    ).working;
  };
}
