/** From triangles as a file has them to the closed, outward surface of a solid. Lengths are in metres. */

import type { Metres } from '../../../base/units.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { extentOfTriangles, joinedTriangles } from '../../../geometry/shapes/triangles.js';
import { plus } from '../../../math/vector.js';
import { refuseLine } from '../../lines.js';
import { closedShells } from './holes.js';
import { solidWithin } from './nesting.js';
import { type Shell, shellsOf } from './shells.js';
import { withoutTwins } from './sides.js';
import { cracksClosed, welded } from './weld.js';

/** Shares of a mesh's size: the widest crack that is closed without a word, and the gap below which solids touch. */
const [CRACK, CONTACT] = [2e-5, 3e-6];

function joinedShells(given: Triangles): { shells: Shell[]; size: Metres } {
  if (!given.vertices.every((length) => Math.abs(length) < 1e9))
    refuseLine(undefined, 'One of its coordinates is not a number, or is absurdly large.', 'Export it again.');
  const surface = welded(given);
  const { min, max } = extentOfTriangles(surface);
  const size = Math.max(...plus(max, -1, min));
  const shells = shellsOf(cracksClosed(withoutTwins(surface), CRACK * size));
  if (!shells.length) refuseLine(undefined, 'It holds no triangles.', 'Export a solid, and not only points or curves.');
  return { shells, size };
}

export function mendedSolid(given: Triangles): { surface: Triangles; warnings: string[] } {
  const { shells, size } = joinedShells(given);
  const closed = closedShells(shells);
  const { surface, warnings } = solidWithin(closed.surfaces, CONTACT * size);
  return { surface, warnings: [...closed.warnings, ...warnings] };
}

/** A sheet may be open, so its triangles are only joined and made to agree. */
export const mendedSheet = (given: Triangles): Triangles =>
  joinedTriangles(joinedShells(given).shells.map(({ surface }) => surface));
