import { type RevolvedBody, boundsOf, encloses, polygonOf } from '../../../geometry/revolved/body.js';
import { type Point, pointOn, tangentOn } from '../../../geometry/curve.js';
import { distance, dotAt } from '../../../geometry/polyline.js';
import { clamp } from '../../../math/sampling.js';
import { BACKGROUND, type MeshRequest } from './types.js';

const SAMPLES = 24;
/** The mean area of a triangle in an open region, over the square of the size. */
const AREA = 0.41;
/** The triangles that each side of an outline adds, and each layer at a corner. From counts in meshes of shells and horns. */
const PER_SIDE = 1.3;
const PER_LAYER = 4;

/** The triangles that the areas alone need, from a grid of samples. */
export function trianglesByArea({ bodies, box, size }: MeshRequest): number {
  const outlines = bodies.map((body) => (body.sheet ? [] : polygonOf(body)));
  const bounds = outlines.map(boundsOf);
  let sum = 0;
  for (let i = 0; i < SAMPLES ** 2; i++) {
    // A Fibonacci lattice, so that no two samples share a row or a column.
    const point: Point = [
      (box.rhoMax * (i + 0.5)) / SAMPLES ** 2,
      box.zMin + (box.zMax - box.zMin) * (((i + 0.5) * 0.6180339887) % 1),
    ];
    const body = bounds.findLastIndex(
      ({ rhoMin, rhoMax, zMin, zMax }, own) =>
        point[0] > rhoMin && point[0] < rhoMax && point[1] > zMin && point[1] < zMax && encloses(outlines[own], point),
    );
    if (body === BACKGROUND || bodies[body].medium.kind !== 'metal') sum += size(body, point) ** -2;
  }
  return (sum * box.rhoMax * (box.zMax - box.zMin)) / (AREA * SAMPLES ** 2);
}

/** Those that a body adds along its outline, which is all that a thin layer has, and at corners that are not yet `counted`. */
function trianglesAlong(
  { edges, medium, sheet }: RevolvedBody,
  index: number,
  request: MeshRequest,
  counted: Set<string>,
): number {
  const { box, cornerLayers } = request;
  const isMetal = medium.kind === 'metal';
  const inBox = ([rho, z]: Point): Point => [Math.min(rho, box.rhoMax), clamp(z, box.zMin, box.zMax)];
  let [sides, corners] = [0, sheet ? 2 : 0];
  edges.forEach(({ curve }, i) => {
    const points = [0, 0.25, 0.5, 0.75, 1].map((along) => inBox(pointOn(curve, along)));
    const length = points.reduce((sum, point, k) => sum + (k && distance(points[k - 1], point)), 0);
    sides += length / request.size(isMetal ? BACKGROUND : index, points[2]);
    const [before, after] = [tangentOn(edges.at(i - 1)!.curve, 1), tangentOn(curve, 0)];
    const turns = points[0][0] && dotAt([0, 0], before, after) < 0.8 * Math.hypot(...before) * Math.hypot(...after);
    if (turns && (isMetal || counted.size < counted.add(String(points[0])).size)) corners++;
  });
  return PER_SIDE * sides + PER_LAYER * corners * (isMetal ? cornerLayers.metal : cornerLayers.dielectric);
}

/** A quick estimate of the number of triangles, without meshing. It is close for a large mesh, and rough for a small one. */
export function likelyTriangles(request: MeshRequest): number {
  const counted = new Set<string>();
  return Math.ceil(
    request.bodies.reduce((sum, body, i) => sum + trianglesAlong(body, i, request, counted), trianglesByArea(request)),
  );
}
