/**
 * Grades the mesh geometrically toward corners. For each layer, every triangle at the corner is cut into a small copy of
 * itself and two more, along lines that are straight in the reference triangle. Nothing farther away changes.
 */

import type { Point } from '../../../geometry/curve.js';
import { between, distance } from '../../../geometry/polyline.js';
import { type Bend, bendOfPath, departureOf } from './bends.js';
import { type Cell, type CellEdge, isCurved, shapeOf } from './cells.js';
import { type Corner, SHRINK } from './corners.js';
import { mapShape } from './map.js';

interface Cut {
  at: Point;
  inner: CellEdge;
  outer: CellEdge;
}

/** The corners of the reference triangle. */
const REFERENCE: Point[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

/** Rounding leaves about this much in the coordinates near a point. */
const roundingAt = ([rho, z]: Point): number => 4e-15 * (rho + Math.abs(z));

function cutEdge({ from, to, bend, side }: CellEdge, corner: Point): Cut {
  const [sense, far] = from === corner ? [1, to] : [-1, from];
  const departure = (share: number): Point => departureOf(bend, sense * (2 * share - 1));
  const part = (start: number, end: number): Bend | undefined =>
    bend && bendOfPath((x) => departure(start + ((x + 1) / 2) * (end - start)), roundingAt(corner));
  const [onChord, away] = [between(corner, far, SHRINK), departure(SHRINK)];
  const at: Point = [onChord[0] + away[0], onChord[1] + away[1]];
  return {
    at,
    inner: { from: corner, to: at, bend: part(0, SHRINK), side },
    outer: { from: at, to: far, bend: part(SHRINK, 1), side },
  };
}

function cutCell(cell: Cell, corner: Point, cutOf: (edge: CellEdge) => Cut): Cell[] {
  const { corners, edges, region } = cell;
  const index = corners.indexOf(corner);
  const [i, j] = [(index + 1) % 3, (index + 2) % 3];
  const [a, b, towardA, towardB] = [corners[i], corners[j], cutOf(edges[j]), cutOf(edges[i])];
  const places = new Map([
    [a, REFERENCE[i]],
    [b, REFERENCE[j]],
    [towardA.at, between(REFERENCE[index], REFERENCE[i], SHRINK)],
    [towardB.at, between(REFERENCE[index], REFERENCE[j], SHRINK)],
  ]);
  const [shape, out] = [shapeOf(cell), new Float64Array(6)];
  const join = (from: Point, to: Point): CellEdge => {
    const path = (x: number): Point => {
      mapShape(shape, between(places.get(from)!, places.get(to)!, (x + 1) / 2), out);
      return [out[0], out[1]];
    };
    return { from, to, bend: isCurved(cell) ? bendOfPath(path, roundingAt(corner)) : undefined, side: undefined };
  };
  const [p, q] = [towardA.at, towardB.at];
  const across = join(p, q);
  const tip = { corners: [corner, p, q], edges: [across, towardB.inner, towardA.inner], region };
  const slant = distance(p, b) < distance(q, a) ? join(p, b) : join(q, a);
  return slant.from === p
    ? [
        tip,
        { corners: [p, a, b], edges: [edges[index], slant, towardA.outer], region },
        { corners: [p, b, q], edges: [towardB.outer, across, slant], region },
      ]
    : [
        tip,
        { corners: [q, a, b], edges: [edges[index], towardB.outer, slant], region },
        { corners: [p, a, q], edges: [slant, across, towardA.outer], region },
      ];
}

export function layered(cells: readonly Cell[], corners: readonly Corner[]): Cell[] {
  const [made, cut] = [[] as Cell[], new Set<Cell>()];
  const fans = new Map(corners.map(({ at }) => [at, new Set<Cell>()]));
  const enter = (cell: Cell): void => {
    for (let i = 0; i < 3; i++) fans.get(cell.corners[i])?.add(cell);
  };
  cells.forEach(enter);
  for (const { at, finest, fewestLayers } of corners) {
    const fan = fans.get(at)!;
    const reach = (): number =>
      Math.max(...[...fan].flatMap((cell) => cell.corners.map((corner) => distance(at, corner))));
    // It stops at the layer whose size is nearest, by ratio, to the finest.
    for (let layer = 0; layer < fewestLayers || reach() * Math.sqrt(SHRINK) > finest; layer++) {
      if (reach() < 1e6 * roundingAt(at)) break;
      const cuts = new Map<CellEdge, Cut>();
      const cutOf = (edge: CellEdge): Cut => cuts.get(edge) ?? cuts.set(edge, cutEdge(edge, at)).get(edge)!;
      for (const cell of [...fan]) {
        cut.add(cell);
        for (const corner of cell.corners) fans.get(corner)?.delete(cell);
        for (const part of cutCell(cell, at, cutOf)) {
          made.push(part);
          enter(part);
        }
      }
    }
  }
  return cells.concat(made).filter((cell) => !cut.has(cell));
}
