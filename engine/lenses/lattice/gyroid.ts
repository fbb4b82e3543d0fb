/**
 * A lens as the solid on one side of a gyroid surface, whose level follows the fill. Each cube of a grid is cut into six
 * tetrahedra about one diagonal, and the surface crosses each in one or two triangles, so it is closed by construction.
 */

import { gyroid } from '../../materials/lattice-shapes.js';
import { clamp, integers } from '../../math/sampling.js';
import { intervalOf } from '../../math/spline.js';
import { combine, cross, dot, plus, type Vector } from '../../math/vector.js';
import type { Metres } from '../../base/units.js';
import type { Cell, Cells } from './cells.js';
import type { Solid } from './solid.js';

/** Cubes along one period of the gyroid. */
const STEPS = 8;
/** What one period takes, at the most. */
export const GYROID_TRIANGLES = 1800;
/** A vertex keeps this share of an edge from its ends, so that no two become one in single precision. */
const MARGIN = 0.01;

/** A cube's corners are numbered by their bits: 1 for x, 2 for y and 4 for z. */
const TETRAHEDRA = [1, 2, 4].flatMap((first) =>
  [1, 2, 4].filter((second) => second !== first).map((second) => [0, first, first | second, 7]),
);
const cornerAt = (corner: number): Vector => [corner & 1, (corner >> 1) & 1, corner >> 2];

type Edge = [inside: number, outside: number];

/** The triangles in a cube, anticlockwise from outside, for each set of its corners that may be solid. */
const CASES: Edge[][][] = integers(0, 255).map((solid) =>
  TETRAHEDRA.flatMap((corners) => {
    const [inside, outside] = [1, 0].map((state) => corners.filter((corner) => ((solid >> corner) & 1) === state));
    const edges = inside.flatMap((from) => outside.map((to): Edge => [from, to]));
    const triangles = edges.length === 4 ? [edges.slice(0, 3), edges.slice(1)] : edges.length ? [edges] : [];
    return triangles.map((triangle) => {
      const [a, b, c] = triangle.map(([from, to]) => combine(0.5, cornerAt(from), 0.5, cornerAt(to)));
      const outward = plus(cornerAt(outside[0]), -1, cornerAt(inside[0]));
      return dot(cross(plus(b, -1, a), plus(c, -1, a)), outward) > 0 ? triangle : triangle.toReversed();
    });
  }),
);

const PERIOD = integers(0, STEPS ** 3 - 1).map((node) =>
  gyroid(
    ...([node % STEPS, Math.floor(node / STEPS) % STEPS, Math.floor(node / STEPS ** 2)].map(
      (i) => i / STEPS,
    ) as Vector),
  ),
);
const gyroidAt = (i: number, j: number, k: number): number =>
  PERIOD[(i % STEPS) + STEPS * ((j % STEPS) + STEPS * (k % STEPS))];

/** The level below which a share of space lies, for the function as the facets have it: linear in each tetrahedron. */
function levelFinder(): (fill: number) => number {
  const [values, count] = [[] as number[], 40_000];
  for (let n = 0; n < count; n++) {
    // Irrational strides spread the points evenly.
    const point = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5)].map((stride) => STEPS * ((n * stride) % 1));
    const node = point.map(Math.floor) as Vector;
    let value = gyroidAt(...node);
    for (const axis of [0, 1, 2].sort((a, b) => (point[b] % 1) - (point[a] % 1))) {
      const before = gyroidAt(...node);
      node[axis]++;
      value += (point[axis] % 1) * (gyroidAt(...node) - before);
    }
    values.push(value);
  }
  values.sort((a, b) => a - b);
  return (fill) => (fill < 1e-3 ? -2 : fill > 0.999 ? 2 : values[Math.floor(fill * count)]);
}

/** Without the crumbs that the lens's surface cuts off, and the bubbles that are left where it is all but solid. */
function withoutCrumbs({ vertices, triangles }: Solid, leastVolume: number): Solid {
  const roots = Int32Array.from({ length: vertices.length / 3 }, (_, i) => i);
  const rootOf = (vertex: number): number => {
    while (roots[vertex] !== vertex) vertex = roots[vertex] = roots[roots[vertex]];
    return vertex;
  };
  for (let at = 0; at < triangles.length; at++) roots[rootOf(triangles[at])] = rootOf(triangles[at - (at % 3)]);
  const volumes = new Float64Array(roots.length);
  const pointAt = (at: number): Vector => [0, 1, 2].map((axis) => vertices[3 * triangles[at] + axis]) as Vector;
  for (let at = 0; at < triangles.length; at += 3)
    volumes[rootOf(triangles[at])] += dot(pointAt(at), cross(pointAt(at + 1), pointAt(at + 2))) / 6;
  const least = Math.min(
    leastVolume,
    volumes.reduce((most, volume) => Math.max(most, volume), 0),
  );
  return { vertices, triangles: triangles.filter((vertex) => Math.abs(volumes[rootOf(vertex)]) >= least) };
}

