/** What fills a body. Permittivities are relative to the problem's, with Im ≤ 0 under exp(+jωt). */

import { abs, type Complex, complex, mix, ZERO } from '../math/complex.js';
import { clamp } from '../math/sampling.js';
import { intervalOf } from '../math/spline.js';
import type { Vector } from '../math/vector.js';
import type { Metres } from '../base/units.js';
import { type Curve, nearestOn, type Point, tangentOn } from './curve.js';

export interface Uniform {
  kind: 'uniform';
  permittivity: Complex;
}

/** Graded with the distance r from the origin: linear in r² between ascending radii. */
export interface Graded {
  kind: 'graded';
  radii: Metres[];
  permittivities: Complex[];
}

/**
 * Graded with ρ and z: a bicubic B-spline, so that rays meet no jump in its slope or its curvature. Its control values lie
 * on an even grid, row by row, and reach at least one step past the body. A single row stands for every z.
 */
export interface Gridded {
  kind: 'gridded';
  /** Of the first control value. Those at ρ < 0 mirror the others. */
  origin: Point;
  steps: [rho: Metres, z: Metres];
  columns: number;
  permittivities: Complex[];
}

/** Fine grooves or holes in a face. The principal directions are φ, the tangent of the nearest point of `guide`, and its normal. */
export interface Anisotropic {
  kind: 'anisotropic';
  permittivity: [around: number, along: number, across: number];
  guide: Curve;
}

/** Metal channels. `channels` is 1 for each of x, y and z along which power can travel, and otherwise 0. */
export interface Channelled {
  kind: 'channelled';
  permittivity: Complex;
  channels: Vector;
}

/** A perfect conductor. */
export interface Metal {
  kind: 'metal';
}

export type Dielectric = Uniform | Graded | Gridded | Anisotropic | Channelled;
export type Medium = Dielectric | Metal;

export const METAL: Metal = { kind: 'metal' };
export const uniform = (permittivity: Complex): Uniform => ({ kind: 'uniform', permittivity });

/** The first of the control values that count at a place, which is given in steps, and the weight of each. */
function weightsAt(place: number, count: number): [first: number, weights: number[]] {
  if (count === 1) return [0, [1]];
  const cell = clamp(Math.floor(place), 1, count - 3);
  const t = clamp(place - cell, 0, 1);
  const s = 1 - t;
  return [cell - 1, [(s * s * s) / 6, 2 / 3 - t * t * (1 - t / 2), 2 / 3 - s * s * (1 - s / 2), (t * t * t) / 6]];
}

function griddedAt({ origin, steps, columns, permittivities }: Gridded, rho: Metres, z: Metres): Complex {
  const [column, across] = weightsAt((rho - origin[0]) / steps[0], columns);
  const [row, along] = weightsAt((z - origin[1]) / steps[1], permittivities.length / columns);
  let [re, im] = [0, 0];
  for (let j = 0; j < along.length; j++) {
    for (let i = 0; i < across.length; i++) {
      const own = permittivities[(row + j) * columns + column + i];
      re += along[j] * across[i] * own.re;
      im += along[j] * across[i] * own.im;
    }
  }
  return complex(re, im);
}

/** As one number. For grooves and holes it is the geometric mean of the two along the face. */
export function permittivityAt(medium: Dielectric, [rho, z]: Point): Complex {
  if (medium.kind === 'anisotropic') return complex(Math.sqrt(medium.permittivity[0] * medium.permittivity[1]));
  if (medium.kind === 'gridded') return griddedAt(medium, rho, z);
  if (medium.kind !== 'graded') return medium.permittivity;
  const { radii, permittivities } = medium;
  const square = rho * rho + z * z;
  const i = intervalOf(radii, Math.sqrt(square));
  const share = (square - radii[i] ** 2) / (radii[i + 1] ** 2 - radii[i] ** 2);
  return mix(1 - share, permittivities[i], share, permittivities[i + 1]);
}

/** A symmetric tensor whose φ direction is a principal one. */
export type Tensor = Record<'rhoRho' | 'rhoZ' | 'zZ' | 'phiPhi', Complex>;

export function tensorAt(medium: Dielectric, point: Point): Tensor {
  if (medium.kind !== 'anisotropic') {
    const own = permittivityAt(medium, point);
    return { rhoRho: own, rhoZ: ZERO, zZ: own, phiPhi: own };
  }
  const [around, along, across] = medium.permittivity;
  const [rho, z] = tangentOn(medium.guide, nearestOn(medium.guide, point));
  const excess = (along - across) / (rho * rho + z * z);
  return {
    rhoRho: complex(across + excess * rho * rho),
    rhoZ: complex(excess * rho * z),
    zZ: complex(across + excess * z * z),
    phiPhi: complex(around),
  };
}

/** Every permittivity that sets the medium. */
export function permittivitiesOf(medium: Medium): Complex[] {
  if (medium.kind === 'metal') return [];
  if (medium.kind === 'anisotropic') return medium.permittivity.map((own) => complex(own));
  return 'permittivities' in medium ? medium.permittivities : [medium.permittivity];
}

/** The medium with each of its permittivities changed. Grooves and holes keep theirs. */
export function withPermittivities(medium: Medium, change: (own: Complex, place: number) => Complex): Medium {
  if (medium.kind === 'metal' || medium.kind === 'anisotropic') return medium;
  return 'permittivities' in medium
    ? { ...medium, permittivities: medium.permittivities.map(change) }
    : { ...medium, permittivity: change(medium.permittivity, 0) };
}

/** The greatest |n| in it, or 0 in metal. */
export const highestIndex = (medium: Medium): number =>
  Math.sqrt(permittivitiesOf(medium).reduce((most, own) => Math.max(most, abs(own)), 0));
