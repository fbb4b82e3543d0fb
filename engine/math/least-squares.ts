/** The x that minimises |Σ xᵢ·columnᵢ − target|, as a function of the target. By modified Gram-Schmidt. */
export function leastSquares(columns: readonly (readonly number[])[]): (target: readonly number[]) => number[] {
  const units: number[][] = [];
  /** Takes the units' parts out of a vector, and gives their sizes. */
  const reduce = (vector: number[]): number[] =>
    units.map((unit) => {
      const part = unit.reduce((sum, value, i) => sum + value * vector[i], 0);
      unit.forEach((value, i) => (vector[i] -= part * value));
      return part;
    });
  const triangle = columns.map((column) => {
    const rest = [...column];
    const parts = reduce(rest);
    const size = Math.sqrt(rest.reduce((sum, value) => sum + value * value, 0));
    units.push(rest.map((value) => value / size));
    return [...parts, size];
  });
  return (target) => {
    const x = reduce([...target]);
    for (let k = x.length - 1; k >= 0; k--) {
      x[k] /= triangle[k][k];
      for (let i = 0; i < k; i++) x[i] -= triangle[k][i] * x[k];
    }
    return x;
  };
}
