import { besselReach, besselSequence } from '../math/bessel-real.js';
import { add, type Complex, complex, mul, polar } from '../math/complex.js';
import { integrate } from '../math/quadrature.js';
import { integers } from '../math/sampling.js';
import type { Frame, Vector } from '../math/vector.js';
import type { Radians } from '../base/units.js';
import { type Cone, coneOf, hasShortcut, type Series, termsOf, withShortcut } from './cone.js';

/** Numbers to a harmonic: Re Eθ, Im Eθ, Re Eφ, Im Eφ. */
export const HARMONIC_SIZE = 4;

/**
 * A complex vector pattern, as a Fourier series Σ cₘ(θ)·exp(jmφ) about the z axis of its own frame.
 * |Eθ|² + |Eφ|² is the gain. Bodies of revolution need few orders, however large they are.
 */
export interface FarField {
  /** The orders m that are present. */
  orders: readonly number[];
  /** The fastest variation with angle, in radians of phase a radian: about k times the antenna's radius. */
  degree: number;
  worldFromPattern: Frame;
  /** The coefficients at θ in [0, π], in the order of `orders`. The caller owns the array. */
  harmonics(theta: Radians): Float64Array;
}

export const highestOrder = (orders: readonly number[]): number => Math.max(...orders.map(Math.abs));

/** Adds factor × one harmonic of `from` to one harmonic of `to`. */
export function accumulate(
  to: Float64Array,
  toSlot: number,
  from: Float64Array,
  fromSlot: number,
  factor: Complex,
): void {
  for (let part = 0; part < HARMONIC_SIZE; part += 2) {
    const re = from[fromSlot * HARMONIC_SIZE + part];
    const im = from[fromSlot * HARMONIC_SIZE + part + 1];
    to[toSlot * HARMONIC_SIZE + part] += re * factor.re - im * factor.im;
    to[toSlot * HARMONIC_SIZE + part + 1] += re * factor.im + im * factor.re;
  }
}

/** Each harmonic multiplied by a factor of its own. */
export function weighted(field: FarField, factorOf: (order: number) => Complex): FarField {
  const factors = field.orders.map(factorOf);
  const harmonics = (theta: Radians): Float64Array => {
    const row = field.harmonics(theta);
    const out = new Float64Array(row.length);
    factors.forEach((factor, slot) => accumulate(out, slot, row, slot, factor));
    return out;
  };
  return { ...field, harmonics };
}

function scaledSeries<Own extends Series>(series: Own, { re, im }: Complex): Own {
  const harmonics = (theta: Radians): Float64Array => {
    const row = series.harmonics(theta);
    for (let at = 0; at < row.length; at += 2) {
      const turned = row[at] * re - row[at + 1] * im;
      row[at + 1] = row[at] * im + row[at + 1] * re;
      row[at] = turned;
    }
    return row;
  };
  return { ...series, harmonics };
}

/** The whole pattern multiplied by one factor. It is as quick to evaluate as before. */
export function scaled(field: FarField, by: Complex | number): FarField {
  const factor = typeof by === 'number' ? complex(by) : by;
  const product = scaledSeries(field, factor);
  if (!hasShortcut(field)) return product;
  const cone = (theta: Radians): Cone => {
    const unscaled = coneOf(field, theta);
    return (phi) => {
      const { eTheta, ePhi } = unscaled(phi);
      return { eTheta: mul(eTheta, factor), ePhi: mul(ePhi, factor) };
    };
  };
  return withShortcut(product, { cone, terms: termsOf(field).map((term) => scaledSeries(term, factor)) });
}

