import { type Complex, mix } from '../math/complex.js';
import type { Metres, Radians } from '../units.js';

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
