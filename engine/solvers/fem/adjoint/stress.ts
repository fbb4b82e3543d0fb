/**
 * The forces on the mesh. Moving its points by V, with G = ∇V and Gφφ = Vρ/ρ, is the same as changing ε and μ in place:
 *
 *   δJ = ∫ (T : G + V·∇ε : P) ρ dρ dz      T = Re((ε : P)·I − 2P·ε) + (tr Q)·I − 2Q
 *
 * with the products P and Q of products.ts. On a smooth face this comes to Δε·E∥·E∥′ − Δ(1/ε)·D⊥·D⊥′. As an integral over
 * the volume it converges as fast as the far field does, and it holds at corners and on metal, where the fields are singular.
 */
import { type Dielectric, type Tensor, tensorAt } from '../../../geometry/medium.js';
import type { Model } from '../elements/model.js';
import { SIDES } from '../elements/shapes.js';
import { facetRule, lagrangeAt } from './lagrange.js';
import type { Forces, Motion } from './motion.js';
import { IMAGINARY, MAGNETIC, PHI_PHI, PRODUCT_SIZE, RHO_RHO, RHO_Z, Z_Z } from './products.js';
import { ETA_RHO, ETA_Z, MEASURE, PLACE_SIZE, RHO, type Samples, XI_RHO, XI_Z, Z } from './samples.js';

/** At a point, for Vρ and then for Vz: the factors of its value, and of its slopes with ξ and η. */
const LOAD_SIZE = 6;
/** In radians, for the gradient of a permittivity. */
const STEP = 1e-5;

/** Re(ε : P). */
function contracted({ rhoRho, rhoZ, zZ, phiPhi }: Tensor, products: Float64Array, at: number): number {
  const im = at + IMAGINARY;
  return (
    rhoRho.re * products[at + RHO_RHO] - rhoRho.im * products[im + RHO_RHO] +
    2 * (rhoZ.re * products[at + RHO_Z] - rhoZ.im * products[im + RHO_Z]) +
    zZ.re * products[at + Z_Z] - zZ.im * products[im + Z_Z] +
    phiPhi.re * products[at + PHI_PHI] - phiPhi.im * products[im + PHI_PHI]
  ); // prettier-ignore
}

function writeLoads(
  { space, each, places }: Samples,
  index: number,
  medium: Dielectric,
  products: Float64Array,
  loads: Float64Array,
): void {
  const tensorOf = (rho: number, z: number): Tensor => tensorAt(medium, [rho / space.wavenumber, z / space.wavenumber]);
  const fixed = medium.kind === 'uniform' ? tensorOf(0, 0) : undefined;
  for (let point = 0; point < each; point++) {
    const place = PLACE_SIZE * (each * index + point);
    const at = PRODUCT_SIZE * (each * index + point);
    const rho = places[place + RHO];
    const z = places[place + Z];
    const tensor = fixed ?? tensorOf(rho, z);
    const { rhoRho, rhoZ, zZ, phiPhi } = tensor;
    const im = at + IMAGINARY;
    const q = at + MAGNETIC;
    const energy = contracted(tensor, products, at);
    const pressure = energy + products[q + RHO_RHO] + products[q + Z_Z] + products[q + PHI_PHI];
    // A tensor with a part across ρ and z is lossless.
    const shared = rhoZ.re * products[at + RHO_Z];
    const radial = rhoRho.re * products[at + RHO_RHO] - rhoRho.im * products[im + RHO_RHO] + shared;
    const axial = zZ.re * products[at + Z_Z] - zZ.im * products[im + Z_Z] + shared;
    const around = phiPhi.re * products[at + PHI_PHI] - phiPhi.im * products[im + PHI_PHI];
    const rhoByZ = zZ.re * products[at + RHO_Z] - zZ.im * products[im + RHO_Z] + rhoZ.re * products[at + RHO_RHO];
    const zByRho = rhoRho.re * products[at + RHO_Z] - rhoRho.im * products[im + RHO_Z] + rhoZ.re * products[at + Z_Z];
    const measure = places[place + MEASURE];
    for (let axis = 0; axis < 2; axis++) {
      const byRho = axis ? -2 * (zByRho + products[q + RHO_Z]) : pressure - 2 * (radial + products[q + RHO_RHO]);
      const byZ = axis ? pressure - 2 * (axial + products[q + Z_Z]) : -2 * (rhoByZ + products[q + RHO_Z]);
      const hoop = axis ? 0 : (pressure - 2 * (around + products[q + PHI_PHI])) / rho;
      const graded = fixed
        ? 0
        : (contracted(tensorOf(rho + STEP * (1 - axis), z + STEP * axis), products, at) - energy) / STEP;
      const to = LOAD_SIZE * point + 3 * axis;
      loads[to] = measure * (hoop + graded);
      loads[to + 1] = measure * (byRho * places[place + XI_RHO] + byZ * places[place + XI_Z]);
      loads[to + 2] = measure * (byRho * places[place + ETA_RHO] + byZ * places[place + ETA_Z]);
    }
  }
}

