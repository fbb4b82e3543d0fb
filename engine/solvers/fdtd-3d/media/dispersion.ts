/**
 * The axes make good the mean lag of a wave in the air. A dielectric has a shorter wave, and makes good the rest by its ε
 * and μ alike, which leaves its impedance as it is. That is the same as shrinking each of its cells a little.
 */
import { dispersionFactor } from '../grid/axis.js';
import { AXES, type Grid, HALVES, type IndexBox } from '../grid/grid.js';
import type { Coefficients } from './dielectric.js';

/** Where a cell is so coarse that it would need more, the series that gives the lag no longer holds. */
const MOST_CHANGE = 0.1;

export function correctDispersion(grid: Grid, box: IndexBox, { gains }: Coefficients): void {
  const { order, axes, strides } = grid;
  const electric = gains.slice(0, 3) as Float32Array[];
  // H comes first, since it reads the media from the gains of E.
  for (let component = 5; component >= 0; component--) {
    const [along, u, v] = [component % 3, (component + 1) % 3, (component + 2) % 3];
    const [xs, ys, zs] = AXES.map((axis) =>
      axes[axis].widths[HALVES[component][axis]].map(
        (width) => (axis === along ? -1 : 1) * (dispersionFactor(order, width) - 1),
      ),
    );
    const componentGains = (gains[component] ??= new Float32Array(grid.size).fill(1));
    const [alongU, alongV, byU, byV] = [electric[u], electric[v], strides[u], strides[v]];
    const [from, to] = [box.min[0], box.max[0] - 1];
    for (let k = box.min[2]; k < box.max[2] - 1; k++) {
      for (let j = box.min[1]; j < box.max[1] - 1; j++) {
        const first = grid.cellOf([0, j, k]);
        for (let i = from, cell = first + i; i < to; i++, cell++) {
          const inverse =
            component < 3
              ? componentGains[cell]
              : (alongU[cell] + alongU[cell + byV] + alongV[cell] + alongV[cell + byU]) / 4;
          if (inverse === 1) continue;
          const excess = (order === 2 ? 1 / inverse : 1 / (inverse * inverse)) - 1;
          componentGains[cell] *= 1 + Math.max(-MOST_CHANGE, Math.min(MOST_CHANGE, excess * (xs[i] + ys[j] + zs[k])));
        }
      }
    }
  }
}
