/** What lies round a feed, in the half plane of ρ and z. Lengths are in metres. */
import { type RevolvedBody, sidesOf } from '../../../geometry/revolved/body.js';
import { distanceBetween, type Point } from '../../../geometry/curve.js';
import { clamp } from '../../../math/sampling.js';
import type { Metres } from '../../../base/units.js';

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
