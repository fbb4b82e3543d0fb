/** Smooth curves in the half plane of ρ and z, as plain data. Each runs from its start at 0 to its end at 1. */

import { chebyshevFit, chebyshevSlope, chebyshevValue } from '../math/chebyshev.js';
import { linspace } from '../math/sampling.js';
import { intervalOf } from '../math/spline.js';
import type { Metres, Radians } from '../base/units.js';

export type Point = [rho: Metres, z: Metres];

export interface Line {
  kind: 'line';
  from: Point;
  to: Point;
}

/** Part of a circle or an ellipse: ρ = centre + a·sin θ and z = centre + b·cos θ, with θ measured from +z. */
export interface Arc {
  kind: 'arc';
  centre: Point;
  radii: [a: Metres, b: Metres];
  angles: [from: Radians, to: Radians];
}

/** Polynomial pieces that join smoothly. Each is a Chebyshev series on the interval between two knots. */
export interface Spline {
  kind: 'spline';
  from: Point;
  to: Point;
  knots: number[];
  pieces: [rho: number[], z: number[]][];
}

export type Curve = Line | Arc | Spline;

export const line = (from: Point, to: Point): Line => ({ kind: 'line', from, to });

/** Part of a circle about the origin. By default it is the whole outline of a ball, clockwise. */
export const circularArc = (radius: Metres, from: Radians = 0, to: Radians = Math.PI): Arc => ({
  kind: 'arc',
  centre: [0, 0],
  radii: [radius, radius],
  angles: [from, to],
});

const angleAt = ({ angles: [from, to] }: Arc, along: number): Radians => (1 - along) * from + along * to;

/** The piece that holds a place, that place on the piece's own scale from −1 to 1, and the rate of the one with the other. */
function pieceAt({ knots, pieces }: Spline, along: number): [Spline['pieces'][number], x: number, rate: number] {
  const i = intervalOf(knots, along);
  const rate = 2 / (knots[i + 1] - knots[i]);
  return [pieces[i], (along - knots[i]) * rate - 1, rate];
}

/** The ends are exact, so a curve that meets the axis has ρ = 0 there. */
export function pointOn(curve: Curve, along: number): Point {
  if (curve.kind === 'arc') {
    const [{ centre, radii }, angle] = [curve, angleAt(curve, along)];
    return [centre[0] + (angle === Math.PI ? 0 : radii[0] * Math.sin(angle)), centre[1] + radii[1] * Math.cos(angle)];
  }
  const { from, to } = curve;
  if (along === 0) return from;
  if (along === 1) return to;
  if (curve.kind === 'line') return [from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])];
  const [[rho, z], x] = pieceAt(curve, along);
  return [Math.max(0, chebyshevValue(rho, x)), chebyshevValue(z, x)];
}

/** The derivative of `pointOn`. */
export function tangentOn(curve: Curve, along: number): Point {
  if (curve.kind === 'line') return [curve.to[0] - curve.from[0], curve.to[1] - curve.from[1]];
  if (curve.kind === 'arc') {
    const [{ radii, angles }, angle] = [curve, angleAt(curve, along)];
    const rate = angles[1] - angles[0];
    return [rate * radii[0] * Math.cos(angle), -rate * radii[1] * Math.sin(angle)];
  }
  const [[rho, z], x, rate] = pieceAt(curve, along);
  return [rate * chebyshevSlope(rho, x), rate * chebyshevSlope(z, x)];
}

export const distanceBetween = (a: Point, b: Point): Metres => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** A spline follows its function to this share of its own size: a millionth of a wavelength on a lens of thousands. */
const FIT = 2e-10;
const DEGREE = 12;
const MOST_HALVINGS = 7;

/**
 * The curve that `point` draws as its argument goes from 0 to 1, at the same pace. `knots` are the places, both ends
 * included, between which it is known to be smooth.
 */
