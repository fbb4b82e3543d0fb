/** What lies round a feed, in the half plane of ρ and z. Lengths are in metres. */
import { type RevolvedBody, bodyAt, polygonOf } from '../../../geometry/revolved/body.js';
import { distanceBetween, type Point } from '../../../geometry/curve.js';
import { clamp } from '../../../math/sampling.js';
import type { Metres } from '../../../base/units.js';

/** The sides of a body's outline, without those along the axis. */
function sidesOf(body: RevolvedBody): [Point, Point][] {
  const polygon = polygonOf(body);
  return polygon
    .slice(0, body.sheet ? -1 : undefined)
    .map((from, i): [Point, Point] => [from, polygon[(i + 1) % polygon.length]])
    .filter(([from, to]) => from[0] || to[0]);
}

export interface Nearest {
  distance: Metres;
  body?: RevolvedBody;
  at: Point;
}

/** The nearest point of the bodies' outlines. */
export function nearestTo(bodies: readonly RevolvedBody[], point: Point): Nearest {
  let nearest: Nearest = { distance: Infinity, at: point };
  for (const body of bodies) {
    for (const [one, other] of sidesOf(body)) {
      // An endless side is measured from its finite end.
      const [from, to] = Math.abs(one[1]) < Math.abs(other[1]) ? [one, other] : [other, one];
      const [byRho, byZ] = [to[0] - from[0], to[1] - from[1]];
      const share = ((point[0] - from[0]) * byRho + (point[1] - from[1]) * byZ) / (byRho * byRho + byZ * byZ);
      const along = clamp(share || 0, 0, 1);
      const at: Point = [from[0] + along * byRho, from[1] + along * byZ];
      const distance = distanceBetween(at, point);
      if (distance <= nearest.distance) nearest = { distance, body, at };
    }
  }
  return nearest;
}

/** The radii at which the outlines cross a plane. */
export const crossingsOf = (bodies: readonly RevolvedBody[], z: Metres): Metres[] =>
  bodies
    .flatMap(sidesOf)
    .filter(([from, to]) => from[1] > z !== to[1] > z)
    .map(([from, to]) => from[0] + ((z - from[1]) / (to[1] - from[1])) * (to[0] - from[0]));

/** Whether any of the bodies lies in a plane, between two radii. */
export const meets = (bodies: readonly RevolvedBody[], z: Metres, from: Metres, to: Metres): boolean =>
  !!bodyAt(bodies, [(from + to) / 2, z]) || crossingsOf(bodies, z).some((rho) => rho >= from && rho <= to);
