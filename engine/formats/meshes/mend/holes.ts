/** Open shells are closed if their holes are small, and are otherwise refused. */

import { describeLength, type Metres } from '../../../base/units.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { chainsOf } from '../../../geometry/shapes/slice.js';
import { areaOf, vertexAt } from '../../../geometry/shapes/triangles.js';
import { total } from '../../../math/sampling.js';
import { plus, times, type Vector } from '../../../math/vector.js';
import { refuseLine } from '../../lines.js';
import { fillingInSpace } from './polygon.js';
import type { Shell } from './shells.js';

/** Of a shell's area. Past it, a flat patch would be a guess at the shape. */
const LARGEST_HOLES = 0.05;
/** Of the whole mesh's area. An open shell below it is a stray scrap. */
const LARGEST_SCRAP = 1e-3;
const MOST_SIDES_OF_A_HOLE = 20_000;

interface Hole {
  loop: Vector[];
  patch: number[];
  area: number;
}

function holesIn({ surface: { vertices }, border }: Shell): Hole[] {
  return chainsOf(border.map(([from, to]) => [to, from])).map((chain) => {
    const canBeFilled = chain[0] === chain.at(-1) && chain.length <= MOST_SIDES_OF_A_HOLE;
    const patch = canBeFilled ? fillingInSpace(vertices, chain.slice(1)) : [];
    const area = canBeFilled ? areaOf({ vertices, indices: Uint32Array.from(patch) }) : Infinity;
    return { loop: chain.slice(1).map((vertex) => vertexAt(vertices, vertex)), patch, area };
  });
}

function describeHoles(holes: readonly Hole[]): string {
  const { loop } = holes.reduce((largest, hole) => (hole.area > largest.area ? hole : largest));
  const centre = times(
    1 / loop.length,
    loop.reduce((sum, point) => plus(sum, 1, point)),
  );
  const width: Metres = 2 * loop.reduce((most, point) => Math.max(most, Math.hypot(...plus(point, -1, centre))), 0);
  const place = centre.map((length) => describeLength(Math.abs(length) < 1e-6 * width ? 0 : length)).join(', ');
  const which = holes.length > 1 ? `${holes.length} holes, the largest` : 'a hole';
  return `${which} ${describeLength(width)} wide, round [${place}]`;
}

export function closedShells(shells: readonly Shell[]): { surfaces: Triangles[]; warnings: string[] } {
  if (shells.every(({ border }) => !border.length))
    return { surfaces: shells.map(({ surface }) => surface), warnings: [] };
  const areas = shells.map(({ surface }) => areaOf(surface));
  const [mended, wholeArea]: [Hole[], number] = [[], total(areas)];
  let scrapArea = 0;
  const surfaces = shells.flatMap((shell, i) => {
    const holes = holesIn(shell);
    if (total(holes.map(({ area }) => area)) > LARGEST_HOLES * areas[i]) {
      if ((scrapArea += areas[i]) < LARGEST_SCRAP * wholeArea) return [];
      refuseLine(
        undefined,
        `The mesh is open: it has ${describeHoles(holes)}. That is too much to mend.`,
        'Export a closed solid. If it is meant as metal of no thickness, add "sheet: true".',
      );
    }
    for (const hole of holes) mended.push(hole);
    const [{ vertices, indices }, patches] = [shell.surface, holes.flatMap(({ patch }) => patch)];
    const all = new Uint32Array(indices.length + patches.length);
    all.set(indices);
    all.set(patches, indices.length);
    return [{ vertices, indices: all }];
  });
  const scraps = shells.length - surfaces.length;
  return {
    surfaces,
    warnings: [
      ...(mended.length
        ? [`The mesh is open, and was closed with flat patches. It had ${describeHoles(mended)}.`]
        : []),
      ...(scraps ? [`The mesh has small open scraps of surface, which were left out: ${scraps} in all.`] : []),
    ],
  };
}
