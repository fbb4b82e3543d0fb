/**
 * Cones of plane waves about the axis, one azimuthal order at a time. The mean over φ of the waves
 * (a·θ̂ + j·s·β·φ̂)·exp(j·s·m·φ), with g = (−j)^m·exp(−j·z·cos θ) and Jₙ = Jₙ(ρ·sin θ), has the parts
 *
 *   eρ ± u = j·g·Jₘ∓₁·(β ± a·cos θ)      ez = −g·Jₘ·a·sin θ
 *   bρ ± c = g·Jₘ∓₁·(a ± β·cos θ)        bz = j·g·Jₘ·β·sin θ
 *
 * By reciprocity, the far field of some currents is their reaction with the cone that comes from that direction.
 */
import { besselSequence } from '../../math/bessel-real.js';
import { add, type Complex, complex, J, jPower, mix, mul, ONE, scale, ZERO } from '../../math/complex.js';
import type { Ring } from '../../waves/spectrum.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, FIELD_SIZE, PARTS, signOf, U } from './elements/fields.js';

export type { Ring };

/** Past the horizon, cos θ is imaginary. */
export interface Direction {
  sin: number;
  cos: Complex;
}

/** Of one order: the real and imaginary halves of a and β, for each cone. */
export interface Amplitudes {
  order: number;
  values: Float64Array;
}

export const AMPLITUDE_SIZE = 4;

/** From Eθ and Eφ to a and β, in place. */
export function toAmplitudes(values: Float64Array, order: number): Float64Array {
  for (let at = 2; at < values.length; at += AMPLITUDE_SIZE)
    [values[at], values[at + 1]] = [signOf(order) * values[at + 1], -signOf(order) * values[at]];
  return values;
}

/** The factors of Jₘ₋₁ in eρ + u and bρ + c, of Jₘ₊₁ in eρ − u and bρ − c, and of Jₘ in ez and bz. */
function factorsOf(order: number, { sin, cos }: Direction, a: Complex, beta: Complex): Complex[] {
  const turn = jPower(-order);
  const [electric, magnetic] = [mul(turn, a), mul(turn, beta)];
  const [tiltedA, tiltedBeta] = [mul(cos, electric), mul(cos, magnetic)];
  // J₋₁ = −J₁.
  const below = order ? 1 : -1;
  return [
    mul(J, mix(below, magnetic, below, tiltedA)),
    mix(below, electric, below, tiltedBeta),
    mul(J, mix(1, magnetic, -1, tiltedA)),
    mix(1, electric, -1, tiltedBeta),
    scale(electric, -sin),
    mul(J, scale(magnetic, sin)),
  ];
}

const besselOrders = (order: number): number[] => [Math.abs(order - 1), order + 1, order];

/** Pairs of Bessel functions' kernels, over a list of cones or of rings, and their sums with pairs of complex factors. */
class Kernels {
  private readonly bessel: Float64Array;
  private readonly table: Float64Array;
  private readonly orders: number[];
  private argument = NaN;
  /** For each of the six factors: its two halves summed with the first kernel, and then with the second. */
  readonly sums = new Float64Array(4 * PARTS);

  /** `highest` is the highest order of the whole run, so that the values do not depend on which others are asked for. */
  constructor(
    private readonly count: number,
    wanted: readonly { order: number }[],
    highest: number,
  ) {
    this.bessel = new Float64Array(highest + 2);
    this.table = new Float64Array(2 * count * (highest + 2));
    this.orders = [...new Set(wanted.flatMap(({ order }) => besselOrders(Math.abs(order))))];
  }

  set(index: number, argument: number, first: number, second: number): void {
    const { bessel, table, orders, count } = this;
    if (argument !== this.argument) besselSequence((this.argument = argument), bessel);
    for (let i = 0; i < orders.length; i++) {
      table[2 * (orders[i] * count + index)] = bessel[orders[i]] * first;
      table[2 * (orders[i] * count + index) + 1] = bessel[orders[i]] * second;
    }
  }

  sum(order: number, factors: Float64Array): Float64Array {
    const { table, count, sums } = this;
    for (let pair = 0; pair < 3; pair++) {
      let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0; // prettier-ignore
      let from = 2 * count * (pair === 0 ? Math.abs(order - 1) : pair === 1 ? order + 1 : order);
      for (let i = 0, at = 4 * pair; i < count; i++, at += FIELD_SIZE) {
        const first = table[from++];
        const second = table[from++];
        a += first * factors[at];
        b += first * factors[at + 1];
        c += second * factors[at];
        d += second * factors[at + 1];
        e += first * factors[at + 2];
        f += first * factors[at + 3];
        g += second * factors[at + 2];
        h += second * factors[at + 3];
      }
      sums.set([a, b, c, d, e, f, g, h], 8 * pair);
    }
    return sums;
  }
}

/** The parts that the two factors of each kind of sum go with. */
const PAIRED = [
  [E_RHO, U],
  [B_RHO, C],
];

