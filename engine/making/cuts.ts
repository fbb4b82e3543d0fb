/** Which later parts take something out of a body that is to be made. */

import type { Metres } from '../base/units.js';
import type { Body } from '../geometry/body.js';
import { bounds, type Bounds, isSheet, sizeOf, triangles, type Triangles } from '../geometry/shapes/index.js';
import { crossingsOf } from '../geometry/shapes/mesh/tree.js';
import { areaNormal, centreOf, extentOfTriangles, grown, unit, vertexAt } from '../geometry/shapes/triangles.js';
import { dot, plus } from '../math/vector.js';

/** Facets stray by this share of a solid's size, which is about what they do on a round lens. */
const FINENESS = 5e-5;
/** Bodies that reach less than this share of their size into each other only touch. Their facets may do that much. */
const TOUCHING = 3e-4;

/** Single precision moves a vertex by well under this share of its distance from the origin. */
const ROUNDING = 1e-6;

const farthestOf = ({ min, max }: Bounds): Metres => Math.max(...[...min, ...max].map(Math.abs));
const widthOf = (box: Bounds): Metres => Math.max(...sizeOf(box));

/** As it is placed. `coarseness` multiplies how far the facets stray. */
export const facetsOf = ({ shape, worldFromBody }: Body, coarseness = 1): Triangles =>
  triangles(shape, coarseness * FINENESS * widthOf(bounds(shape)), worldFromBody);

const meet = (a: Bounds, b: Bounds): boolean =>
  [0, 1, 2].every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);

/** Whether a line across any facet of one surface, a little below it, runs inside the other surface. */
function reachesInto(surface: Triangles, other: Triangles, otherBox: Bounds, depth: Metres): boolean {
  for (let triangle = 0; 3 * triangle < surface.indices.length; triangle++) {
    const [corner, centre] = [vertexAt(surface.vertices, surface.indices[3 * triangle]), centreOf(surface, triangle)];
    const along = plus(centre, -1, corner);
    const [start, margin] = [plus(corner, -depth, unit(areaNormal(surface, triangle))), depth / Math.hypot(...along)];
    const end = plus(start, 1.5, along);
    const [min, max] = [Math.min, Math.max].map(
      (pick) => start.map((at, axis) => pick(at, end[axis])) as Bounds['min'],
    );
    if (!meet({ min, max }, otherBox)) continue;
    // The line runs from the corner at 0, through the centre at 1, to the far side at 1.5. Its ends are left out.
    const [from, to] = [Math.min(1, 2 * margin), Math.max(1, 1.5 - 2 * margin)];
    const ahead = crossingsOf(other, start, along).filter(({ distance }) => distance > from);
    if (ahead.some(({ distance }) => distance < to)) return true;
    if (ahead.reduce((sum, { normal }) => sum + Math.sign(dot(normal, along)), 0) > 0) return true;
  }
  return false;
}

/** Holes by the thousand have coarser facets, so that the cut body stays within some two million triangles. */
const FINE_CUTTERS = 400;

/** Gives the surfaces of the parts from `firstPart` on that cut into a surface. One copy that cuts brings in all that are near. */
export function cutterFinder(bodies: readonly Body[]): (surface: Triangles, firstPart: number) => Triangles[] {
  const parts = bodies
    .filter(({ part, shape }) => part !== undefined && !isSheet(shape))
    .map((body) => ({ body, box: bounds(body.shape, body.worldFromBody), facets: undefined as Triangles | undefined }));
  const coarseness = Math.max(1, parts.length / FINE_CUTTERS);
  const facetsOfPart = (part: (typeof parts)[number]): Triangles =>
    (part.facets ??= grown(facetsOf(part.body, coarseness), ROUNDING * farthestOf(part.box)));
  return (surface, firstPart) => {
    const box = extentOfTriangles(surface);
    const near = parts.filter((part) => part.body.part! >= firstPart && meet(box, part.box));
    const cutting = new Set<number | undefined>();
    for (const part of near) {
      if (cutting.has(part.body.part)) continue;
      const [facets, depth] = [facetsOfPart(part), TOUCHING * Math.min(widthOf(box), widthOf(part.box))];
      if (reachesInto(facets, surface, box, depth) || reachesInto(surface, facets, part.box, depth))
        cutting.add(part.body.part);
    }
    return near.filter(({ body }) => cutting.has(body.part)).map(facetsOfPart);
  };
}
