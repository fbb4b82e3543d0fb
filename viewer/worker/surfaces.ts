/** The bodies as triangles for the 3-D view, with the cuts taken out of them. */

import { cadLibraries } from '../../engine/formats/meshes/provided.js';
import { type Body, boundsOfBodies, withLayers } from '../../engine/geometry/body.js';
import { cellCentres } from '../../engine/geometry/field-map.js';
import { isCut } from '../../engine/geometry/section.js';
import { type Bounds, isSheet, type Triangles, triangles } from '../../engine/geometry/shapes/index.js';
import { borderLinks } from '../../engine/geometry/shapes/slice.js';
import { areaNormal, joinedTriangles, trianglesFrom, unit, vertexAt } from '../../engine/geometry/shapes/triangles.js';
import { ballRadius, isGraded, permittivityOf, sizeOfSolids, withoutFineShells } from '../../engine/geometry/sliced.js';
import { plus, type Vector } from '../../engine/math/vector.js';
import type { Surface } from '../protocol.js';

/** Of the size of the bodies. */
const TOLERANCE = 6e-4;
const GRADING_CELLS = 40;

/** A sheet as a thin solid, since only a solid can be cut. */
function thickened(sheet: Triangles, thickness: number): Triangles {
  const { vertices, indices } = sheet;
  const count = vertices.length / 3;
  const normals = Array.from({ length: count }, (): Vector => [0, 0, 0]);
  indices.forEach(
    (vertex, corner) => (normals[vertex] = plus(normals[vertex], 1, areaNormal(sheet, Math.floor(corner / 3)))),
  );
  const side = (way: number): number[] =>
    normals.flatMap((normal, vertex) => plus(vertexAt(vertices, vertex), (way * thickness) / 2, unit(normal)));
  const walls = borderLinks(sheet).flatMap(([from, to]) => [to, from, from + count, to, from + count, to + count]);
  const behind = [...indices].reverse().map((vertex) => vertex + count);
  return trianglesFrom([...side(1), ...side(-1)], [...indices, ...behind, ...walls]);
}

/** Neighbours in the list that are copies of one body. */
function copiesIn(bodies: readonly Body[]): Body[][] {
  const runs: Body[][] = [];
  for (const body of bodies) {
    const last = runs.at(-1);
    if (last?.[0].shape === body.shape && last[0].medium === body.medium) last.push(body);
    else runs.push([body]);
  }
  return runs;
}

/** Of a sphere's shells, only the outermost shows unless something cuts them. */
const withoutHiddenShells = (bodies: Body[]): Body[] =>
  bodies.filter(
    (body, i) =>
      !i ||
      body.worldFromBody.translation.join() !== bodies[i - 1].worldFromBody.translation.join() ||
      !((ballRadius(body) ?? NaN) <= (ballRadius(bodies[i - 1]) ?? NaN)),
  );

const overlap = (a: Bounds, b: Bounds): boolean => a.min.every((low, i) => low < b.max[i] && b.min[i] < a.max[i]);

function fillingOf([body, ...copies]: Body[]): Pick<Surface, 'permittivity' | 'grading'> {
  const { medium } = body;
  if (medium.kind === 'metal') return { permittivity: 'metal' };
  const at = permittivityOf(body, medium);
  const permittivity = at(body.worldFromBody.translation);
  if (!isGraded(body) || copies.length) return { permittivity };
  const box = boundsOfBodies([body]);
  const [xs, ys, zs] = box.min.map((low, axis) => cellCentres(low, box.max[axis], GRADING_CELLS));
  const values = Float32Array.from(zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => at([x, y, z])))));
  return { permittivity, grading: { ...box, cells: GRADING_CELLS, values } };
}

/** In the order in which they cover one another. `uncut` is set if some cut could not be made. */
export function surfacesOf(given: readonly Body[]): { surfaces: Surface[]; uncut: boolean } {
  const tolerance = TOLERANCE * sizeOfSolids(given);
  const bodies = withoutFineShells(withLayers(given), 3 * tolerance);
  const runs = copiesIn(bodies.some(isCut) ? bodies : withoutHiddenShells(bodies)).flatMap((copies) =>
    // Each copy of a graded body has its grading in its own place.
    isGraded(copies[0]) && copies.length <= 16 ? copies.map((copy) => [copy]) : [copies],
  );
  const placed = ({ shape, worldFromBody }: Body): Triangles => triangles(shape, tolerance, worldFromBody);
  const cuts = runs.flatMap((copies, order) =>
    isCut(copies[0]) ? copies.map((body) => ({ order, box: boundsOfBodies([body]), surface: placed(body) })) : [],
  );
  let uncut = false;
  const surfaces = runs.flatMap((copies, order): Surface[] => {
    if (isCut(copies[0])) return [];
    const [box, whole] = [cuts.length ? boundsOfBodies(copies) : undefined, copies.map(placed)];
    const cut = cuts.filter((later) => later.order > order && overlap(box!, later.box)).map(({ surface }) => surface);
    const join = cut.length && isSheet(copies[0].shape) ? whole.map((sheet) => thickened(sheet, tolerance)) : whole;
    const left = cut.length ? cadLibraries('Cutting').combine([{ join, cut }])?.[0] : undefined;
    uncut ||= cut.length > 0 && !left;
    const { vertices, indices } = left ?? joinedTriangles(whole);
    return indices.length ? [{ positions: Float32Array.from(vertices), indices, ...fillingOf(copies) }] : [];
  });
  return { surfaces, uncut };
}
