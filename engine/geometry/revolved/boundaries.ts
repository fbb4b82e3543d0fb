import { clamp, integers, linspace } from '../../math/sampling.js';
import { bisect } from '../../math/search.js';
import type { Metres } from '../../base/units.js';
import { type RevolvedBody, boundsOf, type Edge, encloses, type Extent, extentOf, polygonOf } from './body.js';
import { beside, distanceBetween, flatten, type Point, stretchOf } from '../curve.js';

/** A stretch of surface between two bodies, given by their places in the list. −1 is the surrounding medium. */
export interface Boundary {
  edge: Edge;
  inside: number;
  outside: number;
}

/** Bodies that come within this share of their whole size of each other touch. */
const TOUCHING = 1e-4;
const MOST_PROBES = 4096;

interface Solid extends Extent {
  place: number;
  polygon: Point[];
  /** Twice its area over its perimeter: the thickness of a plate or a shell. */
  thickness: Metres;
}

function solidOf(body: RevolvedBody, place: number): Solid {
  const polygon = polygonOf(body);
  let [area, perimeter] = [0, 0];
  polygon.forEach((to, i) => {
    const from = polygon.at(i - 1)!;
    area += (from[0] + to[0]) * (to[1] - from[1]);
    perimeter += distanceBetween(from, to);
  });
  return { ...boundsOf(polygon), place, polygon, thickness: Math.abs(area) / perimeter };
}

/** Finds the solids whose bounds come within `reach` of a box, in their order, through a grid of about as many cells as there are solids. */
function finderAmong(solids: Solid[], whole: Extent, reach: Metres): (box: Extent) => Solid[] {
  const side = Math.ceil(Math.sqrt(solids.length));
  const span = (from: number, to: number, low: number, high: number): number[] => {
    const cell = (at: number): number => clamp(Math.floor((side * (at - low)) / (high - low)), 0, side - 1);
    return integers(cell(from - reach), cell(to + reach));
  };
  const cellsOf = (box: Extent): number[] =>
    span(box.zMin, box.zMax, whole.zMin, whole.zMax).flatMap((j) =>
      span(box.rhoMin, box.rhoMax, 0, whole.rhoMax).map((i) => j * side + i),
    );
  const cells = Array.from({ length: side * side }, (): Solid[] => []);
  for (const solid of solids) for (const cell of cellsOf(solid)) cells[cell].push(solid);
  const meet = (a: Extent, b: Extent): boolean =>
    Math.max(a.rhoMin - b.rhoMax, b.rhoMin - a.rhoMax, a.zMin - b.zMax, b.zMin - a.zMax) <= reach;
  return (box) =>
    [...new Set(cellsOf(box).flatMap((cell) => cells[cell].filter((solid) => meet(solid, box))))].sort(
      (a, b) => a.place - b.place,
    );
}

/** Every surface of a solid once: one that two bodies share belongs to the later. Sheets have no part in it. */
export function boundariesOf(bodies: readonly RevolvedBody[]): Boundary[] {
  const solids = bodies.flatMap((body, place) => (body.sheet ? [] : solidOf(body, place)));
  const whole = extentOf(bodies);
  const reach = solids.reduce((least, { thickness }) => Math.min(least, thickness / 4), TOUCHING * whole.rhoMax);
  const near = finderAmong(solids, whole, 2 * reach);
  return solids.flatMap(({ place: inside }) =>
    bodies[inside].edges.flatMap((edge) => {
      const points = flatten(edge.curve, reach / 2);
      const others = near(boundsOf(points)).filter(({ place }) => place !== inside);
      if (!others.length) return { edge, inside, outside: -1 };
      const placeAt = (along: number, side: Metres): number => {
        const point = beside(edge.curve, along, side);
        const [rho, z] = point;
        const holds = (solid: Solid): boolean =>
          rho >= solid.rhoMin &&
          rho <= solid.rhoMax &&
          z >= solid.zMin &&
          z <= solid.zMax &&
          encloses(solid.polygon, point);
        return others.findLast(holds)?.place ?? -1;
      };
      const neighbourAt = (along: number): number => (placeAt(along, -reach) > inside ? inside : placeAt(along, reach));

      // The probes lie close enough to find the thinnest body that may cross the edge.
      const length = points.reduce((sum, point, i) => sum + distanceBetween(points[Math.max(0, i - 1)], point), 0);
      const thinnest = others.reduce((least, { thickness }) => Math.min(least, thickness), Infinity);
      const margin = Math.min(0.25, (2 * reach) / length);
      const probes = linspace(
        margin,
        1 - margin,
        Math.min(MOST_PROBES, (bodies.length < 100 ? 48 : 2) + Math.ceil((2 * length) / thinnest)),
      );
      const neighbours = probes.map(neighbourAt);
      const starts = neighbours.flatMap((outside, i) => {
        if (i && outside === neighbours[i - 1]) return [];
        return {
          outside,
          from: i && bisect((along) => (neighbourAt(along) === outside ? 1 : -1), probes[i - 1], probes[i], 24),
        };
      });
      return starts.flatMap(({ outside, from }, i) => {
        const to = starts[i + 1]?.from ?? 1;
        const curve = starts.length > 1 ? stretchOf(edge.curve, from, to) : edge.curve;
        return outside < inside ? { edge: { ...edge, curve }, inside, outside } : [];
      });
    }),
  );
}
