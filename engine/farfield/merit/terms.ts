/** Levels in decibels that know their own derivatives, so that a figure built from them can seed an adjoint solution. */

import { abs2, add, type Complex, type ComplexVector, conj, mix, mul, polar, scale, ZERO } from '../../math/complex.js';
import { anglesOf, dot, frameToward, inverted, rotate, type Vector } from '../../math/vector.js';
import { type Decibels, type Radians, toDecibels } from '../../base/units.js';
import { accumulate, type FarField, HARMONIC_SIZE } from '../far-field.js';
import type { Polarization } from '../polarization.js';
import { CO_POLAR, type FieldSample, sampleOnRing } from '../probe.js';

/** A figure changes by the real part of the sum of each of these weights times the change of its quantity. */
export class Seeds {
  /** For the pattern's harmonics at some values of θ. */
  readonly rings = new Map<Radians, Float64Array>();
  readonly probes = new Map<number, ComplexVector>();
  reflection = ZERO;

  /** The weights at θ, to be added to. */
  ringAt({ orders }: FarField, theta: Radians): Float64Array {
    if (!this.rings.has(theta)) this.rings.set(theta, new Float64Array(HARMONIC_SIZE * orders.length));
    return this.rings.get(theta)!;
  }
}

export interface Term {
  value: Decibels;
  /** Adds its derivative, times a factor. */
  seed(factor: number, into: Seeds): void;
}

export const constant = (value: Decibels): Term => ({ value, seed: () => undefined });

/** The weight of a complex amplitude in the level of a power of which its square is a part. */
export const weightOf = (amplitude: Complex, power: number, factor: number): Complex =>
  power ? scale(conj(amplitude), (factor * 20) / Math.LN10 / power) : ZERO;

export const combination = (...parts: [weight: number, term: Term][]): Term => ({
  value: parts.reduce((sum, [weight, { value }]) => sum + weight * value, 0),
  seed: (factor, into) => parts.forEach(([weight, term]) => term.seed(factor * weight, into)),
});

/** A term with less than this share in a soft maximum is not worth seeding. */
const NEGLIGIBLE = 1e-9;

/** Kreisselmeier and Steinhauser's smooth maximum, ln(Σ exp(s·v))/s, and the share that each value has in its slope. */
export function softMaximum(values: readonly number[], sharpness: number): { value: number; shares: number[] } {
  const top = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const weights = values.map((value) => (value === top ? 1 : Math.exp(sharpness * (value - top))));
  const sum = weights.reduce((all, weight) => all + weight, 0);
  return { value: top + Math.log(sum) / sharpness, shares: weights.map((weight) => weight / sum) };
}

export function highestOf(terms: readonly Term[], sharpness: number): Term {
  const { value, shares } = softMaximum(
    terms.map((term) => term.value),
    sharpness,
  );
  return {
    value,
    seed: (factor, into) => terms.forEach((term, i) => shares[i] > NEGLIGIBLE && term.seed(factor * shares[i], into)),
  };
}

/** One part of the field by Ludwig's third definition. */
export interface Part {
  polarization: Polarization;
  cross: boolean;
}

/** The factors of Eθ and Eφ in a part. */
function factorsOf({ direction, thetaHat, phiHat }: FieldSample, { polarization, cross }: Part): Complex[] {
  const { theta, phi } = anglesOf(direction);
  const basis = frameToward(theta, phi);
  const [coX, coY] = CO_POLAR[polarization];
  const [x, y] = cross ? [scale(coY, -1), coX] : [conj(coX), conj(coY)];
  return [thetaHat, phiHat].map((unit) =>
    mix(dot(unit, rotate(basis, [1, 0, 0])), x, dot(unit, rotate(basis, [0, 1, 0])), y),
  );
}

/** The gain toward a unit vector of the world's frame: all of it, or one part. */
export function gainToward(field: FarField, direction: Vector, part?: Part): Term {
  const { theta, phi } = anglesOf(rotate(inverted(field.worldFromPattern), direction));
  const sample = sampleOnRing(field, field.harmonics(theta), theta, phi);
  const factors = part && factorsOf(sample, part);
  const components = [sample.eTheta, sample.ePhi];
  const amplitudes = factors ? [add(mul(factors[0], components[0]), mul(factors[1], components[1]))] : components;
  const power = amplitudes.reduce((sum, amplitude) => sum + abs2(amplitude), 0);
  return {
    value: toDecibels(power),
    seed(factor, into): void {
      const weights = amplitudes.map((amplitude) => weightOf(amplitude, power, factor));
      const pair = factors?.map((each) => mul(each, weights[0])) ?? weights;
      const [row, ring] = [Float64Array.from(pair.flatMap(({ re, im }) => [re, im])), into.ringAt(field, theta)];
      field.orders.forEach((order, slot) => accumulate(ring, slot, row, 0, polar(1, order * phi)));
    },
  };
}
