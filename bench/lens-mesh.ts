import type { Triangles } from '../engine/geometry/shapes/index.js';
import type { Point } from '../engine/geometry/curve.js';
import { turnedTriangles } from '../engine/geometry/shapes/revolved.js';
import { linspace } from '../engine/math/sampling.js';

const INDEX = Math.sqrt(2.53);

/** A hyperbolic lens of ε = 2.53 whose focal length is its diameter, with its focus at the origin. No facet is wider than `facet`. */
export function hyperbolicMesh(diameter: number, facet: number): Triangles {
  const [half, square] = [(INDEX - 1) * diameter, INDEX ** 2 - 1];
  const faceAt = (rho: number): number => diameter + (Math.sqrt(half ** 2 + square * rho ** 2) - half) / square;
  const radii = linspace(0, diameter / 2, Math.ceil((0.6 * diameter) / facet) + 1);
  const outline = [
    ...radii.slice(0, -1).map((rho): Point => [rho, faceAt(diameter / 2)]),
    ...radii.toReversed().map((rho): Point => [rho, faceAt(rho)]),
  ];
  return turnedTriangles(outline, 4 * Math.ceil((Math.PI * diameter) / facet / 4));
}
