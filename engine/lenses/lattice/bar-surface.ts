/**
 * The surface of a lattice. Each point of its section becomes a circle of vertices, at the angles where the struts that
 * touch it begin and end. Each edge of the section then sweeps a strip between two circles, wherever one side of it is
 * solid and the other void. No two pieces are ever cut against each other, so the surface is closed by construction.
 */

import type { Point } from '../../geometry/curve.js';
import { integers } from '../../math/sampling.js';
import type { Span } from './cells.js';
import { type Hoop, type Lattice, onSide, type Side, type Struts } from './bars.js';
import { type Solid, volumeOf } from './solid.js';

/** Angles are whole steps of a turn, so that two that are meant to be one are one, and two that are not stay apart in single precision. */
const TURN = 1 << 15;
/** A hoop with few struts is still drawn with at least so many sides, which keeps its volume within 0.2%. */
const FEWEST_SIDES = 64;

interface Circle {
  point: Point;
  angles: Set<number>;
  /** Once they are all known: the angles in order, and the number of the first vertex. */
  sorted: number[];
  first: number;
}

/** Each strut's two angles, ascending. The last strut lies across the end of the turn. */
function arcsOf({ count, duty }: Struts): Span[] {
  const half = Math.max(1, Math.min(Math.floor(TURN / (2 * count)) - 1, Math.round((TURN * duty) / (2 * count))));
  return integers(1, count).map((i) => {
    const middle = Math.round((TURN * i) / count);
    return [middle - half, middle + half];
  });
}

const gapsOf = (arcs: Span[]): Span[] => arcs.map(([, end], i) => [end, arcs[i + 1]?.[0] ?? arcs[0][0] + TURN]);

/** The place of an angle on a circle that has it. Past a whole turn, the places count on. */
function placeOf({ sorted }: Circle, angle: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < angle % TURN) low = middle + 1;
    else high = middle;
  }
  return low + (angle >= TURN ? sorted.length : 0);
}

const vertexOf = ({ first, sorted }: Circle, place: number): number => first + (place % sorted.length);
const angleOf = ({ sorted }: Circle, place: number): number =>
  sorted[place % sorted.length] + (place >= sorted.length ? TURN : 0);

/** The strip that the edge from a to b of a clockwise outline sweeps between two angles. */
function sweep(triangles: number[], a: Circle, b: Circle, [from, to]: Span): void {
  const [lastA, lastB] = [placeOf(a, to), placeOf(b, to)];
  for (let [i, k] = [placeOf(a, from), placeOf(b, from)]; i < lastA || k < lastB;) {
    const [onA, onB] = [vertexOf(a, i), vertexOf(b, k)];
    const takesB = i === lastA || (k < lastB && angleOf(b, k + 1) <= angleOf(a, i + 1));
    triangles.push(onA, onB, takesB ? vertexOf(b, ++k) : vertexOf(a, ++i));
  }
}

/** A bound on the triangles of a lattice's surface. */
export const likelyTriangles = ({ struts }: Lattice): number =>
  struts.reduce((sum, { count }) => sum + 28 * count + 4 * FEWEST_SIDES, 0);

/** With every length multiplied by `scale`. */
export function solidOfLattice({ polar, hoops, struts }: Lattice, scale: number): Solid {
  const circles: Circle[] = [];
  const circleAt = (point: Point, isPlain = false): Circle => {
    const angles = new Set(
      isPlain ? [] : integers(0, FEWEST_SIDES - 1).map((i) => Math.round((TURN * i) / FEWEST_SIDES)),
    );
    circles.push({ point, angles, sorted: [], first: 0 });
    return circles[circles.length - 1];
  };
  // A hoop's outline is walked as one loop: up side 0, along side 3, back down side 1 and along side 2.
  const loopPlace = (side: Side, share: number): number => [share, 3 - share, 4 - share, 1 + share][side] % 4;
  const outlines = new Map<Hoop, Map<number, Circle>>(hoops.map((hoop) => [hoop, new Map()]));
  const onHoop = (hoop: Hoop, side: Side, share: number): Circle => {
    const [outline, place] = [outlines.get(hoop)!, loopPlace(side, share)];
    if (!outline.has(place)) outline.set(place, circleAt(onSide(polar, hoop, side, share)));
    return outline.get(place)!;
  };
  for (const hoop of hoops) for (const side of [0, 1] as const) for (const share of [0, 1]) onHoop(hoop, side, share);

  const covered = new Map<Circle, Map<Circle, Span[]>>();
  const rows = struts.map((row) => {
    const arcs = arcsOf(row);
    const [near, far = [row.corners[3], row.corners[2]].map((point) => circleAt(point, true))] = row.joints.map(
      ({ hoop, side, span }) => {
        const ends = span.map((share) => onHoop(hoop, side, share));
        for (const [a, b] of [ends, ends.toReversed()])
          covered.set(a, (covered.get(a) ?? new Map()).set(b, gapsOf(arcs)));
        return ends;
      },
    );
    const loop = [...near, ...far.toReversed()];
    for (const { angles } of loop) for (const arc of arcs) angles.add(arc[0]).add(arc[1] % TURN);
    return { arcs, loop, isOpen: row.joints.length === 1 };
  });

  const solid: Solid = { vertices: [], triangles: [] };
  for (const circle of circles) {
    Object.assign(circle, { sorted: [...circle.angles].sort((a, b) => a - b), first: solid.vertices.length / 3 });
    const [rho, z] = circle.point.map((length) => scale * length);
    for (const angle of circle.sorted)
      solid.vertices.push(
        rho * Math.cos((2 * Math.PI * angle) / TURN),
        rho * Math.sin((2 * Math.PI * angle) / TURN),
        z,
      );
  }
  const { triangles } = solid;
  const isClockwise = (loop: Circle[]): boolean => volumeOf(loop.map(({ point }) => point)) > 0;
  for (const outline of outlines.values()) {
    const walked = [...outline].sort(([a], [b]) => a - b).map(([, circle]) => circle);
    const loop = isClockwise(walked) ? walked : walked.reverse();
    loop.forEach((a, i) => {
      const b = loop[(i + 1) % loop.length];
      for (const span of covered.get(a)?.get(b) ?? [[0, TURN] as Span]) sweep(triangles, a, b, span);
    });
  }
  for (const { arcs, loop: given, isOpen } of rows) {
    const loop = isClockwise(given) ? given : [given[1], given[0], given[3], given[2]];
    for (const arc of arcs) {
      for (const side of isOpen ? [1, 2, 3] : [1, 3]) sweep(triangles, loop[side], loop[(side + 1) % 4], arc);
      const [start, end] = arc.map((angle) => loop.map((circle) => vertexOf(circle, placeOf(circle, angle))));
      triangles.push(
        start[0],
        start[2],
        start[1],
        start[0],
        start[3],
        start[2],
        end[0],
        end[1],
        end[2],
        end[0],
        end[2],
        end[3],
      );
    }
  }
  return solid;
}