/** The sum of two patterns that share a frame and a phase reference. */
export function superposed(first: FarField, second: FarField): FarField {
  const orders = [...new Set([...first.orders, ...second.orders])].sort((a, b) => a - b);
  // A pattern that has every order in its place lends its own row.
  const fields = [first, second];
  const whole = fields.findIndex((field) => String(field.orders) === String(orders));
  const parts = fields
    .filter((_, i) => i !== whole)
    .map((field) => ({ field, places: field.orders.map((m) => orders.indexOf(m) * HARMONIC_SIZE) }));
  const harmonics = (theta: Radians): Float64Array => {
    const out = whole < 0 ? new Float64Array(orders.length * HARMONIC_SIZE) : fields[whole].harmonics(theta);
    for (const { field, places } of parts) {
      const row = field.harmonics(theta);
      for (let slot = 0, from = 0; slot < places.length; slot++)
        for (let part = 0, to = places[slot]; part < HARMONIC_SIZE; part++) out[to++] += row[from++];
    }
    return out;
  };
  const sum = { ...first, orders, degree: Math.max(first.degree, second.degree), harmonics };
  if (!fields.some(hasShortcut)) return sum;
  const cone = (theta: Radians): Cone => {
    const [one, other] = [coneOf(first, theta), coneOf(second, theta)];
    return (phi) => {
      const [a, b] = [one(phi), other(phi)];
      return { eTheta: add(a.eTheta, b.eTheta), ePhi: add(a.ePhi, b.ePhi) };
    };
  };
  return withShortcut(sum, { cone, terms: fields.flatMap(termsOf) });
}

/** The pattern of the same antenna, moved by so many wavelengths in its own frame (the Jacobi-Anger series). */
export function moved(field: FarField, [x, y, z]: Vector): FarField {
  const across = 2 * Math.PI * Math.hypot(x, y);
  const spread = besselReach(across);
  const reach = highestOrder(field.orders) + spread;
  const orders = spread ? integers(-reach, reach) : field.orders;
  const turns = integers(-spread, spread).map((q) => (Math.abs(q) * Math.PI) / 2 - q * Math.atan2(y, x));
  const [cosines, sines] = [Float64Array.from(turns, Math.cos), Float64Array.from(turns, Math.sin)];
  const bessel = new Float64Array(spread + 2);
  const harmonics = (theta: Radians): Float64Array => {
    const row = field.harmonics(theta);
    const out = new Float64Array(orders.length * HARMONIC_SIZE);
    const along = polar(1, 2 * Math.PI * z * Math.cos(theta));
    besselSequence(across * Math.abs(Math.sin(theta)), bessel);
    for (let slot = 0; slot < field.orders.length; slot++) {
      const lowest = spread ? field.orders[slot] - spread + reach : slot;
      for (let part = 0; part < HARMONIC_SIZE; part += 2) {
        const at = slot * HARMONIC_SIZE + part;
        const re = row[at] * along.re - row[at + 1] * along.im;
        const im = row[at] * along.im + row[at + 1] * along.re;
        for (let i = 0, to = lowest * HARMONIC_SIZE + part; i < cosines.length; i++, to += HARMONIC_SIZE) {
          const size = bessel[i < spread ? spread - i : i - spread];
          out[to] += size * (re * cosines[i] - im * sines[i]);
          out[to + 1] += size * (re * sines[i] + im * cosines[i]);
        }
      }
    }
    return out;
  };
  const shifted = { ...field, orders, degree: field.degree + 2 * Math.PI * Math.hypot(x, y, z), harmonics };
  if (!spread) return shifted;
  const cone = (theta: Radians): Cone => {
    const [unmoved, sin, along] = [coneOf(field, theta), Math.abs(Math.sin(theta)), z * Math.cos(theta)];
    return (phi) => {
      const { eTheta, ePhi } = unmoved(phi);
      const lead = polar(1, 2 * Math.PI * (sin * (x * Math.cos(phi) + y * Math.sin(phi)) + along));
      return { eTheta: mul(eTheta, lead), ePhi: mul(ePhi, lead) };
    };
  };
  return withShortcut(shifted, { cone, terms: termsOf(field) });
}

/** The share of the source's power that is radiated between two cones about the pattern's own axis. */
export function radiatedPower(field: FarField, from: Radians = 0, to: Radians = Math.PI): number {
  const ring = (theta: Radians): number => {
    const row = field.harmonics(theta);
    let sum = 0;
    for (let at = 0; at < row.length; at++) sum += row[at] * row[at];
    return (Math.sin(theta) / 2) * sum;
  };
  const over = (a: Radians, b: Radians): number =>
    b > a ? integrate(ring, a, b, 2 + Math.ceil(((b - a) * field.degree) / 6)) : 0;
  // A pattern may stop short at the horizon, so no panel straddles it.
  return over(from, Math.min(to, Math.PI / 2)) + over(Math.max(from, Math.PI / 2), to);
}

/** Scaled to radiate all of the source's power, so that its gain is its directivity. */
export const normalised = (field: FarField): FarField => scaled(field, 1 / Math.sqrt(radiatedPower(field)));
