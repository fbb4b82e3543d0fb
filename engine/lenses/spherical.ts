import { InputError } from '../errors.js';
import { type Layer, uniformLayer } from '../geometry/spheres.js';
import { lossy } from '../materials/catalogue.js';
import { type Complex, sqrt } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import type { LensFacts } from '../result.js';
import type { LayeredSphereLens, LuneburgLens, SphereLens } from '../scene/types.js';
import { brief, describeLength } from '../units.js';
import type { DesignContext, LensDesign } from './design.js';

export function sphereOf(layers: Layer[], facts: Partial<LensFacts> = {}): LensDesign {
  const diameter = 2 * layers[layers.length - 1].radius;
  return { geometry: { kind: 'spheres', layers }, facts: { diameterM: diameter, thicknessM: diameter, ...facts } };
}

/** The modified Luneburg profile of Eq. 34, at a fraction of the lens's radius. With a = b = 1 it is Eq. 33. */
export const luneburgPermittivity = (fraction: number, a = 1, b = 1): number => 2 * b - (a * fraction) ** 2;

export function designLuneburg(lens: LuneburgLens, { working }: DesignContext): LensDesign {
  const { diameter, shells, a, b, lossTangent } = lens;
  const surface = luneburgPermittivity(1, a, b);
  if (surface <= 0) {
    throw new InputError(
      ['lens', a === 1 ? 'b' : 'a'],
      `The permittivity 2b − a² at the surface is ${brief(surface)}, which no lens has.`,
      `Keep it at 1 or more: with this a, b must be at least ${brief((1 + a * a) / 2)}.`,
    );
  }
  const at = (fraction: number): Complex => working.relative(lossy(luneburgPermittivity(fraction, a, b), lossTangent));
  const layers = shells
    ? integers(1, shells).map((i) => uniformLayer((diameter / 2) * (i / shells), at((i - 0.5) / shells)))
    : [{ radius: diameter / 2, inner: at(0), outer: at(1) }];
  const warnings =
    surface < 0.9999
      ? [`The profile falls to a permittivity of ${brief(surface)}, which no plain dielectric has.`]
      : [];
  return { ...sphereOf(layers, { shells }), warnings };
}

export function designSphere(lens: SphereLens, { working }: DesignContext): LensDesign {
  const permittivity = working.permittivity(lens.material, ['lens', 'material']);
  return sphereOf([uniformLayer(lens.diameter / 2, permittivity)], { refractiveIndex: sqrt(permittivity).re });
}

export function designLayeredSphere(lens: LayeredSphereLens, { working }: DesignContext): LensDesign {
  const layers = lens.layers.map(({ radius, material }, i) => {
    const within = i ? lens.layers[i - 1].radius : 0;
    if (radius <= within) {
      throw new InputError(
        ['lens', 'layers', i, 'radius'],
        `The radius ${describeLength(radius)} is not beyond the one before it, ${describeLength(within)}.`,
        'List the layers from the innermost outward, each with its outer radius.',
      );
    }
    return uniformLayer(radius, working.permittivity(material, ['lens', 'layers', i, 'material']));
  });
  return sphereOf(layers, { shells: layers.length });
}
