/** Which closed shells are solids and which are cavities, and the one surface round them all. */

import type { Metres } from '../../../base/units.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { windingsAbout } from '../../../geometry/shapes/mesh/tree.js';
import {
  areaNormal,
  centreOf,
  enclosedVolume,
  grown,
  insideOut,
  joinedTriangles,
  unit,
} from '../../../geometry/shapes/triangles.js';
import { plus } from '../../../math/vector.js';
import { refuseLine } from '../../lines.js';
import { cadLibraries } from '../provided.js';
import { shellsInContact } from './contact.js';

/** A shell that touches another lies within a third only if so many points of it do. */
const SAMPLES = 64;

interface Closed {
  /** Facing away from what it encloses. */
  surface: Triangles;
  volume: number;
  facedInward: boolean;
}

/** For each shell, the smallest of those that hold all of it, if any does. They are given largest first. */
function holdersOf(shells: readonly Closed[], gap: Metres): { holders: (number | undefined)[]; touches: Uint8Array } {
  const all = joinedTriangles(shells.map(({ surface }) => surface));
  const shellOf = new Uint32Array(all.indices.length / 3);
  let first = 0;
  shells.forEach(({ surface }, i) => shellOf.fill(i, first, (first += surface.indices.length / 3)));
  const touches = shellsInContact(all, shellOf, shells.length, gap);
  const holders = shells.map(({ surface }, i) => {
    const count = surface.indices.length / 3;
    const samples = Math.min(count, touches[i] ? SAMPLES : 1);
    let holding: number[] | undefined;
    for (let sample = 0; i > 0 && sample < samples && holding?.length !== 0; sample++) {
      const triangle = Math.floor((sample * count) / samples);
      const point = plus(centreOf(surface, triangle), touches[i] ? -4 * gap : 0, unit(areaNormal(surface, triangle)));
      const windings = windingsAbout(all, point, (crossed) => shellOf[crossed]);
      holding = (holding ?? [...windings.keys()]).filter((other) => other < i && windings.get(other)! > 0);
    }
    return holding?.length ? Math.max(...holding) : undefined;
  });
  return { holders, touches };
}

/**
 * A shell that nothing holds is a solid, whichever way it faces, and so is one within a cavity. One within a solid is a
 * cavity if it faces the other way. Solids that touch or overlap are joined.
 */
export function solidWithin(surfaces: readonly Triangles[], gap: Metres): { surface: Triangles; warnings: string[] } {
  const shells = surfaces
    .map((surface): Closed => {
      const volume = enclosedVolume(surface);
      return { surface: volume < 0 ? insideOut(surface) : surface, volume: Math.abs(volume), facedInward: volume < 0 };
    })
    .filter(({ volume }) => volume > (10 * gap) ** 3)
    .sort((a, b) => b.volume - a.volume);
  if (!shells.length) refuseLine(undefined, 'The mesh encloses no volume.', 'Export a closed solid.');
  if (shells.length === 1) return { surface: shells[0].surface, warnings: [] };

  const { holders, touches } = holdersOf(shells, gap);
  const solids = new Map<number, { join: Triangles[]; cut: Triangles[] }>();
  let buried = 0;
  shells.forEach(({ surface, facedInward }, i) => {
    const holder = holders[i] ?? -1;
    if (solids.has(holder) && facedInward !== shells[holder].facedInward) solids.get(holder)!.cut.push(surface);
    else {
      if (solids.has(holder) && !touches[i]) buried++;
      solids.set(i, { join: [surface], cut: [] });
    }
  });
  const warnings = buried
    ? ['The mesh has a shell inside another that faces the same way. It was taken as solid: a cavity must face inward.']
    : [];
  const apart = (): Triangles =>
    joinedTriangles([...solids.values()].flatMap(({ join, cut }) => [...join, ...cut.map(insideOut)]));
  if (!buried && !touches.includes(1)) return { surface: apart(), warnings };
  const join = [...solids.values()].map((solid) => ({
    join: solid.join.map((surface) => grown(surface, gap)),
    cut: solid.cut.map((surface) => grown(surface, -gap)),
  }));
  const joined = cadLibraries('Joining the solids that touch in a mesh').combine([{ join, cut: [] }]);
  if (!joined?.[0].indices.length)
    refuseLine(
      undefined,
      'Its solids touch or overlap, and cannot be joined.',
      'Join them in the program that made it.',
    );
  return { surface: joined[0], warnings };
}
