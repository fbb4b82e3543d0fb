/** Joins triangles that meet but do not share their vertices. */

import type { Metres } from '../../../base/units.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { vertexAt } from '../../../geometry/shapes/triangles.js';
import { dot, plus } from '../../../math/vector.js';
import { nextCorner, openSides } from './sides.js';

/** With each vertex replaced by its twin, and without the triangles that then have one vertex twice. */
function renumbered({ vertices, indices }: Triangles, twins: Uint32Array): Triangles {
  const kept = new Uint32Array(indices.length);
  let length = 0;
  for (let first = 0; first < indices.length; first += 3) {
    const a = (kept[length] = twins[indices[first]]);
    const b = (kept[length + 1] = twins[indices[first + 1]]);
    const c = (kept[length + 2] = twins[indices[first + 2]]);
    if (a !== b && b !== c && c !== a) length += 3;
  }
  return { vertices, indices: kept.subarray(0, length) };
}

/** Vertices at the very same place become one. */
export function welded({ vertices, indices }: Triangles): Triangles {
  const count = vertices.length / 3;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  const [twins, point] = [new Uint32Array(count), new Float64Array(3)];
  const [words, firsts]: [Uint32Array, number[]] = [new Uint32Array(point.buffer), []];
  for (let vertex = 0; vertex < count; vertex++) {
    // Adding zero turns −0 into 0.
    for (let axis = 0; axis < 3; axis++) point[axis] = vertices[3 * vertex + axis] + 0;
    let slot = 0;
    for (let word = 0; word < 6; word++) {
      slot = Math.imul(slot ^ words[word], 0x9e3779b1);
      slot ^= slot >>> 15;
    }
    for (; ; slot++) {
      slot &= slots.length - 1;
      if (slots[slot] < 0) slots[slot] = firsts.push(3 * vertex) - 1;
      const at = firsts[slots[slot]];
      if (vertices[at] === point[0] && vertices[at + 1] === point[1] && vertices[at + 2] === point[2]) break;
    }
    twins[vertex] = slots[slot];
  }
  const distinct = new Float64Array(3 * firsts.length).map((_, at) => vertices[firsts[Math.floor(at / 3)] + (at % 3)]);
  return renumbered({ vertices: distinct, indices }, twins);
}

/** The vertices of some sides, in order along a direction that no drawing favours, so that few are near in that order. */
function inOrder({ vertices, indices }: Triangles, sides: readonly number[]): { vertex: number; place: Metres }[] {
  return [...new Set(sides.flatMap((side) => [indices[side], indices[nextCorner(side)]]))]
    .map((vertex) => ({ vertex, place: dot(vertexAt(vertices, vertex), [0.5377, 0.3188, 0.7805]) }))
    .sort((a, b) => a.place - b.place);
}

/** Past so many comparisons, cracks are left as they are. */
const MOST_COMPARISONS = 2e7;

function nearVerticesJoined(surface: Triangles, sides: readonly number[], tolerance: Metres): Triangles {
  const [{ vertices }, order] = [surface, inOrder(surface, sides)];
  const twins = new Uint32Array(vertices.length / 3).map((_, vertex) => vertex);
  let comparisons = 0;
  order.forEach(({ vertex, place }, i) => {
    for (let j = i - 1; j >= 0 && place - order[j].place <= tolerance && comparisons++ < MOST_COMPARISONS; j--) {
      const step = plus(vertexAt(vertices, vertex), -1, vertexAt(vertices, order[j].vertex));
      if (dot(step, step) > tolerance * tolerance) continue;
      twins[vertex] = twins[order[j].vertex];
      break;
    }
  });
  return renumbered(surface, twins);
}

/** A triangle is split where the vertices of others lie along one of its open sides, as at a T-junction. */
function splitAtJunctions(surface: Triangles, sides: readonly number[], tolerance: Metres): Triangles {
  const [{ vertices }, indices, order] = [surface, surface.indices.slice(), inOrder(surface, sides)];
  const ranks = new Map(order.map(({ vertex }, rank) => [vertex, rank]));
  const [added, split]: [number[], Set<number>] = [[], new Set()];
  let comparisons = 0;
  for (const side of sides) {
    if (split.has(Math.floor(side / 3))) continue;
    const [from, to, apex] = [side, nextCorner(side), nextCorner(nextCorner(side))].map((corner) => indices[corner]);
    const start = vertexAt(vertices, from);
    const along = plus(vertexAt(vertices, to), -1, start);
    const [low, high] = [ranks.get(from)!, ranks.get(to)!].sort((a, b) => a - b);
    if ((comparisons += high - low) > MOST_COMPARISONS) break;
    const between = order.slice(low + 1, high).flatMap(({ vertex }) => {
      const step = plus(vertexAt(vertices, vertex), -1, start);
      const share = dot(step, along) / dot(along, along);
      const offset = plus(step, -share, along);
      return vertex !== apex && dot(offset, offset) <= tolerance * tolerance ? [{ vertex, share }] : [];
    });
    if (!between.length) continue;
    const chain = [...between.sort((a, b) => a.share - b.share).map(({ vertex }) => vertex), to];
    indices[nextCorner(side)] = chain[0];
    chain.slice(1).forEach((vertex, i) => added.push(chain[i], vertex, apex));
    split.add(Math.floor(side / 3));
  }
  if (!added.length) return surface;
  const all = new Uint32Array(indices.length + added.length);
  all.set(indices);
  all.set(added, indices.length);
  return { vertices, indices: all };
}

/** Closes the cracks that are no wider than `tolerance`. A triangle has three sides, and is split along one at a time. */
export function cracksClosed(surface: Triangles, tolerance: Metres): Triangles {
  for (const mend of [nearVerticesJoined, splitAtJunctions, splitAtJunctions, splitAtJunctions]) {
    const sides = openSides(surface);
    const mended = sides.length ? mend(surface, sides, tolerance) : surface;
    if (mended === surface) break;
    surface = mended;
  }
  return surface;
}
