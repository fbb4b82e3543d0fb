/** Matching grooves and holes as they are to be cut. Their walls are normal to the face, as the solvers take them. */

import { LIMITS } from '../base/limits.js';
import { refuse } from '../base/messages.js';
import type { Metres } from '../base/units.js';
import {
  beside,
  type Curve,
  curveThrough,
  distanceBetween,
  type Point,
  pointOn,
  stretchOf,
  tangentOn,
} from '../geometry/curve.js';
import {
  type Coating,
  type Edge,
  encloses,
  polygonOf,
  type RevolvedBody,
  straight,
} from '../geometry/revolved/body.js';
import { frameAlong } from '../geometry/rigid.js';
import type { Triangles } from '../geometry/shapes/index.js';
import { turnedTriangles } from '../geometry/shapes/revolved.js';
import { placedTriangles } from '../geometry/shapes/triangles.js';
import { integers, linspace } from '../math/sampling.js';
import { plus, type Vector } from '../math/vector.js';
import type { Hole } from './bodies.js';

type Texture = NonNullable<Coating['texture']>;
/** From one distance along a face to another. */
type Span = [from: Metres, to: Metres];

const RULER_STEPS = 2048;

/** A coated face, with distances measured along the middle of its layer, from the end that is nearer the axis. */
class Face {
  readonly length: Metres;
  readonly isOnAxis: boolean;
  readonly runsOutward: boolean;
  private readonly distances: Metres[] = [0];

  constructor(
    readonly curve: Curve,
    readonly thickness: Metres,
  ) {
    const [first, last] = [0, 1].map((along) => pointOn(curve, along)[0]);
    [this.runsOutward, this.isOnAxis] = [last > first, Math.min(first, last) === 0];
    const points = linspace(0, 1, RULER_STEPS + 1).map((share) =>
      beside(curve, this.runsOutward ? share : 1 - share, thickness / 2),
    );
    points.slice(1).forEach((point, i) => this.distances.push(this.distances[i] + distanceBetween(points[i], point)));
    this.length = this.distances[RULER_STEPS];
  }

  /** The curve's own parameter. */
  placeOf(distance: Metres): number {
    const next = this.distances.findIndex((reached) => reached > distance);
    const share =
      next < 1
        ? Number(next < 0)
        : (next - (this.distances[next] - distance) / (this.distances[next] - this.distances[next - 1])) / RULER_STEPS;
    return this.runsOutward ? share : 1 - share;
  }

  /** `height` is a share of the layer's thickness. */
  pointAt(distance: Metres, height: number): Point {
    return beside(this.curve, this.placeOf(distance), height * this.thickness);
  }

  normalAt(distance: Metres): Point {
    const [rho, z] = tangentOn(this.curve, this.placeOf(distance));
    return [-z / Math.hypot(rho, z), rho / Math.hypot(rho, z)];
  }
}

/** The ridges keep this share of a pitch clear of whatever stands beside them. */
const CLEARANCE = 0.02;

/** Whether a ridge would run into any of some polygons, as it may beside a riser. */
function collides(face: Face, [from, to]: Span, pitch: Metres, obstacles: readonly Point[][]): boolean {
  const margin = CLEARANCE * pitch;
  const widened = (distance: Metres, height: number, way: number): Point => {
    const [[rho, z], [outRho, outZ]] = [face.pointAt(distance, height), face.normalAt(distance)];
    const aside = distance || !face.isOnAxis ? (face.runsOutward ? way : -way) * margin : 0;
    return [Math.max(margin, rho + aside * outZ), z - aside * outRho];
  };
  const points = [
    ...[0.1, 0.4, 0.7, 1].flatMap((height) => [widened(from, height, -1), widened(to, height, 1)]),
    ...linspace(from, to, 2 + Math.ceil((4 * (to - from)) / pitch)).map((distance) => widened(distance, 1, 0)),
  ];
  return points.some((point) => obstacles.some((polygon) => encloses(polygon, point)));
}

