import { integers } from '../../math/sampling.js';
import { type RevolvedBody, boundsOf, polygonOf } from './body.js';
import type { Point } from '../curve.js';
import { type Dielectric, permittivityAt, uniform } from '../medium.js';
import { polygonBody } from './polygon-body.js';

/** What lies of a polygon between two values of ρ (axis 0) or of z (axis 1), by Sutherland and Hodgman's clipping. */
export function between(polygon: readonly Point[], axis: 0 | 1, low: number, high: number): Point[] {
  const clipped = (points: readonly Point[], level: number, side: number): Point[] =>
    points.flatMap((from, i) => {
      const to = points[(i + 1) % points.length];
      const [here, there] = [side * (from[axis] - level), side * (to[axis] - level)];
      const other = from[1 - axis] + (here / (here - there)) * (to[1 - axis] - from[1 - axis]);
      const crossing: Point = axis ? [other, level] : [level, other];
      return [...(here >= 0 ? [from] : []), ...(here * there < 0 ? [crossing] : [])];
    });
  return clipped(clipped(polygon, low, 1), high, -1);
}

/** A graded body cut into equal rings and layers, each with the permittivity at its middle. */
export function slicesOf(body: RevolvedBody, medium: Dielectric, rings: number, layers: number): RevolvedBody[] {
  const polygon = polygonOf(body);
  const { rhoMin, rhoMax, zMin, zMax } = boundsOf(polygon);
  const rho = (place: number): number => rhoMin + ((rhoMax - rhoMin) * place) / rings;
  const z = (place: number): number => zMin + ((zMax - zMin) * place) / layers;
  return integers(0, layers - 1).flatMap((j) => {
    const layer = between(polygon, 1, z(j), z(j + 1));
    return integers(0, rings - 1).flatMap((i) => {
      const slice = between(layer, 0, rho(i), rho(i + 1));
      const filling = uniform(permittivityAt(medium, [rho(i + 0.5), z(j + 0.5)]));
      return slice.length > 2 ? { ...body, ...polygonBody(filling, slice) } : [];
    });
  });
}
