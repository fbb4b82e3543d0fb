/**
 * Hierarchical shape functions on the triangle (0,0), (1,0), (0,1), of the kind of Schöberl and Zaglmayr.
 * Of degree p there are p(p + 2) edge-element (Nédélec) functions, and then the nodal functions of degree p.
 * The gradient of every nodal function but a vertex's is itself an edge-element function.
 */
import { gaussLegendre, type Rule } from '../../../math/quadrature.js';
import { integers } from '../../../math/sampling.js';

/** The vertices of each side, which runs from the lower to the higher. Side i lies opposite vertex i. */
export const SIDES = [
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

/** Each function has three values at a point: Uξ, Uη and ∂ξUη − ∂ηUξ, or if it is nodal, N, ∂ξN and ∂ηN. */
export const VALUES = 3;

export const vectorCount = (degree: number): number => degree * (degree + 2);
export const shapeCount = (degree: number): number => vectorCount(degree) + ((degree + 1) * (degree + 2)) / 2;

/** A value, and its derivatives by ξ and η. */
type Dual = [number, number, number];

const times = (a: Dual, b: Dual): Dual => [a[0] * b[0], a[0] * b[1] + a[1] * b[0], a[0] * b[2] + a[2] * b[0]];
const mixed = (p: number, a: Dual, q: number, b: Dual): Dual => [
  p * a[0] + q * b[0],
  p * a[1] + q * b[1],
  p * a[2] + q * b[2],
];

/** Along a side, with t from 0 to 1, these are ∫Pₖ₋₁(2t − 1) dt for k = 2 to `degree`. They vanish on the other sides. */
function sideFunctions(from: Dual, to: Dual, degree: number): Dual[] {
  const [x, sum] = [mixed(1, to, -1, from), mixed(1, to, 1, from)];
  const square = times(sum, sum);
  const functions: Dual[] = [];
  let below: Dual = [1, 0, 0];
  let value = x;
  for (let k = 2; k <= degree; k++) {
    const lowered = times(square, below);
    below = value;
    value = mixed((2 * k - 1) / k, times(x, value), -(k - 1) / k, lowered);
    functions.push(mixed(1 / (4 * k - 2), value, -1 / (4 * k - 2), lowered));
  }
  return functions;
}

/** η·Pⱼ^(α,0)(2η − 1), for j below `count`. */
function risingFunctions(eta: Dual, alpha: number, count: number): Dual[] {
  const x: Dual = [2 * eta[0] - 1, 0, 2];
  const functions: Dual[] = [eta];
  for (let n = 1; n < count; n++) {
    const c = 2 * n + alpha;
    const over = 1 / (2 * n * (n + alpha) * (c - 2));
    const next = mixed((c - 1) * c * (c - 2), times(x, functions[n - 1]), (c - 1) * alpha * alpha, functions[n - 1]);
    functions.push(mixed(over, next, -2 * (n + alpha - 1) * (n - 1) * c * over, functions[Math.max(0, n - 2)]));
  }
  return functions;
}

/** a∇b − b∇a, and its curl. */
const swirl = (a: Dual, b: Dual): Dual => [
  a[0] * b[1] - b[0] * a[1],
  a[0] * b[2] - b[0] * a[2],
  2 * (a[1] * b[2] - a[2] * b[1]),
];
const gradient = (a: Dual): Dual => [a[1], a[2], 0];

/**
 * Writes every function's values. Edge-element functions come side by side, p to each, and then those of the interior.
 * Nodal ones come by vertex, then side by side, p − 1 to each, and then the interior's. Each group ascends in degree.
 */
export function shapesAt(degree: number, xi: number, eta: number, out: Float64Array): Float64Array {
  const vertices: Dual[] = [
    [1 - xi - eta, -1, -1],
    [xi, 1, 0],
    [eta, 0, 1],
  ];
  let [vector, nodal] = [0, VALUES * vectorCount(degree)];
  const addVector = (values: Dual): void => {
    for (let i = 0; i < VALUES; i++) out[vector++] = values[i];
  };
  const addNodal = (values: Dual): void => {
    for (let i = 0; i < VALUES; i++) out[nodal++] = values[i];
  };
  vertices.forEach(addNodal);
  let base: Dual[] = [];
  for (const [from, to] of SIDES) {
    base = sideFunctions(vertices[from], vertices[to], degree);
    addVector(swirl(vertices[from], vertices[to]));
    for (const dual of base) {
      addVector(gradient(dual));
      addNodal(dual);
    }
  }
  const whitney = swirl(vertices[0], vertices[1]);
  const rising = base.map((_, i) => risingFunctions(vertices[2], 2 * i + 3, degree - 1 - i));
  for (let level = 2; level <= degree; level++) {
    const [v, byXi, byEta] = rising[0][level - 2];
    addVector([v * whitney[0], v * whitney[1], v * whitney[2] + byXi * whitney[1] - byEta * whitney[0]]);
    for (let i = 0; i + 2 <= level; i++) addVector(swirl(base[i], rising[i][level - 2 - i]));
    for (let i = 0; i + 3 <= level; i++) {
      const bubble = times(base[i], rising[i][level - 3 - i]);
      addNodal(bubble);
      addVector(gradient(bubble));
    }
  }
  return out;
}

/** The least degree of element that has each function, in the order of `shapesAt`. */
export function shapeDegrees(degree: number): number[] {
  const levels = (from: number, count: (level: number) => number): number[] =>
    integers(from, degree).flatMap((level) => Array<number>(count(level)).fill(level));
  return [
    ...SIDES.flatMap(() => integers(1, degree)),
    ...levels(2, (level) => 2 * level - 2),
    ...SIDES.map(() => 1),
    ...SIDES.flatMap(() => integers(2, degree)),
    ...levels(2, (level) => level - 2),
  ];
}

/** Gauss-Legendre on [0, 1]. */
export function unitRule(points: number): Rule {
  const { nodes, weights } = gaussLegendre(points);
  return { nodes: nodes.map((node) => (node + 1) / 2), weights: weights.map((weight) => weight / 2) };
}

/** A product of Gauss rules, collapsed onto the triangle: pairs of ξ and η, and their weights. */
export function triangleRule(across: number): { points: Float64Array; weights: number[] } {
  const { nodes, weights } = unitRule(across);
  return {
    points: Float64Array.from(nodes.flatMap((eta) => nodes.flatMap((along) => [along * (1 - eta), eta]))),
    weights: nodes.flatMap((eta, i) => weights.map((weight) => weight * weights[i] * (1 - eta))),
  };
}
