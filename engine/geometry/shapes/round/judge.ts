/**
 * Whether a mesh is its outline turned about the z axis, to within its own facets. Its vertices must lie on that
 * surface, its facets must dip below it by about as much all the way round, and none may face sideways.
 */

import type { Metres, Radians } from '../../../base/units.js';
import { clamp, quantile } from '../../../math/sampling.js';
import { dot, plus, type Vector } from '../../../math/vector.js';
import type { Point } from '../../curve.js';
import { distance, distanceToSegment, shareAlong } from '../../polyline.js';
import { boundsOf } from '../../revolved/body.js';
import type { Triangles } from '../kind.js';
import { borderLinks } from '../slice.js';
import { areaNormal, centreOf, unit, vertexAt } from '../triangles.js';
import type { Meridian } from './meridian.js';
import { SHARPEST_BEND, turnsAlong } from './smooth.js';

/** The most that facets may stray, as a share of the radius. A prism of 24 sides is within it, and one of 20 is not. */
export const COARSEST = 0.01;
/** The deepest facet may dip this many times as far as is usual. One that dips further is a flat. */
export const UNEVEN = 4;
/** The most that a facet may face sideways. A small bore of 12 sides is within it. */
const SIDEWAYS: Radians = (17 * Math.PI) / 180;
const SECTORS = 24;
const CELLS = 128;

const turned = ([x, y, z]: Vector): Point => [Math.sqrt(x * x + y * y), z];
const sectorOf = ([x, y]: Vector): number =>
  Math.floor(SECTORS * (1 + (Math.atan2(y, x) - 0.1) / (2 * Math.PI))) % SECTORS;

/** How much nearer to the axis the middle of a side is than its ends. */
const dipOf = (a: Vector, b: Vector): Metres => (turned(a)[0] + turned(b)[0] - turned(plus(a, 1, b))[0]) / 2;

/** A quick test that spares most meshes the full one: a round mesh reaches equally far in eight directions from its axis. */
export function reachesEvenly({ vertices }: Triangles, slack: Metres): boolean {
  const reaches = [0, 1, 2, 3].flatMap((eighth) => {
    const [cos, sin] = [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)];
    let [ahead, behind] = [0, 0];
    for (let at = 0; at < vertices.length; at += 3) {
      const along = cos * vertices[at] + sin * vertices[at + 1];
      ahead = Math.max(ahead, along);
      behind = Math.max(behind, -along);
    }
    return [ahead, behind];
  });
  return Math.min(...reaches) >= (1 - 3 * COARSEST) * Math.max(...reaches) - slack;
}

export interface Dips {
  /** The deepest in each sector round the axis, and among the facets at each vertex. */
  bySector: number[];
  byVertex: Float64Array;
  /** Of each triangle whose normal can be trusted, and otherwise 0. */
  widths: Float32Array;
  /** Over the whole area. */
  mean: Metres;
}

/** How far facets dip for being flat, wherever their vertices lie. Nothing if one faces sideways, as the wall of a slot does. */
export function dipsOf(surface: Triangles, size: Metres, noise: Metres): Dips | undefined {
  const { vertices, indices } = surface;
  const [bySector, byVertex] = [new Array<number>(SECTORS).fill(0), new Float64Array(vertices.length / 3)];
  const widths = new Float32Array(indices.length / 3);
  let [area, sum] = [0, 0];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const corners = [0, 1, 2].map((k) => vertexAt(vertices, indices[3 * triangle + k]));
    const sides = corners.map((corner, k) => plus(corners[(k + 1) % 3], -1, corner));
    const squares = sides.map((side) => dot(side, side));
    const [normal, longest] = [areaNormal(surface, triangle), Math.max(squares[0], squares[1], squares[2])];
    const weight = Math.sqrt(dot(normal, normal));
    // Rounding can turn a sliver any way.
    if (weight <= 3 * noise * Math.sqrt(longest)) continue;
    // So can the curvature under an obtuse triangle.
    const isObtuse = sides.some(
      (side, k) => dot(side, sides[(k + 1) % 3]) > 0.5 * Math.sqrt(squares[k] * squares[(k + 1) % 3]),
    );
    const facesSideways = (corner: Vector): boolean => {
      const [rho] = turned(corner);
      return (
        rho > 0.01 * size && Math.abs(corner[0] * normal[1] - corner[1] * normal[0]) > Math.sin(SIDEWAYS) * rho * weight
      );
    };
    if (!isObtuse && corners.some(facesSideways)) return undefined;
    if (!isObtuse) widths[triangle] = weight / Math.sqrt(longest);
    const slope = Math.max(0, turned(normal)[0] - noise * Math.sqrt(longest)) / weight;
    const dip =
      slope * Math.max(dipOf(corners[0], corners[1]), dipOf(corners[1], corners[2]), dipOf(corners[2], corners[0]));
    const sector = sectorOf(centreOf(surface, triangle));
    if (!isObtuse || Math.abs(normal[2]) < 1e-3 * weight) bySector[sector] = Math.max(bySector[sector], dip);
    for (let k = 0; k < 3; k++)
      byVertex[indices[3 * triangle + k]] = Math.max(byVertex[indices[3 * triangle + k]], dip);
    area += weight;
    sum += weight * dip;
  }
  return { bySector, byVertex, widths, mean: sum / area };
}

