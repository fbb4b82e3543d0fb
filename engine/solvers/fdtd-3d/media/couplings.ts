/**
 * The off-diagonal terms of 1/ε. They join the mean D of the two edges along each axis at a vertex, which makes the whole
 * operator symmetric (Werner and Cary, J. Comput. Phys. 226, 1085). It is stable as long as it stays positive.
 */
import { AXES, type Grid } from '../grid/grid.js';
import { COUPLING_SIZE, GHOSTS, LANES } from '../steppers/program.js';
import type { Coefficients } from './dielectric.js';

export interface Couplings {
  /** The cell at which each run of LANES vertices starts, ascending. */
  cells: number[];
  factors: Float32Array;
}

/** The terms may take this share of what keeps 1/ε positive. */
const MOST_CORRELATION = 0.9;

/** Less the least eigenvalue of the symmetric matrix that has these terms off its diagonal, and 0 on it. */
function deficitOf(a: number, b: number, c: number): number {
  const size = Math.sqrt((a * a + b * b + c * c) / 3);
  // It is never more than twice that, and is then of no account.
  if (2 * size < MOST_CORRELATION) return 2 * size;
  return 2 * size * Math.cos(Math.acos(Math.max(-1, Math.min(1, (-a * b * c) / size ** 3))) / 3);
}

/** `isPlain` says whether an edge is clear of metal and of ports. */
export function couplingsOf(
  grid: Grid,
  { gains, rates, coupled, crossTerms }: Coefficients,
  isPlain?: (component: number, cell: number) => boolean,
): Couplings {
  const { strides, axes, counts } = grid;
  const startOf = (cell: number): number => cell - (((cell % counts[0]) + LANES - GHOSTS) % LANES);
  const kept: number[] = [];
  const isListed = new Uint8Array(coupled.length && grid.size);
  coupled.forEach((cell, place) => {
    const index = grid.indexOf(cell);
    if (index.some((i) => i < GHOSTS)) return;
    if (isPlain && !AXES.every((axis) => isPlain(axis, cell) && isPlain(axis, cell - strides[axis]))) return;
    kept.push(place);
    isListed[startOf(cell)] = 1;
    // The edges that end at the vertex belong to the cells before it.
    for (let axis = 0; axis < 3; axis++) if (index[axis] > GHOSTS) isListed[startOf(cell - strides[axis])] = 1;
  });
  const cells: number[] = [];
  for (let cell = isListed.indexOf(1); cell >= 0; cell = isListed.indexOf(1, cell + 1)) cells.push(cell);

  const factors = new Float32Array(COUPLING_SIZE * LANES * cells.length);
  const [compliances, losses, terms, correlations] = [0, 1, 2, 3].map(() => [0, 0, 0]);
  let group = 0;
  for (const place of kept) {
    const cell = coupled[place];
    const index = grid.indexOf(coupled[place]);
    while (cells[group] + LANES <= cell) group++;
    const first = COUPLING_SIZE * LANES * group + cell - cells[group];
    for (let axis = 0; axis < 3; axis++) {
      const { widths } = axes[axis];
      const whole = widths[1][index[axis] - 1] + widths[1][index[axis]];
      compliances[axis] = 0;
      for (let side = 0; side < 2; side++) {
        const factor = widths[1][index[axis] - 1 + side] / whole / gains[axis]![cell + (side - 1) * strides[axis]];
        factors[first + LANES * (2 * axis + side)] = factor;
        compliances[axis] += factor;
      }
      losses[axis] = rates ? Math.sqrt(rates[axis][cell] * rates[axis][cell - strides[axis]]) : 0;
    }
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      // Edges that lose power at very different rates could feed one another.
      const likeness =
        losses[u] + losses[v] > 1e-4 ? (2 * Math.sqrt(losses[u] * losses[v])) / (losses[u] + losses[v]) : 1;
      const isOnMirror = axes[u].isOnMirror(0, index[u]) || axes[v].isOnMirror(0, index[v]);
      terms[axis] = isOnMirror ? 0 : likeness * crossTerms[3 * place + axis];
      correlations[axis] = terms[axis] * Math.sqrt(compliances[u] * compliances[v]);
    }
    const share = Math.min(1, MOST_CORRELATION / deficitOf(correlations[0], correlations[1], correlations[2]));
    for (let axis = 0; axis < 3; axis++) factors[first + LANES * (6 + axis)] = (share * terms[axis]) / 2;
  }
  return { cells, factors };
}