export function curveThrough(point: (along: number) => Point, knots: readonly number[] = [0, 1]): Line | Spline {
  const [from, to] = [point(0), point(1)];
  const size = Math.max(distanceBetween(from, to), distanceBetween(from, point(0.5)));
  const tolerance = FIT * size + 1e-14 * Math.hypot(...from);
  const spline: Spline = { kind: 'spline', from, to, knots: [0], pieces: [] };
  const fit = (low: number, high: number, halvings: number): void => {
    const [rho, z] = chebyshevFit((x) => point(((1 - x) * low + (1 + x) * high) / 2), DEGREE, tolerance);
    if (Math.max(rho.length, z.length) >= DEGREE && halvings < MOST_HALVINGS) {
      fit(low, (low + high) / 2, halvings + 1);
      fit((low + high) / 2, high, halvings + 1);
    } else {
      spline.knots.push(high);
      spline.pieces.push([rho, z]);
    }
  };
  knots.slice(1).forEach((knot, i) => fit(knots[i], knot, 0));
  const isStraight = spline.pieces.length === 1 && spline.pieces[0].every(({ length }) => length <= 2);
  return isStraight ? line(from, to) : spline;
}

/** The places between which a curve is smooth to every order, both ends included. */
export const knotsOf = (curve: Curve): readonly number[] => (curve.kind === 'spline' ? curve.knots : [0, 1]);

/** The stretch between two places, which runs backward if `to` is the earlier. */
export function stretchOf(curve: Curve, from: number, to: number): Curve {
  if (curve.kind === 'line') return line(pointOn(curve, from), pointOn(curve, to));
  if (curve.kind === 'arc') return { ...curve, angles: [angleAt(curve, from), angleAt(curve, to)] };
  const inner = curve.knots.map((knot) => (knot - from) / (to - from)).filter((at) => at > 1e-9 && at < 1 - 1e-9);
  const knots = [0, ...inner.sort((a, b) => a - b), 1];
  return curveThrough((along) => pointOn(curve, (1 - along) * from + along * to), knots);
}

/** The curve with ρ scaled, and z scaled and then shifted. */
export function mapped(curve: Curve, [byRho, byZ]: [number, number], shift: Metres = 0): Curve {
  const map = ([rho, z]: Point): Point => [byRho * rho, byZ * z + shift];
  if (curve.kind === 'arc')
    return { ...curve, centre: map(curve.centre), radii: [byRho * curve.radii[0], byZ * curve.radii[1]] };
  const ends = { from: map(curve.from), to: map(curve.to) };
  if (curve.kind === 'line') return { ...curve, ...ends };
  const pieces: Spline['pieces'] = curve.pieces.map(([rho, z]) => [
    rho.map((term) => byRho * term),
    z.map((term, degree) => byZ * term + (degree ? 0 : shift)),
  ]);
  return { ...curve, ...ends, pieces };
}

/** The point `distance` to the left of a curve: outside, where an outline runs clockwise. One on the axis stays there. */
export function beside(curve: Curve, along: number, distance: Metres): Point {
  const [[rho, z], [towardRho, towardZ]] = [pointOn(curve, along), tangentOn(curve, along)];
  const factor = distance / Math.hypot(towardRho, towardZ);
  return [rho && Math.max(0, rho - factor * towardZ), z + factor * towardRho];
}

/** How far `point` lies to the left of the line from `from` to `to`. */
export function offsetFromLine(from: Point, to: Point, point: Point): Metres {
  const area = (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  return area / distanceBetween(from, to);
}

/** Points along a curve, both ends included, whose chords stay within `tolerance` of it. */
export function flatten(curve: Curve, tolerance: Metres): Point[] {
  if (curve.kind === 'line') return [curve.from, curve.to];
  const points = [pointOn(curve, 0)];
  const follow = (from: number, to: number): void => {
    const [start, end] = [pointOn(curve, from), pointOn(curve, to)];
    const strays = (share: number): boolean =>
      Math.abs(offsetFromLine(start, end, pointOn(curve, from + share * (to - from)))) > tolerance;
    if (to - from >= 1e-5 && (strays(0.5) || strays(0.25) || strays(0.75))) {
      follow(from, (from + to) / 2);
      follow((from + to) / 2, to);
    } else points.push(end);
  };
  follow(0, 1);
  return points;
}

/** The place on a curve that is nearest to a point beside it. */
export function nearestOn(curve: Curve, point: Point): number {
  const distances = linspace(0, 1, 17).map((along) => distanceBetween(pointOn(curve, along), point));
  let along = distances.indexOf(Math.min(...distances)) / 16;
  for (let step = 0; step < 6; step++) {
    const [here, toward] = [pointOn(curve, along), tangentOn(curve, along)];
    const ahead = (point[0] - here[0]) * toward[0] + (point[1] - here[1]) * toward[1];
    along = Math.min(1, Math.max(0, along + ahead / (toward[0] ** 2 + toward[1] ** 2)));
  }
  return along;
}
