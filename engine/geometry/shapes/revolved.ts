/** An outline of lines, arcs and splines, turned about the z axis. */

import type { Metres } from '../../base/units.js';
import { integrate } from '../../math/quadrature.js';
import { clamp, total } from '../../math/sampling.js';
import { dot, plus, type Vector } from '../../math/vector.js';
import {
  type Curve,
  distanceBetween,
  flatten,
  knotsOf,
  mapped,
  nearestOn,
  type Point,
  pointOn,
  tangentOn,
} from '../curve.js';
import { boundsOf, type Edge, encloses, ENDLESS } from '../revolved/body.js';
import { UNMOVED } from '../rigid.js';
import type { Crossing, ShapeKind, Triangles } from './kind.js';
import { trianglesFrom, unit } from './triangles.js';

export interface Revolved {
  kind: 'revolved';
  /** End to end, clockwise when ρ points right and z up. A stretch along the axis is left out. */
  edges: Edge[];
  /** Metal of no thickness. Its edges enclose nothing, and need not return to their start. */
  sheet?: boolean;
}

const isEndless = ([, z]: Point): boolean => z < ENDLESS / 2;

interface Chords {
  size: Metres;
  /** Of each edge, true to a millionth of the size. */
  points: Point[][];
  polygon: Point[];
}

const chordsByEdges = new WeakMap<Edge[], Chords>();

function chordsOf({ edges }: Revolved): Chords {
  let chords = chordsByEdges.get(edges);
  if (!chords) {
    const some = edges.flatMap(({ curve }) =>
      (curve.kind === 'line' ? [0, 1] : [0, 0.5, 1]).map((at) => pointOn(curve, at)),
    );
    const { rhoMax, zMin, zMax } = boundsOf(some.filter((point) => !isEndless(point)));
    const size = Math.max(rhoMax, zMax - zMin);
    const points = edges.map(({ curve }) => flatten(curve, 1e-6 * size));
    chordsByEdges.set(edges, (chords = { size, points, polygon: points.flat() }));
  }
  return chords;
}

/** Points among which is the furthest in a direction of ρ and z. Only a spline needs its chords for that. */
function outermostPoints(shape: Revolved, rho: number, z: number): Point[] {
  return shape.edges.flatMap(({ curve }, i) => {
    if (curve.kind === 'spline') return chordsOf(shape).points[i];
    const ends = [pointOn(curve, 0), pointOn(curve, 1)];
    if (curve.kind === 'line') return ends;
    const [from, to] = curve.angles;
    const facing = Math.atan2(rho * curve.radii[0], z * curve.radii[1]);
    const angle = facing + 2 * Math.PI * Math.ceil((Math.min(from, to) - facing) / (2 * Math.PI));
    return angle < Math.max(from, to) ? [...ends, pointOn(curve, (angle - from) / (to - from))] : ends;
  });
}

/** How many flat sides keep a circle within `tolerance`. It is a multiple of four, so that corners lie on the x and y axes. */
export const sectorsFor = (radius: Metres, tolerance: Metres): number =>
  4 * Math.ceil(clamp(Math.PI * Math.sqrt(radius / (2 * tolerance)), 12, 2048) / 4);

/** A clockwise polygon of ρ and z, or an open line, turned about the z axis. */
export function turnedTriangles(outline: readonly Point[], sectors: number, closed = true): Triangles {
  const [vertices, indices]: number[][] = [[], []];
  const firsts = outline.map(([rho, z]) => {
    const first = vertices.length / 3;
    for (let sector = 0; sector < (rho > 0 ? sectors : 1); sector++) {
      const angle = (2 * Math.PI * sector) / sectors;
      vertices.push(rho * Math.cos(angle) + 0, rho * Math.sin(angle) + 0, z);
    }
    return first;
  });
  const vertex = (point: number, sector: number): number =>
    firsts[point] + (outline[point][0] > 0 ? sector % sectors : 0);
  for (let from = 0; from < outline.length - (closed ? 0 : 1); from++) {
    const to = (from + 1) % outline.length;
    for (let sector = 0; sector < sectors; sector++) {
      if (outline[to][0] > 0) indices.push(vertex(from, sector), vertex(to, sector), vertex(to, sector + 1));
      if (outline[from][0] > 0) indices.push(vertex(from, sector), vertex(to, sector + 1), vertex(from, sector + 1));
    }
  }
  return trianglesFrom(vertices, indices);
}

/** Where a line meets the cone that a chord sweeps out: the distance along the line, and the point of the chord. */
function coneCrossings(a: Point, b: Point, origin: Vector, direction: Vector): [distance: number, Point][] {
  // The end of an endless line is too far off to measure from.
  if (isEndless(a)) return isEndless(b) ? [] : coneCrossings(b, a, origin, direction);
  const length = distanceBetween(a, b);
  const [alongRho, alongZ] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  // On the cone, alongZ·ρ = level + rate·distance.
  const [level, rate] = [alongZ * a[0] + alongRho * (origin[2] - a[1]), alongRho * direction[2]];
  let roots = [-level / rate];
  if (Math.abs(alongZ) > 1e-7) {
    const across = (u: Vector, v: Vector): number => alongZ * alongZ * (u[0] * v[0] + u[1] * v[1]);
    const square = across(direction, direction) - rate * rate;
    const half = across(origin, direction) - level * rate;
    // The discriminant, in a form that keeps its digits when the cone is nearly flat.
    const skew = origin[0] * direction[1] - origin[1] * direction[0];
    const lever = plus([level * direction[0], level * direction[1], 0], -rate, origin);
    const discriminant = across(lever, lever) - (alongZ * alongZ * skew) ** 2;
    if (discriminant < 0) return [];
    const sum = -half - (half < 0 ? -1 : 1) * Math.sqrt(discriminant);
    roots = [sum / square, (across(origin, origin) - level * level) / sum];
  }
  const slack = 1e-9 * (a[0] + b[0]);
  return roots.flatMap((distance): [number, Point][] => {
    const [x, y, z] = plus(origin, distance, direction);
    const [rho, along] = [Math.hypot(x, y), (Math.hypot(x, y) - a[0]) * alongRho + (z - a[1]) * alongZ];
    const isOnMirrorCone = alongZ * (level + rate * distance) < -slack && Math.abs(alongZ) > 1e-7;
    return along >= -slack && along <= length + slack && !isOnMirrorCone ? [[distance, [rho, z]]] : [];
  });
}

