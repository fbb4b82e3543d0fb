/**
 * The permittivity that each edge takes. A face between two media acts as a thin anisotropic layer, with the mean of ε
 * along it and that of 1/ε across it (Kottke, Farjadpour and Johnson, Phys. Rev. E 77, 036611):
 *
 *   1/ε = n nᵀ·⟨1/ε⟩ + (1 − n nᵀ)/⟨ε⟩
 */
import type { Job } from '../../../base/job.js';
import { permittivitiesOf } from '../../../geometry/medium.js';
import type { Vector } from '../../../math/vector.js';
import { AXES, type Grid, HALVES, type IndexBox, VERTEX } from '../grid/grid.js';
import { Averager, type Means } from './means.js';
import type { Solid } from './solids.js';

/** For each component, a number for each cell. ∂E/∂t = gain·∇×H − rate·E, and ∂H/∂t = −gain·∇×E. */
export interface Coefficients {
  /** One that is absent is 1 everywhere. */
  gains: (Float32Array | undefined)[];
  rates?: Float32Array[];
  /** The cells of the vertices at which 1/ε has off-diagonal terms, ascending, and for each its yz, zx and xy terms. */
  coupled: number[];
  crossTerms: number[];
  /** The most that 1/ε is in any direction. */
  highestGain: number;
}

/** Sharpening may move no more than this share of the lesser of two neighbours, which keeps every mean positive. */
const MOST_MOVED = 0.12;

/** A tent blurs a face into a matching layer. The filter 1 − δ²/12 + δ⁴/90 removes its second and fourth moments. */
function sharpen(mean: Float32Array, counts: Vector): void {
  const size = counts[0] * counts[1] * counts[2];
  for (let axis = 0, stride = 1; axis < 3; stride *= counts[axis++]) {
    const before = mean.slice();
    const span = stride * counts[axis];
    for (let first = 0; first < size; first += span) {
      for (let at = first; at < first + span - stride; at++) {
        const excess = before[at] - before[at + stride];
        const isInner = at >= first + stride && at < first + span - 2 * stride;
        const wider = isInner ? before[at - stride] - before[at + 2 * stride] : 3 * excess;
        if (!excess && !wider) continue;
        const most = MOST_MOVED * Math.min(Math.abs(before[at]), Math.abs(before[at + stride]));
        const moved = Math.max(-most, Math.min(most, excess / 12 + (3 * excess - wider) / 90));
        mean[at] += moved;
        mean[at + stride] -= moved;
      }
    }
  }
}

/** Writes xx, yy, zz, yz, zx and xy of n nᵀ, from the gradients in the eight cubes round a point. That finds a thin wall too. */
function writeNormal(
  level: Float32Array,
  at: number,
  row: number,
  sheet: number,
  widths: Vector,
  out: Float64Array,
): void {
  let xx = 0;
  let yy = 0;
  let zz = 0;
  let yz = 0;
  let zx = 0;
  let xy = 0;
  for (let cube = 0; cube < 8; cube++) {
    const a = at - (cube & 1) - (cube & 2 ? row : 0) - (cube & 4 ? sheet : 0);
    const b = a + sheet;
    const low = level[a + 1] - level[a];
    const high = level[a + row + 1] - level[a + row];
    const lowAbove = level[b + 1] - level[b];
    const highAbove = level[b + row + 1] - level[b + row];
    const x = (low + high + lowAbove + highAbove) / widths[0];
    const y =
      (2 * (level[a + row] - level[a] + level[b + row] - level[b]) + high - low + highAbove - lowAbove) / widths[1];
    const z =
      (2 * (level[b] - level[a] + level[b + row] - level[a + row]) + lowAbove + highAbove - low - high) / widths[2];
    xx += x * x;
    yy += y * y;
    zz += z * z;
    yz += y * z;
    zx += z * x;
    xy += x * y;
  }
  const trace = xx + yy + zz;
  // Where nothing varies, no direction is preferred.
  const even = trace < 1e-12 ? 1 / 3 : 0;
  const factor = even ? 0 : 1 / trace;
  out[0] = even + factor * xx;
  out[1] = even + factor * yy;
  out[2] = even + factor * zz;
  out[3] = factor * yz;
  out[4] = factor * zx;
  out[5] = factor * xy;
}

/** Where ⟨ε⟩⟨1/ε⟩ is as near to 1 as this, the normal makes no difference. */
const UNMIXED = 1e-4;
/** Off-diagonal terms below this share of the diagonal are left out, as between the shells of a Luneburg lens. */
const LEAST_CROSS_TERM = 2e-3;

