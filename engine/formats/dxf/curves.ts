/** The entities of a drawing as runs of points, in its xy plane. */

import { distanceBetween, type Point } from '../../geometry/curve.js';
import { integers } from '../../math/sampling.js';
import { type Radians, toRadians } from '../../base/units.js';
import { type Budget, FEWEST_STEPS, type Piece, pointOf, pointsOf, STEP } from './pieces.js';
import { type DxfRecord, valueOf } from './records.js';
import { fitted, nurbs } from './splines.js';

function arc(at: (angle: Radians) => Point, from: Radians, sweep: Radians, step = STEP): Piece {
  const steps = Math.max(FEWEST_STEPS, Math.ceil(Math.abs(sweep) / step - 1e-9));
  return integers(0, steps).map((i) => at(from + (sweep * i) / steps));
}

/** Anticlockwise from one angle to another. Equal ones make a whole turn. */
function sweepOf(from: Radians, to: Radians): Radians {
  const sweep = (((to - from) % (2 * Math.PI)) + 2 * Math.PI) % (2 * Math.PI);
  return sweep < 1e-9 ? 2 * Math.PI : sweep;
}

const onCircle =
  ([x, y]: Point, radius: number) =>
  (angle: Radians): Point => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];

/** A bulge is the tangent of a quarter of the angle that the arc turns through, anticlockwise. */
function bulged(from: Point, to: Point, bulge: number): Piece {
  if (Math.abs(bulge) < 1e-7) return [from, to];
  const aside = (1 / bulge - bulge) / 4;
  const centre: Point = [
    (from[0] + to[0]) / 2 - aside * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + aside * (to[0] - from[0]),
  ];
  const start = Math.atan2(from[1] - centre[1], from[0] - centre[0]);
  return [from, ...arc(onCircle(centre, distanceBetween(centre, from)), start, 4 * Math.atan(bulge)).slice(1, -1), to];
}

function polyline(record: DxfRecord, closed: boolean): Piece[] {
  const points = pointsOf(record, 10);
  const bulges: number[] = [];
  if (record.type === 'LWPOLYLINE') {
    let vertex = -1;
    for (const group of record.groups) {
      if (group.code === 10) vertex++;
      if (group.code === 42) bulges[vertex] = valueOf(group);
    }
  } else {
    points.length = 0;
    // Flag 16 marks the frame of a splined polyline, which is not on the curve.
    for (const vertex of record.children.filter((dxfRecord) => !(dxfRecord.number(70, 0) & 16)))
      bulges[points.push(pointOf(vertex, 10)) - 1] = vertex.number(42, 0);
  }
  return (closed ? points : points.slice(0, -1)).map((from, i) =>
    bulged(from, points[(i + 1) % points.length], bulges[i] ?? 0),
  );
}

/** −1 if an entity is seen from behind, as after a mirroring: its own x axis is then the drawing's −x. */
export function facing(record: DxfRecord): number {
  const [x, y, z] = [record.number(210, 0), record.number(220, 0), record.number(230, 1)];
  if (Math.hypot(x, y) > 1e-6 * Math.abs(z)) refuseSlant(record);
  return Math.sign(z) || 1;
}

const refuseSlant = (record: DxfRecord): never =>
  record.refuse('does not lie in the xy plane', 'Export the section as a flat drawing or sketch.');

function checkFlat(record: DxfRecord, pieces: Piece[]): Piece[] {
  const heights = [record, ...record.children].flatMap((dxfRecord) =>
    dxfRecord.type === 'POLYLINE' ? [] : [...dxfRecord.numbers(30), ...dxfRecord.numbers(31)],
  );
  const size = pieces.flat().reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0);
  return heights.some((z) => Math.abs(z - heights[0]) > 1e-6 * size) ? refuseSlant(record) : pieces;
}

/** Nothing, for a type that is no curve. */
export function piecesOf(record: DxfRecord, spend: Budget): Piece[] | undefined {
  const flags = (): number => record.number(70, 0);
  const fromOwnAxes = (pieces: Piece[]): Piece[] =>
    facing(record) > 0 ? pieces : pieces.map((piece) => piece.map(([x, y]) => [-x, y]));
  switch (record.type) {
    case 'LINE':
      return checkFlat(record, [[pointOf(record, 10), pointOf(record, 11)]]);
    case 'CIRCLE':
    case 'ARC': {
      // A circle starts at its foot, which is on the lens's axis if its centre is.
      const [from, to] = [50, 51].map((code) => toRadians(record.type === 'ARC' ? record.number(code) : -90));
      return fromOwnAxes([arc(onCircle(pointOf(record, 10), record.number(40)), from, sweepOf(from, to))]);
    }
    case 'ELLIPSE': {
      const [[x, y], [u, v], ratio] = [pointOf(record, 10), pointOf(record, 11), facing(record) * record.number(40)];
      const at = (angle: Radians): Point => {
        const [along, across] = [Math.cos(angle), ratio * Math.sin(angle)];
        return [x + along * u - across * v, y + along * v + across * u];
      };
      const from = record.number(41, 0);
      const step = STEP * Math.max(0.1, Math.min(Math.abs(ratio), 1 / Math.abs(ratio)));
      return [arc(at, from, sweepOf(from, record.number(42, from)), step)];
    }
    case 'LWPOLYLINE':
    case 'POLYLINE': {
      if (flags() & (16 | 64)) record.refuse('is a mesh', 'Export the section as a flat drawing or sketch.');
      spend(record.children.length + record.numbers(10).length);
      const pieces = polyline(record, Boolean(flags() & 1));
      return flags() & 8 ? checkFlat(record, pieces) : fromOwnAxes(pieces);
    }
    case 'SPLINE': {
      const controls = pointsOf(record, 10);
      return checkFlat(
        record,
        controls.length ? nurbs(record, controls, spend) : [fitted(record, Boolean(flags() & 1), spend)],
      );
    }
    default:
      return undefined;
  }
}