/** A crossing of a chord, moved onto its curve by Newton's method. */
function onCurve(curve: Curve, origin: Vector, direction: Vector, start: number, size: Metres): Crossing {
  let [distance, normal]: [number, Vector] = [start, [0, 0, 1]];
  for (let step = 0; step < (curve.kind === 'line' ? 1 : 3); step++) {
    const [x, y, z] = plus(origin, distance, direction);
    const rho = Math.hypot(x, y);
    const along = curve.kind === 'line' ? 0 : nearestOn(curve, [rho, z]);
    const [foot, [towardRho, towardZ]] = [pointOn(curve, along), tangentOn(curve, along)];
    normal = unit(rho ? [(-towardZ * x) / rho, (-towardZ * y) / rho, towardRho] : [0, 0, towardRho]);
    const height = (towardRho * (z - foot[1]) - towardZ * (rho - foot[0])) / Math.hypot(towardRho, towardZ);
    const change = height / dot(normal, direction);
    if (curve.kind !== 'line' && Math.abs(change) * Math.hypot(...direction) < 1e-3 * size) distance -= change;
  }
  return { distance, normal };
}

function intersect(shape: Revolved, origin: Vector, direction: Vector): Crossing[] {
  const { size, points } = chordsOf(shape);
  const found = points.flatMap((chain, edge) =>
    chain
      .slice(1)
      .flatMap((to, i) => coneCrossings(chain[i], to, origin, direction))
      .map(([distance]) => onCurve(shape.edges[edge].curve, origin, direction, distance, size)),
  );
  found.sort((a, b) => a.distance - b.distance);
  // Two chords both find a crossing at their common end.
  const sense = ({ normal }: Crossing): number => Math.sign(dot(normal, direction));
  const apart = (1e-7 * size) / Math.hypot(...direction);
  return found.filter(
    (crossing, i) => !i || crossing.distance - found[i - 1].distance > apart || sense(crossing) !== sense(found[i - 1]),
  );
}

/** An endless feed line is cut off one size behind the rest. */
function triangles(shape: Revolved, tolerance: Metres): Triangles {
  const { size, polygon } = chordsOf(shape);
  const { rhoMax, zMin } = boundsOf(polygon.filter((point) => !isEndless(point)));
  const points = shape.edges
    .flatMap(({ curve }) => flatten(curve, tolerance / 2))
    .map((point): Point => [point[0] < 1e-9 * size ? 0 : point[0], isEndless(point) ? zMin - size : point[1]]);
  const differs = (a: Point, b: Point): boolean => distanceBetween(a, b) > 1e-6 * size;
  const outline = points.filter((point, i) => !i || differs(point, points[i - 1]));
  const returns = !differs(outline[0], outline[outline.length - 1]);
  if (returns) outline.pop();
  return turnedTriangles(outline, sectorsFor(rhoMax, tolerance / 2), returns || !shape.sheet);
}

/** −π∮ρ²dz along one edge. */
function sweptVolume({ curve }: Edge): number {
  const knots = knotsOf(curve);
  const slab = (along: number): number => -Math.PI * pointOn(curve, along)[0] ** 2 * tangentOn(curve, along)[1];
  return total(knots.slice(1).map((knot, i) => integrate(slab, knots[i], knot, 2)));
}

const isCentredCircle = ({ curve }: Edge): boolean =>
  curve.kind === 'arc' &&
  curve.radii[0] === curve.radii[1] &&
  curve.centre.every((length) => !length) &&
  Math.abs(curve.angles[1] - curve.angles[0]) === Math.PI &&
  curve.angles.includes(0);

export const REVOLVED: ShapeKind<Revolved> = {
  reach(shape, [x, y, z]) {
    const across = Math.hypot(x, y);
    return outermostPoints(shape, across, z).reduce(
      (most, point) => (isEndless(point) ? most : Math.max(most, across * point[0] + z * point[1])),
      -Infinity,
    );
  },
  contains: (shape, [x, y, z]) => !shape.sheet && encloses(chordsOf(shape).polygon, [Math.hypot(x, y), z]),
  intersect,
  triangles,
  volume: ({ edges, sheet }) => (sheet ? 0 : total(edges.map(sweptVolume))),
  isSheet: ({ sheet }) => sheet === true,
  roundForm: ({ edges, sheet }) => ({
    bodyFromAxis: UNMOVED,
    outlines: [edges],
    ...(sheet && { sheet }),
    ...(edges.every(isCentredCircle) && { anyAxis: true }),
  }),
  scaled: (shape, [x, y, z]) =>
    x === y
      ? { ...shape, edges: shape.edges.map((edge) => ({ ...edge, curve: mapped(edge.curve, [x, z]) })) }
      : undefined,
};
