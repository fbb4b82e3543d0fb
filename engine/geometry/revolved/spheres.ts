import { type Complex, mix } from '../../math/complex.js';
import type { Metres, Radians } from '../../base/units.js';
import { type RevolvedBody, extentOf } from './body.js';
import { circularArc } from '../curve.js';
import { type Graded, type Medium, METAL, type Uniform, uniform } from '../medium.js';

/** A shell whose permittivity, relative to the surrounding medium, is linear in r² between its two faces. */
export interface Layer {
  /** Of its outer face. */
  radius: Metres;
  inner: Complex;
  outer: Complex;
}

/** Concentric layers about the origin, innermost first. */
export interface Spheres {
  kind: 'spheres';
  layers: Layer[];
  /** The radius of a perfect conductor within the first layer's inner face. */
  core?: Metres;
  /** The half angle about +z of a perfectly conducting cap on the surface. */
  cap?: Radians;
}

export const uniformLayer = (radius: Metres, permittivity: Complex): Layer => ({
  radius,
  inner: permittivity,
  outer: permittivity,
});

export const isUniform = ({ inner, outer }: Layer): boolean => inner.re === outer.re && inner.im === outer.im;
export const outerRadius = ({ layers }: Spheres): Metres => layers[layers.length - 1].radius;
export const innerRadiusOf = ({ layers, core }: Spheres, index: number): Metres =>
  index ? layers[index - 1].radius : (core ?? 0);

/** The permittivity at a radius within one layer. */
export function permittivityIn(spheres: Spheres, index: number, radius: Metres): Complex {
  const layer = spheres.layers[index];
  const from = innerRadiusOf(spheres, index) ** 2;
  const along = (radius ** 2 - from) / (layer.radius ** 2 - from);
  return mix(1 - along, layer.inner, along, layer.outer);
}

export const ball = (radius: Metres, medium: Medium): RevolvedBody => ({
  medium,
  edges: [{ role: 'face', curve: circularArc(radius) }],
});
const same = (a: Complex, b: Complex): boolean => a.re === b.re && a.im === b.im;

/** Balls from the outermost in, then the core and the cap. Layers that make one continuous profile become one body. */
export function bodiesOfSpheres(spheres: Spheres): RevolvedBody[] {
  const media: (Uniform | Graded)[] = [];
  const radii: Metres[] = [];
  spheres.layers.forEach((layer, i) => {
    const { radius, inner, outer } = layer;
    const within = media.at(-1);
    if (within?.kind === 'graded' && same(within.permittivities.at(-1)!, inner)) {
      within.radii.push(radius);
      within.permittivities.push(outer);
      radii.pop();
    } else if (isUniform(layer)) media.push(uniform(inner));
    else media.push({ kind: 'graded', radii: [innerRadiusOf(spheres, i), radius], permittivities: [inner, outer] });
    radii.push(radius);
  });
  const bodies = media.map((medium, i) => ball(radii[i], medium)).reverse();
  if (spheres.core) bodies.push(ball(spheres.core, METAL));
  if (spheres.cap) {
    const curve = circularArc(outerRadius(spheres), 0, spheres.cap);
    bodies.push({ medium: METAL, sheet: true, edges: [{ role: 'face', curve }] });
  }
  return bodies;
}

/** The radius and the half angle of a body whose outline is one arc about the origin, from +z. */
function arcOf({ edges }: RevolvedBody): { radius: Metres; angle: Radians } | undefined {
  const [{ curve, coating }] = edges;
  if (edges.length > 1 || coating || curve.kind !== 'arc') return undefined;
  const { centre, radii, angles } = curve;
  return centre[0] || centre[1] || angles[0] || radii[0] !== radii[1]
    ? undefined
    : { radius: radii[0], angle: angles[1] };
}

/** The concentric spheres that the bodies make, if they do. */
export function spheresOf(bodies: readonly RevolvedBody[]): Spheres | undefined {
  const spheres: Spheres = { kind: 'spheres', layers: [] };
  const { layers } = spheres;
  const outermost = bodies.length ? arcOf(bodies[0])?.radius : undefined;
  for (const [place, body] of bodies.toReversed().entries()) {
    const [arc, { medium }] = [arcOf(body), body];
    const within = layers.at(-1)?.radius ?? spheres.core ?? 0;
    if (!arc) return undefined;
    if (body.sheet && !place && arc.radius === outermost) spheres.cap = arc.angle;
    else if (body.sheet || arc.angle !== Math.PI || arc.radius <= within) return undefined;
    else if (medium.kind === 'metal' && !within) spheres.core = arc.radius;
    else if (medium.kind === 'uniform') layers.push(uniformLayer(arc.radius, medium.permittivity));
    else if (medium.kind === 'graded' && medium.radii[0] === within && medium.radii.at(-1) === arc.radius) {
      const { radii, permittivities } = medium;
      radii
        .slice(1)
        .forEach((radius, i) => layers.push({ radius, inner: permittivities[i], outer: permittivities[i + 1] }));
    } else return undefined;
  }
  return layers.length ? spheres : undefined;
}

/** The greatest z of some bodies. */
export function frontOf(bodies: readonly RevolvedBody[]): Metres {
  const spheres = spheresOf(bodies);
  return spheres ? outerRadius(spheres) : extentOf(bodies).zMax;
}
