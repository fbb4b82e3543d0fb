/** Densities of current on the unknowns of the grid. */
import type { Vector } from '../../../math/vector.js';
import { AXES, type Grid, HALVES, imageSign, type Site } from '../grid/grid.js';

/** An unknown is `component·size + cell`, and may stand more than once. Each has Re and Im of its density. */
export interface Currents {
  unknowns: ArrayLike<number>;
  densities: ArrayLike<number>;
}

/** The part with some parities of currents anywhere on the whole grid. */
export function folded(grid: Grid, parities: Vector, sites: readonly Site[], densities: ArrayLike<number>): Currents {
  const shares = sites.map(({ component, index }) =>
    AXES.reduce<number>((share, i) => {
      const [axis, sign] = [grid.axes[i], imageSign(component, i, parities[i])];
      if (!axis.isMirrored) return share;
      return (
        (share * (axis.isOnMirror(HALVES[component][i], index[i]) ? 1 + sign : axis.isImage(index[i]) ? sign : 1)) / 2
      );
    }, 1),
  );
  return {
    unknowns: sites.map((site) => site.component * grid.size + grid.storedCell(site)),
    densities: Float64Array.from(densities, (part, at) => part * shares[at >> 1]),
  };
}

/** Points of interpolation along each axis. */
export const stencilOf = ({ order }: Grid): number => order + 2;

/** Spreads point currents over the grid, by the transpose of interpolation. It keeps only the part with some parities. */
export class Spreader {
  private readonly slots = new Map<number, Float64Array>();
  private readonly weights: Float64Array[];
  private readonly indices: Int32Array[];

  constructor(
    private readonly grid: Grid,
    private readonly parities: Vector,
  ) {
    this.weights = AXES.map(() => new Float64Array(stencilOf(grid)));
    this.indices = AXES.map(() => new Int32Array(stencilOf(grid)));
  }

  /** `nearest` names an axis along which only the nearest point takes it, as beside a sheet. */
  add(component: number, place: Vector, re: number, im: number, nearest = -1): void {
    const { grid, weights, indices, slots } = this;
    for (const i of AXES) {
      const [axis, half, axisWeights] = [grid.axes[i], HALVES[component][i], weights[i]];
      const [first, sign] = [
        axis.interpolation(half, place[i], axisWeights),
        imageSign(component, i, this.parities[i]),
      ];
      if (i === nearest) {
        const best = axisWeights.indexOf(Math.max(...axisWeights));
        axisWeights.fill(0)[best] = 1;
      }
      for (let n = 0; n < axisWeights.length; n++) {
        const share = !axis.isMirrored
          ? 2
          : axis.isOnMirror(half, first + n)
            ? 1 + sign
            : axis.isImage(first + n)
              ? sign
              : 1;
        indices[i][n] = axis.stored(half, first + n);
        axisWeights[n] *= share / (2 * axis.widths[half][indices[i][n]]);
      }
    }
    const [[xs, ys, zs], [is, js, ks], [length, height, depth]] = [weights, indices, grid.counts];
    for (let c = 0; c < zs.length; c++) {
      for (let b = 0; b < ys.length; b++) {
        const [weight, key] = [zs[c] * ys[b], (component * depth + ks[c]) * height + js[b]];
        if (!weight) continue;
        const row = slots.get(key) ?? slots.set(key, new Float64Array(2 * length)).get(key)!;
        for (let a = 0; a < xs.length; a++) {
          row[2 * is[a]] += weight * xs[a] * re;
          row[2 * is[a] + 1] += weight * xs[a] * im;
        }
      }
    }
  }

  get currents(): Currents {
    const [unknowns, densities]: number[][] = [[], []];
    for (const [key, row] of this.slots) {
      for (let i = 0; 2 * i < row.length; i++) {
        if (!row[2 * i] && !row[2 * i + 1]) continue;
        unknowns.push(key * this.grid.counts[0] + i);
        densities.push(row[2 * i], row[2 * i + 1]);
      }
    }
    return { unknowns, densities };
  }
}
