/** The two sides of a section, and whether they mirror each other. */

import { distanceBetween, type Point } from '../../geometry/curve.js';
import { between, distanceToSegment } from '../../geometry/polyline.js';
import type { Stroke } from './entities.js';
import { boundsOfStrokes, type Figure } from './figures.js';
import type { Piece } from './pieces.js';

export const mappedStrokes = (strokes: readonly Stroke[], map: (point: Point) => Point): Stroke[] =>
  strokes.map((stroke) => ({ ...stroke, points: stroke.points.map(map) }));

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

export const isOffAxis = ({ points }: Stroke): boolean => points.some(([rho]) => rho !== 0);

/** What is drawn at ρ > 0, and the mirror image of what is drawn at ρ < 0. */
export const halvesOf = (strokes: readonly Stroke[]): Stroke[][] =>
  [strokes, mappedStrokes(strokes, ([rho, z]) => [0 - rho, z])].map((all) => all.flatMap(clipped).filter(isOffAxis));

/** Sides are sorted into a grid with so many cells across the drawing. */
const CELLS = 128;

const sidesOf = (strokes: readonly Stroke[]): [Point, Point][] =>
  strokes.flatMap(({ points }) => points.slice(1).map((to, i): [Point, Point] => [points[i], to]));

/** A point of the first strokes that lies further than `tolerance` from all of the second. */
function strayPoint(first: readonly Stroke[], second: readonly Stroke[], tolerance: number): Point | undefined {
  const { rhoMin, rhoMax, zMin, zMax } = boundsOfStrokes([...first, ...second]);
  const cell = Math.max((rhoMax - rhoMin) / CELLS, (zMax - zMin) / CELLS, 2 * tolerance);
  const keyOf = ([rho, z]: Point): number =>
    Math.floor((rho - rhoMin) / cell) * 4 * CELLS + Math.floor((z - zMin) / cell);
  const around = [0, -1, 1].flatMap((column) => [0, -1, 1].map((row) => column * 4 * CELLS + row));
  const grid = new Map<number, [Point, Point][]>();
  for (const side of sidesOf(second)) {
    const steps = Math.ceil(distanceBetween(...side) / cell) || 1;
    for (let step = 0; step <= steps; step++) {
      const key = keyOf(between(...side, step / steps));
      if (grid.get(key)?.push(side) === undefined) grid.set(key, [side]);
    }
  }
  const isNear = (point: Point): boolean =>
    around.some((shift) =>
      grid.get(keyOf(point) + shift)?.some((side) => distanceToSegment(...side, point) <= tolerance),
    );
  return sidesOf(first)
    .flatMap(([from, to]) => [from, between(from, to, 0.5), to])
    .find((point) => !isNear(point));
}

/** A point at which two sets of strokes differ by more than `tolerance`, if there is one. */
export const differenceOf = (a: readonly Stroke[], b: readonly Stroke[], tolerance: number): Point | undefined =>
  strayPoint(a, b, tolerance) ?? strayPoint(b, a, tolerance);

/** Past this many figures, a drawing is no one ring's section. */
const MOST_PAIRED = 200;

/** A ring's section is two figures, one on each side of the axis. They count as one. */
export function withRingsPaired(figures: readonly Figure[], tolerance: number): Figure[] {
  if (figures.length > MOST_PAIRED) return [...figures];
  const boxes = figures.map(({ strokes }) => boundsOfStrokes(strokes));
  const paired = new Set<number>();
  return figures.flatMap((figure, i) => {
    if (paired.has(i)) return [];
    const { rhoMin, rhoMax, zMin, zMax } = boxes[i];
    const other = boxes.findIndex(
      (box, k) =>
        k > i &&
        !paired.has(k) &&
        rhoMin * rhoMax >= 0 &&
        [box.rhoMin + rhoMax, box.rhoMax + rhoMin, box.zMin - zMin, box.zMax - zMax].every(
          (gap) => Math.abs(gap) <= tolerance,
        ),
    );
    if (other < 0) return figure;
    paired.add(other);
    return { strokes: [...figure.strokes, ...figures[other].strokes], loose: figure.loose ?? figures[other].loose };
  });
}
