/**
 * The far field of rings.ts as a table, for many orders at once. In circular components, each current of order m needs
 * one Bessel function. With s the sign of m, t the meridian's tangent, and F either E or ηH,
 *
 *   F∓ = Σ J_{|m|∓1}(kρ sin θ)·exp(jkz cos θ)·(s·F_t ∓ j·t_ρ·F_φ)/2        F₀ = Σ J_|m|(kρ sin θ)·exp(jkz cos θ)·t_z·F_φ
 *   Eθ ∝ cos θ·(H₋ + H₊) − sin θ·H₀ − js·(E₋ − E₊)                        Eφ ∝ cos θ·(E₋ + E₊) − sin θ·E₀ + js·(H₋ − H₊)
 *
 * So each Bessel order is one real matrix product over the rings, which serves θ and π − θ together. It is taken at
 * little more than Nyquist's rate in θ.
 */
import type { Job } from '../base/job.js';
import { jPower, scale } from '../math/complex.js';
import { loadKernels } from '../math/dense.js';
import { integers } from '../math/sampling.js';
import { identityFrame } from '../math/vector.js';
import { type FarField, HARMONIC_SIZE, highestOrder } from './far-field.js';
import { KernelTile, TILE_ANGLES, TILE_RINGS } from './kernel-tile.js';
import { type LitRing, magnitudesOf, PARTS } from './rings.js';
import { sparseIntervals, upsampled } from './upsample.js';

/** Numbers to a current: E and ηH, both complex. */
const CURRENT = 4;

/** One circular component of one order. `shift` is its Bessel order less |m|. */
interface Component {
  slot: number;
  sign: number;
  shift: number;
  /** Where its order starts in a ring's moments. */
  offset: number;
  /** −1 where J₋₁ = −J₁ stands in. */
  factor: number;
}

function componentsByBessel(orders: readonly number[]): Component[][] {
  const magnitudes = magnitudesOf(orders);
  const lists = integers(0, highestOrder(orders) + 1).map((): Component[] => []);
  orders.forEach((m, slot) => {
    const [sign, offset] = [m < 0 ? -1 : 1, 2 * PARTS * magnitudes.indexOf(Math.abs(m))];
    for (const shift of [-1, 0, 1]) {
      const n = Math.abs(m) + shift;
      lists[Math.abs(n)].push({ slot, sign, shift, offset, factor: n < 0 ? -1 : 1 });
    }
  });
  return lists;
}

/** Fills `out` with a row of currents for each ring. */
function fillCurrents(out: Float64Array, rings: readonly LitRing[], components: readonly Component[]): void {
  let to = 0;
  for (const { tangent, moments } of rings) {
    for (const { sign, shift, offset, factor } of components) {
      for (let cos = offset, sin = offset + PARTS; cos < offset + PARTS; cos += 4, sin += 4, to += 2) {
        const alongRe = moments[cos] + sign * moments[sin + 1];
        const alongIm = moments[cos + 1] - sign * moments[sin];
        const roundRe = moments[cos + 2] + sign * moments[sin + 3];
        const roundIm = moments[cos + 3] - sign * moments[sin + 2];
        out[to] = shift ? (factor * (sign * alongRe - shift * tangent[0] * roundIm)) / 2 : tangent[1] * roundRe;
        out[to + 1] = shift ? (factor * (sign * alongIm + shift * tangent[0] * roundRe)) / 2 : tangent[1] * roundIm;
      }
    }
  }
}

/** Adds one Bessel order's sums at one angle to its harmonics. `side` is 1 for θ, and −1 for π − θ. */
function addSums(
  row: Float64Array,
  sums: Float64Array,
  first: number,
  components: readonly Component[],
  theta: number,
  side: number,
): void {
  const [sinTheta, cosTheta] = [Math.sin(theta), side * Math.cos(theta)];
  for (let i = 0, cos = first, sin = first + CURRENT * components.length; i < components.length; i++) {
    const { slot, sign, shift } = components[i];
    const eRe = sums[cos] - side * sums[sin + 1];
    const eIm = sums[cos + 1] + side * sums[sin];
    const hRe = sums[cos + 2] - side * sums[sin + 3];
    const hIm = sums[cos + 3] + side * sums[sin + 2];
    const [tilt, swirl, to] = [shift ? cosTheta : -sinTheta, sign * shift, slot * HARMONIC_SIZE];
    row[to] += tilt * hRe - swirl * eIm;
    row[to + 1] += tilt * hIm + swirl * eRe;
    row[to + 2] += tilt * eRe + swirl * hIm;
    row[to + 3] += tilt * eIm - swirl * hRe;
    cos += CURRENT;
    sin += CURRENT;
  }
}

/** The same field as `radiationOf` gives, tabulated. */
export async function tabulatedRadiation(
  rings: readonly LitRing[],
  orders: readonly number[],
  degree: number,
  job: Job,
): Promise<FarField> {
  await loadKernels();
  const intervals = sparseIntervals(degree);
  const thetas = integers(0, intervals / 2).map((i) => (Math.PI * i) / intervals);
  const byBessel = componentsByBessel(orders);
  const currents = byBessel.map(({ length }) => new Float64Array(TILE_RINGS * CURRENT * length));
  const sums = byBessel.map(({ length }) => new Float64Array(2 * thetas.length * CURRENT * length));
  const mostColumns = CURRENT * Math.max(...byBessel.map(({ length }) => length));
  for (let firstRing = 0; firstRing < rings.length; firstRing += TILE_RINGS) {
    const litRings = rings.slice(firstRing, firstRing + TILE_RINGS);
    byBessel.forEach((components, n) => fillCurrents(currents[n], litRings, components));
    for (let first = 0; first < thetas.length; first += TILE_ANGLES) {
      await job.checkpoint(
        'Summing the far field',
        (firstRing + (litRings.length * first) / thetas.length) / rings.length,
      );
      const kernel = new KernelTile(thetas.slice(first, first + TILE_ANGLES), litRings, mostColumns);
      for (let n = 0; n < byBessel.length && n <= kernel.reach; n++) {
        if (n) kernel.raise();
        const columns = CURRENT * byBessel[n].length;
        if (columns) kernel.addProduct(sums[n].subarray(2 * first * columns), currents[n], columns);
      }
    }
  }

  // jk/4π, with k = 2π, and the j^|m| of the integral over a ring.
  const factors = orders.map((m) => scale(jPower(Math.abs(m) + 1), 0.5));
  const rows = integers(0, intervals).map((i) => {
    const [row, angle] = [new Float64Array(orders.length * HARMONIC_SIZE), Math.min(i, intervals - i)];
    byBessel.forEach((components, n) =>
      addSums(row, sums[n], 2 * angle * CURRENT * components.length, components, thetas[angle], angle === i ? 1 : -1),
    );
    for (let at = 0; at < row.length; at += 2) {
      const { re, im } = factors[Math.floor(at / HARMONIC_SIZE)];
      const turned = row[at] * re - row[at + 1] * im;
      row[at + 1] = row[at] * im + row[at + 1] * re;
      row[at] = turned;
    }
    return row;
  });
  return upsampled({ orders, degree, worldFromPattern: identityFrame() }, rows);
}
