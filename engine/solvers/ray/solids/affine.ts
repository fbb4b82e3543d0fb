/** Products of matrices and vectors that are changed in place. `out` may be the vector that is given. */
import type { Vector } from '../../../math/vector.js';
import { dot, Matrix, Triple } from '../optics/tube.js';

export function tripleOf([x, y, z]: Vector): Triple {
  const triple = new Triple();
  triple.set(x, y, z);
  return triple;
}

export function matrixOf([x, y, z]: Vector[]): Matrix {
  const matrix = new Matrix();
  matrix.x.set(...x);
  matrix.y.set(...y);
  matrix.z.set(...z);
  return matrix;
}

/** M·v */
export function mappedBy(out: Triple, matrix: Matrix, v: Triple): void {
  out.set(dot(matrix.x, v), dot(matrix.y, v), dot(matrix.z, v));
}

/** factor·Mᵀ·v, which is how a gradient is taken back through a map. */
export function pulledBack(out: Triple, { x, y, z }: Matrix, v: Triple, factor: number): void {
  out.set(
    factor * (x.x * v.x + y.x * v.y + z.x * v.z),
    factor * (x.y * v.x + y.y * v.y + z.y * v.z),
    factor * (x.z * v.x + y.z * v.y + z.z * v.z),
  );
}

const [half, column] = [new Matrix(), new Triple()];

/** H ← factor·Mᵀ·H·M, which is the same for a gradient's derivatives. */
export function pulledBackTwice(hessian: Matrix, matrix: Matrix, factor: number): void {
  pulledBack(half.x, matrix, hessian.x, factor);
  pulledBack(half.y, matrix, hessian.y, factor);
  pulledBack(half.z, matrix, hessian.z, factor);
  column.set(matrix.x.x, matrix.y.x, matrix.z.x);
  pulledBack(hessian.x, half, column, 1);
  column.set(matrix.x.y, matrix.y.y, matrix.z.y);
  pulledBack(hessian.y, half, column, 1);
  column.set(matrix.x.z, matrix.y.z, matrix.z.z);
  pulledBack(hessian.z, half, column, 1);
}

/** from + distance·direction */
export function onward(out: Triple, from: Triple, distance: number, direction: Triple): void {
  out.set(from.x + distance * direction.x, from.y + distance * direction.y, from.z + distance * direction.z);
}

export function rescale(v: Triple, factor: number): void {
  v.set(factor * v.x, factor * v.y, factor * v.z);
}

/** Returns the length that it had. */
export function normalise(v: Triple): number {
  const length = Math.sqrt(dot(v, v));
  rescale(v, 1 / length);
  return length;
}

export function crossed(out: Triple, a: Triple, b: Triple): void {
  out.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
