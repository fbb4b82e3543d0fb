/** The mesh on which a design's slopes are found. */
import { endOf, startOf } from '../../../geometry/revolved/body.js';
import { distanceBetween, offsetFromLine, type Point } from '../../../geometry/curve.js';
import { highestIndex } from '../../../geometry/medium.js';
import { integers } from '../../../math/sampling.js';
import { changedIn, type Inquiry } from '../../sensitivity.js';
import { shapeCount } from '../elements/shapes.js';
import { trianglesByArea } from '../mesh/estimate.js';
import { type Mesh, meshOf, type MeshRequest } from '../mesh/index.js';
import { excessOf, likelyCost, type Plan, planOf } from '../plan.js';

interface Meshed {
  mesh: Mesh;
  degree: number;
}

const LEAST_DEGREE = 3;

/** Cells far smaller than a wavelength need no high degree. If a lower one halves the work, the other triangles shrink to suit it. */
function cheapestMesh(request: MeshRequest, usual: number): Meshed {
  const mesh = meshOf(request);
  const open = trianglesByArea(request);
  // Unknowns per wavelength go as the degree over the side, and a lower degree needs more of them.
  const shrinkFor = (degree: number): number => ((degree - 1) / (usual - 1)) ** 1.3;
  const workAt = (degree: number): number =>
    (mesh.bodies.length + open * (shrinkFor(degree) ** -2 - 1)) * shapeCount(degree) ** 2;
  const degree = integers(LEAST_DEGREE, usual).reduce((a, b) => (workAt(b) < workAt(a) ? b : a));
  if (workAt(degree) > workAt(usual) / 2) return { mesh, degree: usual };
  return { mesh: meshOf({ ...request, size: (...place) => shrinkFor(degree) * request.size(...place) }), degree };
}

/** Where two straight edges of a moving body run on in line, as the floors of two grooves of one depth do. They may part there. */
function seamsOf({ domain: { bodies, tolerance } }: Plan, moved: Set<number>): Point[] {
  return [...moved].flatMap((body) =>
    bodies[body].edges.flatMap((edge, i, edges) => {
      const next = edges[i + 1];
      if (edge.curve.kind !== 'line' || next?.curve.kind !== 'line') return [];
      const [from, seam, to] = [startOf(edge), endOf(edge), endOf(next)];
      const inLine = Math.abs(offsetFromLine(from, to, seam)) < tolerance && distanceBetween(from, seam) > tolerance;
      return inLine ? [seam] : [];
    }),
  );
}

/** A search of permittivities asks for the same few meshes at every step. */
const meshes = new Map<string, Meshed>();
const KEPT_MESHES = 16;

export function meshFor(plan: Plan, { densest, nearby }: Inquiry): Meshed {
  const { problem, level } = plan;
  const moved = changedIn(problem, nearby, 'edges');
  const bodies = problem.bodies.map((body, i) => {
    const medium = densest?.bodies[i].medium ?? body.medium;
    return highestIndex(medium) > highestIndex(body.medium) * (1 - 1e-6) ? { ...body, medium } : body;
  });
  const dense =
    densest && !changedIn(problem, [{ ...problem, bodies }], 'edges').size
      ? planOf({ ...problem, bodies }, false, true)
      : plan;
  const early = excessOf(dense, likelyCost(dense));
  if (early) throw early;
  const { request } = dense;
  if (moved.size) {
    const seams = seamsOf(plan, moved).map((at) => ({ at, size: problem.wavelength, vertex: true }));
    return { mesh: meshOf({ ...request, points: [...request.points, ...seams] }), degree: level.degree };
  }
  const key = JSON.stringify([problem.wavelength, level, request], (_, value) =>
    typeof value === 'number' ? Math.fround(value) : value,
  );
  const mesh = meshes.get(key) ?? cheapestMesh(request, level.degree);
  if (meshes.set(key, mesh).size > KEPT_MESHES) meshes.delete(meshes.keys().next().value!);
  return mesh;
}