/** Each has its value and its slopes with ξ and η at every point: those of the vertices, and of each side's bends. */
function motionsAt(points: Float64Array, nodes: number[]): { vertices: Float64Array[]; bends: Float64Array[][] } {
  const shares = Array.from({ length: points.length / 2 }, (_, i) => [
    [1 - points[2 * i] - points[2 * i + 1], -1, -1],
    [points[2 * i], 1, 0],
    [points[2 * i + 1], 0, 1],
  ]);
  const bendOf = (a: number[], b: number[], corner: number): number[] => {
    const [value, slope] = lagrangeAt(nodes, corner, (1 + b[0] - a[0]) / 2);
    const slopeBy = (k: number): number =>
      (a[k] * b[0] + a[0] * b[k]) * value + (a[0] * b[0] * slope * (b[k] - a[k])) / 2;
    return [a[0] * b[0] * value, slopeBy(1), slopeBy(2)].map((part) => part / (nodes[corner] * (1 - nodes[corner])));
  };
  return {
    vertices: [0, 1, 2].map((corner) => Float64Array.from(shares.flatMap((share) => share[corner]))),
    bends: SIDES.map(([from, to]) =>
      nodes.map((_, node) => Float64Array.from(shares.flatMap((share) => bendOf(share[from], share[to], node)))),
    ),
  };
}

const known = new Map<number, ReturnType<typeof motionsAt>>();

export function addStresses(
  { space, fillings }: Model,
  motion: Motion,
  samples: Samples,
  products: Float64Array,
  forces: Forces,
): void {
  const { mesh, corners, degree } = space;
  const { surface, each } = motion.faces;
  if (!known.has(degree)) known.set(degree, motionsAt(samples.points, facetRule(each).nodes));
  const { vertices, bends } = known.get(degree)!;
  const facetOf = new Map(surface.facets.map(([edge], facet) => [edge, facet]));
  const [loads, deformed] = [new Float64Array(LOAD_SIZE * samples.each), new Set(motion.triangles)];
  const addWork = (shape: Float64Array, to: Float64Array, index: number): void => {
    let [rho, z] = [0, 0];
    for (let at = 0, from = 0; at < shape.length; at += 3, from += LOAD_SIZE) {
      rho += shape[at] * loads[from] + shape[at + 1] * loads[from + 1] + shape[at + 2] * loads[from + 2];
      z += shape[at] * loads[from + 3] + shape[at + 1] * loads[from + 4] + shape[at + 2] * loads[from + 5];
    }
    to[2 * index] += rho;
    to[2 * index + 1] += z;
  };
  samples.triangles.forEach((triangle, index) => {
    if (!deformed.has(triangle)) return;
    writeLoads(samples, index, fillings[triangle].medium, products, loads);
    for (let own = 0; own < 3; own++) {
      const corner = 3 * triangle + corners[3 * triangle + own];
      addWork(vertices[own], forces.vertices, mesh.triangles[corner]);
      const facet = facetOf.get(mesh.sides[corner]);
      if (facet !== undefined) bends[own].forEach((shape, node) => addWork(shape, forces.bends, each * facet + node));
    }
  });
}
