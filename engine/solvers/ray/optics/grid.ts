/** A graded medium's bicubic B-spline in ρ and z, with its first and second derivatives. The counterpart of shaders/grid.wgsl. */
import { GRID_HEADER } from '../rules.js';
import { Matrix, Triple } from './tube.js';

/** The medium at one point: ε′ and ε″, and the first and second derivatives of ε′. */
export class Grade {
  permittivity = NaN;
  loss = NaN;
  readonly gradient = new Triple();
  readonly hessian = new Matrix();
}

/** The graded media of a model, as media.ts lays them out, and how they are read at a point of its frame. */
export interface Gradings {
  grids: Float64Array;
  gradeAt(out: Grade, grids: Float64Array, grid: number, x: number, y: number, z: number): void;
}

/** Four weights, then their first and second derivatives. */
const [across, along] = [new Float64Array(12), new Float64Array(12)];

/** Returns the first of the four control values that count. */
export function weigh(out: Float64Array, place: number, count: number): number {
  const cell = Math.max(1, Math.min(count - 3, Math.floor(place)));
  const t = Math.max(0, Math.min(1, place - cell));
  const s = 1 - t;
  out[0] = (s * s * s) / 6;
  out[1] = 2 / 3 - t * t * (1 - t / 2);
  out[2] = 2 / 3 - s * s * (1 - s / 2);
  out[3] = (t * t * t) / 6;
  out[4] = (-s * s) / 2;
  out[5] = t * (1.5 * t - 2);
  out[6] = s * (2 - 1.5 * s);
  out[7] = (t * t) / 2;
  out[8] = s;
  out[9] = 3 * t - 2;
  out[10] = 3 * s - 2;
  out[11] = t;
  return cell - 1;
}

/**
 * With r = (x, y, 0), radial = ε_ρ/ρ, curl = (ε_ρρ − ε_ρ/ρ)/ρ² and twist = ε_ρz/ρ:
 *
 *   ∇ε = radial·r + ε_z·ẑ        (δ·∇)∇ε = radial·δ⊥ + (curl·r·δ + twist·δz)·r + (twist·r·δ + ε_zz·δz)·ẑ
 */
export function roundGradeAt(out: Grade, grids: Float64Array, grid: number, x: number, y: number, z: number): void {
  const head = 2 * grid;
  const perRho = grids[head + 2];
  const perZ = grids[head + 3];
  const columns = grids[head + 4] | 0;
  const rows = grids[head + 5] | 0;
  // Just off the axis, where the quotients by ρ have their limits.
  const rho = Math.max(0.01 / perRho, Math.sqrt(x * x + y * y));
  let at = head + 2 * (GRID_HEADER + weigh(across, (rho - grids[head]) * perRho, columns));
  if (rows > 1) at += 2 * columns * weigh(along, (z - grids[head + 1]) * perZ, rows);
  else {
    along[0] = 1;
    along[4] = along[8] = 0;
  }

  let permittivity = 0;
  let loss = 0;
  let slope = 0;
  let bend = 0;
  let axial = 0;
  let twist = 0;
  let axialBend = 0;
  for (let j = 0; j < (rows > 1 ? 4 : 1); j++, at += 2 * columns) {
    let rowValue = 0;
    let rowSlope = 0;
    for (let i = 0; i < 4; i++) {
      const control = grids[at + 2 * i];
      rowValue += across[i] * control;
      rowSlope += across[4 + i] * control;
      bend += along[j] * across[8 + i] * control;
      loss += along[j] * across[i] * grids[at + 2 * i + 1];
    }
    permittivity += along[j] * rowValue;
    slope += along[j] * rowSlope;
    axial += along[4 + j] * rowValue;
    twist += along[4 + j] * rowSlope;
    axialBend += along[8 + j] * rowValue;
  }
  out.permittivity = permittivity;
  out.loss = loss;
  const radial = (slope * perRho) / rho;
  const curl = (bend * perRho * perRho - radial) / (rho * rho);
  twist *= (perRho * perZ) / rho;
  out.gradient.set(radial * x, radial * y, axial * perZ);
  out.hessian.x.set(radial + curl * x * x, curl * x * y, twist * x);
  out.hessian.y.set(curl * x * y, radial + curl * y * y, twist * y);
  out.hessian.z.set(twist * x, twist * y, axialBend * perZ * perZ);
}

/** The length of a ray's step. */
export const strideIn = (grids: Float64Array, grid: number): number => grids[2 * grid + 6];
