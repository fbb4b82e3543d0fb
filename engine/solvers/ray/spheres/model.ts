import {
  innerRadiusOf,
  isUniform,
  outerRadius,
  permittivityIn,
  type Spheres,
} from '../../../geometry/revolved/spheres.js';
import type { Metres } from '../../../base/units.js';
import { sphereRings } from '../radiation/huygens-surface.js';
import type { Shell, SphereModel } from './shells.js';

/** Beyond this the shells are thick and strong, and rays do better to follow them than a smooth profile. */
export const ROUGHEST_GUIDED = 0.12;

/** |ξ′/ξ|²·x^(2/3) for a Riccati-Hankel function at its turning point: (2^(1/3)·Ai′(0)/Ai(0))². */
const AIRY_FLOOR = 0.8436;

export function shellsOf(spheres: Spheres, wavelength: Metres): Shell[] {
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
        stepped: 0,
        leastQ: AIRY_FLOOR * ((inner.re * innerU * wavelength) / (2 * Math.PI * radius)) ** (2 / 3),
        lossTangent: -(inner.im + outer.im) / (inner.re + outer.re),
      };
    })
    .reverse();
}

/** The least-squares ε = α − βu through the layers' mid-radius values, kept from falling below 1 at the surface. */
function fitProfile(spheres: Spheres): { surface: number; beta: number; roughness: number } {
  const radius = outerRadius(spheres);
  const samples = spheres.layers.map((layer, i) => {
    const middle = (innerRadiusOf(spheres, i) + layer.radius) / 2;
    const weight = (layer.radius - innerRadiusOf(spheres, i)) / (radius - (spheres.core ?? 0));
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
  return { surface, beta, roughness: surface + beta > 0.5 ? Math.sqrt(misfit) : Infinity };
}

export function sphereModel(spheres: Spheres, sourceDistance: Metres, wavelength: Metres): SphereModel {
  const radius = outerRadius(spheres);
  const stepped = spheres.layers.length > 1 && spheres.layers.every(isUniform);
  const fit = stepped ? fitProfile(spheres) : undefined;
  const guided = (shell: Shell): Shell => {
    if (!fit || fit.roughness > ROUGHEST_GUIDED) return shell;
    const at = (u: number): number => fit.surface + fit.beta * (1 - u);
    const [outerPermittivity, innerPermittivity] = [at(shell.outerU), at(shell.innerU)];
    return { ...shell, outerPermittivity, innerPermittivity, beta: fit.beta, stepped: shell.outerPermittivity };
  };
  return {
    kind: 'spheres',
    radius: radius / wavelength,
    // Rounding may put a feed that touches the sphere a hair inside it.
    distance: Math.max(1, sourceDistance / radius),
    shells: shellsOf(spheres, wavelength).map(guided),
    roughness: fit?.roughness ?? 0,
    cap: [0, 0, 1, spheres.cap ? Math.cos(spheres.cap) : 2],
    rings: spheres.cap ? sphereRings(radius / wavelength) : [],
  };
}
