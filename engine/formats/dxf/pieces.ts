/** What the curves of a drawing become: runs of points that are dense enough to stand for them. */

import type { Point } from '../../geometry/curve.js';
import { type Radians, toRadians } from '../../base/units.js';
import type { DxfRecord } from './records.js';

/** A straight side has two points, and a curve more. */
export type Piece = Point[];

/** A curve turns by no more than this between points. A chord then lies within 4e-5 of the radius of its arc. */
export const STEP: Radians = toRadians(1);
export const FEWEST_STEPS = 4;

/** Counts the points that are made, and refuses too many. */
export type Budget = (points: number) => void;

export const turnAt = (a: Point, b: Point, c: Point): Radians =>
  Math.abs(
    Math.atan2(
      (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]),
      (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]),
    ),
  );

export function pointsOf(record: DxfRecord, code: number): Point[] {
  const [xs, ys] = [record.numbers(code), record.numbers(code + 10)];
  if (xs.length !== ys.length) record.refuse('has a point that lacks x or y', 'Save the drawing again.');
  return xs.map((x, i) => [x, ys[i]]);
}

export const pointOf = (record: DxfRecord, code: number): Point => [record.number(code), record.number(code + 10)];
