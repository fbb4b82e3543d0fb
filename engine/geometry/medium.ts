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

/** A crystal, a laminate or a printed lattice. Its principal directions are the body's x, y and z. */
export interface Biaxial {
  kind: 'biaxial';
  permittivities: Complex[];
}

/** Graded with x, y and z: linear between the points of a grid, and level beyond them. x runs fastest, then y. */
export interface Voxels {
  kind: 'voxels';
  /** The ascending x, y and z of the grid. */
  axes: Metres[][];
  permittivities: Complex[];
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

export type Dielectric = Uniform | Graded | Gridded | Anisotropic | Biaxial | Voxels | Channelled;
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
      const control = permittivities[(row + j) * columns + column + i];
      re += along[j] * across[i] * control.re;
      im += along[j] * across[i] * control.im;
    }
  }
  return complex(re, im);
}

function voxelsAt({ axes, permittivities }: Voxels, point: Vector): Complex {
  const along = (axis: number, first: number): Complex => {
    if (axis < 0) return permittivities[first];
    const places = axes[axis];
    if (places.length === 1) return along(axis - 1, first);
    const i = intervalOf(places, point[axis]);
    const share = clamp((point[axis] - places[i]) / (places[i + 1] - places[i]), 0, 1);
    const [before, after] = [i, i + 1].map((place) => along(axis - 1, first * places.length + place));
    return mix(1 - share, before, share, after);
  };
  return along(2, 0);
}

/** As one number, at a point of the body's own frame. */
export const permittivityInBody = (medium: Dielectric, point: Vector): Complex =>
  medium.kind === 'voxels'
    ? voxelsAt(medium, point)
    : permittivityAt(medium, [Math.hypot(point[0], point[1]), point[2]]);

/**
 * As one number, in the half plane toward +x. For grooves and holes it is the geometric mean of the two along the face,
 * and in a biaxial medium the mean of those along x and y.
 */
export function permittivityAt(medium: Dielectric, [rho, z]: Point): Complex {
  if (medium.kind === 'biaxial') return mix(0.5, medium.permittivities[0], 0.5, medium.permittivities[1]);
  if (medium.kind === 'voxels') return voxelsAt(medium, [rho, 0, z]);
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
    const across = permittivityAt(medium, point);
    return {
      rhoRho: across,
      rhoZ: ZERO,
      zZ: medium.kind === 'biaxial' ? medium.permittivities[2] : across,
      phiPhi: across,
    };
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

/** Whether it is the same all round the body's z axis. Metal channels are so only in outline, and only rays take them. */
export function isRoundAboutZ(medium: Medium): boolean {
  if (medium.kind !== 'biaxial') return medium.kind !== 'voxels';
  const [x, y] = medium.permittivities;
  return x.re === y.re && x.im === y.im;
}

/** Every permittivity that sets the medium. */
export function permittivitiesOf(medium: Medium): Complex[] {
  if (medium.kind === 'metal') return [];
  if (medium.kind === 'anisotropic') return medium.permittivity.map((value) => complex(value));
  return 'permittivities' in medium ? medium.permittivities : [medium.permittivity];
}

/** The medium with each of its permittivities changed. Grooves and holes keep theirs. */
export function withPermittivities(medium: Medium, change: (permittivity: Complex, place: number) => Complex): Medium {
  if (medium.kind === 'metal' || medium.kind === 'anisotropic') return medium;
  return 'permittivities' in medium
    ? { ...medium, permittivities: medium.permittivities.map(change) }
    : { ...medium, permittivity: change(medium.permittivity, 0) };
}

/** The greatest |n| in it, or 0 in metal. */
export const highestIndex = (medium: Medium): number =>
  Math.sqrt(permittivitiesOf(medium).reduce((most, value) => Math.max(most, abs(value)), 0));
