/** The x that minimises |Σ xᵢ·columnᵢ − target|, as a function of the target. By modified Gram-Schmidt. */
export function leastSquares(columns: readonly ArrayLike<number>[]): (target: ArrayLike<number>) => number[] {
  const units: Float64Array[] = [];
  /** Takes the units' parts out of a vector, and gives their sizes. */
  const reduce = (vector: Float64Array): number[] =>
    units.map((unit) => {
      let part = 0;
      for (let i = 0; i < unit.length; i++) part += unit[i] * vector[i];
      for (let i = 0; i < unit.length; i++) vector[i] -= part * unit[i];
      return part;
    });
  const triangle = columns.map((column) => {
    const rest = Float64Array.from(column);
    const parts = reduce(rest);
    const size = Math.sqrt(rest.reduce((sum, value) => sum + value * value, 0));
    units.push(rest.map((value) => value / size));
    return [...parts, size];
  });
  return (target) => {
    const x = reduce(Float64Array.from(target));
    for (let k = x.length - 1; k >= 0; k--) {
      x[k] /= triangle[k][k];
      for (let i = 0; i < k; i++) x[i] -= triangle[k][i] * x[k];
    }
    return x;
  };
}
