/** What both readers of a drawing start from: its curves about the chosen origin, and its unit. */

import type { Metres } from '../../base/units.js';
import { distanceBetween } from '../../geometry/curve.js';
import { refuseLine } from '../lines.js';
import { type Stroke, strokesOf } from './entities.js';
import { mappedStrokes } from './halves.js';
import { readDrawing } from './records.js';

export interface SheetChoice {
  layer?: string;
  /** In place of the drawing's own. */
  unit?: Metres;
  /** The point of the drawing that is the scene's origin. */
  origin?: [x: Metres, y: Metres];
}

export interface Sheet {
  /** In the drawing's unit. */
  strokes: Stroke[];
  centreLines: Stroke[];
  unit: Metres;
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
export const JOINED = 2e-5;

export const withoutSpecks = (strokes: readonly Stroke[], reach: number): Stroke[] =>
  strokes.filter(({ points }) => points.some((point) => distanceBetween(point, points[0]) > 2 * reach));

export function readSheet(text: string, { layer, unit: given, origin: [left, bottom] = [0, 0] }: SheetChoice): Sheet {
  const drawing = readDrawing(text);
  const shown = strokesOf(drawing, layer);
  const unit =
    given ??
    UNITS[drawing.units] ??
    refuseLine(
      undefined,
      'The drawing does not state its unit.',
      'Give it, as in "outline: {path: lens.dxf, unit: mm}".',
    );
  const [strokes, centreLines] = [shown.strokes, shown.centreLines].map((all) =>
    mappedStrokes(all, ([x, y]) => [x - left / unit, y - bottom / unit]),
  );
  return { strokes, centreLines, unit };
}
