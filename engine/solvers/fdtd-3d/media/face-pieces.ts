/** The pieces into which metal cuts one face of the grid. Within a face its surface is taken as flat. */
import type { Vector } from '../../../math/vector.js';
import type { Stretch } from './metal-edges.js';

export interface FacePiece {
  /** As a share of the whole face. */
  area: number;
  /** The stretches round it: the side, anticlockwise from that at the least v, and the place in that side's list. */
  borders: [side: number, stretch: number][];
}

interface End {
  u: number;
  v: number;
  normal?: Vector;
}

/** An open run of the face's boundary, from metal to metal. */
interface Arc {
  points: End[];
  borders: FacePiece['borders'];
}

function pointOn(side: number, share: number, normal?: Vector): End {
  return side % 2 ? { u: side === 1 ? 1 : 0, v: share, normal } : { u: share, v: side ? 1 : 0, normal };
}

const areCoincident = (a: End, b: End): boolean => a.u === b.u && a.v === b.v;

function arcsOf(sides: readonly (readonly Stretch[])[]): Arc[] {
  const arcs: Arc[] = [];
  sides.forEach((stretches, side) => {
    const inOrder = [...stretches.entries()].sort(([, a], [, b]) => (side < 2 ? a.from - b.from : b.from - a.from));
    for (const [place, { from, to, normals }] of inOrder) {
      const ends = [pointOn(side, from, normals[0]), pointOn(side, to, normals[1])];
      if (side >= 2) ends.reverse();
      if (!arcs.length || !areCoincident(arcs.at(-1)!.points.at(-1)!, ends[0])) arcs.push({ points: [], borders: [] });
      arcs.at(-1)!.points.push(...ends);
      arcs.at(-1)!.borders.push([side, place]);
    }
  });
  if (arcs.length > 1 && areCoincident(arcs.at(-1)!.points.at(-1)!, arcs[0].points[0])) {
    const last = arcs.pop()!;
    arcs[0] = { points: [...last.points, ...arcs[0].points], borders: [...last.borders, ...arcs[0].borders] };
  }
  return arcs;
}

/**
 * `sides` has the open stretches of each side, and `axes` and `widths` are those of u and v. Several arcs may bound one
 * gap, or lie on either side of one wall. Each is closed by the chord that lies most nearly in the metal's surface.
 */
export function piecesOf(sides: readonly (readonly Stretch[])[], axes: number[], widths: number[]): FacePiece[] {
  const arcs = arcsOf(sides);
  const slantOf = (from: End, to: End): number => {
    const [u, v] = [widths[0] * (to.u - from.u), widths[1] * (to.v - from.v)];
    // Two ends that all but meet lie on the two sides of a sheet, which a chord must not cross.
    if (Math.hypot(to.u - from.u, to.v - from.v) < 0.02) return 3;
    const slantAt = ({ normal: n }: End): number =>
      n
        ? Math.abs(u * n[axes[0]] + v * n[axes[1]]) / (Math.hypot(u, v) * Math.hypot(n[axes[0]], n[axes[1]]) || 1)
        : 0.5;
    return slantAt(from) + slantAt(to);
  };
  const next = arcs.map((): number => (arcs.length > 1 ? -1 : 0));
  if (arcs.length > 1) {
    const chords = arcs.flatMap((from, i) =>
      arcs.map((to, k) => ({ i, k, slant: slantOf(from.points.at(-1)!, to.points[0]) - (i === k ? 1e-3 : 0) })),
    );
    for (const { i, k } of chords.sort((a, b) => a.slant - b.slant)) if (next[i] < 0 && !next.includes(k)) next[i] = k;
  }

  const pieces: FacePiece[] = [];
  const left = new Set(arcs.keys());
  for (const first of left) {
    const loop: Arc[] = [];
    for (let arc = first; left.delete(arc); arc = next[arc]) loop.push(arcs[arc]);
    const points = loop.flatMap((arc) => arc.points);
    const twice = points.reduce((sum, { u, v }, i) => sum + points.at(i - 1)!.u * v - points.at(i - 1)!.v * u, 0);
    pieces.push({ area: Math.max(0, twice / 2), borders: loop.flatMap((arc) => arc.borders) });
  }
  return pieces.sort((a, b) => b.area - a.area);
}
