/**
 * The field of one azimuthal order. With k = 1, H in units of E, and s the sign of the order (+1 for order 0),
 *
 *   E = (eρ, j·s·u, ez)·exp(j·s·m·φ)      H = j∇×E = (s·bρ, j·c, s·bz)·exp(j·s·m·φ)
 *
 * so that the six parts eρ, ez, u, bρ, bz and c obey the same real equations for orders m and −m.
 * For m > 0 the unknowns are u, in nodal elements, and U = (m·e − ∇(ρu))/ρ, in edge elements:
 *
 *   e = (ρU + ∇(ρu))/m      b = (−Uz, Uρ)      c = (∂z(ρUρ) − ∂ρ(ρUz))/m
 *
 * For m = 0 they are N = u/ρ and e itself. Either way nothing is divided by ρ, and the axis needs no condition.
 */
import { add, type Complex, complex, J, mix, mul, polar, ZERO, type ComplexVector } from '../../../math/complex.js';
import type { Radians } from '../../../base/units.js';
import { shapesAt, VALUES, vectorCount } from './shapes.js';
import { mapOf, type Place, type Space } from './space.js';

export const [E_RHO, E_Z, U, B_RHO, B_Z, C] = [0, 1, 2, 3, 4, 5];
export const PARTS = 6;
/** The numbers in a field at one point: the real and imaginary halves of each part. */
export const FIELD_SIZE = 2 * PARTS;

export const signOf = (order: number): number => (order < 0 ? -1 : 1);

/** The x, y and z parts of E at an azimuth, from the field of each of some signed orders on that ring. */
export function electricAt(
  orders: readonly number[],
  fieldOf: (index: number) => Float64Array,
  phi: Radians,
): ComplexVector {
  let [radial, around, axial] = [ZERO, ZERO, ZERO];
  orders.forEach((order, index) => {
    const [field, turn] = [fieldOf(index), polar(1, order * phi)];
    const partOf = (part: number): Complex => mul(turn, complex(field[2 * part], field[2 * part + 1]));
    radial = add(radial, partOf(E_RHO));
    around = mix(1, around, signOf(order), mul(J, partOf(U)));
    axial = add(axial, partOf(E_Z));
  });
  return [mix(Math.cos(phi), radial, -Math.sin(phi), around), mix(Math.sin(phi), radial, Math.cos(phi), around), axial];
}

/** Writes the 6 × 6 matrix that takes the values of an edge-element function and a nodal one to the parts of their field. */
export function partsFromValues(order: number, map: Float64Array, at: number, out: Float64Array): void {
  const rho = map[at];
  const inverse = 1 / (map[at + 2] * map[at + 5] - map[at + 3] * map[at + 4]);
  const over = order ? 1 / order : 0;
  const lever = order ? rho * over : 1;
  out.fill(0);
  for (let i = 0; i < 2; i++) {
    // The gradient of ξ, and then of η.
    const byRho = i ? -map[at + 4] * inverse : map[at + 5] * inverse;
    const byZ = i ? map[at + 2] * inverse : -map[at + 3] * inverse;
    out[PARTS * E_RHO + i] = lever * byRho;
    out[PARTS * E_Z + i] = lever * byZ;
    if (order) {
      out[PARTS * E_RHO + 4 + i] = lever * byRho;
      out[PARTS * E_Z + 4 + i] = lever * byZ;
      out[PARTS * B_RHO + i] = -byZ;
      out[PARTS * B_Z + i] = byRho;
      out[PARTS * C + i] = -byZ * over;
    } else {
      out[PARTS * B_RHO + 4 + i] = rho * byZ;
      out[PARTS * B_Z + 4 + i] = -rho * byRho;
    }
  }
  out[PARTS * C + 2] = -lever * inverse;
  out[PARTS * E_RHO + 3] = over;
  out[PARTS * U + 3] = order ? 1 : rho;
  out[PARTS * B_Z + 3] = order ? 0 : -2;
}

/** What is needed to read a field at one place, or to load a current there, whatever its order. */
export interface Stencil {
  triangle: number;
  shapes: Float64Array;
  map: Float64Array;
}

export function stencilAt(space: Space, { triangle, xi, eta }: Place, spare?: Stencil): Stencil {
  return {
    triangle,
    shapes: shapesAt(space.degree, xi, eta, spare?.shapes ?? new Float64Array(VALUES * space.size)),
    map: mapOf(space, triangle, Float64Array.of(xi, eta)),
  };
}

const matrix = new Float64Array(PARTS * PARTS);
const values = new Float64Array(FIELD_SIZE);

/** Adds `sign` times the field of a vector of complex coefficients to `out`, from `to` on. */
export function addField(
  { slots, size, degree }: Space,
  { triangle, shapes, map }: Stencil,
  order: number,
  coefficients: Float64Array,
  sign: number,
  out: Float64Array,
  to: number,
): void {
  values.fill(0);
  for (let i = 0, vectors = vectorCount(degree); i < size; i++) {
    const slot = 2 * slots[size * triangle + i];
    const re = coefficients[slot];
    const im = coefficients[slot + 1];
    for (let k = 0, at = i < vectors ? 0 : 2 * VALUES; k < VALUES; k++, at += 2) {
      values[at] += re * shapes[VALUES * i + k];
      values[at + 1] += im * shapes[VALUES * i + k];
    }
  }
  partsFromValues(order, map, 0, matrix);
  for (let part = 0; part < PARTS; part++) {
    for (let k = 0; k < PARTS; k++) {
      out[to + 2 * part] += sign * matrix[PARTS * part + k] * values[2 * k];
      out[to + 2 * part + 1] += sign * matrix[PARTS * part + k] * values[2 * k + 1];
    }
  }
}

/** The transpose: adds to each function's load the sum of the parts of its field, each times its complex weight. */
export function addLoad(
  { slots, size, degree }: Space,
  { triangle, shapes, map }: Stencil,
  order: number,
  weights: Float64Array,
  load: Float64Array,
): void {
  partsFromValues(order, map, 0, matrix);
  values.fill(0);
  for (let part = 0; part < PARTS; part++)
    for (let k = 0; k < FIELD_SIZE; k++) values[k] += matrix[PARTS * part + (k >> 1)] * weights[2 * part + (k & 1)];
  for (let i = 0, vectors = vectorCount(degree); i < size; i++) {
    const [slot, first] = [2 * slots[size * triangle + i], i < vectors ? 0 : 2 * VALUES];
    for (let k = 0; k < 2 * VALUES; k++) load[slot + (k & 1)] += values[first + k] * shapes[VALUES * i + (k >> 1)];
  }
}
