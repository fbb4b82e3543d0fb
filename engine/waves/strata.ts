import { innerRadiusOf, isUniform, outerRadius, permittivityIn, type Spheres } from '../geometry/revolved/spheres.js';
import { integers } from '../math/sampling.js';
import type { Metres } from '../base/units.js';
import type { Strata } from './radial.js';

/** Strata that remember which of the lens's layers each one came from. */
export interface CutSphere extends Strata {
  owners: number[];
}

/** The first cut of a graded layer has shells of at most this many of its own wavelengths, and this share of the radius. */
const COARSEST_WAVELENGTHS = 0.25;
const COARSEST_SHARE = 1 / 48;

/** Uniform strata, with each graded layer cut into equal shells that halve in thickness at every `level`. */
export function strataOf(spheres: Spheres, wavelength: Metres, level = 0): CutSphere {
  const k = (2 * Math.PI) / wavelength;
  const cut: CutSphere = { layers: [], owners: [], core: k * (spheres.core ?? 0) };
  spheres.layers.forEach((layer, owner) => {
    const from = innerRadiusOf(spheres, owner);
    const shortened = wavelength / Math.sqrt(Math.min(16, Math.max(layer.inner.re, layer.outer.re)));
    const coarsest = Math.min(COARSEST_WAVELENGTHS * shortened, COARSEST_SHARE * outerRadius(spheres));
    const shells = isUniform(layer) ? 1 : Math.ceil((layer.radius - from) / coarsest) * 2 ** level;
    const step = (layer.radius - from) / shells;
    for (const i of integers(1, shells)) {
      const permittivity = isUniform(layer) ? layer.inner : permittivityIn(spheres, owner, from + (i - 0.5) * step);
      cut.layers.push({ x: k * (layer.radius - (shells - i) * step), permittivity });
      cut.owners.push(owner);
    }
  });
  return cut;
}
