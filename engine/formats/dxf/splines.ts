/** A SPLINE, by its control points or by its fit points. */

import { distanceBetween, type Point } from '../../geometry/curve.js';
import { integers } from '../../math/sampling.js';
import { spline } from '../../math/spline.js';
import { type Budget, FEWEST_STEPS, type Piece, pointsOf, STEP, turnAt } from './pieces.js';
import type { DxfRecord } from './records.js';

const HIGHEST_DEGREE = 25;
/** The steps in which a span is first walked, to see how it bends. */
const PROBES = 8;

/** A curve between each of its knots and the next, in as many equal steps as its sharpest bend there needs. */
function sampled(at: (t: number, span: number) => Point, knots: number[], spend: Budget): Piece {
  const points: Point[] = [];
  for (let span = 0; span < knots.length - 1; span++) {
    if (!(knots[span + 1] > knots[span])) continue;
    const run = (steps: number): Point[] =>
      integers(0, steps).map((i) => at(knots[span] + ((knots[span + 1] - knots[span]) * i) / steps, span));
    const probes = run(PROBES);
    const sharpest = Math.max(...probes.slice(2).map((point, i) => turnAt(probes[i], probes[i + 1], point)));
    const steps = Math.max(knots.length > 50 ? 1 : FEWEST_STEPS, Math.ceil((PROBES * sharpest) / STEP) || 0);
    spend(steps);
    points.push(...run(steps).slice(points.length ? 1 : 0));
  }
  return points;
}

/** A rational B-spline, by de Boor's rule. It is split where repeated knots let it have a corner. */
export function nurbs(record: DxfRecord, controls: Point[], spend: Budget): Piece[] {
  const [degree, knots, given] = [record.number(71, 3), record.numbers(40), record.numbers(41)];
  const weights = given.length ? given : controls.map(() => 1);
  if (
    !(Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE && controls.length > degree) ||
    knots.length !== controls.length + degree + 1 ||
    knots.some((knot, i) => knot < knots[i - 1]) ||
    weights.length !== controls.length ||
    weights.some((weight) => weight <= 0)
  )
    record.refuse('has knots, weights and control points that do not fit together', 'Convert it to a polyline.');
  const at = (t: number, last: number): Point => {
    const rows = integers(last - degree, last).map((i) => [
      ...controls[i].map((part) => part * weights[i]),
      weights[i],
    ]);
    for (let level = 1; level <= degree; level++)
      for (let j = degree; j >= level; j--) {
        const [low, high] = [knots[last - degree + j], knots[last + 1 + j - level]];
        rows[j] = rows[j].map((part, k) => rows[j - 1][k] + ((t - low) / (high - low)) * (part - rows[j - 1][k]));
      }
    const [x, y, weight] = rows[degree];
    return [x / weight, y / weight];
  };
  const ends = integers(degree, controls.length).filter(
    (i) => i === degree || i === controls.length || knots[i] === knots[i - degree + 1],
  );
  return ends.slice(1).flatMap((end, i) => {
    const run = sampled((t, span) => at(t, ends[i] + span), knots.slice(ends[i], end + 1), spend);
    return run.length ? [degree === 1 ? [run[0], run.at(-1)!] : run] : [];
  });
}

/** A spline that is given by its fit points alone: cubic in the length of the chords, with any tangents at its ends, and otherwise no curvature there. */
export function fitted(record: DxfRecord, closed: boolean, spend: Budget): Piece {
  const given = pointsOf(record, 11).filter((point, i, all) => !i || distanceBetween(all[i - 1], point) > 0);
  if (given.length < 2) record.refuse('has no points', 'Remove it.');
  if (closed && distanceBetween(given[0], given.at(-1)!) > 0) given.push(given[0]);
  // A closed one runs on round itself, so that its ends are forgotten.
  const laps = closed ? 20 : 0;
  const sides = given.length - 1;
  const points = closed ? integers(-laps, sides + laps).map((i) => given[(i + laps * sides) % sides]) : given;
  let length = 0;
  const places = points.map((point, i) => (length += i && distanceBetween(points[i - 1], point)));
  const [start, end] = [12, 13].map((code) =>
    pointsOf(record, code).find((tangent) => !closed && Math.hypot(...tangent)),
  );
  const [x, y] = [0, 1].map((axis) => {
    // A tangent is a second point a hair from the end.
    const hair = 1e-6 * Math.min(places[1], length - places.at(-2)!);
    const slope = (tangent: Point): number => (hair * tangent[axis]) / Math.hypot(...tangent);
    const values = points.map((point) => point[axis]);
    return spline(
      [...(start ? [-hair] : []), ...places, ...(end ? [length + hair] : [])],
      [...(start ? [values[0] - slope(start)] : []), ...values, ...(end ? [values.at(-1)! + slope(end)] : [])],
      'natural',
    );
  });
  return sampled((t) => [x(t), y(t)], places.slice(laps, laps + given.length), spend);
}
