/** Combines runs so that the waves into the ports are those that are wanted, and none comes back from a load. */
import { abs2, type Complex, div, mul, sub } from '../../../math/complex.js';

/** The weights x for which Σ xⱼ·columnsⱼ is the target, by Gauss's elimination with pivoting. */
export function weightsFor(columns: readonly Complex[][], target: readonly Complex[]): Complex[] {
  const rows = target.map((wanted, i) => [...columns.map((column) => column[i]), wanted]);
  for (let pivot = 0; pivot < rows.length; pivot++) {
    const best = rows.reduce(
      (top, row, i) => (i > pivot && abs2(row[pivot]) > abs2(rows[top][pivot]) ? i : top),
      pivot,
    );
    [rows[pivot], rows[best]] = [rows[best], rows[pivot]];
    rows.forEach((row, i) => {
      const factor = div(row[pivot], rows[pivot][pivot]);
      if (i !== pivot) rows[i] = row.map((entry, k) => sub(entry, mul(factor, rows[pivot][k])));
    });
  }
  return rows.map((row, i) => div(row[rows.length], row[i]));
}