interface Chord {
  from: Point;
  to: Point;
  /** Its outward normal. */
  facing: Point;
  /** How far the true outline may lie from its ends, and how much further from its middle. */
  doubt: Metres;
  bulge: Metres;
}

function chordsOf(meridian: Meridian, { byVertex }: Dips): Chord[] {
  const { points, vertices } = meridian;
  const bends = turnsAlong(meridian).map((turn) => (Math.abs(turn) < SHARPEST_BEND ? Math.abs(turn) : 0));
  return points.slice(1).map((to, i) => {
    const bulge = (distance(points[i], to) * Math.max(bends[i], bends[i + 1])) / 4;
    const doubts = [vertices[i], vertices[i + 1]].map((vertex) => (vertex === undefined ? bulge : byVertex[vertex]));
    const length = distance(points[i], to);
    const facing: Point = [(points[i][1] - to[1]) / length, (to[0] - points[i][0]) / length];
    return { from: points[i], to, facing, doubt: Math.max(...doubts), bulge };
  });
}

/** Gives the chords that may lie within `reach` of a point. */
function chordFinder(chords: readonly Chord[], reach: Metres): (point: Point) => readonly Chord[] {
  const { rhoMax, zMin, zMax } = boundsOf(chords.flatMap(({ from, to }) => [from, to]));
  const column = (rho: Metres): number => clamp(Math.floor((CELLS * rho) / rhoMax), 0, CELLS - 1);
  const row = (z: Metres): number => clamp(Math.floor((CELLS * (z - zMin)) / (zMax - zMin + reach)), 0, CELLS - 1);
  const cells = Array.from({ length: CELLS * CELLS }, (): Chord[] => []);
  for (const chord of chords) {
    const box = boundsOf([chord.from, chord.to]);
    for (let j = row(box.zMin - reach); j <= row(box.zMax + reach); j++)
      for (let i = column(box.rhoMin - reach); i <= column(box.rhoMax + reach); i++) cells[CELLS * j + i].push(chord);
  }
  return ([rho, z]) => cells[CELLS * row(z) + column(rho)];
}

/** How far the facets stray from the turned outline, or nothing if the mesh is not round. `slack` is always allowed. */
export function facetErrorOf(
  surface: Triangles,
  meridians: readonly Meridian[],
  dips: Dips,
  slack: Metres,
  sheet: boolean,
): Metres | undefined {
  const { vertices, indices } = surface;
  const chords = meridians.flatMap((meridian) => chordsOf(meridian, dips));
  if (!chords.length) return undefined;
  const most = COARSEST * boundsOf(meridians.flatMap(({ points }) => points)).rhoMax;
  const [near, deepest] = [chordFinder(chords, most), [...dips.bySector]];
  /** With a normal, as ρ and z, only the chords that face that way count: a corner lies on both its faces. */
  const isOnOutline = (vertex: number, normal?: Point): boolean => {
    const point = turned(vertexAt(vertices, vertex));
    return near(point).some(({ from, to, facing, doubt, bulge }) => {
      if (normal && normal[0] * facing[0] + normal[1] * facing[1] < 0.5) return false;
      const share = clamp(shareAlong(from, to, point), 0, 1);
      // A vertex that a cut has made lies in an earlier facet, and so nearer to the axis than the surface.
      const dip = 2 * Math.max(doubt, dips.byVertex[vertex]);
      const aside = Math.max(0, Math.min(from[0], to[0]) - point[0], point[0] - Math.max(from[0], to[0]));
      const allowed =
        slack +
        dips.mean +
        (normal ? Math.min(dip, dip * Math.abs(facing[0]) + aside) : dip) +
        4 * share * (1 - share) * bulge;
      return distanceToSegment(from, to, point) <= Math.min(most, allowed);
    });
  };
  for (let vertex = 0; 3 * vertex < vertices.length; vertex++) if (!isOnOutline(vertex)) return undefined;
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const centre = centreOf(surface, triangle);
    if (dips.widths[triangle] > 10 * slack) {
      const [x, y, z] = unit(areaNormal(surface, triangle));
      const outward = (x * centre[0] + y * centre[1]) / (turned(centre)[0] || 1);
      if (!isOnOutline(indices[3 * triangle + (triangle % 3)], [outward, z])) return undefined;
    }
    const [point, sector] = [turned(centre), sectorOf(centre)];
    let least = Infinity;
    for (const { from, to } of near(point))
      if ((least = Math.min(least, distanceToSegment(from, to, point))) <= deepest[sector]) break;
    deepest[sector] = Math.max(deepest[sector], least);
  }
  // The border of a sheet must run round the axis at an end of its outline.
  const ends = meridians.flatMap(({ points, isLoop }) => (isLoop ? [] : [points[0], points.at(-1)!]));
  for (const side of sheet ? borderLinks(surface) : []) {
    const [a, b] = side.map((vertex) => vertexAt(vertices, vertex));
    const [dip, sector] = [dipOf(a, b), sectorOf(plus(a, 1, b))];
    const runsRound = (end: Point): boolean => [a, b].every((corner) => distance(end, turned(corner)) <= slack + dip);
    if (!ends.some(runsRound) || dip > (1 - Math.cos(SIDEWAYS)) * turned(a)[0]) return undefined;
    deepest[sector] = Math.max(deepest[sector], dip);
  }
  const error = Math.max(...deepest);
  return error <= Math.min(most, UNEVEN * quantile(deepest, 0.25) + slack) ? error : undefined;
}