/** Each order's field at some rings. */
export function fieldsOfCones(
  rings: readonly Ring[],
  cones: readonly Direction[],
  orders: readonly Amplitudes[],
  highest: number,
): Float64Array[] {
  const factors = orders.map(({ order, values }) => {
    const own = new Float64Array(FIELD_SIZE * cones.length);
    cones.forEach((cone, i) => {
      const [a, beta] = [0, 2].map((at) =>
        complex(values[AMPLITUDE_SIZE * i + at], values[AMPLITUDE_SIZE * i + at + 1]),
      );
      factorsOf(Math.abs(order), cone, a, beta).forEach(({ re, im }, k) => {
        own[FIELD_SIZE * i + 2 * k] = re;
        own[FIELD_SIZE * i + 2 * k + 1] = im;
      });
    });
    return own;
  });
  const kernels = new Kernels(cones.length, orders, highest);
  const fields = orders.map(() => new Float64Array(FIELD_SIZE * rings.length));
  rings.forEach(({ rho, z }, ring) => {
    for (let i = 0; i < cones.length; i++) {
      const { sin, cos } = cones[i];
      if (cos.im) kernels.set(i, rho * sin, Math.exp(z * cos.im), 0);
      else kernels.set(i, rho * sin, Math.cos(z * cos.re), -Math.sin(z * cos.re));
    }
    orders.forEach(({ order }, set) => {
      const sums = kernels.sum(Math.abs(order), factors[set]);
      for (let half = 0; half < 2; half++) {
        const total = (k: number): number => sums[4 * k + half] + (half ? sums[4 * k + 2] : -sums[4 * k + 3]);
        const at = FIELD_SIZE * ring + half;
        for (let k = 0; k < 2; k++) {
          fields[set][at + 2 * PAIRED[k][0]] = (total(k) + total(k + 2)) / 2;
          fields[set][at + 2 * PAIRED[k][1]] = (total(k) - total(k + 2)) / 2;
        }
        fields[set][at + 2 * E_Z] = total(4);
        fields[set][at + 2 * B_Z] = total(5);
      }
    });
  });
  return fields;
}

/** Ring currents of one order, as `outflowOf` gives them. */
export interface Currents {
  order: number;
  currents: Float64Array;
}

/**
 * The far field of ring currents, about the origin of their z. The function takes a cone that points forward, and gives
 * a and β along it and then along its mirror image, for each set of currents.
 */
export function radiationOfCurrents(
  rings: readonly Ring[],
  sets: readonly Currents[],
  highest: number,
): (cone: Direction) => Float64Array[] {
  const factors = sets.map(({ currents }) => {
    const own = new Float64Array(currents.length);
    for (let i = 0; i < 2 * rings.length; i++) {
      const at = FIELD_SIZE * (i >> 1) + (i & 1);
      for (let k = 0; k < 2; k++) {
        own[at + 2 * k] = (currents[at + 2 * PAIRED[k][0]] + currents[at + 2 * PAIRED[k][1]]) / 2;
        own[at + 2 * k + 4] = (currents[at + 2 * PAIRED[k][0]] - currents[at + 2 * PAIRED[k][1]]) / 2;
      }
      own[at + 8] = currents[at + 2 * E_Z];
      own[at + 10] = currents[at + 2 * B_Z];
    }
    return own;
  });
  const kernels = new Kernels(rings.length, sets, highest);
  return ({ sin, cos }) => {
    let [level, even, odd] = [NaN, 0, 0];
    for (let i = 0; i < rings.length; i++) {
      const { rho, z } = rings[i];
      if (z !== level) {
        level = z;
        even = cos.im ? Math.cosh(z * cos.im) : Math.cos(z * cos.re);
        odd = cos.im ? -Math.sinh(z * cos.im) : Math.sin(z * cos.re);
      }
      kernels.set(i, rho * sin, even, odd);
    }
    return sets.map(({ order: signed }, set) => {
      const order = Math.abs(signed);
      const sums = kernels.sum(order, factors[set]);
      const out = new Float64Array(2 * AMPLITUDE_SIZE);
      for (let side = 0; side < 2; side++) {
        const way = side ? -1 : 1;
        const [oddRe, oddIm] = cos.im ? [way, 0] : [0, way];
        const arriving = { sin, cos: scale(cos, -way) };
        for (let part = 0; part < 2; part++) {
          const { re, im } = factorsOf(order, arriving, part ? ZERO : ONE, part ? ONE : ZERO).reduce(
            (all, factor, k) => {
              const sum = complex(
                sums[4 * k] + oddRe * sums[4 * k + 2] - oddIm * sums[4 * k + 3],
                sums[4 * k + 1] + oddRe * sums[4 * k + 3] + oddIm * sums[4 * k + 2],
              );
              return add(all, mul(factor, sum));
            },
            ZERO,
          );
          const half = (order + part) % 2 ? -0.5 : 0.5;
          out[AMPLITUDE_SIZE * side + 2 * part] = half * re;
          out[AMPLITUDE_SIZE * side + 2 * part + 1] = half * im;
        }
      }
      return out;
    });
  };
}
