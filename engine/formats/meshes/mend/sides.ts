/** How triangles meet. A side is known by the corner at which it starts: its place in the list of indices. */

import type { Triangles } from '../../../geometry/shapes/index.js';
import { refuseLine } from '../../lines.js';

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

const MOST_TRIANGLES_AT_AN_EDGE = 64;

const knownRings = new WeakMap<Triangles, Uint32Array>();

/** For each side, the next of those that join the same two vertices. They form a ring, and a lone side leads to itself. */
export function ringsOf(surface: Triangles): Uint32Array {
  const known = knownRings.get(surface);
  if (known) return known;
  const { vertices, indices } = surface;
  const count = vertices.length / 3;
  // The sides are listed by their lesser vertex, and those of one vertex are then matched by their greater.
  const [heads, links] = [new Int32Array(count).fill(-1), new Int32Array(indices.length)];
  for (let side = 0; side < indices.length; side++) {
    const lesser = Math.min(indices[side], indices[nextCorner(side)]);
    links[side] = heads[lesser];
    heads[lesser] = side;
  }
  const [seenFrom, firsts, sizes] = [new Int32Array(count).fill(-1), new Uint32Array(count), new Uint8Array(count)];
  const rings = new Uint32Array(indices.length);
  for (let lesser = 0; lesser < count; lesser++) {
    for (let side = heads[lesser]; side >= 0; side = links[side]) {
      const greater = Math.max(indices[side], indices[nextCorner(side)]);
      if (seenFrom[greater] !== lesser) {
        seenFrom[greater] = lesser;
        firsts[greater] = rings[side] = side;
        sizes[greater] = 1;
        continue;
      }
      rings[side] = rings[firsts[greater]];
      rings[firsts[greater]] = side;
      if (++sizes[greater] > MOST_TRIANGLES_AT_AN_EDGE)
        refuseLine(
          undefined,
          `More than ${MOST_TRIANGLES_AT_AN_EDGE} of its triangles share one edge.`,
          'Join its solids in the program that made it, and export it again.',
        );
    }
  }
  knownRings.set(surface, rings);
  return rings;
}

export function ringAt(rings: Uint32Array, side: number): number[] {
  const ring = [side];
  for (let other = rings[side]; other !== side; other = rings[other]) ring.push(other);
  return ring;
}

/** Whether just two triangles meet along a side. */
export const isPlain = (rings: Uint32Array, side: number): boolean =>
  rings[side] !== side && rings[rings[side]] === side;

/** The sides along which an odd number of triangles meet. A closed surface has none. */
export function openSides(surface: Triangles): number[] {
  const [rings, sides]: [Uint32Array, number[]] = [ringsOf(surface), []];
  for (let side = 0; side < rings.length; side++)
    if (!isPlain(rings, side) && ringAt(rings, side).length % 2) sides.push(side);
  return sides;
}

/**
 * Without triangles that stand more than once. Two that coincide are the wall between touching solids, and both go. If
 * that opens the surface or leaves nothing, they were written twice or from both sides, and one stays.
 */
export function withoutTwins(surface: Triangles): Triangles {
  const [{ vertices, indices }, rings] = [surface, ringsOf(surface)];
  const apexOf = (side: number): number => indices[nextCorner(nextCorner(side))];
  /** For the first of each set of twins, how many they are. For the others, 0. */
  const counts = new Uint8Array(indices.length / 3).fill(1);
  for (let side = 0; side < indices.length; side += 3) {
    for (let other = rings[side]; other !== side && counts[side / 3]; other = rings[other]) {
      if (apexOf(other) !== apexOf(side)) continue;
      counts[Math.floor(other / 3)] = 0;
      counts[side / 3]++;
    }
  }
  if (counts.every((count) => count === 1)) return surface;
  const keeping = (keeps: (count: number) => boolean): Triangles => ({
    vertices,
    indices: indices.filter((_, corner) => keeps(counts[Math.floor(corner / 3)])),
  });
  const [cancelled, single] = [keeping((count) => count % 2 === 1), keeping((count) => count > 0)];
  return cancelled.indices.length && openSides(cancelled).length <= openSides(single).length ? cancelled : single;
}
