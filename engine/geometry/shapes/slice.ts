/** The cut of a surface of triangles by a plane. */

import { dot } from '../../math/vector.js';
import type { Point } from '../curve.js';
import { axisOf, invert, placePoint, type Rigid } from '../rigid.js';
import type { Triangles } from './kind.js';
import { vertexAt } from './triangles.js';

/** In the plane's own x and y. */
export interface Slice {
  /** Closed polygons, with the inside on their left: anticlockwise, and clockwise round a hole. */
  loops: Point[][];
  /** Where a sheet passes through the plane. One that returns to its start ends on its first point. */
  lines: Point[][];
}

type Link = [from: number, to: number];

/** Joins links end to end, open chains first. A closed chain ends on its first point. */
export function chainsOf(links: readonly Link[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const [from, to] of links) if (!onward.get(from)?.push(to)) onward.set(from, [to]);
  const ends = new Set(links.map(([, to]) => to));
  const starts = [...onward.keys()];
  const chains: number[][] = [];
  for (const start of [...starts.filter((key) => !ends.has(key)), ...starts]) {
    while (onward.get(start)!.length) {
      const chain = [start];
      for (let next = onward.get(start)!.pop(); next !== undefined; next = onward.get(next)?.pop()) chain.push(next);
      chains.push(chain);
    }
  }
  return chains;
}

/** The sides that only one triangle has, each in that triangle's sense. */
export function borderLinks({ vertices, indices }: Triangles): Link[] {
  const count = vertices.length / 3;
  const sides = new Set<number>();
  indices.forEach((from, corner) => {
    const to = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    if (!sides.delete(to * count + from)) sides.add(from * count + to);
  });
  return [...sides].map((side) => [Math.floor(side / count), side % count]);
}

/** Twice the area of a polygon, positive if it runs anticlockwise. */
export const doubleArea = (loop: readonly Point[]): number =>
  loop.reduce((sum, [x, y], i) => {
    const next = loop[(i + 1) % loop.length];
    return sum + (x - loop[0][0]) * (next[1] - loop[0][1]) - (next[0] - loop[0][0]) * (y - loop[0][1]);
  }, 0);

const withoutRepeats = (points: Point[]): Point[] =>
  points.filter(([x, y], i) => !i || x !== points[i - 1][0] || y !== points[i - 1][1]);

export type CrossedSide = [upper: number, lower: number];

/**
 * The sides that pass through a plane, in order along each line of the cut, from the height of each vertex above it.
 * A vertex in the plane counts as lying above it, so every loop closes, whatever the plane touches.
 */
export function crossedSides({ indices }: Triangles, heights: Float64Array): CrossedSide[][] {
  const [count, links]: [number, Link[]] = [heights.length, []];
  for (let first = 0; first < indices.length; first += 3) {
    let [downward, upward] = [-1, -1];
    for (let k = 0; k < 3; k++) {
      const from = indices[first + k];
      const to = indices[first + ((k + 1) % 3)];
      if (heights[from] >= 0 && heights[to] < 0) downward = from * count + to;
      else if (heights[from] < 0 && heights[to] >= 0) upward = to * count + from;
    }
    if (downward >= 0) links.push([downward, upward]);
  }
  return chainsOf(links).map((chain) => chain.map((side) => [Math.floor(side / count), side % count]));
}

export function sliceTriangles(surface: Triangles, planeFromBody: Rigid, sheet: boolean): Slice {
  const { vertices } = surface;
  const count = vertices.length / 3;
  const normal = axisOf(invert(planeFromBody), 2);
  const heights = new Float64Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const point = vertexAt(vertices, vertex);
    const height = dot(normal, point) + planeFromBody.translation[2];
    heights[vertex] = height * height > 1e-24 * dot(point, point) ? height : 0;
  }
  const inPlane = (vertex: number): Point => placePoint(planeFromBody, vertexAt(vertices, vertex)).slice(0, 2) as Point;
  if (sheet && heights.every((height) => !height)) {
    const loops = chainsOf(borderLinks(surface)).map((chain) => chain.slice(1).map(inPlane));
    const facesUp = loops.reduce((sum, loop) => sum + doubleArea(loop), 0) > 0;
    return { loops: facesUp ? loops : loops.map((loop) => loop.reverse()), lines: [] };
  }
  // A shape that only rests on the plane is cut just above it, and shows the face on which it rests.
  if (heights.every((height) => height >= 0))
    heights.forEach((height, i) => (heights[i] = height || -Number.MIN_VALUE));
  const pointOf = ([upper, lower]: CrossedSide): Point => {
    const [a, b, share] = [inPlane(upper), inPlane(lower), heights[upper] / (heights[upper] - heights[lower])];
    return [(1 - share) * a[0] + share * b[0], (1 - share) * a[1] + share * b[1]];
  };
  const chains = crossedSides(surface, heights).map((chain) => withoutRepeats(chain.map(pointOf)));
  if (sheet) return { loops: [], lines: chains.filter(({ length }) => length > 1) };
  return { loops: chains.map((chain) => chain.slice(1)).filter(({ length }) => length > 2), lines: [] };
}
