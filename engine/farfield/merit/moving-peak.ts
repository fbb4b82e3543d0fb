/** Figures that are measured from a beam's peak, and so change when the peak moves. */

import { plus, type Vector } from '../../math/vector.js';
import type { FarField } from '../far-field.js';
import type { Peak } from '../peak.js';
import { awayFrom } from '../spokes.js';
import { combination, gainToward, type Term } from './terms.js';

/** Slopes with direction are differenced over this share of a lobe's width. */
export const directionStep = ({ degree }: FarField): number => (1e-3 * Math.PI) / degree;

/**
 * Gives a figure at the peak, with the slope that the peak's own motion adds. The peak moves by −H⁻¹·δg, where g and H
 * are the gain's gradient and Hessian with direction.
 */
export function followingPeak(field: FarField, peak: Peak): (figureFrom: (centre: Vector) => Term) => Term {
  const step = directionStep(field);
  const [x, y] = [0, Math.PI / 2].map((heading) => awayFrom(peak.direction, Math.PI / 2, heading));
  const moved = (u: number, v: number): Vector => plus(plus(peak.direction, step * u, x), step * v, y);
  const at = (u: number, v: number): Term => gainToward(field, moved(u, v));
  const [top, east, west, north, south] = [at(0, 0), at(1, 0), at(-1, 0), at(0, 1), at(0, -1)];
  const [uu, vv] = [east.value + west.value - 2 * top.value, north.value + south.value - 2 * top.value];
  const uv = (at(1, 1).value + at(-1, -1).value - 2 * top.value - uu - vv) / 2;
  const determinant = uu * vv - uv * uv;
  // A beam on the axis stays there, and a conical one has no one peak to follow.
  const moves = field.orders.length > 2 && determinant > 1e-4 * (uu + vv) ** 2;

  return (figureFrom) => {
    const from = (u: number, v: number): Term => figureFrom(moved(u, v));
    if (!moves) return from(0, 0);
    const [byU, byV] = [from(1, 0).value - from(-1, 0).value, from(0, 1).value - from(0, -1).value];
    const [p, q] = [(uv * byV - vv * byU) / (4 * determinant), (uv * byU - uu * byV) / (4 * determinant)];
    return combination([1, from(0, 0)], [p, east], [-p, west], [q, north], [-q, south]);
  };
}
