/** Lagrange's polynomials on the Gauss points of a facet, along which t runs from 0 to 1. */
import { unitRule } from '../elements/shapes.js';

/** The value and the slope at t of the polynomial that is 1 at one of some nodes, and 0 at the others. */
export function lagrangeAt(nodes: readonly number[], index: number, t: number): [value: number, slope: number] {
  let [value, slope] = [1, 0];
  nodes.forEach((node, k) => {
    if (k === index) return;
    slope = (slope * (t - node) + value) / (nodes[index] - node);
    value *= (t - node) / (nodes[index] - node);
  });
  return [value, slope];
}

export interface FacetRule {
  nodes: number[];
  /** The weight of each node in the value at the start, and at the end. */
  ends: number[][];
  /** The weight of each node in the slope at each node. */
  slopes: number[][];
}

export function facetRule(count: number): FacetRule {
  const { nodes } = unitRule(count);
  const rowAt = (t: number, part: number): number[] => nodes.map((_, index) => lagrangeAt(nodes, index, t)[part]);
  return { nodes, ends: [rowAt(0, 0), rowAt(1, 0)], slopes: nodes.map((t) => rowAt(t, 1)) };
}
