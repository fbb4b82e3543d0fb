/** A meshed problem: its shape functions, its materials, and the surfaces on which it is driven and read. */
import type { Point } from '../../../geometry/curve.js';
import { BOX_GUIDES, type Domain, isClear } from '../domain.js';
import { type Mesh, ON_BOX, ON_METAL } from '../mesh/index.js';
import { type Filling, fillingsOf } from './form.js';
import { kindsOf } from './kinds.js';
import { type Space, spaceOf } from './space.js';
import { type Facet, type Surface, surfaceOf } from './surface.js';

export interface Model {
  domain: Domain;
  space: Space;
  fillings: Filling[];
  /** Of each triangle: the first of those that have its matrix, or -1 if no other has. */
  kinds: Int32Array;
  /** Of each triangle: whether it holds the background. There, only the scattered part of an incident wave is solved for. */
  clear: boolean[];
  /** Where the background meets a body. Its normal points into the body. */
  boundary: Surface;
  /** The PML's inner faces. Its normal points outward. */
  huygens: Surface;
  /** The outside of a round feed guide, where it runs through the PML. Its normal points into the metal. */
  guideWall?: Surface;
  /** The end of a feed line. Its normal points back. */
  port?: Surface;
  /** The edges along which the tangential E is zero. */
  conducting: number[];
}

/** One facet for each edge that passes a test, which is given its number and its ends. */
export function facetsWhere(
  { mesh: { edges, vertices }, neighbours }: Space,
  test: (edge: number, ends: Point[]) => boolean,
): Facet[] {
  const facets: Facet[] = [];
  for (let at = 0; at < edges.length; at += 2) {
    const ends = [edges[at], edges[at + 1]].map((vertex): Point => [vertices[2 * vertex], vertices[2 * vertex + 1]]);
    if (test(at / 2, ends)) facets.push([at / 2, neighbours[at]]);
  }
  return facets;
}

/** Those on a drive's guides. Place alone would not tell: at a corner, whole triangles lie within the tolerance of a line. */
export const facetsOnGuides = (space: Space, test: (point: Point) => boolean = () => true): Facet[] =>
  facetsWhere(space, (edge, ends) => space.mesh.guides[edge] >= BOX_GUIDES && ends.every(test));

export function modelOf(domain: Domain, mesh: Mesh, degree: number): Model {
  const space = spaceOf(mesh, domain.wavenumber, degree);
  const fillings = fillingsOf(space, domain);
  const clear = Array.from(mesh.bodies, (body) => isClear(domain, body));
  const { line, tolerance } = domain;
  const port =
    line &&
    facetsWhere(
      space,
      (edge, [from, to]) =>
        !!(mesh.marks[edge] & ON_METAL) &&
        Math.abs(to[1] - from[1]) < Math.abs(to[0] - from[0]) &&
        [from, to].every(([rho, z]) => Math.abs(z - line.z) < 3 * tolerance && rho < line.outer + 3 * tolerance),
    );
  const open = new Set(port?.map(([edge]) => edge));
  const [boundary, huygens, guideWall]: Facet[][] = [[], [], []];
  const conducting: number[] = [];
  mesh.marks.forEach((marks, edge) => {
    if (marks & (ON_METAL | ON_BOX) && !open.has(edge)) conducting.push(edge);
    const first = space.neighbours[2 * edge];
    const second = space.neighbours[2 * edge + 1];
    const other = second < 0 ? first : second;
    if ((clear[first] || clear[other]) && (marks & ON_METAL || clear[first] !== clear[other]))
      boundary.push([edge, clear[first] ? first : other]);
    if (fillings[first].inPml !== fillings[other].inPml) huygens.push([edge, fillings[first].inPml ? other : first]);
    if (line && !line.inner && marks & ON_METAL && fillings[first].inPml) guideWall.push([edge, first]);
  });
  return {
    domain,
    space,
    fillings,
    kinds: kindsOf(space, fillings),
    clear,
    boundary: surfaceOf(space, boundary),
    huygens: surfaceOf(space, huygens),
    guideWall: guideWall.length ? surfaceOf(space, guideWall) : undefined,
    port: port && surfaceOf(space, port),
    conducting,
  };
}
