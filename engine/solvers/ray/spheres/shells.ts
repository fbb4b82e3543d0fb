import type { Ring } from '../../../farfield/rings.js';
import type { Wavelengths } from '../../../base/units.js';

/** A layer in which rays bend as if ε = α − βu, where u is the square of the radius over the lens's. */
export interface Shell {
  outerU: number;
  innerU: number;
  outerPermittivity: number;
  innerPermittivity: number;
  beta: number;
  /** The layer's own uniform permittivity, where the profile above is a smooth stand-in for it. Otherwise 0. */
  stepped: number;
  lossTangent: number;
  /** A wave does not graze as a ray does: at the inner face, (r·n·cos θ)² never falls below this scale of Airy's layer. */
  leastQ: number;
}

/** A sphere made ready for tracing, with the source on −z. See docs/solvers/ray.md. */
export interface SphereModel {
  kind: 'spheres';
  radius: Wavelengths;
  /** From the centre to the source, over the radius. */
  distance: number;
  /** Outermost first. */
  shells: Shell[];
  /** The rms difference in index between the shells and the best smooth profile. */
  roughness: number;
  /** The axis of a conducting cap, then the cosine of its half angle: above 1 where there is none. */
  cap: [x: number, y: number, z: number, cos: number];
  /** Those of its surface, from which the rays radiate if it has a cap. With none, they are only tallied. */
  rings: Ring[];
}

export const hasCap = ({ cap }: SphereModel): boolean => cap[3] <= 1;

/** The part of a shell between two values of u. */
export const partOf = (shell: Shell, outerU: number, innerU: number): Shell => ({
  ...shell,
  outerU,
  innerU,
  outerPermittivity: shell.outerPermittivity + shell.beta * (shell.outerU - outerU),
  innerPermittivity: shell.outerPermittivity + shell.beta * (shell.outerU - innerU),
});
