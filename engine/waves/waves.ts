/**
 * Far fields as sums of vector spherical harmonics. Of degree n and order m, the TM wave is (τ, jπ)·exp(jmφ) and the
 * TE wave (−jπ, τ)·exp(jmφ), with π = mP/sin θ and τ = dP/dθ scaled so that ∫(π² + τ²) sin θ dθ = 1.
 */
import { type FarField, HARMONIC_SIZE } from '../farfield/far-field.js';
import { type Complex, complex } from '../math/complex.js';
import { panelRule } from '../math/quadrature.js';
import { identityFrame } from '../math/vector.js';
import type { Radians } from '../base/units.js';
import { PER_DEGREE } from './radial.js';

/** For each order, the amplitudes of degrees 1, 2, …, laid out as the admittances are. */
export interface Waves {
  orders: readonly number[];
  amplitudes: Float64Array[];
}

export const topOf = ({ amplitudes }: Waves): number => amplitudes[0].length / PER_DEGREE;

export const noWaves = (orders: readonly number[], top: number): Waves => ({
  orders,
  amplitudes: orders.map(() => new Float64Array(PER_DEGREE * top)),
});

export const readAt = (values: Float64Array, at: number): Complex => complex(values[at], values[at + 1]);

export function addAt(values: Float64Array, at: number, value: Complex): void {
  values[at] += value.re;
  values[at + 1] += value.im;
}

/** Each amplitude replaced by a function of it and of its place in the layout. */
export function mapWaves(waves: Waves, map: (amplitude: Complex, at: number) => Complex, top = topOf(waves)): Waves {
  const out = noWaves(waves.orders, top);
  waves.amplitudes.forEach((amplitude, slot) => {
    for (let at = 0; at < PER_DEGREE * top; at += 2) addAt(out.amplitudes[slot], at, map(readAt(amplitude, at), at));
  });
  return out;
}

/** On the scale where an isotropic source of gain 1 has a power of 1. */
export const powerOf = ({ amplitudes }: Waves): number =>
  amplitudes.reduce((all, row) => all + row.reduce((sum, part) => sum + part * part, 0), 0) / 2;

/** τ of order ±1 on the axis. */
export const axialWeight = (degree: number): number => Math.sqrt((2 * degree + 1) / 8);

/** π and τ of one |m|, for every degree at once. */
export class Angular {
  readonly pi: Float64Array;
  readonly tau: Float64Array;
  private readonly order: number;
  private readonly first: number;
  private readonly rise: Float64Array;
  private readonly fall: Float64Array;
  private readonly norm: Float64Array;

  constructor(
    readonly magnitude: number,
    readonly top: number,
  ) {
    // Order 0 has no π, and its τ follows from the P of order 1.
    const m = (this.order = Math.max(1, magnitude));
    const table = (of: (n: number) => number): Float64Array =>
      Float64Array.from({ length: top + 2 }, (_, n) => (n < m ? 0 : of(n)));
    this.rise = table((n) => (n > m ? Math.sqrt((4 * n * n - 1) / (n * n - m * m)) : 0));
    this.fall = table((n) => Math.sqrt(((2 * n + 1) * (n * n - m * m)) / (2 * n - 1)));
    this.norm = table((n) => 1 / Math.sqrt(n * (n + 1)));
    this.first = Math.SQRT1_2;
    for (let n = 1; n <= m; n++) this.first *= Math.sqrt((2 * n + 1) / (2 * n));
    [this.pi, this.tau] = [new Float64Array(top), new Float64Array(top)];
  }

  /**
   * Fills `pi` and `tau` at an angle. Past the horizon, where cos θ = −jκ, pass κ as `cos` and give `damping`:
   * the values are then j^(n−m)·π and j^(n−m+1)·τ, which are real, times exp(−damping[n − 1]) to keep them finite.
   */
  fill(sin: number, cos: number, damping?: Float64Array): void {
    const { pi, tau, rise, fall, norm, order, magnitude, top } = this;
    const sign = damping ? 1 : -1;
    let value = this.first * sin ** (order - 1);
    let below = 0;
    let lifted = 0;
    for (let n = order; n <= top; n++) {
      const weight = damping ? norm[n] * Math.exp(lifted - damping[n - 1]) : norm[n];
      pi[n - 1] = magnitude * value * weight;
      tau[n - 1] = magnitude
        ? (n * cos * value + sign * fall[n] * below) * weight
        : -sin * n * (n + 1) * norm[n] * value * weight;
      const next = rise[n + 1] * (cos * value + (sign * fall[n] * below) / (2 * n + 1));
      below = value;
      value = next;
      if (damping && value > 1e100) [value, below, lifted] = [value * 1e-100, below * 1e-100, lifted + 100 * Math.LN10];
    }
  }
}

