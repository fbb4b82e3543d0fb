/** The sidelobes in the E and H planes through a beam's peak, as terms. */

import { anglesOf, directionOf, frameToward, plus, rotate, type Vector } from '../../math/vector.js';
import type { Radians } from '../../base/units.js';
import type { FarField } from '../far-field.js';
import { lobesRound } from '../metrics.js';
import type { Peak } from '../peak.js';
import { combination, gainToward, type Term } from './terms.js';

/** Lobes below this share of the highest in their half plane have no say in a soft maximum. */
const FAINT = 0.05;
/** Slopes with direction are differenced over this share of a lobe's width. */
const STEP = 1e-3;

function awayFrom(centre: Vector, angle: Radians, heading: Radians): Vector {
  const { theta, phi } = anglesOf(centre);
  return rotate(frameToward(theta, phi), directionOf(angle, heading));
}

/**
 * Each is relative to the peak. A lobe's top is stationary along its plane, but the planes move with the peak, by
 * −H⁻¹·δg, where g and H are the gain's gradient and Hessian with direction.
 */
export function sidelobesOf(field: FarField, peak: Peak): Term[] {
  const step = (STEP * Math.PI) / field.degree;
  const [x, y] = [0, Math.PI / 2].map((heading) => awayFrom(peak.direction, Math.PI / 2, heading));
  const moved = (u: number, v: number): Vector => plus(plus(peak.direction, step * u, x), step * v, y);
  const at = (u: number, v: number): Term => gainToward(field, moved(u, v));
  const [top, east, west, north, south] = [at(0, 0), at(1, 0), at(-1, 0), at(0, 1), at(0, -1)];
  const [uu, vv] = [east.value + west.value - 2 * top.value, north.value + south.value - 2 * top.value];
  const uv = (at(1, 1).value + at(-1, -1).value - 2 * top.value - uu - vv) / 2;
  const determinant = uu * vv - uv * uv;
  // A beam on the axis stays there, and a conical one has no one peak to follow.
  const moves = field.orders.length > 2 && determinant > 1e-4 * (uu + vv) ** 2;

  return lobesRound(field, peak, FAINT).map(({ angle, heading }) => {
    const from = (u: number, v: number): Term => gainToward(field, awayFrom(moved(u, v), angle, heading));
    const level = combination([1, from(0, 0)], [-1, top]);
    if (!moves) return level;
    const [byU, byV] = [from(1, 0).value - from(-1, 0).value, from(0, 1).value - from(0, -1).value];
    const [p, q] = [(uv * byV - vv * byU) / (4 * determinant), (uv * byU - uu * byV) / (4 * determinant)];
    return combination([1, level], [p, east], [-p, west], [q, north], [-q, south]);
  });
}
