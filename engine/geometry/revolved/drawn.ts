/** An outline given as points: checked, freed of its rounding, and smoothed between its corners. */

import { InputError, type KeyPath } from '../../errors.js';
import { spline } from '../../math/spline.js';
import { describeLength, type Radians } from '../../base/units.js';
import { boundsOf, type Edge, straight } from './body.js';
import { curveThrough, distanceBetween, offsetFromLine, type Point } from '../curve.js';
import { turnAt } from '../polyline.js';
import { type Drawing, precisionOf, UNEVEN, unrounded } from './rounded.js';

type Outlines = readonly (readonly Point[])[];

const describePoint = ([rho, z]: Point): string => `[${describeLength(rho)}, ${describeLength(z)}]`;

export function firstCrossing(
  points: readonly Point[],
  tiny: number,
): { sides: [number, number]; at: Point } | undefined {
  const sides = points.map((from, i) => ({ i, from, to: points[(i + 1) % points.length] }));
  const byHeight = sides
    .map((side) => ({ ...side, ...boundsOf([side.from, side.to]) }))
    .sort((a, b) => a.rhoMin - b.rhoMin);
  for (const [place, a] of byHeight.entries()) {
    for (let next = place + 1; byHeight[next]?.rhoMin <= a.rhoMax; next++) {
      const b = byHeight[next];
      const apart = Math.abs(a.i - b.i);
      if (apart === 1 || apart === points.length - 1 || b.zMin > a.zMax || b.zMax < a.zMin) continue;
      const [u, v, p, q] = [
        offsetFromLine(a.from, a.to, b.from),
        offsetFromLine(a.from, a.to, b.to),
        offsetFromLine(b.from, b.to, a.from),
        offsetFromLine(b.from, b.to, a.to),
      ];
      if (u * v > 0 || p * q > 0 || Math.abs(u - v) < tiny) continue;
      const share = u / (u - v);
      return {
        sides: [Math.min(a.i, b.i), Math.max(a.i, b.i)],
        at: [b.from[0] + share * (b.to[0] - b.from[0]), b.from[1] + share * (b.to[1] - b.from[1])],
      };
    }
  }
  return undefined;
}

/** What counts as a corner of a rounded outline whose sides are all to stay straight. */
const USUAL_CORNER: Radians = (20 * Math.PI) / 180;

function drawingOf(given: readonly Point[], cornerAngle: Radians, path: KeyPath, outlines: Outlines): Drawing {
  const stray = given.findIndex(([rho]) => rho < 0);
  if (stray >= 0)
    throw new InputError(
      [...path, stray],
      `The point ${describePoint(given[stray])} has a negative radius.`,
      'Give only the half of the outline with ρ of 0 mm or more.',
    );
  const { rhoMax, zMin, zMax } = boundsOf(given);
  const tiny = 1e-9 * Math.max(rhoMax, zMax - zMin);
  const snapped = given.map(([rho, z]): Point => [rho < tiny ? 0 : rho, z]);
  const distinct = snapped.filter((point, i) => distanceBetween(point, snapped[(i + 1) % snapped.length]) > tiny);
  const repeated = snapped.filter((point, i) => i > 0 && distanceBetween(snapped[i - 1], point) <= tiny);
  const asGiven = { points: distinct, corners: new Set(repeated) };
  const precision = distinct.length > 2 && precisionOf(outlines);
  // Rounding can make the faces of a knife edge cross, so it is the fitted outline that must not.
  const fit = precision && unrounded(asGiven, precision, cornerAngle || USUAL_CORNER, outlines);
  const { points, corners } = fit && !firstCrossing(fit.points, tiny) ? fit : asGiven;
  const crossing = points === distinct && firstCrossing(points, tiny);
  if (crossing) {
    const [first, second] = crossing.sides.map((i) => snapped.indexOf(points[i]));
    throw new InputError(
      [...path, second],
      `The outline crosses itself at ${describePoint(crossing.at)}, on the sides that leave points ${first + 1} and ${second + 1}.`,
      'List the points in order round the outline, and keep each face short of that point. The last point is joined to the first.',
    );
  }
  const area =
    points.reduce((sum, [rho], i) => sum + rho * (points[(i + 1) % points.length][1] - points.at(i - 1)![1]), 0) / 2;
  if (!(Math.abs(area) > tiny * rhoMax))
    throw new InputError(
      path,
      'The outline encloses nothing.',
      'Give at least three points that are not in line, each as [ρ, z].',
    );
  if (area > 0) points.reverse();
  const start = Math.max(
    0,
    points.findIndex(([rho], i) => rho === 0 && points[(i + 1) % points.length][0] > 0),
  );
  return { points: [...points.slice(start), ...points.slice(0, start)], corners };
}

