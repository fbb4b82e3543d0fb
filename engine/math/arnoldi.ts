/** The large eigenvalues of a linear map, by Arnoldi's method. Vectors have their real and imaginary halves interleaved. */

import { abs, type Complex, complex } from './complex.js';
import { type Eigenpair, eigenpairsOf } from './eigen.js';

/** Σ conj(a)·b, or with a `sign` of 1, Σ a·b. */
export function innerProduct(a: Float64Array, b: Float64Array, sign: 1 | -1 = -1): Complex {
  let [re, im] = [0, 0];
  for (let at = 0; at < a.length; at += 2) {
    re += a[at] * b[at] - sign * a[at + 1] * b[at + 1];
    im += a[at] * b[at + 1] + sign * a[at + 1] * b[at];
  }
  return complex(re, im);
}

export function addScaled(sum: Float64Array, re: number, im: number, vector: Float64Array): void {
  for (let at = 0; at < sum.length; at += 2) {
    sum[at] += re * vector[at] - im * vector[at + 1];
    sum[at + 1] += re * vector[at + 1] + im * vector[at];
  }
}

function normalise(vector: Float64Array): number {
  const length = Math.sqrt(innerProduct(vector, vector).re);
  for (let at = 0; at < vector.length; at++) vector[at] /= length;
  return length;
}

export interface Spectrum {
  /** The eigenvalues that must converge. They must be among the largest. */
  isWanted(value: Complex): boolean;
  /** Enough steps for any of those to stand out of a random start. */
  leastSteps: number;
  mostSteps: number;
}

/** Of an eigenvalue: the residual at which it has converged. */
const RESIDUAL = 1e-9;

/** It ends when two looks in a row find the same number of wanted values, all converged. Otherwise it gives nothing. */
export async function wantedEigenpairs(
  apply: (vector: Float64Array) => Promise<Float64Array>,
  start: Float64Array,
  { isWanted, leastSteps, mostSteps }: Spectrum,
): Promise<Eigenpair[] | undefined> {
  const basis: Float64Array[] = [start.slice()];
  const columns: Float64Array[] = [];
  normalise(basis[0]);
  for (let size = 1, nextLook = leastSteps, settled = -1; size <= mostSteps; size++) {
    const [next, column] = [await apply(basis[size - 1]), new Float64Array(2 * size + 2)];
    for (let pass = 0; pass < 2; pass++)
      basis.forEach((earlier, i) => {
        const { re, im } = innerProduct(earlier, next);
        addScaled(next, -re, -im, earlier);
        column[2 * i] += re;
        column[2 * i + 1] += im;
      });
    const rest = (column[2 * size] = normalise(next));
    basis.push(next);
    columns.push(column);
    if (size < nextLook) continue;

    nextLook = size + 3 + (size >> 3);
    const hessenberg = new Float64Array(2 * size * size);
    columns.forEach((entries, k) => {
      for (let i = 0; i < Math.min(size, k + 2); i++)
        hessenberg.set(entries.subarray(2 * i, 2 * i + 2), 2 * (i * size + k));
    });
    const wanted = eigenpairsOf(hessenberg, size).filter(({ value }) => isWanted(value));
    const isDone = wanted.every(({ value, vector }) => rest * Math.hypot(...vector.slice(-2)) < RESIDUAL * abs(value));
    if (isDone && wanted.length === settled)
      return wanted.map(({ value, vector: weights }) => {
        const vector = new Float64Array(start.length);
        for (let i = 0; i < size; i++) addScaled(vector, weights[2 * i], weights[2 * i + 1], basis[i]);
        return { value, vector };
      });
    settled = isDone ? wanted.length : -1;
  }
  return undefined;
}
