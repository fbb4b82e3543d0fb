/** Series Σ cₙ·Tₙ(x) on −1 ≤ x ≤ 1. */

/** By Clenshaw's recurrence. */
export function chebyshevValue(terms: readonly number[], x: number): number {
  let next = 0;
  let afterNext = 0;
  for (let n = terms.length - 1; n > 0; n--) {
    const current = terms[n] + 2 * x * next - afterNext;
    afterNext = next;
    next = current;
  }
  return terms[0] + x * next - afterNext;
}

/** The derivative, from Tₙ′ = n·Uₙ₋₁. */
export function chebyshevSlope(terms: readonly number[], x: number): number {
  let next = 0;
  let afterNext = 0;
  for (let n = terms.length - 1; n > 0; n--) {
    const current = n * terms[n] + 2 * x * next - afterNext;
    afterNext = next;
    next = current;
  }
  return next;
}

/** A series for each component of `f`, through its values at the Chebyshev-Lobatto points. Last terms below `tolerance` are dropped. */
export function chebyshevFit(f: (x: number) => readonly number[], degree: number, tolerance: number): number[][] {
  const cosines = Array.from({ length: 2 * degree }, (_, i) => Math.cos((Math.PI * i) / degree));
  const samples = cosines.slice(0, degree + 1).map((x) => f(x));
  const halfAtEnds = (i: number): number => (i % degree ? 1 : 0.5);
  return samples[0].map((_, component) => {
    const terms = samples.map((_, n) => {
      let sum = 0;
      for (let i = 0; i <= degree; i++) sum += halfAtEnds(i) * samples[i][component] * cosines[(n * i) % (2 * degree)];
      return (2 * halfAtEnds(n) * sum) / degree;
    });
    while (terms.length > 1 && Math.abs(terms[terms.length - 1]) <= tolerance) terms.pop();
    return terms;
  });
}

/** Chebyshev's points between 0 and 1, and the weights with which values there give that at another place, by the barycentric formula. */
export function chebyshevPoints(count: number): {
  nodes: number[];
  fillWeights(place: number, weights: Float64Array): void;
} {
  const angles = Array.from({ length: count }, (_, i) => (Math.PI * (i + 0.5)) / count);
  const nodes = angles.map((angle) => (1 - Math.cos(angle)) / 2);
  const barycentric = angles.map((angle, i) => (i % 2 ? -1 : 1) * Math.sin(angle));
  const fillWeights = (place: number, weights: Float64Array): void => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[i] = barycentric[i] / (place - nodes[i] || 1e-100);
    for (let i = 0; i < count; i++) weights[i] /= sum;
  };
  return { nodes, fillWeights };
}
