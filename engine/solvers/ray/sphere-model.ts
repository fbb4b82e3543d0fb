import { innerRadiusOf, isUniform, outerRadius, permittivityIn, type Spheres } from '../../geometry/spheres.js';
import type { Metres, Wavelengths } from '../../units.js';
import { type Ring, sphereRings } from './hull.js';

/** A layer in which ε = α − βu, where u is the square of the radius over the lens's. */
export interface Shell {
  outerU: number;
  innerU: number;
  outerPermittivity: number;
  innerPermittivity: number;
  beta: number;
  lossTangent: number;
}

/** A sphere made ready for tracing, with the source on −z. See "Rays through shells" in docs/theory.md. */
export interface SphereModel {
  kind: 'spheres';
  radius: Wavelengths;
  /** From the centre to the source, over the radius. */
  distance: number;
  /** Outermost first. They give each ray its phase, its loss and its reflections. */
  shells: Shell[];
  /** The smooth profile that gives each ray its path. Where absent, the shells do. */
  guide?: Shell;
  /** The rms difference in index between the shells and the best smooth profile. */
  roughness: number;
  rings: Ring[];
}

/** Beyond this the shells are thick and strong, and rays do better to follow them than a smooth profile. */
export const ROUGHEST_GUIDED = 0.12;

export function shellsOf(spheres: Spheres): Shell[] {
  const radius = outerRadius(spheres);
  return spheres.layers
    .map(({ inner, outer, radius: own }, i) => {
      const [innerU, outerU] = [(innerRadiusOf(spheres, i) / radius) ** 2, (own / radius) ** 2];
      return {
        outerU,
        innerU,
        outerPermittivity: outer.re,
        innerPermittivity: inner.re,
        beta: (inner.re - outer.re) / (outerU - innerU),
        lossTangent: -(inner.im + outer.im) / (inner.re + outer.re),
      };
    })
    .reverse();
}

/** The least-squares ε = α − βu through the layers' mid-radius values, kept from falling below 1 at the surface. */
function fitProfile(spheres: Spheres): { guide: Shell; roughness: number } {
  const radius = outerRadius(spheres);
  const samples = spheres.layers.map((layer, i) => {
    const middle = (innerRadiusOf(spheres, i) + layer.radius) / 2;
    const weight = (layer.radius - innerRadiusOf(spheres, i)) / radius;
    return { weight, depth: 1 - (middle / radius) ** 2, value: permittivityIn(spheres, i, middle).re };
  });
  const mean = (of: (sample: (typeof samples)[number]) => number): number =>
    samples.reduce((sum, sample) => sum + sample.weight * of(sample), 0);
  const [depth, value] = [mean((s) => s.depth), mean((s) => s.value)];
  let beta = mean((s) => (s.depth - depth) * (s.value - value)) / mean((s) => (s.depth - depth) ** 2);
  let surface = value - beta * depth;
  if (surface < 1 + 1e-6) [surface, beta] = [1, mean((s) => s.depth * (s.value - 1)) / mean((s) => s.depth ** 2)];

  const indexAt = (r: Metres): number => Math.sqrt(Math.max(0, surface + beta * (1 - (r / radius) ** 2)));
  const misfit = spheres.layers.reduce((sum, layer, i) => {
    const [from, thickness] = [innerRadiusOf(spheres, i), layer.radius - innerRadiusOf(spheres, i)];
    const error = (r: Metres): number => (Math.sqrt(permittivityIn(spheres, i, r).re) - indexAt(r)) ** 2;
    return sum + ((error(from + 0.211 * thickness) + error(from + 0.789 * thickness)) * thickness) / (2 * radius);
  }, 0);
  const guide = {
    outerU: 1,
    innerU: 0,
    outerPermittivity: surface,
    innerPermittivity: surface + beta,
    beta,
    lossTangent: 0,
  };
  return { guide, roughness: guide.innerPermittivity > 0.5 ? Math.sqrt(misfit) : Infinity };
}

export function sphereModel(spheres: Spheres, sourceDistance: Metres, wavelength: Metres): SphereModel {
  const radius = outerRadius(spheres);
  const stepped = spheres.layers.length > 1 && spheres.layers.every(isUniform);
  const { guide, roughness } = stepped ? fitProfile(spheres) : { guide: undefined, roughness: 0 };
  return {
    kind: 'spheres',
    radius: radius / wavelength,
    distance: sourceDistance / radius,
    shells: shellsOf(spheres),
    guide: roughness < ROUGHEST_GUIDED ? guide : undefined,
    roughness,
    rings: sphereRings(radius / wavelength),
  };
}
