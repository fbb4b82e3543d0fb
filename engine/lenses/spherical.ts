import { InputError } from '../errors.js';
import { bodiesOfSpheres, type Layer, outerRadius, type Spheres, uniformLayer } from '../geometry/revolved/spheres.js';
import { lossy } from '../materials/catalogue.js';
import { type Complex, complex, ONE, sqrt } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import type { LensFacts } from '../result.js';
import { brief, describeLength, type Radians } from '../base/units.js';
import type { Conditions, DesignContext, LensDesign } from './design.js';
import { aroundCore, clearsCore, withAirGaps } from './layers.js';
import { profileOf } from './profiles.js';
import { nearestOf, shellRadii } from './shells.js';
import type { GradedLens, LayeredSphereLens, SphereLens } from './types.js';

function sphereOf(spheres: Spheres, facts: Partial<LensFacts>): LensDesign {
  const diameter = 2 * outerRadius(spheres);
  return { bodies: bodiesOfSpheres(spheres), facts: { diameterM: diameter, thicknessM: diameter, ...facts } };
}

/** Uniform shells, with the lens's air gaps and core. Gaps, and shells that the core replaces, are not counted. */
function shelledSphere(
  shells: Layer[],
  { airGap, conductingCore }: GradedLens | LayeredSphereLens,
  working: Conditions,
  cap?: Radians,
): LensDesign {
  const spheres = aroundCore(withAirGaps(shells, airGap, working.relative(complex(1, 0))), conductingCore);
  return sphereOf(
    { ...spheres, cap },
    { shells: shells.filter(({ radius }) => clearsCore(radius, conductingCore)).length },
  );
}

/** A shell this far from its ideal permittivity is no longer a step of the profile. */
const FARTHEST_STOCK = 0.25;

/** Solid materials that stand in badly for the profile make some other lens. */
function stockWarnings(layers: Layer[], ideal: (shell: number) => Complex, { relative }: Conditions): string[] {
  const errors = layers.map(({ inner }, i) => Math.abs(inner.re / ideal(i).re - 1));
  const worst = errors.indexOf(Math.max(...errors));
  const [made, wanted] = [layers[worst].inner, ideal(worst)].map(({ re }) => brief(re / relative(ONE).re, 3));
  return errors[worst] > FARTHEST_STOCK
    ? [
        `The materials are used solid, and do not follow the profile: shell ${worst + 1} has a permittivity of ${made} in place of ${wanted}. To thin one material with air, remove materials and add "printing: {material: pla, minFill: 10%}" at the top level.`,
      ]
    : [];
}

/** `spacing` takes the place of the lens's rule for its shells. */
export function designGraded(
  lens: GradedLens,
  context: DesignContext,
  spacing?: (share: number) => number,
): LensDesign {
  const { diameter, shells, materials, lossTangent } = lens;
  const profile = profileOf(lens);
  const { at, knots } = profile;
  const exact = (permittivity: number): Complex => context.working.relative(lossy(permittivity, lossTangent));
  const graded = knots
    .slice(1)
    .map((knot, i) => ({ radius: (knot * diameter) / 2, inner: exact(at(knots[i])), outer: exact(at(knot)) }));
  const continuous = aroundCore(graded, lens.conductingCore);
  const least = Math.min(...knots.map(at));
  const warnings =
    least < 0.9999 && !materials
      ? [`The profile falls to a permittivity of ${brief(least)}, which no plain dielectric has.`]
      : [];

  const cap = 'capAngle' in lens ? lens.capAngle : undefined;
  let design = sphereOf({ ...continuous, cap }, {});
  if (shells) {
    const fractionAt = spacing ?? shellRadii(lens.shellRule, profile);
    const built = materials ? nearestOf(materials, context) : exact;
    const layers = integers(1, shells).map((i) =>
      uniformLayer((diameter / 2) * fractionAt(i / shells), built(at(fractionAt((i - 0.5) / shells)))),
    );
    if (materials)
      warnings.push(...stockWarnings(layers, (i) => exact(at(fractionAt((i + 0.5) / shells))), context.working));
    design = { ...shelledSphere(layers, lens, context.working, cap), continuous: bodiesOfSpheres(continuous) };
  }
  return { ...design, warnings, focalGap: 'focalLength' in lens ? lens.focalLength : undefined };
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
