/**
 * The power of a cell's size by which the error falls. It is 2, but for sharp edges of metal that do not lie along the
 * grid. The field there grows as r^(ν − 1), which makes the order 2ν: 1 at the rim of a foil, and 4/3 at a square corner.
 * It is 1 too for a Gaussian feed that touches a dense face.
 */
import { areaNormal, unit } from '../../../geometry/shapes/triangles.js';
import type { Solid } from '../media/solids.js';
import { touchesDenseFace } from '../plan/contact.js';
import { isAlongAxis } from '../plan/frame.js';
import type { Plan } from '../plan/plan.js';

/** In radians. To the grid, metal that is thinner than about a cell is a foil. */
const FOIL = 0.4;

function isSquareToGrid({ surface, isSheet, body }: Solid): boolean {
  if (isSheet && body.shape.kind !== 'box') return false;
  for (let triangle = 0; 3 * triangle < surface.indices.length; triangle++) {
    const normal = areaNormal(surface, triangle);
    if (normal.some(Boolean) && !isAlongAxis(unit(normal))) return false;
  }
  return true;
}

export function orderOfError({ solids, lightings, wavenumber }: Plan, beam: number): number {
  if (lightings[beam].feeds.some((feed) => touchesDenseFace(feed, solids, wavenumber))) return 1;
  return solids
    .filter((solid) => solid.isMetal && !isSquareToGrid(solid))
    .reduce((least, { sizes }) => Math.min(least, sizes[0] < FOIL ? 1 : 4 / 3), 2);
}
