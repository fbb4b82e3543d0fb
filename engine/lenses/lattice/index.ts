/** The lattice that a printer makes of a lens, in the frame in which the lens is round about z. */

import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { brief, describeLength, type Metres } from '../../base/units.js';
import { highestIndex } from '../../geometry/medium.js';
import { extentOf, type RevolvedBody } from '../../geometry/revolved/body.js';
import type { Printing } from '../../materials/printing.js';
import { total } from '../../math/sampling.js';
import { likelyTriangles, solidOfLattice } from './bar-surface.js';
import { latticeOf } from './bars.js';
import { type Cell, type Cells, cellsOf } from './cells.js';
import { GYROID_TRIANGLES, gyroidOf } from './gyroid.js';
import type { Solid } from './solid.js';

/** The share of solid for a permittivity of the lens's bodies. */
export type FillOf = (permittivity: number) => number;

export interface PrintedLattice {
  /** Bars have a width, as a share of their cell. */
  rows: { cell: Cell; fill: number; width?: number }[];
  /** Its surface, with every length multiplied by `scale`. */
  solid(scale: number): Solid;
}

function refuseFine(triangles: number, pitch: Metres): void {
  if (triangles <= LIMITS.latticeTriangles) return;
  refuse(
    `A lattice with cells of ${describeLength(pitch)} would have about ${brief(triangles / 1e6, 2)} million triangles, and the limit is ${LIMITS.latticeTriangles / 1e6} million.`,
    `Give a cell of ${describeLength(Number(brief(1.15 * pitch * Math.cbrt(triangles / LIMITS.latticeTriangles), 2)))} or more, or "lattice: none" for the 3MF file alone.`,
    ['printing', 'cell'],
  );
}

/** Nothing, for a lens whose shape has no lattice. */
export function printedCells(
  lens: readonly RevolvedBody[],
  kind: Printing['lattice'],
  pitch: Metres,
  fillOf: FillOf,
): Cells | undefined {
  const { rhoMax, zMin, zMax } = extentOf(lens);
  // Bars have some fifty triangles a cell. A lens fills a ball at the least.
  const triangles = kind === 'gyroid' ? GYROID_TRIANGLES : 50;
  if (kind !== 'none') refuseFine((triangles * (2 * Math.PI * rhoMax ** 2 * (zMax - zMin))) / (3 * pitch ** 3), pitch);
  const densest = lens.reduce((most, body) => Math.max(most, highestIndex(body.medium) ** 2), 1);
  return cellsOf(lens, kind === 'none' ? Math.max(pitch, rhoMax / 100) : pitch, fillOf(densest));
}

export function latticeIn(cells: Cells, kind: Printing['lattice'], pitch: Metres, fillOf: FillOf): PrintedLattice {
  if (kind === 'gyroid') {
    const all = cells.columns.flat().filter(({ permittivity }) => fillOf(permittivity) > 0);
    refuseFine((GYROID_TRIANGLES * total(all.map(({ volume }) => volume))) / pitch ** 3, pitch);
    return {
      rows: all.map((cell) => ({ cell, fill: fillOf(cell.permittivity) })),
      solid: (scale) => gyroidOf(cells, fillOf, pitch, scale),
    };
  }
  const lattice = latticeOf(cells, fillOf);
  refuseFine(likelyTriangles(lattice), pitch);
  return { rows: lattice.hoops, solid: (scale) => solidOfLattice(lattice, scale) };
}
