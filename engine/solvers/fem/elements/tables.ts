/**
 * An element's matrix is linear in the form's coefficients at some points: it is a row of coefficients times a table
 * that depends on the degree alone. So many elements are assembled in one matrix product.
 */
import { addProduct } from '../../../math/dense.js';
import { integers } from '../../../math/sampling.js';
import { BLOCKS, PAIRS } from './form.js';
import { shapeCount, shapesAt, triangleRule, VALUES, vectorCount } from './shapes.js';

export interface Table {
  /** Pairs of ξ and η. */
  points: Float64Array;
  /** For each block, a row for each pair of values at each point. A row holds the block, or its lower triangle. */
  blocks: Float64Array[];
  widths: number[];
}

/** By Gauss quadrature, for any triangle. */
function quadratureTable(degree: number): Table {
  const { points, weights } = triangleRule(degree + 2);
  const [vectors, size] = [vectorCount(degree), shapeCount(degree)];
  const nodals = size - vectors;
  const widths = [(vectors * (vectors + 1)) / 2, nodals * vectors, (nodals * (nodals + 1)) / 2];
  const blocks = widths.map((width) => new Float64Array(weights.length * PAIRS * width));
  const shapes = new Float64Array(VALUES * size);
  weights.forEach((weight, point) => {
    shapesAt(degree, points[2 * point], points[2 * point + 1], shapes);
    const values = integers(0, 2 * VALUES - 1).map((value) => {
      const own = new Float64Array(value < VALUES ? vectors : nodals);
      const first = value < VALUES ? value : VALUES * (vectors - 1) + value;
      for (let i = 0; i < own.length; i++) own[i] = shapes[first + VALUES * i];
      return own;
    });
    Object.values(BLOCKS).forEach((pairs, block) => {
      for (let pair = 0; pair < PAIRS; pair++) {
        const row = blocks[block].subarray((point * PAIRS + pair) * widths[block]);
        writeRow(row, values[pairs[2 * pair]], values[pairs[2 * pair + 1]], weight);
      }
    });
  });
  return { points, blocks, widths };
}

/** Two lists of one length belong to a block on the diagonal, where a pair stands for its mirror image too. */
function writeRow(row: Float64Array, left: Float64Array, right: Float64Array, weight: number): void {
  const diagonal = left.length === right.length;
  const mirror = diagonal && left !== right ? weight : 0;
  for (let i = 0, at = 0; i < left.length; i++) {
    const weighted = weight * left[i];
    if (!diagonal) for (let k = 0; k < right.length; k++) row[at++] = weighted * right[k];
    else for (let k = 0, other = mirror * right[i]; k <= i; k++) row[at++] = weighted * right[k] + other * left[k];
  }
}

/** The ten points that fix a cubic, as thirds of the way to each vertex. */
const LATTICE = integers(0, 3).flatMap((i) => integers(0, 3 - i).map((k) => [3 - i - k, i, k]));

const lagrange = (thirds: number[], xi: number, eta: number): number =>
  [1 - xi - eta, xi, eta].reduce(
    (product, share, i) => integers(1, thirds[i]).reduce((partial, k) => (partial * (3 * share - k + 1)) / k, product),
    1,
  );

/** For coefficients that are cubic, from their values at ten points. */
function cubicTable({ points, blocks, widths }: Table): Table {
  const count = points.length / 2;
  const shares = Float64Array.from(
    LATTICE.flatMap((thirds) => integers(0, count - 1).map((i) => lagrange(thirds, points[2 * i], points[2 * i + 1]))),
  );
  return {
    points: Float64Array.from(LATTICE.flatMap(([, xi, eta]) => [xi / 3, eta / 3])),
    widths,
    blocks: blocks.map((block, i) => {
      const own = new Float64Array(LATTICE.length * PAIRS * widths[i]);
      addProduct(own, shares, block, LATTICE.length, PAIRS * widths[i], count);
      return own;
    }),
  };
}

const tables = new Map<number, { general: Table; cubic: Table }>();

/** The degree must be 2 or more. */
export function tablesOf(degree: number): { general: Table; cubic: Table } {
  if (!tables.has(degree)) {
    const general = quadratureTable(degree);
    tables.set(degree, { general, cubic: cubicTable(general) });
  }
  return tables.get(degree)!;
}
