/** The edges that show in a section, once later bodies have covered earlier ones and cuts have taken their share. */

import { clamp } from '../math/sampling.js';
import type { SectionBody, SectionPoint } from '../result.js';
import { between } from './revolved/slices.js';
import { windowRound } from './window.js';

/** More bodies than this stand for a graded medium, whose steps are not surfaces. */
export const MOST_OUTLINED = 24;
/** Of the size of the picture: how far to each side of an edge the bodies are looked at. It exceeds the error of a chord. */
const SIDESTEP = 7e-4;
const NONE = -1;

export const loopsIn = ({ outline, otherLoops = [] }: SectionBody): SectionPoint[][] => [outline, ...otherLoops];

interface Segment {
  from: SectionPoint;
  to: SectionPoint;
  body: number;
  loop: number;
}

const along = ({ from, to }: Pick<Segment, 'from' | 'to'>, share: number): SectionPoint =>
  share === 1 ? to : [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];

/** Segments sorted into square cells, so that those near a point are found at once. */
class SegmentGrid {
  private readonly cells: Segment[][];

  constructor(
    private readonly corner: SectionPoint,
    readonly cell: number,
    private readonly count: number,
  ) {
    this.cells = Array.from({ length: count * count }, () => []);
  }

  private indexOf(coordinate: number, axis: number): number {
    return clamp(Math.floor((coordinate - this.corner[axis]) / this.cell), 0, this.count - 1);
  }

  cellsNear({ from, to }: Segment, margin: number): Segment[][] {
    const [[left, right], [bottom, top]] = [0, 1].map((axis) => [
      this.indexOf(Math.min(from[axis], to[axis]) - margin, axis),
      this.indexOf(Math.max(from[axis], to[axis]) + margin, axis),
    ]);
    const found: Segment[][] = [];
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) found.push(this.cells[row * this.count + column]);
    return found;
  }

  /** The last body whose loops wind round a point, by their crossings of a line from there to the right. */
  topAt([z, x]: SectionPoint): number {
    const [windings, row] = [new Map<number, number>(), this.indexOf(x, 1)];
    for (let column = this.indexOf(z, 0); column < this.count; column++) {
      for (const { from, to, body } of this.cells[row * this.count + column]) {
        if (from[1] > x === to[1] > x) continue;
        const crossing = from[0] + ((x - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
        if (crossing > z && this.indexOf(crossing, 0) === column)
          windings.set(body, (windings.get(body) ?? 0) + Math.sign(to[1] - from[1]));
      }
    }
    return [...windings].reduce((top, [body, winding]) => (winding && body > top ? body : top), NONE);
  }
}

const comesNear = (a: Segment, b: Segment, margin: number): boolean =>
  [0, 1].every(
    (axis) =>
      Math.min(a.from[axis], a.to[axis]) - margin <= Math.max(b.from[axis], b.to[axis]) &&
      Math.min(b.from[axis], b.to[axis]) - margin <= Math.max(a.from[axis], a.to[axis]),
  );

/** The share of the way along `a` at which `b` crosses or touches it, if it does. */
function meeting(a: Segment, b: Segment): number[] {
  const [az, ax, bz, bx] = [a.to[0] - a.from[0], a.to[1] - a.from[1], b.to[0] - b.from[0], b.to[1] - b.from[1]];
  const [dz, dx, turn] = [b.from[0] - a.from[0], b.from[1] - a.from[1], az * bx - ax * bz];
  const [onA, onB] = [(dz * bx - dx * bz) / turn, (dz * ax - dx * az) / turn];
  return onA > 1e-6 && onA < 1 - 1e-6 && onB > -1e-3 && onB < 1 + 1e-3 ? [onA] : [];
}

function segmentsOf(points: SectionPoint[], longest: number, body: number, loop: number): Segment[] {
  return points.flatMap((from, i) => {
    const side = { from, to: points[(i + 1) % points.length] };
    const pieces = Math.ceil(Math.hypot(side.to[0] - from[0], side.to[1] - from[1]) / longest);
    return Array.from({ length: pieces }, (_, k) => ({
      from: along(side, k / pieces),
      to: along(side, (k + 1) / pieces),
      body,
      loop,
    }));
  });
}

function findEdges(bodies: readonly SectionBody[]): SectionPoint[][] {
  const solids = bodies.filter(({ cut }) => !cut);
  if (!solids.length) return [];
  const { zMin, zMax, xMin, xMax } = windowRound(solids.flatMap(loopsIn).flat(), 0.01);
  const size = Math.max(zMax - zMin, xMax - xMin);
  const loops = bodies.flatMap((body, i) =>
    loopsIn(body).map((loop) => ({ body: i, points: between(between(loop, 0, zMin, zMax), 1, xMin, xMax) })),
  );
  const count = Math.round(clamp(Math.sqrt(loops.reduce((sum, { points }) => sum + points.length, 0)), 32, 256));
  const [grid, sidestep] = [new SegmentGrid([zMin, xMin], size / count, count), SIDESTEP * size];
  const chains = loops.map(({ body, points }, loop) => segmentsOf(points, grid.cell, body, loop));
  for (const segment of chains.flat()) for (const cell of grid.cellsNear(segment, 1e-9 * size)) cell.push(segment);

  const isSolid = (body: number): boolean => body !== NONE && !bodies[body].cut;
  const isStep = (body: number): boolean =>
    solids.length > MOST_OUTLINED && isSolid(body) && bodies[body].permittivity !== 'metal';
  function shows(segment: Segment, share: number): boolean {
    const [{ from, to, body }, [z, x]] = [segment, along(segment, share)];
    const step = sidestep / Math.hypot(to[0] - from[0], to[1] - from[1]);
    const sides = [step, -step].map((way) => grid.topAt([z + way * (to[1] - from[1]), x - way * (to[0] - from[0])]));
    // Where a later body meets this one, the edge is the later's to draw.
    if (sides.some((side) => side > body) || sides.every((side) => side === body)) return false;
    return isSolid(body) ? ![body, ...sides].every(isStep) : sides.some(isSolid);
  }

  const edges: SectionPoint[][] = [];
  for (const chain of chains) {
    // Whether an edge shows can change only where another loop comes near it.
    let [line, wasClear]: [SectionPoint[] | undefined, boolean] = [undefined, false];
    for (const segment of chain) {
      const near = grid
        .cellsNear(segment, sidestep)
        .flat()
        .filter((other) => other.loop !== segment.loop && comesNear(segment, other, sidestep));
      const stops = [...new Set([0, 1, ...near.flatMap((other) => meeting(segment, other))])].sort((a, b) => a - b);
      for (let i = 1; i < stops.length; i++) {
        const isShown: boolean =
          wasClear && !near.length ? Boolean(line) : shows(segment, (stops[i - 1] + stops[i]) / 2);
        if (isShown && !line) edges.push((line = [along(segment, stops[i - 1])]));
        if (isShown) line!.push(along(segment, stops[i]));
        else line = undefined;
      }
      wasClear = !near.length;
    }
  }
  return edges;
}

const found = new WeakMap<readonly SectionBody[], SectionPoint[][]>();

/** As open lines. */
export function visibleEdges(bodies: readonly SectionBody[]): SectionPoint[][] {
  if (!found.has(bodies)) found.set(bodies, findEdges(bodies));
  return found.get(bodies)!;
}
