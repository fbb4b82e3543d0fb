/** The permittivity of a layer of grooves or holes, from its own periodic cell, for a wave that runs down them. */

import type { Wavelengths } from '../base/units.js';
import { bisect } from '../math/search.js';
import { holedPermittivity } from './holes.js';

export type TextureKind = 'grooves' | 'holes';

/** For a field along the grooves, across them, and normal to the face. Holes have the first two alike. */
export type Principal = [along: number, across: number, normal: number];

/** Round holes on a square grid touch at a fill of 0.215. This leaves walls of 2% of the pitch. */
export const LEAST_FILL_OF_HOLES = 0.25;

/** In the limit of a fine pitch. Holes follow Maxwell Garnett's rule for cylinders. */
function finePermittivity(kind: TextureKind, solid: number, fill: number): Principal {
  const parallel = 1 + fill * (solid - 1);
  if (kind === 'grooves') return [parallel, solid / (solid - fill * (solid - 1)), parallel];
  const opened = ((1 - fill) * (solid - 1)) / (solid + 1);
  const across = (solid * (1 - opened)) / (1 + opened);
  return [across, across, parallel];
}

/**
 * Rytov's equation for the lowest wave between parallel walls: p·tan(p·a/2) = w·q·tanh(q·b/2), where a and b are the widths
 * of a wall and a groove, and p and jq the wavenumbers across them. w is 1 for a field along the walls, and ε for one across.
 */
function groovedPermittivity(solid: number, fill: number, pitch: Wavelengths, weight: number): number {
  const mismatch = (permittivity: number): number => {
    const [p, q] = [Math.sqrt(solid - permittivity), Math.sqrt(permittivity - 1)];
    const inWall = Math.min(Math.PI / 2, Math.PI * pitch * fill * p);
    return p * Math.tan(inWall) - weight * q * Math.tanh(Math.PI * pitch * (1 - fill) * q);
  };
  return bisect(mismatch, 1, solid);
}

/** `solid` is relative to what fills the gaps, and `pitch` is in its wavelengths. With no pitch, it is taken as fine. */
export function texturedPermittivity(kind: TextureKind, solid: number, fill: number, pitch?: Wavelengths): Principal {
  if (!pitch || solid <= 1 || fill <= 0 || fill >= 1) return finePermittivity(kind, solid, fill);
  if (kind === 'holes') {
    const { across, along } = holedPermittivity(solid, fill, pitch);
    return [across, across, along];
  }
  const [along, across] = [1, solid].map((weight) => groovedPermittivity(solid, fill, pitch, weight));
  return [along, across, along];
}

const MOST_STEPS = 12;

/** The fill at which the layer's mean index is the square root of the solid's, or the nearest that can be made. */
export function idealFill(kind: TextureKind, solid: number, pitch?: Wavelengths): number {
  const n = Math.sqrt(solid);
  const fine = kind === 'grooves' ? 0.5 : 1 - ((solid + 1) * n) / ((n + 1) * (solid + n));
  if (!pitch || solid <= 1) return fine;
  const least = kind === 'holes' ? LEAST_FILL_OF_HOLES : 0.01;
  const at = (given: number): { fill: number; excess: number } => {
    const fill = Math.min(0.99, Math.max(least, given));
    const [along, across] = texturedPermittivity(kind, solid, fill, pitch);
    return { fill, excess: Math.log((along * across) / solid) };
  };
  // The secant method.
  let [before, last] = [at(fine + 0.05), at(fine)];
  for (let step = 0; step < MOST_STEPS && Math.abs(last.excess) > 1e-12 && last.excess !== before.excess; step++)
    [before, last] = [last, at(last.fill - (last.excess * (last.fill - before.fill)) / (last.excess - before.excess))];
  return last.fill;
}