type Visit = (at: number, cell: number, normal: Float64Array | undefined) => void;

/** Visits each point that is not plain air, once the means are final. */
function eachPoint(grid: Grid, box: IndexBox, counts: Vector, component: number, means: Means, visit: Visit): void {
  const { permittivity, inverse, lossy, crossed } = means;
  const level = lossy ? permittivity.map((re, at) => re - lossy[0][at]) : permittivity.slice();
  if (grid.order === 4) for (const mean of [permittivity, inverse, ...(lossy ?? [])]) sharpen(mean, counts);
  const normal = new Float64Array(6);
  const widths = [0, 0, 0] as Vector;
  const [xs, ys, zs] = AXES.map((axis) => grid.axes[axis].widths[HALVES[component][axis]].subarray(box.min[axis]));
  const row = counts[0];
  const sheet = counts[0] * counts[1];
  for (let k = 1; k < counts[2] - 1; k++) {
    for (let j = 1; j < counts[1] - 1; j++) {
      const first = grid.cellOf([box.min[0], box.min[1] + j, box.min[2] + k]);
      for (let i = 1, at = k * sheet + j * row + 1; i < row - 1; i++, at++) {
        if (permittivity[at] === 1 && inverse[at] === 1 && !lossy?.[0][at] && !crossed) continue;
        const product = permittivity[at] * inverse[at] - (lossy ? lossy[0][at] * lossy[1][at] : 0);
        const isMixed = Math.abs(product - 1) > UNMIXED;
        if (isMixed) {
          widths[0] = xs[i];
          widths[1] = ys[j];
          widths[2] = zs[k];
          writeNormal(level, at, row, sheet, widths, normal);
        }
        visit(at, first + i, isMixed ? normal : undefined);
      }
    }
  }
}

export async function dielectricOf(
  solids: readonly Solid[],
  grid: Grid,
  box: IndexBox | undefined,
  wavenumber: number,
  job: Job,
): Promise<Coefficients> {
  const found: Coefficients = { gains: [], coupled: [], crossTerms: [], highestGain: 1 };
  if (!box) return found;
  const isLossy = solids.some(({ body }) => permittivitiesOf(body.medium).some(({ im }) => im));
  const averager = new Averager(solids, grid, box, wavenumber, isLossy);
  if (isLossy) found.rates = AXES.map(() => new Float32Array(grid.size));
  let highest = 1;
  for (const component of AXES) {
    await job.checkpoint('Filling the grid', component / 4);
    const means = averager.meansFor(component);
    const gains = new Float32Array(grid.size).fill(1);
    const { permittivity, inverse, lossy } = means;
    const rates = found.rates?.[component];
    eachPoint(grid, box, averager.counts, component, means, (at, cell, normal) => {
      const across = normal ? normal[component] : 0;
      const loss = lossy ? lossy[0][at] : 0;
      const along = (1 - across) / (permittivity[at] * permittivity[at] + loss * loss);
      const re = across * inverse[at] + along * permittivity[at];
      const im = lossy ? Math.max(0, across * lossy[1][at] - along * loss) : 0;
      gains[cell] = re + (im * im) / re;
      if (rates) rates[cell] = im / re;
      highest = Math.max(highest, gains[cell], inverse[at]);
    });
    found.gains[component] = gains;
  }

  await job.checkpoint('Filling the grid', 3 / 4);
  const means = averager.meansFor(VERTEX);
  const { permittivity, inverse, crossed } = means;
  eachPoint(grid, box, averager.counts, VERTEX, means, (at, cell, normal) => {
    if (!normal && !crossed) return;
    // In a lossy medium Re(1/ε) is below 1/Re ε, which is no sign of a face.
    const contrast = isLossy ? Math.max(0, inverse[at] - 1 / permittivity[at]) : inverse[at] - 1 / permittivity[at];
    const yz = (normal ? contrast * normal[3] : 0) + (crossed ? crossed[0][at] : 0);
    const zx = (normal ? contrast * normal[4] : 0) + (crossed ? crossed[1][at] : 0);
    const xy = (normal ? contrast * normal[5] : 0) + (crossed ? crossed[2][at] : 0);
    if (Math.max(Math.abs(yz), Math.abs(zx), Math.abs(xy)) * permittivity[at] < LEAST_CROSS_TERM) return;
    found.coupled.push(cell);
    found.crossTerms.push(yz, zx, xy);
    if (crossed) highest = Math.max(highest, inverse[at] + Math.abs(yz) + Math.abs(zx) + Math.abs(xy));
  });
  return { ...found, highestGain: highest };
}
