import type { Complex } from '../math/complex.js';
import { linspace } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { Metres } from '../units.js';

export type Point = [rho: Metres, z: Metres];

/** A thin lossless layer on the outside of a face. Its permittivity may differ along φ, along the outline and across it. */
export interface Coating {
  thickness: Metres;
  permittivity: [around: number, along: number, across: number];
}

/** A smooth stretch of an outline. A riser is the wall between two zones. */
export interface Edge {
  role: 'face' | 'riser' | 'rim';
  /** From its start at 0 to its end at 1. */
  at(along: number): Point;
  coating?: Coating;
}

/** A body whose edges run clockwise when ρ points right and z up: out along the exit face, back along the entry. */
export interface Region {
  /** Relative to the surrounding medium. */
  permittivity: Complex;
  /** End to end. The stretch along the axis that closes the outline is left out. */
  edges: Edge[];
  /** In a medium of metal channels: 1 for each of x, y and z along which power can travel, and otherwise 0. */
  channels?: Vector;
}

/** Regions turned about the z axis. Where two overlap, the later one counts. */
export interface Revolved {
  kind: 'revolved';
  regions: Region[];
}

export function straight(role: Edge['role'], from: Point, to: Point): Edge {
  return { role, at: (along) => [from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])] };
}

export const reversed = (edge: Edge): Edge => ({ ...edge, at: (along) => edge.at(1 - along) });

export const distanceBetween = (a: Point, b: Point): Metres => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** How far `point` lies to the left of the line from `from` to `to`. */
export function offsetFromLine(from: Point, to: Point, point: Point): Metres {
  const area = (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  return area / distanceBetween(from, to);
}

/** Points along an edge, both ends included, whose chords stay within `tolerance` of it. */
export function flatten(edge: Edge, tolerance: Metres): Point[] {
  const between = (from: number, to: number): Point[] => {
    const [start, end] = [edge.at(from), edge.at(to)];
    const close = linspace(from, to, 5)
      .slice(1, -1)
      .every((along) => !(Math.abs(offsetFromLine(start, end, edge.at(along))) > tolerance));
    if (close || to - from < 1e-5) return [end];
    return [...between(from, (from + to) / 2), ...between((from + to) / 2, to)];
  };
  return [edge.at(0), ...between(0, 1)];
}

const polygons = new WeakMap<Region, Point[]>();

/** The outline as a polygon, true to a hundred-thousandth of its size. */
export function polygonOf(region: Region): Point[] {
  let polygon = polygons.get(region);
  if (!polygon) {
    const origin = region.edges[0].at(0);
    const size = Math.max(
      ...region.edges.flatMap((edge) => [0.5, 1].map((at) => distanceBetween(origin, edge.at(at)))),
    );
    polygon = [origin, ...region.edges.flatMap((edge) => flatten(edge, size * 1e-5).slice(1))];
    polygons.set(region, polygon);
  }
  return polygon;
}

export function encloses(polygon: readonly Point[], [rho, z]: Point): boolean {
  let inside = false;
  polygon.forEach((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    if (a[1] > z !== b[1] > z && rho < a[0] + ((z - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
  });
  return inside;
}

export const regionAt = ({ regions }: Revolved, point: Point): Region | undefined =>
  regions.findLast((region) => encloses(polygonOf(region), point));

export interface Extent {
  rhoMin: number;
  rhoMax: number;
  zMin: number;
  zMax: number;
}

export function boundsOf(points: readonly Point[]): Extent {
  const box = { rhoMin: Infinity, rhoMax: -Infinity, zMin: Infinity, zMax: -Infinity };
  for (const [rho, z] of points) {
    box.rhoMin = Math.min(box.rhoMin, rho);
    box.rhoMax = Math.max(box.rhoMax, rho);
    box.zMin = Math.min(box.zMin, z);
    box.zMax = Math.max(box.zMax, z);
  }
  return box;
}

export const extentOf = ({ regions }: Revolved): Extent => boundsOf(regions.flatMap(polygonOf));

/** The point `distance` outside an edge. */
export function beside(edge: Edge, along: number, distance: Metres): Point {
  const [from, here, to] = [Math.max(0, along - 1e-6), along, Math.min(1, along + 1e-6)].map(edge.at);
  const factor = distance / distanceBetween(from, to);
  return [here[0] && Math.max(0, here[0] - factor * (to[1] - from[1])), here[1] + factor * (to[0] - from[0])];
}

/** The coatings as bodies of their own, with the mean of their permittivities along the face. */
export const coatingsOf = ({ regions }: Revolved): Region[] =>
  regions.flatMap(({ edges }) =>
    edges.flatMap(({ coating, ...bare }): Region[] => {
      if (!coating) return [];
      const top: Edge = { ...bare, at: (along) => beside(bare, along, coating.thickness) };
      const loop = [
        top,
        straight('rim', top.at(1), bare.at(1)),
        reversed(bare),
        straight('rim', bare.at(0), top.at(0)),
      ];
      const permittivity = { re: Math.sqrt(coating.permittivity[0] * coating.permittivity[1]), im: 0 };
      return [{ permittivity, edges: loop.filter(({ at }) => at(0.5)[0] > 0) }];
    }),
  );
