/** A lens's outline from a DXF drawing: its curves joined end to end, as points [ρ, z]. */

import { boundsOf } from '../../geometry/revolved/body.js';
import type { Point } from '../../geometry/curve.js';
import { LIMITS } from '../../base/limits.js';
import { describeLength, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { axisDoubts } from './axis.js';
import type { Stroke } from './entities.js';
import {
  boundsOfStrokes,
  chosenLoops,
  describeStrokes,
  type Figure,
  figuresOf,
  isRectangle,
  layersOf,
  listLoops,
} from './figures.js';
import { differenceOf, halvesOf, isOffAxis, mappedStrokes, withRingsPaired } from './halves.js';
import { inSection, loopOf } from './loop.js';
import { type Piece, turnAt } from './pieces.js';
import { JOINED, readSheet, type SheetChoice, withoutSpecks } from './sheet.js';

/** From the drawing's x and y to ρ and z, by the direction in which the lens's axis is drawn. */
export const AXES = {
  '+y': ([x, y]: Point): Point => [x, y],
  '-y': ([x, y]: Point): Point => [x, -y],
  '+x': ([x, y]: Point): Point => [y, x],
  '-x': ([x, y]: Point): Point => [y, -x],
};

export interface DxfChoice extends SheetChoice {
  axis?: keyof typeof AXES;
  /** Counted from 1 in the order of the file. Those within the first are its hollows. */
  loop?: number[];
  /** The side of the axis to take: that of positive x, or y for an axis along x, or the other. */
  half?: 'positive' | 'negative';
}

export interface DrawnOutline {
  /** In metres. A point that is given twice in a row is a corner. */
  points: Point[];
  /** What was understood, in a sentence or two. */
  description: string;
  /** Where the drawing may have been meant otherwise. */
  warnings: string[];
}

/** Two halves are alike if they lie within this many times the reach of a joint: 0.1% of the radius. */
const ALIKE = 50;

/** Whether the figures are a body and its hollows, as far as a drawing can show. A rectangle round them is a border. */
function isHollow(figures: readonly Figure[], reach: number): boolean {
  if (figures.length < 2 || figures.some(({ loose }) => loose)) return false;
  const all = figures.flatMap(({ strokes }) => strokes);
  const whole = boundsOfStrokes(all);
  const boxes = figures.map(({ strokes }) => boundsOfStrokes(strokes));
  const outer = figures.filter((_, i) => boxes[i].zMin < whole.zMin + reach || boxes[i].zMax > whole.zMax - reach);
  return (
    layersOf(all).size === 1 &&
    boxes.every(({ rhoMin, rhoMax }) => rhoMin <= 0 && rhoMax >= 0) &&
    outer.length === 1 &&
    !isRectangle(outer[0].strokes, reach)
  );
}

/** The half of a section that is drawn on either side of the axis, or on both sides alike. */
function halved(strokes: Stroke[], half: DxfChoice['half'], reach: number): Stroke[] {
  const [positive, negative] = halvesOf(strokes);
  if (half) return half === 'positive' ? positive : negative;
  if (!positive.length || !negative.length) return [...positive, ...negative];
  const difference = differenceOf(positive, negative, ALIKE * reach);
  if (difference)
    refuseLine(
      undefined,
      `The drawing lies on both sides of the axis, and its two halves do not mirror each other: they differ at ${inSection(difference)}.`,
      'Draw the lens about x = 0, with z along y. If its axis is along x, write "outline: {path: lens.dxf, axis: x}". To turn one half about the axis, add "half: positive" or "half: negative".',
    );
  return positive;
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

/** `isLens` says that the outline is a whole lens's, and so is not likely to be a ring. */
export function readDxfOutline(text: string, choice: DxfChoice = {}, isLens = false): DrawnOutline {
  const { axis = '+y', loop, half, origin } = choice;
  const { unit, ...sheet } = readSheet(text, choice);
  const drawn = mappedStrokes(sheet.strokes, AXES[axis]);
  // A centre line may run far beyond the lens.
  const { rhoMin, rhoMax } = boundsOfStrokes(drawn);
  const reach = JOINED * Math.max(-rhoMin, rhoMax);
  const snapped = mappedStrokes(drawn, ([rho, z]) => [Math.abs(rho) <= reach ? 0 : rho, z]);
  const figures = withRingsPaired(
    figuresOf(withoutSpecks(snapped, reach), reach, ([rho]) => rho === 0).filter(({ strokes }) =>
      strokes.some(isOffAxis),
    ),
    ALIKE * reach,
  );

  const warnings: string[] = [];
  const hollow = !loop && isHollow(figures, reach);
  const numbers = hollow ? figures.map((_, i) => i + 1) : loop;
  if (hollow)
    warnings.push(
      `The drawing has one outline within another, and was read as a hollow body: ${listLoops(figures)}. Add "loop: [${numbers!.join(', ')}]" if that is meant, or choose one, as in "loop: 1".`,
    );
  const chosen = chosenLoops(figures, numbers, ' A hollow body takes several, as in "loop: [1, 2]".');
  // A border may be far larger than the lens, whose halves are judged by its own size.
  const box = boundsOfStrokes(chosen);
  const fineReach = JOINED * Math.max(-box.rhoMin, box.rhoMax);
  if (!origin && !half && chosen.length) {
    const centreLines = mappedStrokes(sheet.centreLines, AXES[axis]);
    warnings.push(
      ...axisDoubts(chosen, centreLines, { isLens, alongX: axis.endsWith('x'), unit, tolerance: ALIKE * fineReach }),
    );
  }
  const joined = loopOf(halved(chosen, half, fineReach), reach);
  const points = withCorners(joined.map((stroke) => stroke.points)).map(([rho, z]): Point => [rho * unit, z * unit]);
  if (points.length > LIMITS.outlinePoints)
    refuseLine(undefined, `The outline needs more than the limit of ${LIMITS.outlinePoints} points.`, 'Simplify it.');

  const body = boundsOf(points);
  const [inner, outer, back, front] = [body.rhoMin, body.rhoMax, body.zMin, body.zMax].map(describeLength);
  const part = box.rhoMin < 0 && box.rhoMax > 0 ? 'A whole section' : 'Half of a section';
  const kind = joined.every(isOffAxis)
    ? `a ring from ρ = ${inner} to ${outer}`
    : `a ${(numbers?.length ?? 1) > 1 ? 'hollow' : 'solid'} body of radius ${outer}`;
  return {
    points,
    description: `${part} spans ${describeStrokes(chosen)}, in units of ${describeLength(unit)}. With z along ${axis} it makes ${kind}, from z = ${back} to ${front}.`,
    warnings,
  };
}
