/** Joins a drawing's curves end to end. */

import { distanceBetween, type Point } from '../../geometry/curve.js';
import { brief } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { someLayers, type Stroke } from './entities.js';
import type { Piece } from './pieces.js';

export const inSection = ([rho, z]: Point): string => `ρ = ${brief(rho, 6)}, z = ${brief(z, 6)}`;
const inPlane = ([x, y]: Point): string => `x = ${brief(x, 6)}, y = ${brief(y, 6)}`;

/** Each run of strokes that follow one another. */
function chained(strokes: Stroke[], reach: number, place = inSection): Stroke[][] {
  const cellOf = (point: Point): number[] => point.map((part) => Math.round(part / reach));
  const cells = new Map<string, Set<Stroke>>();
  for (const stroke of strokes)
    for (const key of [stroke.points[0], stroke.points.at(-1)!].map((end) => cellOf(end).join()))
      cells.set(key, (cells.get(key) ?? new Set()).add(stroke));
  const left = new Set(strokes);
  const meets = (a: Point, b: Point): boolean => distanceBetween(a, b) <= reach;
  const reversed = (stroke: Stroke): Stroke => ({ ...stroke, points: stroke.points.toReversed() });
  const isSame = (a: Piece, b: Piece): boolean => a.length === b.length && a.every((point, i) => meets(point, b[i]));

  /** The stroke that goes on from the end of this one. One that is drawn twice counts once. */
  function after(last: Stroke): Stroke | undefined {
    const end = last.points.at(-1)!;
    const [i, k] = cellOf(end);
    const near = [-1, 0, 1].flatMap((a) => [-1, 0, 1].flatMap((b) => [...(cells.get([i + a, k + b].join()) ?? [])]));
    const [next, ...others] = near
      .filter((stroke) => [0, -1].some((at) => meets(stroke.points.at(at)!, end)) && left.delete(stroke))
      .map((stroke) => (meets(stroke.points[0], end) ? stroke : reversed(stroke)))
      .filter(({ points }) => !isSame(points.toReversed(), last.points));
    const branch = others.find(({ points }) => !isSame(points, next.points));
    if (branch) refuseLine(branch.line, `The outline branches at ${place(end)}.`, oneOutline(strokes));
    return next;
  }

  function extended(chain: Stroke[]): Stroke[] {
    for (let next = after(chain.at(-1)!); next; next = after(next)) chain.push(next);
    return chain;
  }

  const chains: Stroke[][] = [];
  for (const first of left) {
    left.delete(first);
    chains.push(
      extended(
        extended([reversed(first)])
          .map(reversed)
          .reverse(),
      ),
    );
  }
  return chains;
}

function oneOutline(strokes: Stroke[]): string {
  const layers = new Set(strokes.map(({ layer }) => layer));
  return layers.size > 1
    ? `Name the layer that holds it, as in "outline: {path: lens.dxf, layer: NAME}", with ${someLayers(layers)}.`
    : 'Keep one outline in the drawing, and give each other body a file or a layer of its own.';
}

/** The one closed outline that the strokes make, with the axis where it needs it. Ends within `reach` meet. */
export function loopOf(strokes: Stroke[], reach: number): Stroke[] {
  if (!strokes.length)
    refuseLine(undefined, 'The drawing has nothing off the axis.', 'Draw half of the section beside it.');
  const ends = chained(strokes, reach).flatMap((chain) => {
    const [first, last] = [chain[0], chain.at(-1)!];
    const [from, to] = [first.points[0], last.points.at(-1)!];
    return distanceBetween(from, to) <= reach
      ? []
      : [
          { ...first, at: from },
          { ...last, at: to },
        ];
  });
  const loose = ends.find(({ at }) => at[0] > 0);
  if (loose)
    refuseLine(
      loose.line,
      `The outline has a loose end at ${inSection(loose.at)}.`,
      strokes.every(({ layer }) => layer === loose.layer)
        ? 'Join it to the next curve or to the axis, or remove the stray one.'
        : oneOutline(strokes),
    );
  // Up the axis, the body is entered and left by turns.
  ends.sort((a, b) => a.at[1] - b.at[1]);
  const axis = ends.flatMap(({ at, ...stroke }, i) => (i % 2 ? { ...stroke, points: [ends[i - 1].at, at] } : []));
  const loops = chained([...axis, ...strokes], reach);
  if (loops.length > 1)
    refuseLine(loops[1][0].line, `The drawing holds ${loops.length} outlines.`, oneOutline(strokes));
  return loops[0];
}

/** The same for a loop that closes by itself. */
export function flatLoopOf(strokes: Stroke[], reach: number): Stroke[] {
  if (!strokes.length) refuseLine(undefined, 'The drawing has only points.', 'Draw a closed outline.');
  const chains = chained(strokes, reach, inPlane);
  for (const chain of chains) {
    const { points, line } = chain.at(-1)!;
    if (distanceBetween(chain[0].points[0], points.at(-1)!) > reach)
      refuseLine(line, `The outline has a loose end at ${inPlane(points.at(-1)!)}.`, 'Join it to the next curve.');
  }
  if (chains.length > 1)
    refuseLine(chains[1][0].line, `The drawing holds ${chains.length} outlines.`, oneOutline(strokes));
  return chains[0];
}
