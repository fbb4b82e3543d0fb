import { InputError } from '../errors.js';
import { type Layer, outerRadius, type Spheres, uniformLayer } from '../geometry/spheres.js';
import { lossy } from '../materials/catalogue.js';
import { type Complex, complex, sqrt } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import type { LensFacts } from '../result.js';
import type { LayeredSphereLens, LuneburgLens, SphereLens } from '../scene/types.js';
import { brief, describeLength } from '../units.js';
import type { Conditions, DesignContext, LensDesign } from './design.js';
import { aroundCore, clearsCore, withAirGaps } from './layers.js';
import { nearestOf, SHELL_RULES } from './shells.js';

function sphereOf(geometry: Spheres, facts: Partial<LensFacts>): LensDesign {
  const diameter = 2 * outerRadius(geometry);
  return { geometry, facts: { diameterM: diameter, thicknessM: diameter, ...facts } };
}

/** Uniform shells, with the lens's air gaps and core. Gaps, and shells that the core replaces, are not counted. */
function shelledSphere(
  shells: Layer[],
  { airGap, conductingCore }: LuneburgLens | LayeredSphereLens,
  working: Conditions,
): LensDesign {
  const geometry = aroundCore(withAirGaps(shells, airGap, working.relative(complex(1, 0))), conductingCore);
  return sphereOf(geometry, { shells: shells.filter(({ radius }) => clearsCore(radius, conductingCore)).length });
}

/** The modified Luneburg profile of Eq. 34, at a fraction of the lens's radius. With a = b = 1 it is Eq. 33. */
export const luneburgPermittivity = (fraction: number, a = 1, b = 1): number => 2 * b - (a * fraction) ** 2;

export function designLuneburg(lens: LuneburgLens, context: DesignContext): LensDesign {
  const { diameter, shells, materials, a, b, lossTangent } = lens;
  const surface = luneburgPermittivity(1, a, b);
  if (surface <= 0) {
    throw new InputError(
      ['lens', a === 1 ? 'b' : 'a'],
      `The permittivity 2b − a² at the surface is ${brief(surface)}, which no lens has.`,
      `Keep it at 1 or more: with this a, b must be at least ${brief((1 + a * a) / 2)}.`,
    );
  }
  const exact = (permittivity: number): Complex => context.working.relative(lossy(permittivity, lossTangent));
  const profile = { radius: diameter / 2, inner: exact(luneburgPermittivity(0, a, b)), outer: exact(surface) };
  const continuous = aroundCore([profile], lens.conductingCore);
  const warnings =
    surface < 0.9999 && !materials
      ? [`The profile falls to a permittivity of ${brief(surface)}, which no plain dielectric has.`]
      : [];
  if (!shells) return { ...sphereOf(continuous, {}), warnings };

  const fractionAt = SHELL_RULES[lens.shellRule ?? 'equal-thickness'];
  const built = materials ? nearestOf(materials, context) : exact;
  const layers = integers(1, shells).map((i) =>
    uniformLayer(
      (diameter / 2) * fractionAt(i / shells),
      built(luneburgPermittivity(fractionAt((i - 0.5) / shells), a, b)),
    ),
  );
  return { ...shelledSphere(layers, lens, context.working), continuous, warnings };
}

export function designSphere(lens: SphereLens, { working }: DesignContext): LensDesign {
  const permittivity = working.permittivity(lens.material, ['lens', 'material']);
  return sphereOf(aroundCore([uniformLayer(lens.diameter / 2, permittivity)], lens.conductingCore), {
    refractiveIndex: sqrt(permittivity).re,
  });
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
  return shelledSphere(layers, lens, working);
}