/** The angular functions that some orders need, and for each order the one that serves it. */
export function angularsFor(orders: readonly number[], top: number): { distinct: Angular[]; bySlot: Angular[] } {
  const all = new Map([...new Set(orders.map(Math.abs))].map((magnitude) => [magnitude, new Angular(magnitude, top)]));
  return { distinct: [...all.values()], bySlot: orders.map((order) => all.get(Math.abs(order)) as Angular) };
}

/** The pattern of some outgoing waves. Each angle costs a sum over the degrees. */
export function patternOf(waves: Waves): FarField {
  const { orders, amplitudes } = waves;
  const top = topOf(waves);
  const { distinct, bySlot } = angularsFor(orders, top);
  const harmonics = (theta: Radians): Float64Array => {
    for (const angular of distinct) angular.fill(Math.sin(theta), Math.cos(theta));
    const out = new Float64Array(orders.length * HARMONIC_SIZE);
    for (let slot = 0; slot < orders.length; slot++) {
      const { pi, tau } = bySlot[slot];
      const row = amplitudes[slot];
      const sign = Math.sign(orders[slot]);
      let thetaRe = 0;
      let thetaIm = 0;
      let phiRe = 0;
      let phiIm = 0;
      for (let i = 0, at = 0; i < top; i++, at += PER_DEGREE) {
        const p = sign * pi[i];
        const t = tau[i];
        thetaRe += row[at + 2] * t + row[at + 1] * p;
        thetaIm += row[at + 3] * t - row[at] * p;
        phiRe += row[at] * t - row[at + 3] * p;
        phiIm += row[at + 1] * t + row[at + 2] * p;
      }
      out.set([thetaRe, thetaIm, phiRe, phiIm], slot * HARMONIC_SIZE);
    }
    return out;
  };
  return { orders, degree: top, worldFromPattern: identityFrame(), harmonics };
}

/** Adds the projection on each harmonic of one weighted row of a pattern, at the angle that `bySlot` was filled for. */
export function project({ orders, amplitudes }: Waves, bySlot: readonly Angular[], row: Float64Array): void {
  orders.forEach((order, slot) => {
    const { pi, tau, top } = bySlot[slot];
    const own = amplitudes[slot];
    const [thetaRe, thetaIm, phiRe, phiIm] = row.subarray(slot * HARMONIC_SIZE);
    for (let i = 0, at = 0; i < top; i++, at += PER_DEGREE) {
      const p = order < 0 ? -pi[i] : pi[i];
      const t = tau[i];
      own[at] += phiRe * t - thetaIm * p;
      own[at + 1] += phiIm * t + thetaRe * p;
      own[at + 2] += thetaRe * t + phiIm * p;
      own[at + 3] += thetaIm * t - phiRe * p;
    }
  });
}

/** The power that a pattern radiates in each of the degrees 1, 2, … */
export function powersByDegree({ orders, degree, harmonics }: FarField): number[] {
  const top = Math.ceil(degree) + 4;
  const [waves, { distinct, bySlot }] = [noWaves(orders, top), angularsFor(orders, top)];
  // A pattern may stop short at the horizon, so no panel straddles it.
  const { nodes, weights } = panelRule(0, Math.PI, 2 * Math.ceil(top / 5));
  nodes.forEach((theta, i) => {
    for (const angular of distinct) angular.fill(Math.sin(theta), Math.cos(theta));
    const weight = weights[i] * Math.sin(theta);
    project(
      waves,
      bySlot,
      harmonics(theta).map((part) => part * weight),
    );
  });
  const powers = Array<number>(top).fill(0);
  for (const amplitudes of waves.amplitudes)
    amplitudes.forEach((part, at) => (powers[Math.floor(at / PER_DEGREE)] += (part * part) / 2));
  return powers;
}
