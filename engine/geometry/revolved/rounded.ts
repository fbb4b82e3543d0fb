/**
 * Takes the rounding out of an outline that was given to a few digits, so that it cannot become curvature. Between corners
 * the points are moved onto the simplest curve that passes within their own precision. Corners stay where they are.
 */

import { roundingStep } from '../../math/rounding.js';
import { pinned, smoothest } from '../../math/smoothing.js';
import type { Radians } from '../../base/units.js';
import { boundsOf } from './body.js';
import type { Point } from '../curve.js';
import { distance, shareAlong, simplified, turnAt } from '../polyline.js';

/** The steps to which ρ and z were rounded. */
export type Precision = [rho: number, z: number];

/** A side this many times as long as its neighbour is a straight line, and not a step along a curve. */
export const UNEVEN = 6;
/** Steps above this share of an outline's size are its design, and not its precision. */
const COARSEST = 1 / 200;
/** Points are kept this many steps apart, which loses nothing that their precision held. */
const SPACING = 8;

const turnOf = (a: Point, b: Point, c: Point): Radians => Math.abs(turnAt(a, b, c));

function sizeOf(points: readonly Point[]): number {
  const { rhoMax, zMin, zMax } = boundsOf(points);
  return Math.max(2 * rhoMax, zMax - zMin);
}

/** Of outlines that were written together. Nothing, if they show no rounding. */
export function precisionOf(outlines: readonly (readonly Point[])[]): Precision | undefined {
  const points = outlines.flat();
  const steps = [0, 1]
    .map((axis) => roundingStep(points.map((point) => point[axis])))
    .map((step) => (step <= COARSEST * sizeOf(points) ? step : 0));
  const coarse = Math.max(...steps);
  if (!coarse) return undefined;
  // Rounding seldom changes a side by more than a step from the last. A staircase that is drawn by its corners does more.
  const isDrawnCorner = (b: Point, i: number): boolean => {
    const [a, c] = [points.at(i - 1)!, points[(i + 1) % points.length]];
    return turnOf(a, b, c) > Math.PI / 3 && [0, 1].some((k) => Math.abs(a[k] - 2 * b[k] + c[k]) > 1.5 * coarse);
  };
  if (points.filter(isDrawnCorner).length > points.length / 2) return undefined;
  // A coordinate that is evenly spaced may hide its rounding. One that is far finer is no surer than the fit is.
  return steps.map((step) => Math.max(step || coarse, coarse / 4)) as Precision;
}

/** The length along a run, measured between points far enough apart that their rounding does not add to it. */
function placesAlong(run: readonly Point[], step: number): number[] {
  const places = [0];
  for (let from = 0; from < run.length - 1;) {
    let to = from + 1;
    const isShort = (a: number, b: number): boolean => distance(run[a], run[b]) < 2 * SPACING * step;
    while (to < run.length - 1 && (isShort(from, to) || isShort(to, run.length - 1))) to++;
    const length = distance(run[from], run[to]);
    for (let i = from + 1; i <= to; i++) {
      const place = places[from] + length * (shareAlong(run[from], run[to], run[i]) || 0);
      places.push(Math.max(places[i - 1], place));
    }
    from = to;
  }
  return places;
}

/** Whether rounding can matter to a run: its points are close together, and do not lie on a smooth curve as they are. */
function isRough(run: readonly Point[], step: number, size: number): boolean {
  const sides = run.slice(1).map((point, i) => distance(run[i], point));
  // A step makes a curvature of about step/side², and so changes the width of a ray tube by that times its length.
  if (sides.every((side) => step * size < 0.002 * side * side)) return false;
  const curvatures = sides.slice(1).map((side, i) => (2 * turnAt(run[i], run[i + 1], run[i + 2])) / (sides[i] + side));
  const jolt = (i: number): number =>
    Math.abs((curvatures[i - 1] ?? curvatures[i]) - 2 * curvatures[i] + (curvatures[i + 1] ?? curvatures[i])) *
    sides[i] *
    sides[i + 1];
  return (
    run.length === 3 ||
    curvatures.some((_, i) => (run.length < 8 || i % (curvatures.length - 1) > 0) && jolt(i) > step / 8)
  );
}

