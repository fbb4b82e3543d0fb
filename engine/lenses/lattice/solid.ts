import type { Point } from '../../geometry/curve.js';
import { turnedTriangles } from '../../geometry/shapes/revolved.js';

/** A closed surface of triangles, each anticlockwise from outside. */
export interface Solid {
  /** x, y and z of each. */
  vertices: number[];
  /** Three vertices each. */
  triangles: number[];
}

/** Its polygon falls short of a circle by 1.5e-4 of the radius at most. */
export const SECTORS = 180;

/** A clockwise outline turned about the z axis. */
export function revolved(outline: readonly Point[]): Solid {
  const { vertices, indices } = turnedTriangles(outline, SECTORS);
  return { vertices: Array.from(vertices), triangles: Array.from(indices) };
}

/** Of a clockwise outline turned about the axis, by Pappus's theorem. */
export const volumeOf = (outline: readonly Point[]): number =>
  outline.reduce((sum, [a, from], i) => {
    const [b, to] = outline[(i + 1) % outline.length];
    return sum + (Math.PI / 3) * (a * a + a * b + b * b) * (from - to);
  }, 0);
