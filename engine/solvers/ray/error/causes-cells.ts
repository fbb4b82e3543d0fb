/** What is lost by tracing a smooth profile in place of a lens's rings or shells. */
import { type RevolvedBody, bodyAt, extentOf } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { type Dielectric, permittivityAt } from '../../../geometry/medium.js';
import { integers } from '../../../math/sampling.js';
import { ofLens } from '../../../geometry/body.js';
import { standInFor, type SteppedLens } from '../revolved/stand-in.js';

const [COLUMNS, LEVELS] = [200, 48];
/** Of the lens's Fresnel zone: waves even out any ripple that is finer. */
const BLUR = 0.14;

/** The mean square, over the aperture, of the phase by which the true lens lags the smooth one along z. */
export function cellVariance(problem: SteppedLens): number {
  const smooth = standInFor(problem);
  if (!smooth) return 0;
  const { rhoMax, zMin, zMax } = extentOf(smooth);
  const thickness = (zMax - zMin) / problem.wavelength;
  const radii = integers(1, COLUMNS).map((i) => (rhoMax * (i - 0.5)) / COLUMNS);
  const levels = integers(1, LEVELS).map((j) => zMin + ((zMax - zMin) * (j - 0.5)) / LEVELS);
  const indexAt = (bodies: RevolvedBody[], point: Point): number => {
    const body = bodyAt(bodies, point);
    return body ? Math.sqrt(permittivityAt(body.medium as Dielectric, point).re) : 1;
  };
  const meanIndices = (bodies: readonly RevolvedBody[]): number[] => {
    const extents = bodies.map((body) => extentOf([body]));
    return radii.map((rho) => {
      const met = bodies.filter(
        (body, i) => body.medium.kind !== 'metal' && rho <= extents[i].rhoMax && rho >= extents[i].rhoMin,
      );
      return levels.reduce((sum, z) => sum + indexAt(met, [rho, z]), 0) / LEVELS;
    });
  };
  const [actual, traced] = [meanIndices(ofLens(problem.bodies)), meanIndices(smooth)];
  const blur = BLUR * problem.wavelength * Math.sqrt(thickness / traced[0]);
  const squares = radii.map((rho) => {
    const weights = radii.map((other) => Math.exp(-0.5 * ((other - rho) / blur) ** 2));
    const excess = weights.reduce((sum, weight, i) => sum + weight * (actual[i] - traced[i]), 0);
    return ((2 * Math.PI * thickness * excess) / weights.reduce((a, b) => a + b)) ** 2;
  });
  return squares.reduce((sum, square, i) => sum + square * (2 * i + 1), 0) / COLUMNS ** 2;
}
