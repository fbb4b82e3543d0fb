/** Balls and concentric shells, which have every axis. */

import type { Metres } from '../../../base/units.js';
import { cross, dot, plus, type Vector } from '../../../math/vector.js';
import { circularArc } from '../../curve.js';
import type { Edge } from '../../revolved/body.js';
import { movedBy } from '../../rigid.js';
import type { RoundForm, Triangles } from '../kind.js';
import { areaNormal, centreOf, vertexAt } from '../triangles.js';
import { addSquare, zeroMatrix } from './axes.js';
import { COARSEST, UNEVEN } from './judge.js';

/** The point that is most nearly as far from one end of each side as from the other, by least squares. */
function commonCentre({ vertices, indices }: Triangles): Vector {
  const [start, matrix] = [vertexAt(vertices, indices[0]), zeroMatrix()];
  let target: Vector = [0, 0, 0];
  for (let corner = 0; corner < indices.length; corner++) {
    if (corner % 3 === 2) continue;
    const from = plus(vertexAt(vertices, indices[corner]), -1, start);
    const side = plus(vertexAt(vertices, indices[corner + 1]), -1, vertexAt(vertices, indices[corner]));
    addSquare(matrix, 1, side);
    target = plus(target, dot(side, plus(from, 0.5, side)), side);
  }
  const cofactors = matrix.map((_, i) => cross(matrix[(i + 1) % 3], matrix[(i + 2) % 3]));
  return plus(start, 1 / dot(matrix[0], cofactors[0]), cofactors.map((row) => dot(row, target)) as Vector);
}

interface Sphere {
  radius: Metres;
  /** Sums over its facets: of their areas, of those times their radii and depths, and of those with the sign of their facing. */
  area: number;
  radii: number;
  depths: number;
  facing: number;
  deepest: Metres;
}

const MOST_SPHERES = 2000;

/** Every vertex must lie within `slack` of a sphere, and the facets must dip below it evenly. */
export function ballForm(surface: Triangles, slack: Metres): RoundForm | undefined {
  const { vertices, indices } = surface;
  const found = commonCentre(surface);
  const centre: Vector = Math.hypot(...found) < slack / 10 ? [0, 0, 0] : found;
  const radiusOf = (point: Vector): Metres => Math.sqrt(dot(plus(point, -1, centre), plus(point, -1, centre)));
  const spheres: Sphere[] = [];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const radii = [0, 1, 2].map((k) => radiusOf(vertexAt(vertices, indices[3 * triangle + k])));
    let sphere = spheres.findLast(({ radius }) => Math.abs(radius - radii[0]) <= slack);
    if (!sphere) spheres.push((sphere = { radius: radii[0], area: 0, radii: 0, depths: 0, facing: 0, deepest: 0 }));
    if (spheres.length > MOST_SPHERES || !radii.every((radius) => Math.abs(radius - sphere.radius) <= slack))
      return undefined;
    const [normal, middle] = [areaNormal(surface, triangle), centreOf(surface, triangle)];
    const [area, depth] = [Math.sqrt(dot(normal, normal)), sphere.radius - radiusOf(middle)];
    sphere.area += area;
    sphere.radii += area * radii[0];
    sphere.depths += area * depth;
    sphere.facing += area * Math.sign(dot(normal, plus(middle, -1, centre)));
    sphere.deepest = Math.max(sphere.deepest, depth);
  }
  spheres.sort((a, b) => b.radius - a.radius);
  const isWhole = ({ radius, area, depths, facing, deepest }: Sphere, i: number): boolean =>
    deepest <= Math.min(2 * COARSEST * radius, (UNEVEN * depths) / area + slack) &&
    (i % 2 ? -facing : facing) > 0.99 * area;
  if (!spheres.every(isWhole)) return undefined;
  const edges = spheres.map(({ radii, area }, i): Edge => ({
    role: 'face',
    curve: i % 2 ? circularArc(radii / area, Math.PI, 0) : circularArc(radii / area),
  }));
  return {
    bodyFromAxis: movedBy(centre),
    outlines: edges.flatMap((_, i) => (i % 2 ? [] : [edges.slice(i, i + 2)])),
    anyAxis: true,
    facetError: Math.max(...spheres.map(({ deepest }) => deepest)),
  };
}