/** Between grooves: whole ridges only, about a post on the axis or from half a groove out. */
function ridgesOf(face: Face, { pitch, fill }: Texture): Span[] {
  const first = face.isOnAxis ? 0 : pitch / 2;
  return integers(0, Math.floor((face.length - first) / pitch - fill / 2 - CLEARANCE)).map((i) => [
    Math.max(0, first + pitch * (i - fill / 2)),
    first + pitch * (i + fill / 2),
  ]);
}

/** The layer that is drilled: the longest stretch of the face that is clear. */
function blankOf(face: Face, pitch: Metres, isClear: (span: Span) => boolean): Span[] {
  const ends = linspace(0, face.length, 1 + Math.ceil((4 * face.length) / pitch));
  const spans: Span[] = [];
  ends.slice(1).forEach((to, i) => {
    if (!isClear([ends[i], to])) return;
    if (spans.at(-1)?.[1] === ends[i]) spans.at(-1)![1] = to;
    else spans.push([ends[i], to]);
  });
  return spans.sort((a, b) => b[1] - b[0] - (a[1] - a[0])).slice(0, 1);
}

/** About so many triangles make one hole. */
const TRIANGLES_A_HOLE = 100;

/** On a square grid in a flat face, and in rings a pitch apart in a curved one. */
function holesIn(face: Face, [from, to]: Span, { pitch, fill }: Texture): Hole[] {
  const diameter = 2 * pitch * Math.sqrt((1 - fill) / Math.PI);
  const [inner, outer] = [from || !face.isOnAxis ? from + pitch / 2 : 0, to - pitch / 2];
  const holeAt = (distance: Metres, phi: number): Hole => {
    const turned = ([rho, z]: Point): Vector => [rho * Math.cos(phi), rho * Math.sin(phi), z];
    const [rho, z] = face.normalAt(distance);
    return { mouth: turned(face.pointAt(distance, 1)), direction: turned([-rho, -z]), diameter, depth: face.thickness };
  };
  const [start, end] = [0, face.length].map((distance) => face.pointAt(distance, 0.5));
  const most = Math.floor(LIMITS.meshTriangles / TRIANGLES_A_HOLE);
  if ((Math.PI * (start[0] + end[0]) * face.length) / pitch ** 2 > most)
    refuse(
      `A face would have over ${most} holes, which is more than can be exported.`,
      'Give a wider pitch, or none to export the layer that they occupy.',
      ['lens', 'matching'],
    );
  if (outer < inner) return [];
  if (face.curve.kind === 'line' && Math.abs(start[1] - end[1]) < 1e-9 * face.length) {
    const steps = integers(-Math.floor(end[0] / pitch), Math.floor(end[0] / pitch));
    return steps.flatMap((i) =>
      steps.flatMap((j) => {
        const distance = pitch * Math.hypot(i, j) - start[0];
        return distance >= inner && distance <= outer ? holeAt(distance, Math.atan2(j, i)) : [];
      }),
    );
  }
  return integers(0, Math.floor((outer - inner) / pitch)).flatMap((ring) => {
    const distance = inner + ring * pitch;
    const [rho] = face.pointAt(distance, 0.5);
    const touching = Math.PI / Math.asin(Math.min(1, (1 + CLEARANCE) * (diameter / (2 * rho))));
    const count = distance ? Math.min(Math.round((2 * Math.PI * rho) / pitch), Math.floor(touching)) : 1;
    return integers(1, count).map((i) => holeAt(distance, (2 * Math.PI * i) / count));
  });
}

