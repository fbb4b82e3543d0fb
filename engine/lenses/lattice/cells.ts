/** A graded lens's section, cut into cells of about one size that keep to its shells, rings and layers. */

import { type RevolvedBody, bodyAt, extentOf } from '../../geometry/revolved/body.js';
import type { Point } from '../../geometry/curve.js';
import { type Dielectric, permittivityAt } from '../../geometry/medium.js';
import { outerRadius, spheresOf } from '../../geometry/revolved/spheres.js';
import { integers, linspace, total } from '../../math/sampling.js';
import type { Metres } from '../../base/units.js';

export type Span = [from: number, to: number];

/** `across` is a stretch of ρ or of the radius r, and `along` one of z or of the angle from +z. */
export interface Cell {
  across: Span;
  along: Span;
  /** Its mean permittivity, relative to the problem's. */
  permittivity: number;
  /** Of the ring that it makes about the axis. */
  volume: number;
}

export interface Cells {
  polar: boolean;
  /** From the axis or the centre outward, and each by ascending `along`. */
  columns: Cell[][];
}

export const pointIn = (polar: boolean, across: number, along: number): Point =>
  polar ? [across * Math.sin(along), across * Math.cos(along)] : [across, along];

const spansOf = (ends: number[]): Span[] => ends.slice(1).map((to, i) => [ends[i], to]);

/** The whole number that is nearest in ratio. */
const cellsAlong = (sizes: number): number => Math.max(1, Math.floor(0.5 + Math.hypot(0.5, sizes)));

/** Faces that are nearer than half a cell are passed over, and the room between the rest is divided evenly. */
function divided(faces: number[], size: Metres): Span[] {
  const sorted = faces.toSorted((a, b) => a - b);
  const [kept, last] = [[sorted[0]], sorted[sorted.length - 1]];
  for (const face of sorted) if (Math.min(face - kept[kept.length - 1], last - face) >= 0.499 * size) kept.push(face);
  return spansOf([...kept, last]).flatMap(([from, to]) =>
    spansOf(linspace(from, to, 1 + cellsAlong((to - from) / size))),
  );
}

const SAMPLES = integers(1, 8).map((i) => (i - 0.5) / 8);

function cellOf(bodies: readonly RevolvedBody[], polar: boolean, across: Span, along: Span): Cell {
  // A sphere's permittivity is the same at every angle.
  const places = polar ? [Math.PI / 2] : SAMPLES.map((share) => along[0] + share * (along[1] - along[0]));
  let [sum, weight] = [0, 0];
  for (const radius of SAMPLES.map((share) => across[0] + share * (across[1] - across[0]))) {
    for (const point of places.map((place) => pointIn(polar, radius, place))) {
      const { medium } = bodyAt(bodies, point) ?? {};
      const own = polar ? radius * radius : radius;
      sum += own * (medium && medium.kind !== 'metal' ? permittivityAt(medium, point).re : NaN);
      weight += own;
    }
  }
  const volume = polar
    ? ((2 * Math.PI) / 3) * (across[1] ** 3 - across[0] ** 3) * (Math.cos(along[0]) - Math.cos(along[1]))
    : Math.PI * (across[1] ** 2 - across[0] ** 2) * (along[1] - along[0]);
  return { across, along, permittivity: sum / weight, volume };
}

/** One graded body with a curved face, as a staircase of cells. Those that are mostly outside it are empty, with a permittivity of 0. */
function staircaseOf(body: RevolvedBody, medium: Dielectric, size: Metres): Cells {
  const { rhoMax, zMin, zMax } = extentOf([body]);
  const columns = divided([0, rhoMax], size).map((across) =>
    divided([zMin, zMax], size).map((along) => {
      const points = SAMPLES.flatMap((out) =>
        SAMPLES.map((up): Point => [across[0] + out * (across[1] - across[0]), along[0] + up * (along[1] - along[0])]),
      );
      const inside = points.filter((point) => bodyAt([body], point));
      const sum = total(inside.map((point) => point[0] * permittivityAt(medium, point).re));
      const permittivity = 2 * inside.length > points.length ? sum / total(inside.map(([rho]) => rho)) : 0;
      return { ...cellOf([], false, across, along), permittivity };
    }),
  );
  return { polar: false, columns };
}

/** Nothing, unless the bodies are concentric spheres, fill a disc with rings, or are one graded body. `fill` is the highest that any needs. */
export function cellsOf(bodies: readonly RevolvedBody[], size: Metres, fill: number): Cells | undefined {
  const spheres = spheresOf(bodies);
  if (spheres) {
    const solid = bodies.filter(({ sheet }) => !sheet);
    const radii = [spheres.core ?? 0, ...solid.map((body) => extentOf([body]).zMax), outerRadius(spheres)];
    // A hoop has straight sides, so n of them from pole to pole fill at most cos²(π/2n) of a ball.
    let count = [4, 8].find((n) => Math.cos(Math.PI / (2 * n)) ** 2 > fill - 0.01) ?? 16;
    const columns = divided(radii, size).map((across) => {
      // Doubling keeps each cell against one or two of the next shell's.
      if ((Math.PI * (across[0] + across[1])) / 2 > Math.SQRT2 * count * size) count *= 2;
      const { permittivity } = cellOf(solid, true, across, [0, Math.PI]);
      return spansOf(linspace(0, Math.PI, count + 1)).map((along) => ({
        ...cellOf([], true, across, along),
        permittivity,
      }));
    });
    return { polar: true, columns };
  }
  const isRing = ({ edges }: RevolvedBody): boolean =>
    edges.length <= 4 &&
    edges.every(({ curve }) => curve.kind === 'line' && curve.from.some((place, axis) => place === curve.to[axis]));
  if (!bodies.every(isRing)) {
    const [{ medium }] = bodies;
    return bodies.length === 1 && 'permittivities' in medium ? staircaseOf(bodies[0], medium, size) : undefined;
  }
  const boxes = bodies.map((body) => extentOf([body]));
  const layers = divided(
    boxes.flatMap(({ zMin, zMax }) => [zMin, zMax]),
    size,
  );
  const columns = divided(
    boxes.flatMap(({ rhoMin, rhoMax }) => [rhoMin, rhoMax]),
    size,
  ).map((across) => {
    const near = bodies.filter((_, i) => boxes[i].rhoMin < across[1] && boxes[i].rhoMax > across[0]);
    return layers.map((along) => cellOf(near, false, across, along));
  });
  return columns.flat().every(({ permittivity }) => permittivity > 0) ? { polar: false, columns } : undefined;
}
