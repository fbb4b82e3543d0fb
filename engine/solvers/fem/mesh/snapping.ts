/**
 * Makes a planar graph of strokes. Near ends become one vertex, a stroke that passes near a vertex is led through it,
 * strokes that cross get a vertex there, and strokes that then coincide become one.
 */

import type { Point } from '../../../geometry/curve.js';
import {
  between,
  cross,
  distance,
  distanceToSegment,
  dotAt,
  orientation,
  shareAlong,
} from '../../../geometry/polyline.js';
import { clamp } from '../../../math/sampling.js';
import { type BoxTree, treeOf } from './box-tree.js';
import { Tangle, tooManyTriangles } from './failures.js';
import type { Stroke } from './strokes.js';
import type { Box, MeshRequest } from './types.js';

/** Its strokes meet only at their ends, and ends that meet are the same object. */
export interface Graph {
  strokes: Stroke[];
  tree: BoxTree;
  /** The vertex of each of the request's points that asks for one and lies in the box. */
  pins: (Point | undefined)[];
}

const MOST_PASSES = 30;

/** Gives the vertex within `reach` of a point, or makes one. Those near a side of the box lie exactly on it. */
function vertexPool(box: Box, tolerance: number): (point: Point, reach: number) => Point {
  const cells = new Map<number, Point[]>();
  const cellOf = (coordinate: number): number => Math.floor(coordinate / (16 * tolerance) + 0.37);
  const keyOf = (i: number, j: number): number => (Math.imul(i, 0x9e3779b1) + j) >> 2;
  const onto = (value: number, low: number, high: number): number =>
    value <= low + tolerance ? low : value >= high - tolerance ? high : value;
  return (given, reach) => {
    const point: Point = [onto(given[0], 0, box.rhoMax), onto(given[1], box.zMin, box.zMax)];
    let nearest = point;
    let least = reach;
    for (let i = cellOf(point[0] - reach); i <= cellOf(point[0] + reach); i++) {
      for (let j = cellOf(point[1] - reach); j <= cellOf(point[1] + reach); j++) {
        for (const other of cells.get(keyOf(i, j)) ?? []) {
          if (distance(other, point) >= least) continue;
          least = distance(other, point);
          nearest = other;
        }
      }
    }
    if (nearest === point) addTo(cells, keyOf(cellOf(point[0]), cellOf(point[1])), point);
    return nearest;
  };
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

const isBefore = (a: Point, b: Point): boolean => a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]);

function withoutTwins(strokes: readonly Stroke[]): Stroke[] {
  const leaving = new Map<Point, Stroke[]>();
  return strokes.filter((stroke) => {
    const { from, to } = stroke;
    if (from === to) return false;
    const low = isBefore(from, to) ? from : to;
    const high = low === from ? to : from;
    const twin = leaving.get(low)?.find((other) => other.from === high || other.to === high);
    if (!twin) addTo(leaving, low, stroke);
    else {
      twin.owners = [...twin.owners, ...stroke.owners];
      twin.guide = Math.max(twin.guide, stroke.guide);
    }
    return !twin;
  });
}

function ledThrough(stroke: Stroke, vertices: readonly Point[]): Stroke[] {
  const { from, to, start, end } = stroke;
  const stops = [...new Set(vertices)]
    .map((vertex) => ({ vertex, share: clamp(shareAlong(from, to, vertex), 0, 1) }))
    .sort((a, b) => a.share - b.share);
  const path = [{ vertex: from, share: 0 }, ...stops, { vertex: to, share: 1 }];
  return path.slice(1).map(({ vertex, share }, i) => ({
    ...stroke,
    from: path[i].vertex,
    to: vertex,
    start: start + path[i].share * (end - start),
    end: start + share * (end - start),
  }));
}

export function snapped(given: Stroke[], { box, points, tolerance, mostTriangles }: MeshRequest): Graph {
  const vertexAt = vertexPool(box, tolerance);
  const isInBox = ([rho, z]: Point): boolean =>
    Math.max(-rho, rho - box.rhoMax, box.zMin - z, z - box.zMax) <= tolerance;
  // Whatever comes first stays where it is: the points, and then the ends of curves.
  const pins = points.map(({ at, vertex }) => (vertex && isInBox(at) ? vertexAt(at, tolerance) : undefined));
  for (const { from, to, start, end } of given) {
    if (start === 0) vertexAt(from, tolerance);
    if (end === 1) vertexAt(to, tolerance);
  }
  let last: [given: Point, vertex: Point] | undefined;
  for (const stroke of given) {
    stroke.from = last && stroke.from === last[0] ? last[1] : vertexAt(stroke.from, tolerance);
    last = [stroke.to, vertexAt(stroke.to, tolerance)];
    stroke.to = last[1];
  }

  let strokes = withoutTwins(given);
  let fresh = strokes;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const tree = treeOf(strokes);
    const stops = new Map<Stroke, Point[]>();
    let count = 0;
    const lead = (stroke: Stroke, vertex: Point): void => {
      if (vertex !== stroke.from && vertex !== stroke.to) addTo(stops, stroke, vertex);
    };
    // The angle at the vertex must be obtuse. Each step then shortens the strokes, so the steps come to an end.
    const attracts = (stroke: Stroke, vertex: Point): boolean => {
      const { from, to } = stroke;
      const near = dotAt(vertex, from, to) < 0 && distanceToSegment(from, to, vertex) < tolerance;
      if (near) lead(stroke, vertex);
      return near;
    };
    for (const stroke of fresh) {
      const { from, to } = stroke;
      const meet = (item: number): void => {
        const other = strokes[item];
        if (other === stroke) return;
        const led =
          +attracts(stroke, other.from) + +attracts(stroke, other.to) + +attracts(other, from) + +attracts(other, to);
        if (led || from === other.to || to === other.from || !cross(from, to, other.from, other.to)) return;
        const [before, after] = [orientation(other.from, other.to, from), orientation(other.from, other.to, to)];
        const vertex = vertexAt(between(from, to, before / (before - after)), tolerance / 4);
        lead(stroke, vertex);
        lead(other, vertex);
        if (++count > 2 * mostTriangles) throw tooManyTriangles(mostTriangles);
      };
      tree.within(
        Math.min(from[0], to[0]) - tolerance,
        Math.min(from[1], to[1]) - tolerance,
        Math.max(from[0], to[0]) + tolerance,
        Math.max(from[1], to[1]) + tolerance,
        meet,
      );
    }
    for (const pin of pins) if (pin) tree.near(pin, tolerance, (item) => attracts(strokes[item], pin));
    if (!stops.size) return { strokes, tree, pins };
    const parts = new Map([...stops].map(([stroke, vertices]) => [stroke, ledThrough(stroke, vertices)]));
    strokes = withoutTwins(strokes.flatMap((stroke) => parts.get(stroke) ?? stroke));
    const kept = new Set([...parts.values()].flat().flatMap(({ from, to }) => [from, to]));
    fresh = strokes.filter(({ from, to }) => kept.has(from) && kept.has(to));
  }
  throw new Tangle(fresh[0].from);
}
