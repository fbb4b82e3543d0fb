/** The separate figures of a drawing, such as a lens and the border round it, and the choice among them. */

import { distanceBetween, type Point } from '../../geometry/curve.js';
import { boundsOf } from '../../geometry/revolved/body.js';
import { quote } from '../../base/messages.js';
import { brief } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import type { Stroke } from './entities.js';

/** Strokes whose ends meet. */
export interface Figure {
  strokes: Stroke[];
  /** One with an end that meets nothing, if there is any. */
  loose?: Stroke;
}

export const boundsOfStrokes = (strokes: readonly Stroke[]): ReturnType<typeof boundsOf> =>
  boundsOf(strokes.flatMap(({ points }) => points));

export const layersOf = (strokes: readonly Stroke[]): Set<string> => new Set(strokes.map(({ layer }) => layer));

/** In the order of the file. Ends within `reach` meet, and `mayEnd` says where one need meet no other. */
export function figuresOf(strokes: readonly Stroke[], reach: number, mayEnd?: (end: Point) => boolean): Figure[] {
  interface Junction {
    at: Point;
    strokes: Stroke[];
  }
  const cells = new Map<string, Junction[]>();
  const junctionAt = (at: Point): Junction => {
    const [i, k] = at.map((part) => Math.round(part / reach));
    const near = [-1, 0, 1].flatMap((a) => [-1, 0, 1].flatMap((b) => cells.get(`${i + a} ${k + b}`) ?? []));
    const found = near.find((junction) => distanceBetween(junction.at, at) <= reach);
    if (found) return found;
    const junction = { at, strokes: [] };
    cells.set(`${i} ${k}`, [...(cells.get(`${i} ${k}`) ?? []), junction]);
    return junction;
  };
  const ends = new Map(strokes.map((stroke) => [stroke, [stroke.points[0], stroke.points.at(-1)!].map(junctionAt)]));
  ends.forEach((junctions, stroke) => junctions.forEach((junction) => junction.strokes.push(stroke)));

  const figureOf = new Map<Stroke, Figure>();
  const figures: Figure[] = [];
  for (const stroke of strokes) {
    if (!figureOf.has(stroke)) {
      const figure: Figure = { strokes: [] };
      // A set is walked to its end, however it grows meanwhile.
      const reached = new Set(ends.get(stroke));
      for (const junction of reached) {
        if (junction.strokes.length < 2 && !mayEnd?.(junction.at)) figure.loose ??= junction.strokes[0];
        for (const member of junction.strokes) {
          figureOf.set(member, figure);
          ends.get(member)!.forEach((end) => reached.add(end));
        }
      }
      figures.push(figure);
    }
    figureOf.get(stroke)!.strokes.push(stroke);
  }
  return figures;
}

/** Whether strokes all lie along the sides of the box round them. */
export function isRectangle(strokes: readonly Stroke[], reach: number): boolean {
  const { rhoMin, rhoMax, zMin, zMax } = boundsOfStrokes(strokes);
  const sides = [
    [0, rhoMin],
    [0, rhoMax],
    [1, zMin],
    [1, zMax],
  ];
  return strokes.every(({ points }) =>
    sides.some(([axis, level]) => points.every((point) => Math.abs(point[axis] - level) <= reach)),
  );
}

/** As a CAD program shows it: in the drawing's own axes and unit. */
export function describeStrokes(strokes: readonly Stroke[]): string {
  const { rhoMin, rhoMax, zMin, zMax } = boundsOf(strokes.flatMap(({ drawn }) => drawn));
  const size = Math.max(rhoMax - rhoMin, zMax - zMin);
  const [left, right, bottom, top] = [rhoMin, rhoMax, zMin, zMax].map((bound) =>
    brief(Math.abs(bound) < 1e-9 * size ? 0 : bound, 5),
  );
  const layers = [...layersOf(strokes)].slice(0, 3).map(quote);
  return `x = ${left} to ${right}, y = ${bottom} to ${top}, on layer ${layers.join(' and ')}`;
}

const MOST_LISTED = 8;

export const listLoops = (loops: readonly Figure[]): string =>
  loops
    .slice(0, MOST_LISTED)
    .map(({ strokes }, i) => `loop ${i + 1} spans ${describeStrokes(strokes)}`)
    .concat(loops.length > MOST_LISTED ? `and ${loops.length - MOST_LISTED} more` : [])
    .join('; ');

/**
 * The strokes of the loops with these numbers, counted from 1, or of the only one. If no figure is closed they are all
 * given, for whoever joins them to say where they fail to meet. `hint` is added to the advice on several loops.
 */
export function chosenLoops(figures: readonly Figure[], numbers: readonly number[] | undefined, hint = ''): Stroke[] {
  const loops = figures.filter(({ loose }) => !loose);
  const all = figures.flatMap(({ strokes }) => strokes);
  if (!loops.length) return all;
  if (numbers) {
    const missing = numbers.find((number) => number > loops.length);
    if (missing) refuseLine(undefined, `There is no loop ${missing}: ${listLoops(loops)}.`, 'Give one of those.');
    return loops.flatMap(({ strokes }, i) => (numbers.includes(i + 1) ? strokes : []));
  }
  const byLayer = layersOf(all).size > 1 ? ', or by its layer, as in "layer: NAME"' : '';
  const cure = `Choose the outline by its number, as in "outline: {path: lens.dxf, loop: 1}"${byLayer}.`;
  if (loops.length > 1)
    refuseLine(
      loops[1].strokes[0].line,
      `The drawing holds ${loops.length} outlines: ${listLoops(loops)}.`,
      cure + hint,
    );
  const stray = figures.find(({ loose }) => loose);
  if (stray)
    refuseLine(
      stray.loose!.line,
      `A curve with a loose end spans ${describeStrokes(stray.strokes)}. Apart from it, ${listLoops(loops)}.`,
      `Close the curve if it is the outline. ${cure.replace('Choose', 'Otherwise choose')}`,
    );
  return all;
}
