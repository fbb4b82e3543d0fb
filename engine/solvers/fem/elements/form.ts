/**
 * The weak form of ∇×∇×E − εE, in the parts that fields.ts defines:
 *
 *   a(E, E′) = ∫ (b·μ⁻¹b′ + c·μ⁻¹c′ − e·εe′ − u·εu′) ρ dρ dz
 *
 * In the PML, ρ and z are stretched into the complex plane, which multiplies ε and μ by
 * Λ = (ρ̃·sz/(ρ·sρ), ρ·sρ·sz/ρ̃, ρ̃·sρ/(ρ·sz)) along ρ, φ and z, with sρ = dρ̃/dρ and sz = dz̃/dz.
 */
import { type Dielectric, permittivitiesOf, tensorAt, uniform } from '../../../geometry/medium.js';
import { type Complex, complex, div, mul, ONE } from '../../../math/complex.js';
import { type Domain, stretchAt } from '../domain.js';
import { isStraight } from '../mesh/index.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, PARTS, partsFromValues, U } from './fields.js';
import { centreOf, MAP_SIZE, mapOf, type Space } from './space.js';

/** Which form: that of an order, with its terms in e and c and its terms in u and b each times a factor. */
export interface Form {
  order: number;
  factors: [meridional: number, azimuthal: number];
  /** The factors of its terms in 1/μ and in ε, if they are not both 1. */
  terms?: { curl: number; mass: number };
}

/** The pairs of a function's values that each block of an element's matrix joins. See `partsFromValues` for the six values. */
export const BLOCKS = {
  vector: [0, 0, 1, 0, 1, 1, 2, 0, 2, 1, 2, 2],
  mixed: [3, 0, 3, 1, 4, 0, 4, 1, 5, 0, 5, 1],
  nodal: [3, 3, 4, 3, 4, 4, 5, 3, 5, 4, 5, 5],
};
export const PAIRS = 6;
const BLOCK_LIST = Object.values(BLOCKS);

export interface Filling {
  medium: Dielectric;
  inPml: boolean;
  /** sρ and sz. */
  stretch: [Complex, Complex];
  /** Whether the form's coefficients are cubic polynomials on the triangle. */
  cubic: boolean;
  real: boolean;
}

export function fillingsOf({ mesh, triangles }: Space, domain: Domain): Filling[] {
  const media = [uniform(domain.background), ...domain.bodies.map(({ medium }) => medium as Dielectric)];
  const lossless = media.map((medium) => permittivitiesOf(medium).every(({ im }) => im === 0));
  return Array.from({ length: triangles }, (_, triangle) => {
    const [body, stretch] = [mesh.bodies[triangle] + 1, stretchAt(domain, centreOf(mesh, triangle))];
    const inPml = stretch[0] !== ONE || stretch[1] !== ONE;
    const straight = isStraight(mesh, triangle);
    const medium = media[body];
    const cubic = straight && stretch[0] === ONE && medium.kind === 'uniform';
    return { medium, inPml, stretch, cubic, real: !inPml && lossless[body] };
  });
}

/** The factor of each part's square in the form, and last that of eρ·ez. Real halves come first, and imaginary ones after. */
const weights = new Float64Array(2 * (PARTS + 1));
const [CROSS, IMAGINARY] = [PARTS, PARTS + 1];

function setWeight(part: number, { re, im }: Complex, factor: number): void {
  weights[part] = factor * re;
  weights[IMAGINARY + part] = factor * im;
}

function setWeights(
  domain: Domain,
  { medium, inPml, stretch }: Filling,
  { factors, terms }: Form,
  rho: number,
  z: number,
): void {
  const { rhoRho, rhoZ, zZ, phiPhi } = tensorAt(medium, [rho, z]);
  const curl = terms?.curl ?? 1;
  const mass = terms?.mass ?? 1;
  let [radial, around, axial, across] = [ONE, ONE, ONE, ONE];
  if (inPml) {
    const [byRho, byZ] = stretch;
    const depth = byRho === ONE ? 0 : 1 - domain.inner.rhoMax / rho;
    across = complex(1 + (byRho.re - 1) * depth, byRho.im * depth);
    radial = div(mul(across, byZ), byRho);
    around = div(mul(byRho, byZ), across);
    axial = div(mul(across, byRho), byZ);
  }
  setWeight(E_RHO, mul(rhoRho, radial), -mass * factors[0]);
  setWeight(E_Z, mul(zZ, axial), -mass * factors[0]);
  setWeight(CROSS, mul(rhoZ, across), -mass * factors[0]);
  setWeight(C, div(ONE, around), curl * factors[0]);
  setWeight(U, mul(phiPhi, around), -mass * factors[1]);
  setWeight(B_RHO, div(ONE, radial), curl * factors[1]);
  setWeight(B_Z, div(ONE, axial), curl * factors[1]);
}

const parts = new Float64Array(PARTS * PARTS);
const weighted = new Float64Array(PARTS * PARTS);

/**
 * Writes the coefficient of each pair of values at each of some points of a triangle, into one row of each block,
 * and unless the filling is real, their imaginary halves into the next row.
 */
export function writeCoefficients(
  space: Space,
  domain: Domain,
  form: Form,
  triangle: number,
  filling: Filling,
  points: Float64Array,
  blocks: Float64Array[],
  row: number,
): void {
  const map = mapOf(space, triangle, points);
  const count = points.length / 2;
  const varies = filling.stretch[0] !== ONE || filling.medium.kind !== 'uniform';
  for (let point = 0, at = 0; point < count; point++, at += MAP_SIZE) {
    if (varies || !point) setWeights(domain, filling, form, map[at] / space.wavenumber, map[at + 1] / space.wavenumber);
    partsFromValues(form.order, map, at, parts);
    const measure = map[at] * Math.abs(map[at + 2] * map[at + 5] - map[at + 3] * map[at + 4]);
    for (let half = 0; half < (filling.real ? 1 : 2); half++) {
      const first = half * IMAGINARY;
      for (let part = 0; part < PARTS; part++)
        for (let k = 0; k < PARTS; k++) weighted[PARTS * part + k] = weights[first + part] * parts[PARTS * part + k];
      for (let k = 0; k < PARTS; k++) {
        weighted[PARTS * E_RHO + k] += weights[first + CROSS] * parts[PARTS * E_Z + k];
        weighted[PARTS * E_Z + k] += weights[first + CROSS] * parts[PARTS * E_RHO + k];
      }
      for (let block = 0; block < BLOCK_LIST.length; block++) {
        const pairs = BLOCK_LIST[block];
        for (let pair = 0; pair < PAIRS; pair++) {
          let sum = 0;
          for (let k = 0; k < PARTS * PARTS; k += PARTS)
            sum += parts[k + pairs[2 * pair]] * weighted[k + pairs[2 * pair + 1]];
          blocks[block][((row + half) * count + point) * PAIRS + pair] = measure * sum;
        }
      }
    }
  }
}
