/** How far a pattern lies outside a mask. */

import { linspace } from '../../math/sampling.js';
import { anglesOf, directionOf, frameToward, rotate, type Vector } from '../../math/vector.js';
import type { Decibels, Radians } from '../../base/units.js';
import { type FarField, highestOrder } from '../far-field.js';
import { combination, constant, gainToward, type Term } from './terms.js';

/** A limit that runs straight, in decibels, from one end of its sector to the other. */
export interface MaskLevel {
  levels: [from: Decibels, to: Decibels];
  /** Whether it is against the peak, and not in dBi. */
  relative: boolean;
}

/** Limits on the gain between two cones about the beam's axis. */
export interface MaskSector {
  from: Radians;
  to: Radians;
  min?: MaskLevel;
  max?: MaskLevel;
}

export interface Excess extends Term {
  angle: Radians;
  side: 'min' | 'max';
}

/** Round a beam that is not symmetric. */
const HEADINGS = 24;

/** At steps of `step` or less. Each is positive where the mask is missed. */
export function excessesOver(
  field: FarField,
  sectors: readonly MaskSector[],
  { axis, step, peak }: { axis: Vector; step: Radians; peak(): Term },
): Excess[] {
  const { theta, phi } = anglesOf(axis);
  const frame = frameToward(theta, phi);
  // A pattern of orders ±1 has its extremes round the axis in the two principal planes.
  const symmetric =
    !theta && field.worldFromPattern[8] === 1 && highestOrder(field.orders) === 1 && !field.orders.includes(0);
  const headings = symmetric ? [0, Math.PI / 2] : linspace(0, 2 * Math.PI, HEADINGS + 1).slice(1);
  const top = sectors.some(({ min, max }) => min?.relative || max?.relative) ? peak() : constant(0);
  return sectors.flatMap((sector) =>
    linspace(0, 1, 2 + Math.floor((sector.to - sector.from) / step)).flatMap((share) => {
      const angle = sector.from + share * (sector.to - sector.from);
      const gains = headings.map((heading) => gainToward(field, rotate(frame, directionOf(angle, heading))));
      return (['min', 'max'] as const).flatMap((side) => {
        const limit = sector[side];
        if (!limit) return [];
        const [sign, [from, to]] = [side === 'max' ? 1 : -1, limit.levels];
        const level = combination([1, constant(from + share * (to - from))], [Number(limit.relative), top]);
        return gains.map((gain): Excess => ({ ...combination([sign, gain], [-sign, level]), angle, side }));
      });
    }),
  );
}