/** The edges that take the place of a face, with some stretches of it raised by the layer's thickness. */
function raised(face: Face, spans: readonly Span[]): { edges: Edge[]; tops: Point[][] } {
  const { curve, thickness } = face;
  const places = spans.map((span) => span.map((end) => face.placeOf(end)).sort((a, b) => a - b));
  const [edges, tops]: [Edge[], Point[][]] = [[], []];
  let reached = 0;
  for (const [from, to] of places.sort(([a], [b]) => a - b)) {
    const top = curveThrough((share) => beside(curve, from + share * (to - from), thickness));
    if (from > reached) edges.push({ role: 'face', curve: stretchOf(curve, reached, from) });
    edges.push(
      straight('riser', pointOn(curve, from), top.from),
      { role: 'face', curve: top },
      straight('riser', top.to, pointOn(curve, to)),
    );
    const shares = linspace(from, to, 2 + Math.ceil(64 * (to - from)));
    tops.push([
      ...shares.map((along) => beside(curve, along, thickness)),
      ...shares.reverse().map((along) => pointOn(curve, along)),
    ]);
    reached = to;
  }
  if (reached < 1) edges.push({ role: 'face', curve: stretchOf(curve, reached, 1) });
  return { edges, tops };
}

/** A stretch of the axis is no surface, and one that is drawn in two parts would double back. */
function joinedOnAxis(edges: readonly Edge[]): Edge[] {
  const off = edges.filter(({ curve }) => [0, 0.5, 1].some((along) => pointOn(curve, along)[0] > 0));
  return off.flatMap((edge, i) => {
    const [end, next] = [pointOn(edge.curve, 1), pointOn(off[(i + 1) % off.length].curve, 0)];
    return end[0] || next[0] || end[1] === next[1] ? edge : [edge, straight('rim', end, next)];
  });
}

/** A lens's bodies with their grooved layers cut and their drilled layers on, and the holes that are still to be drilled. */
export function textured(lens: readonly RevolvedBody[]): { bodies: RevolvedBody[]; holes: Hole[] } {
  const isTextured = ({ edges }: RevolvedBody): boolean => edges.some(({ coating }) => coating?.texture);
  if (!lens.some(isTextured)) return { bodies: [...lens], holes: [] };
  const [obstacles, holes]: [Point[][], Hole[][]] = [lens.map(polygonOf), []];
  const cut = (edge: Edge): Edge[] => {
    const texture = edge.coating?.texture;
    if (!texture) return [edge];
    const face = new Face(edge.curve, edge.coating!.thickness);
    const isClear = (span: Span): boolean => !collides(face, span, texture.pitch, obstacles);
    if (face.length / texture.pitch > LIMITS.zones)
      refuse(
        `A face is over ${LIMITS.zones} pitches wide, which is more than can be exported.`,
        'Give a wider pitch, or none to export the layer as a whole.',
        ['lens', 'matching'],
      );
    const spans =
      texture.kind === 'grooves' ? ridgesOf(face, texture).filter(isClear) : blankOf(face, texture.pitch, isClear);
    if (texture.kind === 'holes') holes.push(...spans.map((span) => holesIn(face, span, texture)));
    const { edges, tops } = raised(face, spans);
    obstacles.push(...tops);
    return edges;
  };
  const bodies = lens.map((body) =>
    isTextured(body) ? { ...body, edges: joinedOnAxis(body.edges.flatMap(cut)) } : body,
  );
  return { bodies, holes: holes.flat() };
}

const SIDES = 16;

/** The prism that takes out a hole. It has the hole's own area, and stands clear of the face. */
export function drillFor({ mouth, direction, diameter, depth }: Hole): Triangles {
  const radius = (diameter / 2) * Math.sqrt((2 * Math.PI) / SIDES / Math.sin((2 * Math.PI) / SIDES));
  const [clear, bottom] = [diameter / 4, plus(mouth, depth, direction)];
  const outline: Point[] = [
    [0, 0],
    [radius, 0],
    [radius, -depth - clear],
    [0, -depth - clear],
  ];
  return placedTriangles(turnedTriangles(outline, SIDES), { ...frameAlong(direction), translation: bottom });
}
