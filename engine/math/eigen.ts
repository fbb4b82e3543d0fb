/** Eigenvalues and eigenvectors of a small, dense, complex matrix, by Givens rotations and the shifted QR method. */

import { abs, abs2, add, type Complex, complex, div, mix, mul, scale, sqrt, sub } from './complex.js';

export interface Eigenpair {
  value: Complex;
  /** Of unit length, with its real and imaginary halves interleaved. */
  vector: Float64Array;
}

const MOST_SWEEPS = 300;

/** A matrix A as it is brought to its Schur form, QᴴAQ. */
class Schur {
  readonly basis: Float64Array;

  constructor(
    readonly entries: Float64Array,
    readonly size: number,
  ) {
    this.basis = new Float64Array(entries.length);
    for (let i = 0; i < size; i++) this.basis[2 * i * (size + 1)] = 1;
  }

  at(row: number, column: number): Complex {
    const at = 2 * (row * this.size + column);
    return complex(this.entries[at], this.entries[at + 1]);
  }

  /** Turns rows and columns i and i + 1 by the rotation that would take (a, b) to (r, 0). */
  rotate(i: number, a: Complex, b: Complex): void {
    const { entries, basis, size } = this;
    const length = Math.sqrt(abs2(a) + abs2(b));
    if (!abs2(b) || !length) return;
    const [cr, ci, sr, si] = [a.re / length, a.im / length, b.re / length, b.im / length];
    const turn = (values: Float64Array, first: number, apart: number, stride: number, sign: number): void => {
      for (let k = 0, p = first; k < size; k++, p += stride) {
        const [xr, xi, yr, yi] = [values[p], sign * values[p + 1], values[p + apart], sign * values[p + apart + 1]];
        values[p] = cr * xr + ci * xi + sr * yr + si * yi;
        values[p + 1] = sign * (cr * xi - ci * xr + sr * yi - si * yr);
        values[p + apart] = cr * yr - ci * yi - sr * xr + si * xi;
        values[p + apart + 1] = sign * (cr * yi + ci * yr - sr * xi - si * xr);
      }
    };
    turn(entries, 2 * i * size, 2 * size, 2, 1);
    turn(entries, 2 * i, 2, 2 * size, -1);
    turn(basis, 2 * i, 2, 2 * size, -1);
  }

  /** Makes an entry zero, by a rotation with the row above it. */
  clear(row: number, column: number): void {
    this.rotate(row - 1, this.at(row - 1, column), this.at(row, column));
    this.entries.fill(0, 2 * (row * this.size + column), 2 * (row * this.size + column + 1));
  }

  /** Wilkinson's shift: the eigenvalue of the last 2 × 2 block that is nearer to its last entry. */
  shiftAt(last: number): Complex {
    const [half, corner] = [mix(0.5, this.at(last - 1, last - 1), -0.5, this.at(last, last)), this.at(last, last)];
    const root = sqrt(add(mul(half, half), mul(this.at(last, last - 1), this.at(last - 1, last))));
    return add(corner, abs2(add(half, root)) < abs2(sub(half, root)) ? add(half, root) : sub(half, root));
  }

  triangularise(norm: number): void {
    const { size } = this;
    for (let column = 0; column < size - 2; column++)
      for (let row = size - 1; row > column + 1; row--) this.clear(row, column);
    for (let last = size - 1, sweeps = 0; last > 0;) {
      let first = last;
      while (first > 0 && abs(this.at(first, first - 1)) > Number.EPSILON * norm) first--;
      if (first === last) {
        [last, sweeps] = [last - 1, 0];
        continue;
      }
      if (++sweeps > MOST_SWEEPS) throw new Error('The QR method has not converged.');
      // An odd shift now and then breaks a cycle.
      const shift = sweeps % 10 ? this.shiftAt(last) : add(this.at(last, last), scale(this.at(last, last - 1), 0.75));
      this.rotate(first, sub(this.at(first, first), shift), this.at(first + 1, first));
      for (let row = first + 2; row <= last; row++) this.clear(row, row - 2);
    }
  }

  /** By back-substitution in the triangle. */
  vectorOf(place: number, norm: number): Float64Array {
    const { entries, basis, size } = this;
    const inTriangle = new Float64Array(2 * (place + 1));
    const rowTimes = (values: Float64Array, row: number, from: number): Complex => {
      let [re, im] = [0, 0];
      for (let k = 2 * from, at = 2 * (row * size + from); k <= 2 * place; k += 2, at += 2) {
        re += values[at] * inTriangle[k] - values[at + 1] * inTriangle[k + 1];
        im += values[at] * inTriangle[k + 1] + values[at + 1] * inTriangle[k];
      }
      return complex(re, im);
    };
    inTriangle[2 * place] = 1;
    for (let row = place - 1; row >= 0; row--) {
      const gap = sub(this.at(place, place), this.at(row, row));
      const least = Number.EPSILON * norm;
      const { re, im } = div(rowTimes(entries, row, row + 1), abs(gap) > least ? gap : complex(least));
      inTriangle.set([re, im], 2 * row);
    }
    const vector = new Float64Array(2 * size);
    for (let row = 0; row < size; row++) {
      const { re, im } = rowTimes(basis, row, 0);
      vector.set([re, im], 2 * row);
    }
    const length = Math.hypot(...vector);
    return vector.map((part) => part / length);
  }
}

/** The matrix runs row by row, with its real and imaginary halves interleaved. */
export function eigenpairsOf(matrix: Float64Array, size: number): Eigenpair[] {
  const schur = new Schur(matrix.slice(), size);
  const norm = matrix.reduce((most, part) => Math.max(most, Math.abs(part)), 0) || 1;
  schur.triangularise(norm);
  return Array.from({ length: size }, (_, i) => ({ value: schur.at(i, i), vector: schur.vectorOf(i, norm) }));
}
