/** Bends free edges out of the way of curved sides, where a triangle is too thin to take the curve alone. */

import type { Point } from '../../../geometry/curve.js';
import { distance, shareAlong } from '../../../geometry/polyline.js';
import { clamp } from '../../../math/sampling.js';
import { type Bend, bendOfPath, departureOf } from './bends.js';
import { type Cell, type CellEdge, evennessOf, isCurved } from './cells.js';
import { addTo } from './snapping.js';

/** A triangle whose Jacobian is more even than this is left alone. */
const EVEN = 0.5;
const SWEEPS = 4;

type Path = (share: number) => Point;

/** An edge's departure from its chord, at a share of the way from one of its ends. */
const departureFrom =
  ({ from, bend }: CellEdge, end: Point): Path =>
  (share) =>
    departureOf(bend, from === end ? 2 * share - 1 : 1 - 2 * share);

const edgeOpposite = ({ corners, edges }: Cell, corner: Point): CellEdge => edges[corners.indexOf(corner)];

/** The diagonal of the Coons patch on the four outer edges of two triangles, with or without the twist of its corners. */
function diagonal(edge: CellEdge, pair: readonly Cell[], twist: number): Path {
  const { from, to } = edge;
  const [c, d] = pair.map(({ corners, edges }) => corners[edges.indexOf(edge)]);
  const leaving = pair.map((cell) => departureFrom(edgeOpposite(cell, to), from));
  const arriving = pair.map((cell) => departureFrom(edgeOpposite(cell, from), to));
  return (u) => {
    const parts = [leaving[0](u), leaving[1](u), arriving[0](1 - u), arriving[1](1 - u)];
    const along = (k: number): number =>
      (1 - u) * (parts[0][k] + parts[1][k]) +
      u * (parts[2][k] + parts[3][k]) +
      twist * u * (1 - u) * (c[k] + d[k] - from[k] - to[k]);
    return [along(0), along(1)];
  };
}

/** A share of the curve of a neighbouring edge, over the stretch along which the two run together. */
function following(edge: CellEdge, leader: CellEdge, weight: number): Path {
  const [start, end] = [edge.from, edge.to].map((point) => clamp(shareAlong(leader.from, leader.to, point), 0, 1));
  return (u) => {
    const [rho, z] = departureOf(leader.bend, 2 * (start + u * (end - start)) - 1);
    return [weight * rho, weight * z];
  };
}

function* trials(edge: CellEdge, pair: readonly Cell[]): Generator<Path> {
  yield diagonal(edge, pair, 0);
  yield diagonal(edge, pair, 1);
  for (const leader of pair.flatMap(({ edges }) => edges))
    if (leader !== edge && leader.bend) yield* [following(edge, leader, 1), following(edge, leader, 0.5)];
}

/** Gives an edge the bend that is best for the worse of its two triangles. True if that is a new one. */
function improve(edge: CellEdge, pair: readonly Cell[]): boolean {
  const worse = (): number => Math.min(evennessOf(pair[0]), evennessOf(pair[1]));
  const before = edge.bend;
  let [best, most]: [Bend | undefined, number] = [before, worse()];
  for (const path of trials(edge, pair)) {
    if (most >= EVEN) break;
    edge.bend = bendOfPath((x) => path((x + 1) / 2), 1e-12 * distance(edge.from, edge.to));
    const evenness = worse();
    if (evenness > most + 0.01) [best, most] = [edge.bend, evenness];
  }
  edge.bend = best;
  return best !== before;
}

export function bendFreeEdges(cells: readonly Cell[]): void {
  let uneven = cells.filter((cell) => isCurved(cell) && evennessOf(cell) < EVEN);
  if (!uneven.length) return;
  const pairs = new Map<CellEdge, Cell[]>();
  for (const cell of cells) for (const edge of cell.edges) if (!edge.side) addTo(pairs, edge, cell);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const touched = new Set<Cell>();
    for (const cell of uneven) {
      const free = cell.edges.filter(({ side }) => !side);
      for (const edge of free.sort((a, b) => distance(b.from, b.to) - distance(a.from, a.to))) {
        if (evennessOf(cell) >= EVEN) break;
        if (improve(edge, pairs.get(edge)!)) for (const triangle of pairs.get(edge)!) touched.add(triangle);
      }
    }
    uneven = [...touched];
  }
}
