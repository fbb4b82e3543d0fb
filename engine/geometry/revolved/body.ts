/** A body as the designers and the round solvers know it: an outline turned about the z axis, and what fills it. */

import type { Metres } from '../../base/units.js';
import { type Curve, distanceBetween, flatten, line, mapped, type Point, pointOn, stretchOf } from '../curve.js';
import type { Medium } from '../medium.js';

/** A thin lossless layer on the outside of a face. Its permittivity may differ along φ, along the outline and across it. */
export interface Coating {
  thickness: Metres;
  permittivity: [around: number, along: number, across: number];
  /** The grooves or holes that it stands for, if their pitch is known. `fill` is the share of material that they leave. */
  texture?: { kind: 'grooves' | 'holes'; pitch: Metres; fill: number };
}

/** A smooth stretch of an outline. A riser is the wall between two zones. */
export interface Edge {
  role: 'face' | 'riser' | 'rim';
  curve: Curve;
  coating?: Coating;
}

/** What a body belongs to. */
export interface Ownership {
  /** Set on the bodies that are not the lens's: those of a horn or a compact antenna, and further parts. */
  owner?: 'feed' | 'part';
  /** Its part's place in the scene's list. */
  part?: number;
}

/**
 * Its edges run end to end, clockwise when ρ points right and z up: out along a lens's exit face, and back along its
 * entry. A stretch along the axis is left out. In a list of bodies, the later counts where two overlap.
 */
export interface RevolvedBody extends Ownership {
  medium: Medium;
  edges: Edge[];
  /** Metal of no thickness. Its edges enclose nothing, and need not return to their start. */
  sheet?: boolean;
}

/** The z to which a feed line runs back, which stands for ever. Only lines along z reach it. */
export const ENDLESS: Metres = -1e12;

export const straight = (role: Edge['role'], from: Point, to: Point): Edge => ({ role, curve: line(from, to) });
export const reversed = (edge: Edge): Edge => ({ ...edge, curve: stretchOf(edge.curve, 1, 0) });
export const startOf = ({ curve }: Edge): Point => pointOn(curve, 0);
export const endOf = ({ curve }: Edge): Point => pointOn(curve, 1);

/** The straight edges round a clockwise polygon. */
export const edgesRound = (polygon: readonly Point[]): Edge[] =>
  polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    return (from[0] || to[0]) && distanceBetween(from, to)
      ? straight(from[0] === to[0] ? 'rim' : 'face', from, to)
      : [];
  });

const isFinitePoint = ([, z]: Point): boolean => z > ENDLESS / 2;

export const isEndless = ({ edges }: RevolvedBody): boolean =>
  edges.some(({ curve }) => curve.kind === 'line' && !(isFinitePoint(curve.from) && isFinitePoint(curve.to)));

/** Whether any is a medium of metal plates or channels. */
export const hasChannels = (bodies: readonly RevolvedBody[]): boolean =>
  bodies.some(({ medium }) => medium.kind === 'channelled');

/** The body with ρ scaled, and z scaled and then shifted. An endless line stays so. It must not be a graded sphere. */
export function mappedBody(body: RevolvedBody, factors: [number, number], shift: Metres = 0): RevolvedBody {
  const map = (curve: Curve): Curve => {
    const moved = mapped(curve, factors, shift);
    if (moved.kind !== 'line') return moved;
    const kept = (point: Point): Point => (isFinitePoint(point) ? point : [point[0], ENDLESS]);
    return line(kept(moved.from), kept(moved.to));
  };
  const filled = (medium: Medium): Medium => {
    if (medium.kind === 'anisotropic') return { ...medium, guide: map(medium.guide) };
    if (medium.kind !== 'gridded') return medium;
    const [{ origin, steps }, [byRho, byZ]] = [medium, factors];
    return {
      ...medium,
      origin: [byRho * origin[0], byZ * origin[1] + shift],
      steps: [byRho * steps[0], byZ * steps[1]],
    };
  };
  return {
    ...body,
    medium: filled(body.medium),
    edges: body.edges.map((edge) => ({ ...edge, curve: map(edge.curve) })),
  };
}

const polygons = new WeakMap<RevolvedBody, Point[]>();

/** The outline as a polygon, true to a hundred-thousandth of its size. */
export function polygonOf(body: RevolvedBody): Point[] {
  let polygon = polygons.get(body);
  if (!polygon) {
    const points = body.edges.flatMap(({ curve }) => [0, 0.5, 1].map((along) => pointOn(curve, along)));
    const finite = points.filter(isFinitePoint);
    const size = finite.reduce((most, point) => Math.max(most, distanceBetween(finite[0], point)), 0);
    polygon = body.edges.flatMap(({ curve }, i) => {
      const joined = i > 0 && distanceBetween(points[3 * i - 1], points[3 * i]) <= 1e-6 * size;
      return flatten(curve, size * 1e-5).slice(joined ? 1 : 0);
    });
    polygons.set(body, polygon);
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

/** The body that counts at a point, if any does. */
export const bodyAt = <Own extends RevolvedBody>(bodies: readonly Own[], point: Point): Own | undefined =>
  bodies.findLast((body) => !body.sheet && encloses(polygonOf(body), point));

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

/** Without the endless ends of feed lines. */
export const extentOf = (bodies: readonly RevolvedBody[]): Extent =>
  boundsOf(bodies.flatMap(polygonOf).filter(isFinitePoint));

/** The sides of a body's outline, without those along the axis. */
export function sidesOf(body: RevolvedBody): [Point, Point][] {
  const polygon = polygonOf(body);
  return polygon
    .slice(0, body.sheet ? -1 : undefined)
    .map((from, i): [Point, Point] => [from, polygon[(i + 1) % polygon.length]])
    .filter(([from, to]) => from[0] || to[0]);
}
