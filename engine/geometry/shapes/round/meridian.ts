/**
 * The outline of a mesh about the z axis. The vertices of a mesh lie on the true surface and its facets do not, so the
 * outline runs through the vertices along one side of a cut. That path meets every real edge at a vertex.
 */

import type { Metres } from '../../../base/units.js';
import { plus } from '../../../math/vector.js';
import type { Point } from '../../curve.js';
import { between, distance, simplified } from '../../polyline.js';
import type { Triangles } from '../kind.js';
import { type CrossedSide, crossedSides } from '../slice.js';
import { vertexAt } from '../triangles.js';

/** A stretch of the outline, clockwise. It returns to its start, or ends on the axis, or at the border of a sheet. */
export interface Meridian {
  points: Point[];
  /** The vertex of each point. Where the axis passes through a facet there is none. */
  vertices: (number | undefined)[];
  isLoop: boolean;
}

/** The azimuth of the cut, at which no mesh is likely to have vertices. */
const [COSINE, SINE] = [Math.cos(0.3719), Math.sin(0.3719)];

interface Step {
  vertex: number;
  /** Where the cut passes through this side, and where it passed through the one before, as ρ and z. */
  at: Point;
  before: Point;
}

export function meridiansOf(surface: Triangles, size: Metres, noise: Metres): Meridian[] {
  const { vertices } = surface;
  const heights = new Float64Array(vertices.length / 3).map(
    (_, i) => COSINE * vertices[3 * i + 1] - SINE * vertices[3 * i],
  );
  const inCut = (i: number): Point => [COSINE * vertices[3 * i] + SINE * vertices[3 * i + 1], vertices[3 * i + 2]];
  const turnedIntoCut = (i: number): Point => [Math.hypot(vertices[3 * i], vertices[3 * i + 1]), vertices[3 * i + 2]];
  const crossingOf = ([upper, lower]: CrossedSide): Point =>
    between(inCut(upper), inCut(lower), heights[upper] / (heights[upper] - heights[lower]));
  const isBeyondAxis = ([rho]: Point): boolean => rho < noise;
  const onAxis = (beyond: Point, within: Point): Point => [
    0,
    between(beyond, within, Math.max(0, beyond[0] / (beyond[0] - within[0])))[1],
  ];

  /** Keeps the vertices that lead onward. The others lie further round the same circle, or a little behind. */
  function followed(steps: readonly Step[], start: Point | undefined, firstKept = 0): Meridian {
    const path: Meridian = { points: start ? [start] : [], vertices: start ? [undefined] : [], isLoop: firstKept > 0 };
    let [last, lastVertex]: [Point | undefined, number | undefined] = [start, undefined];
    steps.forEach(({ vertex, at, before }, i) => {
      const point = turnedIntoCut(vertex);
      if (vertex === steps[i - 1]?.vertex || point[0] < 1e-4 * size) return;
      if (last) {
        const onward = (point[0] - last[0]) * (at[0] - before[0]) + (point[1] - last[1]) * (at[1] - before[1]);
        const side =
          lastVertex === undefined
            ? 0
            : Math.hypot(...plus(vertexAt(vertices, vertex), -1, vertexAt(vertices, lastVertex)));
        const sameCircle = Math.max(noise, Math.min(side ** 2 / (8 * point[0]), 2e-4 * size));
        if (onward <= 0 || distance(last, point) <= sameCircle) return;
      }
      [last, lastVertex] = [point, vertex];
      if (i < firstKept) return;
      path.points.push(point);
      path.vertices.push(vertex);
    });
    return path;
  }

  const meridians = crossedSides(surface, heights).flatMap((chain): Meridian[] => {
    const crossings = chain.map(crossingOf);
    const steps = chain.map(([vertex], i): Step => ({
      vertex,
      at: crossings[i],
      before: crossings[i - 1] ?? crossings[i],
    }));
    const isClosed = chain[0].join() === chain.at(-1)!.join();
    const outside = crossings.findIndex(isBeyondAxis);
    if (isClosed && outside < 0) {
      // The first lap only finds where the second is to begin.
      const loop = followed([...steps, ...steps.slice(1)], undefined, steps.length);
      return [{ ...loop, points: [...loop.points, loop.points[0]], vertices: [...loop.vertices, loop.vertices[0]] }];
    }
    const ordered = isClosed ? [...steps.slice(outside), ...steps.slice(1, outside + 1)] : steps;
    return ordered.flatMap((step, from) => {
      if (isBeyondAxis(step.at) || (from > 0 && !isBeyondAxis(step.before))) return [];
      let to = from;
      while (to < ordered.length && !isBeyondAxis(ordered[to].at)) to++;
      const path = followed(ordered.slice(from, to), from > 0 ? onAxis(step.before, step.at) : undefined);
      if (to === ordered.length) return [path];
      const end = onAxis(ordered[to].at, ordered[to].before);
      return [{ ...path, points: [...path.points, end], vertices: [...path.vertices, undefined] }];
    });
  });
  return meridians
    .filter(({ points, isLoop }) => points.length > (isLoop ? 3 : 1))
    .map((meridian) => {
      const kept = simplified(meridian.points, noise);
      return {
        ...meridian,
        points: kept.map((i) => meridian.points[i]),
        vertices: kept.map((i) => meridian.vertices[i]),
      };
    });
}