/** `fillOf` gives the share of solid for a permittivity. Every length is multiplied by `scale`. */
export function gyroidOf(
  { polar, columns }: Cells,
  fillOf: (permittivity: number) => number,
  pitch: Metres,
  scale: number,
): Solid {
  const levelFor = levelFinder();
  const ends = (cells: Cell[], key: 'across' | 'along'): number[] => [
    cells[0][key][0],
    ...cells.map((cell) => cell[key][1]),
  ];
  const [radii, layers] = [
    ends(
      columns.map(([cell]) => cell),
      'across',
    ),
    ends(columns[0], 'along'),
  ];
  const levels = columns.map((column) => column.map(({ permittivity }) => levelFor(fillOf(permittivity))));
  const [inner, outer] = [radii[0], radii.at(-1)!];
  const [bottom, top] = polar ? [-outer, outer] : [layers[0], layers.at(-1)!];

  const step = pitch / STEPS;
  const [side, height] = [2 * outer, top - bottom].map((size) => Math.ceil(size / step) + 2);
  const start = [-(side - 1) * step, -(side - 1) * step, top + bottom - (height - 1) * step].map((twice) => twice / 2);
  /** For each node of a plane: how far it is within the gyroid's level, and within the lens. It is solid if both are positive. */
  const planeAt = (k: number): { depths: Float64Array[]; vertices: Int32Array } => {
    const depths = [new Float64Array(side * side), new Float64Array(side * side)];
    const z = start[2] + k * step;
    for (let node = 0; node < side * side; node++) {
      const [i, j] = [node % side, Math.floor(node / side)];
      const radius = Math.hypot(start[0] + i * step, start[1] + j * step, polar ? z : 0);
      depths[0][node] = levels[intervalOf(radii, radius)][polar ? 0 : intervalOf(layers, z)] - gyroidAt(i, j, k);
      depths[1][node] = Math.min(outer - radius, inner ? radius - inner : Infinity, z - bottom, top - z);
    }
    return { depths, vertices: new Int32Array(8 * side * side).fill(-1) };
  };

  const solid: Solid = { vertices: [], triangles: [] };
  for (let k = 0, planes = [planeAt(0), planeAt(0)]; k < height - 1; k++) {
    planes = [planes[1], planeAt(k + 1)];
    for (let j = 0; j < side - 1; j++)
      for (let i = 0; i < side - 1; i++) {
        const nodeAt = (corner: number): number => i + (corner & 1) + side * (j + ((corner >> 1) & 1));
        const depthAt = (corner: number, which: number): number => planes[corner >> 2].depths[which][nodeAt(corner)];
        const vertexOn = ([from, to]: Edge): number => {
          // An edge is known by its lower end and its direction.
          const { vertices } = planes[(from & to) >> 2];
          const slot = 8 * nodeAt(from & to) + (from ^ to);
          if (vertices[slot] >= 0) return vertices[slot];
          const crossings = [0, 1].map((which) =>
            depthAt(to, which) > 0 ? 1 : depthAt(from, which) / (depthAt(from, which) - depthAt(to, which)),
          );
          const share = clamp(Math.min(...crossings), MARGIN, 1 - MARGIN);
          const place = plus(combine(1 - share, cornerAt(from), share, cornerAt(to)), 1, [i, j, k]);
          return (vertices[slot] =
            solid.vertices.push(...place.map((part, axis) => scale * (start[axis] + step * part))) / 3 - 1);
        };
        let corners = 0;
        for (let corner = 0; corner < 8; corner++)
          if (depthAt(corner, 0) > 0 && depthAt(corner, 1) > 0) corners |= 1 << corner;
        for (const triangle of CASES[corners]) solid.triangles.push(...triangle.map(vertexOn));
      }
  }
  return withoutCrumbs(solid, (scale * pitch) ** 3 / 4);
}