/** The closed polygon, clockwise and without repeated points or rounding, starting where it leaves the axis. */
export const checkedPolygon = (given: readonly Point[], path: KeyPath): Point[] =>
  drawingOf(given, 0, path, [given]).points;

const turnOf = (a: Point, b: Point, c: Point): Radians => Math.abs(turnAt(a, b, c));
const mirrored = ([rho, z]: Point): Point => [-rho, z];
const MOST_POINTS_AN_EDGE = 64;

/** Edges along the spline through a run of points. It is split where ρ turns back, so that each edge faces one way. */
function smoothed(run: Point[], cornerAngle: Radians): Edge[] {
  const meetsAxis = (end: Point, next: Point): boolean =>
    end[0] === 0 && turnOf(mirrored(next), end, next) < cornerAngle;
  const before = meetsAxis(run[0], run[1]) ? run.slice(1, 9).map(mirrored).reverse() : [];
  const after = meetsAxis(run.at(-1)!, run.at(-2)!) ? run.slice(-9, -1).map(mirrored).reverse() : [];
  const all = [...before, ...run, ...after];
  let length = 0;
  const places = all.map((point, i) => (length += i && distanceBetween(all[i - 1], point)));
  const [rho, z] = [0, 1].map((axis) =>
    spline(
      places,
      all.map((point) => point[axis]),
    ),
  );
  const turnsBack = (i: number): boolean => (run[i][0] - run[i - 1][0]) * (run[i + 1][0] - run[i][0]) < 0;
  const ends = places
    .slice(before.length, before.length + run.length)
    .filter((_, i) => i % MOST_POINTS_AN_EDGE === 0 || i === run.length - 1 || turnsBack(i));
  return ends.slice(1).map((to, i) => {
    const from = ends[i];
    const knots = places.filter((place) => place >= from && place <= to).map((place) => (place - from) / (to - from));
    const point = (along: number): Point => {
      const place = (1 - along) * from + along * to;
      return [Math.max(0, rho(place)), z(place)];
    };
    return { role: 'face', curve: curveThrough(point, knots) };
  });
}

/** The edges along a run of points between two corners, in a body that reaches out to `rhoMax`. */
export function edgesAlong(run: Point[], cornerAngle: Radians, rhoMax: number): Edge[] {
  const { rhoMin: least, rhoMax: most, zMin, zMax } = boundsOf(run);
  if (most === 0) return [];
  // A wall is straight, and within 35° of the axis.
  if (most - least < (run.length === 2 ? 0.7 : 1e-3) * (zMax - zMin))
    return [straight(most < rhoMax ? 'riser' : 'rim', run[0], run.at(-1)!)];
  return run.length === 2 ? [straight('face', run[0], run[1])] : smoothed(run, cornerAngle);
}

/**
 * A point at which the outline turns by `cornerAngle` or more is a corner, and so is one that is given twice in a row.
 * Between corners it is a cubic spline. `outlines` are all that were written together, and may share faces with this one.
 */
export function drawnEdges(
  given: readonly Point[],
  cornerAngle: Radians,
  path: KeyPath,
  outlines: Outlines = [given],
): Edge[] {
  const { points: polygon, corners: marked } = drawingOf(given, cornerAngle, path, outlines);
  const isCorner = (point: Point, i: number, points: Point[]): boolean => {
    const [before, after] = [points.at(i - 1)!, points[(i + 1) % points.length]];
    const ratio = distanceBetween(before, point) / distanceBetween(point, after);
    return (
      point[0] === 0 ||
      marked.has(point) ||
      turnOf(before, point, after) >= cornerAngle ||
      Math.max(ratio, 1 / ratio) > UNEVEN
    );
  };
  const start = Math.max(0, polygon.findIndex(isCorner));
  const points = [...polygon.slice(start), ...polygon.slice(0, start)];
  const corners = [...points.flatMap((point, i) => (!i || isCorner(point, i, points) ? i : [])), points.length];
  const { rhoMax } = boundsOf(points);
  return corners.slice(1).flatMap((end, i) => {
    const run = [...points.slice(corners[i], end), points[end % points.length]];
    return edgesAlong(run, cornerAngle, rhoMax);
  });
}
