/** A lens's outline from a DXF drawing: its curves joined end to end, as points [ρ, z]. */

import { boundsOf } from '../../geometry/revolved/body.js';
import { distanceBetween, type Point } from '../../geometry/curve.js';
import { LIMITS } from '../../base/limits.js';
import { type Metres, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { type Stroke, strokesOf } from './entities.js';
import { loopOf } from './loop.js';
import { type Piece, turnAt } from './pieces.js';
import { readDrawing } from './records.js';

/** From the drawing's x and y to ρ and z, by the direction in which the lens's axis is drawn. */
export const AXES = {
  '+y': ([x, y]: Point): Point => [x, y],
  '-y': ([x, y]: Point): Point => [x, -y],
  '+x': ([x, y]: Point): Point => [y, x],
  '-x': ([x, y]: Point): Point => [y, -x],
};

export interface DxfChoice {
  axis?: keyof typeof AXES;
  layer?: string;
  /** In place of the drawing's own. */
  unit?: Metres;
}

/** By the code of $INSUNITS. */
const UNITS: Record<number, Metres> = {
  1: 0.0254,
  2: 0.3048,
  4: 1e-3,
  5: 1e-2,
  6: 1,
  8: 2.54e-8,
  9: 2.54e-5,
  10: 0.9144,
  12: 1e-9,
  13: 1e-6,
  14: 0.1,
};

/** Ends meet if they lie within this share of the drawing's size, as those rounded to five figures do. */
const JOINED = 2e-5;

/** The parts of a stroke at ρ ≥ 0. */
function clipped(stroke: Stroke): Stroke[] {
  const runs: Piece[] = [[]];
  stroke.points.forEach(([rho, z], i) => {
    const [before, from] = stroke.points[i - 1] ?? [rho, z];
    if (before * rho < 0) runs.at(-1)!.push([0, from + ((z - from) * before) / (before - rho)]);
    if (rho >= 0) runs.at(-1)!.push([rho, z]);
    else runs.push([]);
  });
  return runs.filter(({ length }) => length > 1).map((points) => ({ ...stroke, points }));
}

/** The half of a section that is drawn on the other side of the axis, or on both sides alike. */
function halved(strokes: Stroke[], reach: number): Stroke[] {
  const mirrored = strokes.map((stroke) => ({
    ...stroke,
    points: stroke.points.map(([rho, z]): Point => [0 - rho, z]),
  }));
  const sides = [strokes, mirrored].map((all) =>
    all.flatMap(clipped).filter(({ points }) => points.some(([rho]) => rho > 0)),
  );
  if (!sides[0].length || !sides[1].length) return sides.flat();
  const [right, left] = sides.map((side) => boundsOf(side.flatMap(({ points }) => points)));
  if ((['rhoMax', 'zMin', 'zMax'] as const).some((bound) => Math.abs(right[bound] - left[bound]) > 50 * reach))
    refuseLine(
      undefined,
      'The drawing lies on both sides of the axis, and the two differ.',
      'Draw the lens about x = 0, with z along y. If its axis is along x, write "outline: {path: lens.dxf, axis: x}".',
    );
  return sides[0];
}

/** Straight sides stand for a curve if at least this many gentle turns follow one another. */
const FEWEST_TURNS = 3;
const GENTLE = toRadians(20);

/** A loop's points, with each corner given twice: the ends of its curves, and of sides that are no steps along one. */
function withCorners(pieces: Piece[]): Point[] {
  const isGentle = pieces.map(
    (piece, i) =>
      i > 0 &&
      piece.length === 2 &&
      pieces[i - 1].length === 2 &&
      turnAt(pieces[i - 1][0], piece[0], piece[1]) < GENTLE,
  );
  const isSmooth = (i: number): boolean =>
    Array.from({ length: FEWEST_TURNS }, (_, back) => i - back).some(
      (from) => from >= 0 && isGentle.slice(from, from + FEWEST_TURNS).filter(Boolean).length === FEWEST_TURNS,
    );
  return pieces.flatMap((piece, i) => [...(isSmooth(i) ? [] : [piece[0]]), ...piece.slice(0, -1)]);
}

/** In metres. A point that is given twice in a row is a corner. */
export function readDxfOutline(text: string, { axis = '+y', layer, unit }: DxfChoice = {}): Point[] {
  const drawing = readDrawing(text);
  const drawn = strokesOf(drawing, layer).map((stroke) => ({ ...stroke, points: stroke.points.map(AXES[axis]) }));
  const size =
    unit ??
    UNITS[drawing.units] ??
    refuseLine(
      undefined,
      'The drawing does not state its unit.',
      'Give it, as in "outline: {path: lens.dxf, unit: mm}".',
    );
  // A centre line may run far beyond the lens.
  const { rhoMin, rhoMax } = boundsOf(drawn.flatMap(({ points }) => points));
  const reach = JOINED * Math.max(-rhoMin, rhoMax);
  const snapped = drawn
    .map((stroke) => ({
      ...stroke,
      points: stroke.points.map(([rho, z]): Point => [Math.abs(rho) <= reach ? 0 : rho, z]),
    }))
    .filter(({ points }) => points.some((point) => distanceBetween(point, points[0]) > 2 * reach));
  const strokes = halved(snapped, reach);
  const points = withCorners(loopOf(strokes, reach).map((stroke) => stroke.points));
  if (points.length > LIMITS.outlinePoints)
    refuseLine(undefined, `The outline needs more than the limit of ${LIMITS.outlinePoints} points.`, 'Simplify it.');
  return points.map(([rho, z]) => [rho * size, z * size]);
}
