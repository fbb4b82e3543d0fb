/** Sorts triangles into shells: connected surfaces whose triangles all face the same way. */

import type { Triangles } from '../../../geometry/shapes/index.js';
import { areaNormal, compacted, unit, vertexAt } from '../../../geometry/shapes/triangles.js';
import { cross, dot, plus } from '../../../math/vector.js';
import { checkPieceCount } from '../read/piece.js';
import { isPlain, nextCorner, ringAt, ringsOf } from './sides.js';

/** Visits the sets of triangles that are connected. `across` gives the side that meets a side, or −1. */
function forEachPatch(
  count: number,
  across: (side: number) => number,
  visit: (triangles: Uint32Array) => void,
  reach?: (from: number, to: number) => void,
): void {
  const [seen, queue] = [new Uint8Array(count), new Uint32Array(count)];
  for (let seed = 0, end = 0; seed < count; seed++) {
    if (seen[seed]) continue;
    const start = end;
    seen[(queue[end++] = seed)] = 1;
    for (let next = start; next < end; next++) {
      for (let side = 3 * queue[next]; side < 3 * queue[next] + 3; side++) {
        const other = across(side);
        if (other < 0 || seen[Math.floor(other / 3)]) continue;
        seen[(queue[end++] = Math.floor(other / 3))] = 1;
        reach?.(side, other);
      }
    }
    visit(queue.subarray(start, end));
  }
}

/** Triangles that disagree with most of their patch are turned over. */
function agreeing(surface: Triangles): Triangles {
  const [{ vertices, indices }, rings] = [surface, ringsOf(surface)];
  const turned = new Uint8Array(indices.length / 3);
  forEachPatch(
    turned.length,
    (side) => (isPlain(rings, side) ? rings[side] : -1),
    (patch) => {
      const most = 2 * patch.reduce((sum, triangle) => sum + turned[triangle], 0) > patch.length;
      if (most) for (const triangle of patch) turned[triangle] ^= 1;
    },
    (from, to) => (turned[Math.floor(to / 3)] = turned[Math.floor(from / 3)] ^ Number(indices[from] === indices[to])),
  );
  if (!turned.includes(1)) return surface;
  return {
    vertices,
    indices: indices.map((index, corner) =>
      turned[Math.floor(corner / 3)] ? indices[corner + 2 - 2 * (corner % 3)] : index,
    ),
  };
}

/** The angle from one triangle to another about their common side, through the inside of the first. None is a whole turn. */
function wedgeBetween(surface: Triangles, side: number, other: number): number {
  const { vertices, indices } = surface;
  const along = unit(plus(vertexAt(vertices, indices[nextCorner(side)]), -1, vertexAt(vertices, indices[side])));
  const [normal, otherNormal] = [side, other].map((corner) => unit(areaNormal(surface, Math.floor(corner / 3))));
  const intoOther = cross(along, otherNormal);
  const angle = Math.atan2(-dot(intoOther, normal), dot(intoOther, cross(normal, along)));
  return angle > 1e-4 ? angle : angle + 2 * Math.PI;
}

/** The side that continues the surface from each, or −1. Where solids touch along an edge, each keeps its own two faces. */
function partnersOf(surface: Triangles): Int32Array {
  const [{ indices }, rings] = [surface, ringsOf(surface)];
  const partners = new Int32Array(indices.length).fill(-1);
  for (let side = 0; side < indices.length; side++) {
    if (isPlain(rings, side)) {
      if (indices[rings[side]] !== indices[side]) partners[side] = rings[side];
      continue;
    }
    const ring = ringAt(rings, side);
    if (side > Math.min(...ring)) continue;
    const backward = ring.filter((other) => indices[other] !== indices[side]);
    const pairs = ring
      .filter((one) => !backward.includes(one))
      .flatMap((one) => backward.map((other) => ({ one, other, wedge: wedgeBetween(surface, one, other) })));
    for (const { one, other } of pairs.sort((a, b) => a.wedge - b.wedge))
      if (partners[one] < 0 && partners[other] < 0) [partners[one], partners[other]] = [other, one];
  }
  return partners;
}

export interface Shell {
  surface: Triangles;
  /** The sides along which it is open, as pairs of its vertices. */
  border: [from: number, to: number][];
}

export function shellsOf(given: Triangles): Shell[] {
  const surface = agreeing(given);
  const [partners, shells]: [Int32Array, Shell[]] = [partnersOf(surface), []];
  forEachPatch(
    partners.length / 3,
    (side) => partners[side],
    (patch) => {
      patch.sort();
      const sides = new Uint32Array(3 * patch.length).map((_, at) => 3 * patch[Math.floor(at / 3)] + (at % 3));
      const shell = compacted({ vertices: surface.vertices, indices: sides.map((side) => surface.indices[side]) });
      const border: Shell['border'] = [];
      sides.forEach(
        (side, at) => partners[side] < 0 && border.push([shell.indices[at], shell.indices[nextCorner(at)]]),
      );
      checkPieceCount(shells.push({ surface: shell, border }));
    },
  );
  return shells;
}
