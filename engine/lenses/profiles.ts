/** The permittivity of graded spheres, at a fraction of the radius. */

import { InputError } from '../errors.js';
import { integrate } from '../math/quadrature.js';
import { linspace } from '../math/sampling.js';
import { intervalOf, spline } from '../math/spline.js';
import { brief } from '../base/units.js';
import { rowsOf } from './tabulated.js';
import type { GradedLens, LuneburgLens, TabulatedLens } from './types.js';

export interface Profile {
  at(fraction: number): number;
  /** From 0 to 1. Between two of them the profile is all but linear in r². */
  knots: number[];
}

/** The modified Luneburg profile of Eq. 34, at a fraction of the lens's radius. With a = b = 1 it is Eq. 33. */
export const luneburgPermittivity = (fraction: number, a = 1, b = 1): number => 2 * b - (a * fraction) ** 2;

export const fishEyePermittivity = (fraction: number): number => (2 / (1 + fraction ** 2)) ** 2;

export const eatonPermittivity = (fraction: number): number => 2 / fraction - 1;

const KNOTS = 240;
/** Knots crowd toward the surface, where rays graze. */
const crowded = (): number[] => linspace(0, Math.PI / 2, KNOTS + 1).map(Math.sin);
/** Eaton's permittivity has no bound, so it is held level within this share of the radius. */
const EATON_CORE = 1e-3;

/** Luneburg's solution for a focus `distance` radii from the centre: ln n = ∫ asin(x/distance)/√(x² − ρ²) dx/π from ρ = nr to 1. */
function outsideFocus(distance: number): Profile {
  const angles = linspace(0, Math.PI / 2, KNOTS + 1);
  const indices = angles.map((angle) => {
    const [rho, reach] = [Math.sin(angle), Math.cos(angle)];
    const arc = (t: number): number => {
      const x = Math.hypot(rho, reach * Math.sin(t));
      return (reach * Math.cos(t) * Math.asin(Math.min(1, x / distance))) / x;
    };
    return Math.exp(integrate(arc, 0, Math.PI / 2, 3) / Math.PI);
  });
  const knots = angles.map((angle, i) => Math.min(1, Math.sin(angle) / indices[i]));
  return {
    at: spline(
      knots,
      indices.map((n) => n * n),
    ),
    knots,
  };
}

function luneburgProfile({ a, b, focalLength, diameter }: LuneburgLens): Profile {
  if (focalLength) return outsideFocus(1 + (2 * focalLength) / diameter);
  const surface = luneburgPermittivity(1, a, b);
  if (surface > 0) return { at: (fraction) => luneburgPermittivity(fraction, a, b), knots: [0, 1] };
  throw new InputError(
    ['lens', a === 1 ? 'b' : 'a'],
    `The permittivity 2b − a² at the surface is ${brief(surface)}, which no lens has.`,
    `Keep it at 1 or more: with this a, b must be at least ${brief((1 + a * a) / 2)}.`,
  );
}

function tabulatedProfile(lens: TabulatedLens): Profile {
  const rows = rowsOf(lens);
  const knots = rows.map(({ radius }) => (2 * radius) / lens.diameter);
  const at = (fraction: number): number => {
    const i = intervalOf(knots, fraction);
    const along = (fraction ** 2 - knots[i] ** 2) / (knots[i + 1] ** 2 - knots[i] ** 2);
    return (1 - along) * rows[i].permittivity + along * rows[i + 1].permittivity;
  };
  return { at, knots };
}

export function profileOf(lens: GradedLens): Profile {
  switch (lens.type) {
    case 'luneburg':
    case 'luneburg-reflector':
      return luneburgProfile(lens);
    case 'fish-eye':
      return { at: fishEyePermittivity, knots: crowded() };
    case 'eaton':
      return {
        at: (fraction) => eatonPermittivity(Math.max(EATON_CORE, fraction)),
        knots: [0, ...linspace(1, 0, 4 * KNOTS).map((depth) => EATON_CORE ** (depth ** 1.5))],
      };
    case 'graded-sphere':
      return tabulatedProfile(lens);
  }
}
