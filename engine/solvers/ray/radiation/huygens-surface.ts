import type { Ring } from '../../../farfield/rings.js';
import type { Point } from '../../../geometry/curve.js';
import { integers } from '../../../math/sampling.js';
import type { Wavelengths } from '../../../base/units.js';

/** A straight stretch of the Huygens surface's meridian. */
export interface Facet {
  from: Point;
  to: Point;
  tangent: Point;
  firstRing: number;
  intervals: number;
}

/** Rings that carry on past each end of a stretch, even to ρ < 0, for the filter in ring-currents.ts to spread into. */
export const SPARE_RINGS = 3;
const RINGS_A_WAVELENGTH = 5;
export const FACET_DIRECTIONS = 24;

export function sphereRings(radius: Wavelengths): Ring[] {
  const intervals = Math.max(48, Math.ceil(Math.PI * radius * RINGS_A_WAVELENGTH));
  return integers(-SPARE_RINGS, intervals + SPARE_RINGS).map((i) => {
    const [sin, cos] = [Math.sin((Math.PI * i) / intervals), Math.cos((Math.PI * i) / intervals)];
    return { rho: radius * sin, z: radius * cos, tangent: [cos, -sin] };
  });
}

/** A convex surface of cones that clears every point by `margin`. */
export function huygensSurfaceAround(
  points: readonly Point[],
  margin: Wavelengths,
): { facets: Facet[]; rings: Ring[] } {
  const walls = integers(0, FACET_DIRECTIONS).map((i) => {
    const [sin, cos] = [Math.sin((Math.PI * i) / FACET_DIRECTIONS), Math.cos((Math.PI * i) / FACET_DIRECTIONS)];
    const reach = points.reduce((most, [rho, z]) => Math.max(most, rho * sin + z * cos), -Infinity);
    return { sin, cos, reach: reach + margin };
  });
  const corners: Point[] = [[0, walls[0].reach]];
  walls.slice(1).forEach((b, i) => {
    const a = walls[i];
    const turn = a.sin * b.cos - b.sin * a.cos;
    corners.push([(a.reach * b.cos - b.reach * a.cos) / turn, (a.sin * b.reach - b.sin * a.reach) / turn]);
  });
  corners.push([0, -walls[FACET_DIRECTIONS].reach]);

  const facets: Facet[] = [];
  const rings: Ring[] = [];
  walls.forEach(({ sin, cos }, i) => {
    const [from, to] = [corners[i], corners[i + 1]];
    const tangent: Point = [cos, -sin];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const intervals = Math.ceil(length * RINGS_A_WAVELENGTH);
    facets.push({ from, to, tangent, firstRing: rings.length + SPARE_RINGS, intervals });
    for (const step of integers(-SPARE_RINGS, intervals + SPARE_RINGS)) {
      const along = (length * step) / intervals;
      rings.push({ rho: from[0] + along * cos, z: from[1] - along * sin, tangent });
    }
  });
  return { facets, rings };
}