/** A run without its rounding. Its ends are the same objects. */
function fitted(run: Point[], precision: Precision, cornerAngle: Radians, size: number): Point[] {
  const step = Math.max(...precision);
  const places = placesAlong(run, step);
  const [last, length] = [run.length - 1, places[places.length - 1]];
  if (run.length < 3 || !length || !isRough(run, step, size)) return run;
  const misfit = (i: number, residuals: readonly number[], slopes: readonly number[]): number => {
    const deviation = Math.hypot(slopes[1] * precision[0], slopes[0] * precision[1]) / Math.sqrt(12);
    // A corner among close points may have been found a point too early or too late.
    const isByCorner = Math.min(places[i], length - places[i]) < 4 * step && run.length > 16;
    return (residuals[1] * slopes[0] - residuals[0] * slopes[1]) / (isByCorner ? 3 * deviation : deviation);
  };
  const meetsAxis = (end: number): boolean => {
    const arm = places.filter((place) => Math.abs(place - places[end]) < (6 * step) / cornerAngle).length;
    const [rho, z] = run[end ? Math.max(0, end - arm) : Math.min(last, arm)];
    return run[end][0] === 0 && 2 * Math.atan2(Math.abs(z - run[end][1]), rho) < cornerAngle;
  };
  const [rhos, zs] = [0, 1].map((axis) => ({ values: run.map((point) => point[axis]) }));
  const level = [meetsAxis(0), meetsAxis(last)] as const;
  let columns = [rhos, zs];
  let fit = smoothest(places, columns, misfit);
  if (level.includes(true)) {
    // A face crosses the axis squarely, unless it is much simpler as a blunt cone.
    const square = [rhos, { ...zs, level }];
    const other = smoothest(places, square, misfit);
    if (other.freedom <= fit.freedom + 2) [columns, fit] = [square, other];
  }
  const [rho, z] = columns.map((column, axis) => pinned(places, column, fit.values[axis]));
  const strays = new Set(fit.strays);
  let reached = 0;
  return run.flatMap((point, i): Point[] => {
    if (i % last === 0) return [point];
    if (Math.min(places[i] - reached, length - places[i]) < SPACING * step) return [];
    reached = places[i];
    return [strays.has(i) ? point : [Math.max(0, rho[i]), z[i]]];
  });
}

/** The corners among points that are too close together to show them one by one, and both ends. */
function cornersIn(stretch: readonly Point[], step: number, cornerAngle: Radians): number[] {
  const kept = simplified(stretch, 1.5 * step);
  const armOf = (from: number, limit: number): Point => {
    let end = from;
    while (end !== limit && distance(stretch[from], stretch[end]) < (6 * step) / cornerAngle)
      end += Math.sign(limit - from);
    return stretch[end];
  };
  return kept.filter(
    (i, k) =>
      k % (kept.length - 1) === 0 || turnOf(armOf(i, kept[k - 1]), stretch[i], armOf(i, kept[k + 1])) >= cornerAngle,
  );
}

/** A run is fitted in the same direction whichever way it is given, so two regions that share it stay in touch. */
function runsOf(stretch: Point[], precision: Precision, cornerAngle: Radians, size: number): Point[][] {
  const [first, last] = [stretch[0], stretch[stretch.length - 1]];
  if ((last[0] - first[0] || last[1] - first[1]) < 0)
    return runsOf(stretch.toReversed(), precision, cornerAngle, size)
      .map((run) => run.reverse())
      .reverse();
  const corners = cornersIn(stretch, Math.max(...precision), cornerAngle);
  return corners.slice(1).map((end, k) => fitted(stretch.slice(corners[k], end + 1), precision, cornerAngle, size));
}

export interface Drawing {
  /** A closed polygon with no point repeated. */
  points: Point[];
  /** Those of its points that are corners however gently it turns there. */
  corners: Set<Point>;
}

/** `outlines` are all that were written together, this one among them. */
export function unrounded(
  { points, corners }: Drawing,
  precision: Precision,
  cornerAngle: Radians,
  outlines: readonly (readonly Point[])[],
): Drawing {
  const step = Math.max(...precision);
  const owners = new Map<string, Set<number>>();
  if (outlines.length > 1)
    outlines.forEach((outline, k) =>
      outline.forEach((point) => owners.set(String(point), (owners.get(String(point)) ?? new Set<number>()).add(k))),
    );
  const ownersOf = (point: Point): number[] => (owners.size ? [...(owners.get(String(point)) ?? [])] : []);
  const isBreak = (point: Point, i: number): boolean => {
    const neighbours = [points.at(i - 1)!, points[(i + 1) % points.length]];
    const [short, long] = neighbours.map((other) => distance(point, other)).sort((a, b) => a - b);
    return (
      point[0] === 0 ||
      long > UNEVEN * (short + 1.5 * step) ||
      // Points that are closer together than the step repeat by themselves.
      (corners.has(point) && short > 4 * step) ||
      (short * cornerAngle >= 6 * step && turnOf(neighbours[0], point, neighbours[1]) >= cornerAngle) ||
      ownersOf(point).some((owner) => neighbours.some((other) => !ownersOf(other).includes(owner)))
    );
  };
  const breaks = points.flatMap((point, i) => (isBreak(point, i) ? i : []));
  if (!breaks.length) breaks.push(0);
  const [twice, size] = [[...points, ...points], sizeOf(outlines.flat())];
  const runs = breaks.flatMap((from, k) =>
    runsOf(twice.slice(from, (breaks[k + 1] ?? breaks[0] + points.length) + 1), precision, cornerAngle, size),
  );
  return { points: runs.flatMap((run) => run.slice(0, -1)), corners: new Set(runs.map((run) => run[0])) };
}
