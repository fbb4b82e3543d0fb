/** From rings of samples to azimuthal harmonics. */

import { HARMONIC_SIZE } from '../../farfield/far-field.js';
import { LIMITS } from '../../base/limits.js';
import { abs2, type Complex, complex, J, mix, mul, polar, scale, ZERO } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import { brief, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { azimuthsOf, isEven, type Ring, type Rings } from './directions.js';
import { type Pair, powerOf } from './samples.js';

/** By order. */
type Harmonics = Map<number, Pair>;

/** An order that holds less of the power is the file's rounding. */
const FAINTEST_ORDER = 1e-8;

function meanTurned(ring: Ring, order: number): Pair {
  let sums: Pair = [ZERO, ZERO];
  for (const [phi, field] of ring) {
    const turn = polar(1 / ring.size, -order * toRadians(phi));
    sums = [mix(1, sums[0], 1, mul(field[0], turn)), mix(1, sums[1], 1, mul(field[1], turn))];
  }
  return sums;
}

/** For a field that is the same at every azimuth by Ludwig 3, as it is at a pole: Eφ = ±j·Eθ in each order. */
function alike(ring: Ring, way: number): Harmonics {
  return new Map(
    [-1, 1].map((order) => {
      const [eTheta, ePhi] = meanTurned(ring, order);
      const circular = mix(0.5, eTheta, -0.5 * order * way, mul(J, ePhi));
      return [order, [circular, scale(mul(J, circular), order * way)]];
    }),
  );
}

/** The orders ±1 that fit a few cuts best, as those of a round horn do exactly. */
function fitted(ring: Ring): Harmonics | undefined {
  const overlap = [...ring.keys()].reduce((sum, phi) => mix(1, sum, 1 / ring.size, polar(1, 2 * toRadians(phi))), ZERO);
  const room = 1 - abs2(overlap);
  if (room < 0.05) return undefined;
  const [minus, plus] = [meanTurned(ring, -1), meanTurned(ring, 1)];
  const solved = (pair: Pair, other: Pair, factor: Complex): Pair =>
    pair.map((part, i) => mix(1 / room, part, -1 / room, mul(factor, other[i]))) as Pair;
  return new Map([
    [-1, solved(minus, plus, overlap)],
    [1, solved(plus, minus, { re: overlap.re, im: -overlap.im })],
  ]);
}

const topOrderOf = ({ size }: Ring): number => Math.min(LIMITS.azimuthalOrder, size >> 1);

/** A ring of an even number of samples cannot tell its two highest orders apart, so they share. */
function transformed(ring: Ring): Harmonics {
  const [phis, { size }] = [azimuthsOf(ring), ring];
  const parts = Float64Array.from(phis.flatMap((phi) => ring.get(phi)!.flatMap(({ re, im }) => [re, im])));
  const [cos, sin] = [Math.cos, Math.sin].map((f) => Float64Array.from(phis, (_, i) => f((-2 * Math.PI * i) / size)));
  const coefficient = (order: number, offset: number): Complex => {
    let [re, im] = [0, 0];
    for (let i = 0, turn = 0; i < size; i++, turn = (turn + order + size) % size) {
      const at = HARMONIC_SIZE * i + offset;
      re += parts[at] * cos[turn] - parts[at + 1] * sin[turn];
      im += parts[at] * sin[turn] + parts[at + 1] * cos[turn];
    }
    return mul(complex(re, im), polar((2 * Math.abs(order) === size ? 0.5 : 1) / size, -order * toRadians(phis[0])));
  };
  const top = topOrderOf(ring);
  return new Map(integers(-top, top).map((order) => [order, [coefficient(order, 0), coefficient(order, 2)]]));
}

const meanPower = (ring: Ring): number =>
  [...ring.values()].reduce((sum, field) => sum + powerOf(field) / ring.size, 0);

/** The mean power of what the harmonics leave out of a ring. */
function leftOut(ring: Ring, harmonics: Harmonics): number {
  const restAt = (phi: number, field: Pair): Pair =>
    [...harmonics].reduce<Pair>(
      (left, [order, pair]) =>
        left.map((part, i) => mix(1, part, -1, mul(pair[i], polar(1, order * toRadians(phi))))) as Pair,
      field,
    );
  return meanPower(new Map([...ring].map(([phi, field]) => [phi, restAt(phi, field)])));
}

/**
 * The share of the power near the highest rate in θ that the rows can hold. A fourth difference over 16 passes
 * sin⁴(ωh/2) of a wave exp(jωθ). Past the front pole, the rows are their own mirror image.
 */
function roughness(thetas: number[], orders: number[], rows: number[][]): number {
  const before = thetas[0] ? [1, 0] : [2, 1];
  const mirror = (row: number[]): number[] =>
    row.map((part, i) => (orders[Math.floor(i / HARMONIC_SIZE)] % 2 ? part : -part));
  const [at, all] = [
    [...before.map((i) => -thetas[i]), ...thetas],
    [...before.map((i) => mirror(rows[i])), ...rows],
  ];
  let [rough, whole] = [0, 0];
  for (let i = 2; i < all.length - 2; i++) {
    const step = (at[i + 2] - at[i - 2]) / 4;
    const weight = step * Math.sin(toRadians(Math.max(at[i], step / 4)));
    const isRegular = [-1, 0, 1].every((k) => Math.abs(at[i + k] - at[i - 2] - (k + 2) * step) < 0.05 * step);
    all[i].forEach((part, k) => {
      const difference = all[i - 2][k] - 4 * all[i - 1][k] + 6 * part - 4 * all[i + 1][k] + all[i + 2][k];
      whole += weight * part ** 2;
      if (isRegular) rough += weight * (difference / 16) ** 2;
    });
  }
  return rough / (whole || 1);
}

export interface Series {
  thetas: number[];
  orders: number[];
  /** The harmonics at each θ. */
  rows: number[][];
  /** The share of the power that the samples barely resolve, and the angle in which they are the coarser. */
  unresolved: number;
  coarsest: 'θ' | 'φ';
  warnings: string[];
}

/** `equalPlanes` lets a single cut stand for every azimuth. */
export function harmonicsOf(rings: Rings, equalPlanes: boolean): Series {
  const thetas = rings.map(([theta]) => theta);
  const isSingle = !isEven(rings.at(-2)![1]) && !fitted(rings.at(-2)![1]);
  let [misfit, whole] = [0, 0];
  /** The power in the highest orders that the rings can hold, from the top down. */
  const highest = [0, 0, 0, 0];
  const harmonics = rings.map(([theta, ring]): Harmonics => {
    const weight = Math.sin(toRadians(theta));
    whole += weight * meanPower(ring);
    if (theta === 0) return alike(ring, 1);
    if (isEven(ring)) {
      const [spectrum, top] = [transformed(ring), topOrderOf(ring)];
      // With six cuts or fewer, the highest orders are the pattern's main ones.
      for (const [order, pair] of top > 3 ? spectrum : [])
        if (top - Math.abs(order) < highest.length) highest[top - Math.abs(order)] += weight * powerOf(pair);
      return spectrum;
    }
    // Straight behind, levels by Ludwig 3 make no one vector, so the pole is fitted as its neighbours are.
    const own = fitted(ring) ?? (theta === 180 && !isSingle ? alike(ring, -1) : equalPlanes && alike(ring, 1));
    if (!own)
      refuseLine(
        undefined,
        `At θ = ${theta}° the file has only one plane.`,
        'If the pattern is the same in every plane, add "planes: equal" to the source. Otherwise export φ = 0° and 90° at least.',
      );
    misfit += weight * leftOut(ring, own);
    return own;
  });

  const powers = new Map<number, number>([
    [-1, 0],
    [1, 0],
  ]);
  harmonics.forEach((ring, i) =>
    ring.forEach((pair, order) =>
      powers.set(order, (powers.get(order) ?? 0) + powerOf(pair) * Math.sin(toRadians(thetas[i]))),
    ),
  );
  const total = [...powers.values()].reduce((sum, power) => sum + power, 0);
  const orders = [...powers]
    .flatMap(([order, power]) => (Math.abs(order) === 1 || power > FAINTEST_ORDER * total ? order : []))
    .sort((a, b) => a - b);
  const rows = harmonics.map((ring) =>
    orders.flatMap((order) => (ring.get(order) ?? [ZERO, ZERO]).flatMap(({ re, im }) => [re, im])),
  );

  const warnings: string[] = [];
  if (misfit > 0.01 * whole)
    warnings.push(
      `The file's cuts do not go round the axis, so its pattern was rebuilt as a round horn's. That leaves out ${brief((100 * misfit) / whole, 2)}% of the power in them.`,
    );
  const peak = rings.reduce((most, [, ring]) => Math.max(most, meanPower(ring)), 0);
  if (thetas[0] === 0 && leftOut(rings[0][1], harmonics[0]) > 0.01 * peak)
    warnings.push(
      "The file's cuts disagree on the axis, where they all meet. Check that they share one scale, and that their components are what the file says.",
    );
  // A symmetrical feed has only odd orders, so the first that is lost is judged by how the last two fall off.
  const lost = highest[0] + highest[1] * Math.min(1, highest[1] / (highest[3] || Infinity));
  const [along, round] = [roughness(thetas, orders, rows), lost / (whole || 1)];
  return { thetas, orders, rows, warnings, unresolved: along + round, coarsest: along > round ? 'θ' : 'φ' };
}
