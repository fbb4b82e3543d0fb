/** A closed loop of a DXF drawing as it lies in the xy plane, with no axis. */

import { LIMITS } from '../../base/limits.js';
import type { Point } from '../../geometry/curve.js';
import { total } from '../../math/sampling.js';
import { refuseLine } from '../lines.js';
import { boundsOfStrokes, chosenLoops, figuresOf } from './figures.js';
import { flatLoopOf } from './loop.js';
import { JOINED, readSheet, type SheetChoice, withoutSpecks } from './sheet.js';

export interface LoopChoice extends SheetChoice {
  /** Which of several, counted from 1 in the order of the file. */
  loop?: number;
}

/** As [x, y] in metres, anticlockwise, with no point repeated. */
export function readDxfLoop(text: string, choice: LoopChoice = {}): Point[] {
  const { strokes, unit } = readSheet(text, choice);
  const { rhoMin: left, rhoMax: right, zMin: bottom, zMax: top } = boundsOfStrokes(strokes);
  const reach = JOINED * Math.max(right - left, top - bottom);
  const figures = figuresOf(withoutSpecks(strokes, reach), reach);
  const loop = flatLoopOf(chosenLoops(figures, choice.loop ? [choice.loop] : undefined), reach);
  const points = loop.flatMap((stroke) => stroke.points.slice(0, -1)).map(([x, y]): Point => [x * unit, y * unit]);
  if (points.length > LIMITS.outlinePoints)
    refuseLine(undefined, `The outline needs more than the limit of ${LIMITS.outlinePoints} points.`, 'Simplify it.');
  const area = total(points.map(([x], i) => x * (points[(i + 1) % points.length][1] - points.at(i - 1)![1])));
  return area < 0 ? points.reverse() : points;
}
