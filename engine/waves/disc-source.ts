/**
 * A finite source for a feed that is known only by its pattern: electric and magnetic currents on a disc in its plane.
 * Their field solves Maxwell's equations everywhere off the disc. See "The field of a feed" in docs/feeds.md.
 *
 * With β = −j·sign(m)·Eφ, the plane waves of order m are
 *
 *   Eθ = cos θ·(U + V) + (U′ − V′)      β = (U − V) + cos θ·(U′ + V′)
 *
 * where U and V are the transforms of the electric current's two circular parts, of orders |m| − 1 and |m| + 1, and U′
 * and V′ those of the magnetic current's. Each is a sum of Laguerre-Gauss functions of sin θ, which are compact both
 * on the disc and in the spectrum. Lengths are in radians.
 */
import { type FarField, HARMONIC_SIZE } from '../farfield/far-field.js';
import { type Complex, complex } from '../math/complex.js';
import { LaguerreGauss } from '../math/laguerre.js';
import { leastSquares } from '../math/least-squares.js';
import { panelRule } from '../math/quadrature.js';
import { clamp, total } from '../math/sampling.js';
import { identityFrame } from '../math/vector.js';
import { continuationOf } from './continuation.js';
import { byCurrents, byPattern, type Weighting, type Weights } from './disc-weights.js';
import type { Spectrum } from './spectrum.js';
import { powersByDegree } from './waves.js';

export interface DiscSource extends Spectrum {
  /** What its currents radiate. */
  pattern: FarField;
  /** Whether it was made smaller than its pattern needs. */
  cramped: boolean;
}

/** Shares of a pattern's power, in its spherical waves of the highest degrees. */
const ROUNDING = 1e-16;
const NEGLIGIBLE = 1e-7;
const SLIGHT = 1e-3;
const MINOR = 2e-2;
/** How far the currents of a pattern that is cut at its horizon reach beyond the feed itself, as on a ground plane. */
const GROUND_PLANE = 30;
/** On a smaller disc, evanescent waves that fade out would cost the pattern its accuracy. */
const LEAST_CORE = 16;
/** A smaller disc has no far reaches to leave the misfit to. */
const LEAST_FOR_CURRENTS = 14;
/** In the functions' own unit, in which they fall as exp(−r²/2): the least that they span, and how far their tails count. */
const LEAST_SPAN = { natural: 5.5, cramped: 3.75 };
const TAIL = { disc: 2, spectrum: 3 };
/** The functions span `span` of their own unit, and so the radius `span / unit` and the sines up to `span · unit`. */
interface Basis {
  span: number;
  unit: number;
  weighting: Weighting;
}

const radiusOf = ({ span, unit }: Basis): number => (span + TAIL.disc) / unit;

/** A source of radius N radiates spherical waves up to the degree N. One with a pattern that stops dead at the horizon has no end to them. */
function naturalBasis(pattern: FarField): Basis {
  const powers = powersByDegree(pattern);
  const degreeFor = (share: number): number => {
    let left = share * total(powers);
    return 1 + powers.findLastIndex((power) => (left -= power) < 0);
  };
  const last = degreeFor(NEGLIGIBLE);
  // The waves of a smooth pattern end at least as sharply as a Gaussian's, for which the ratio of these degrees is 1.53.
  const isCut = last >= Math.min(powers.length - 1, 1.7 * degreeFor(SLIGHT) + 6);
  const degree = isCut ? degreeFor(MINOR) + GROUND_PLANE : Math.min(degreeFor(ROUNDING), 1.5 * last);
  const core = Math.max(LEAST_CORE, 2 + 1.15 * degree);
  const span = Math.max(LEAST_SPAN.natural, Math.sqrt(core * finestSine(core)));
  return { span, unit: span / core, weighting: isCut ? byCurrents : byPattern };
}

/** A small source has strong evanescent waves, and a large one can do with few. */
const finestSine = (radius: number): number => clamp(130 / radius, 1.5, 2.2);

function basisWithin(room: number, { weighting }: Basis): Basis {
  const span = Math.max(LEAST_SPAN.cramped, Math.sqrt(1 + room * finestSine(room)) - TAIL.disc / 2);
  return { span, unit: (span + TAIL.disc) / room, weighting: room < LEAST_FOR_CURRENTS ? byPattern : weighting };
}

/** The pattern itself, and its continuation past the horizon: what the currents are fitted to. */
export function givenSpectrum(pattern: FarField): Spectrum['rowAt'] {
  const [ahead, behind] = [1, -1].map((way) => continuationOf(pattern, way));
  return (sin, { re, im }) => (im ? (im < 0 ? ahead(-im) : behind(im)) : pattern.harmonics(Math.atan2(sin, re)));
}

/** One cone of the fit, with the halves of the sum and of the difference of the harmonics ahead and behind. */
interface Target {
  sin: number;
  /** cos θ, or κ. Past the horizon `odd` is divided by −j to match. */
  cos: number;
  weights: Weights;
  even: Float64Array;
  odd: Float64Array;
}

function targetsOf(pattern: FarField, radius: number, reach: number, weighting: Weighting): Target[] {
  const rowAt = givenSpectrum(pattern);
  const targetAt = (sin: number, cos: Complex, step: number): Target => {
    const [ahead, behind] = [rowAt(sin, cos), rowAt(sin, complex(-cos.re, -cos.im))];
    const odd = ahead.map((part, i) => (part - behind[i]) / 2);
    return {
      sin,
      cos: cos.re - cos.im,
      weights: weighting(sin, cos, step, radius),
      even: ahead.map((part, i) => (part + behind[i]) / 2),
      odd: cos.im ? odd.map((_, i) => (i % 2 ? odd[i - 1] : -odd[i + 1])) : odd,
    };
  };
  const angles = panelRule(0, Math.PI / 2, 2 + Math.ceil(Math.max(radius, pattern.degree) / 5));
  const kappas = panelRule(0, reach, 3 + Math.ceil((radius * (Math.hypot(1, reach) - 1)) / 14));
  return [
    ...angles.nodes.map((theta, i) =>
      targetAt(Math.sin(theta), complex(Math.cos(theta)), Math.sin(theta) * angles.weights[i]),
    ),
    ...kappas.nodes.map((kappa, i) => targetAt(Math.hypot(1, kappa), complex(0, -kappa), kappas.weights[i])),
  ];
}

/** Where a harmonic holds the real and the imaginary half of Eθ and of β, and with what sign for m ≥ 0. */
const THETA = [0, 1];
const BETA = [3, 2];
const betaSign = (order: number, half: number): number => (order < 0 === !half ? -1 : 1);

/** The currents of the orders m and −m. */
interface Currents {
  functions: [lower: LaguerreGauss, upper: LaguerreGauss];
  /** For each order: the weights of the functions in the real and imaginary halves of the electric current, then of the magnetic. */
  orders: { slot: number; order: number; weights: number[][] }[];
}

function fitted(magnitude: number, orders: readonly number[], targets: Target[], { span, unit }: Basis): Currents {
  const [lower, upper] = [Math.abs(magnitude - 1), magnitude + 1].map((order) => new LaguerreGauss(order, span));
  const columns = Array.from({ length: lower.count + upper.count }, () => new Float64Array(2 * targets.length));
  targets.forEach(({ sin, cos, weights }, i) => {
    let column = 0;
    for (const functions of [lower, upper]) {
      for (const value of functions.at(sin / unit)) {
        columns[column][2 * i] = weights.odd * cos * value;
        columns[column++][2 * i + 1] = (functions === lower ? 1 : -1) * weights.even * value;
      }
    }
  });
  const solve = leastSquares(columns);
  const weightsOf = (slot: number, order: number): number[][] =>
    [false, true].flatMap((magnetic) =>
      [0, 1].map((half) => {
        const target = new Float64Array(2 * targets.length);
        const [theta, beta] = [THETA, BETA].map((places) => HARMONIC_SIZE * slot + places[half]);
        const sign = betaSign(order, half);
        targets.forEach(({ weights, even, odd }, i) => {
          target[2 * i] = weights.odd * (magnetic ? sign * odd[beta] : odd[theta]);
          target[2 * i + 1] = weights.even * (magnetic ? even[theta] : sign * even[beta]);
        });
        return solve(target);
      }),
    );
  return {
    functions: [lower, upper],
    orders: orders.flatMap((order, slot) =>
      Math.abs(order) === magnitude ? { slot, order, weights: weightsOf(slot, order) } : [],
    ),
  };
}

function harmonicsOf(all: Currents[], count: number, r: number, cos: Complex): Float64Array {
  const row = new Float64Array(HARMONIC_SIZE * count);
  const [sums, differences] = [new Float64Array(4), new Float64Array(4)];
  for (const { functions, orders } of all) {
    const [lower, upper] = [functions[0].at(r), functions[1].at(r)];
    for (const { slot, order, weights } of orders) {
      for (let part = 0; part < 4; part++) {
        const weight = weights[part];
        let [u, v] = [0, 0];
        for (let n = 0; n < lower.length; n++) u += weight[n] * lower[n];
        for (let n = 0; n < upper.length; n++) v += weight[lower.length + n] * upper[n];
        sums[part] = u + v;
        differences[part] = u - v;
      }
      const at = HARMONIC_SIZE * slot;
      row[at + THETA[0]] = cos.re * sums[0] - cos.im * sums[1] + differences[2];
      row[at + THETA[1]] = cos.re * sums[1] + cos.im * sums[0] + differences[3];
      row[at + BETA[0]] = betaSign(order, 0) * (cos.re * sums[2] - cos.im * sums[3] + differences[0]);
      row[at + BETA[1]] = betaSign(order, 1) * (cos.re * sums[3] + cos.im * sums[2] + differences[1]);
    }
  }
  return row;
}

/** An order with less than this share of the power is left out. */
const FAINT = 1e-11;

function fitWith(pattern: FarField, basis: Basis, cramped: boolean): DiscSource {
  const [radius, reach] = [radiusOf(basis), (basis.span + TAIL.spectrum) * basis.unit];
  const all = targetsOf(pattern, radius, reach, basis.weighting);
  const powers = pattern.orders.map((_, slot) =>
    all.reduce((sum, { weights, even, odd }) => {
      for (let at = HARMONIC_SIZE * slot; at < HARMONIC_SIZE * (slot + 1); at++)
        sum += weights.even ** 2 * (even[at] ** 2 + odd[at] ** 2);
      return sum;
    }, 0),
  );
  const strong = pattern.orders.filter((_, slot) => powers[slot] > FAINT * total(powers));
  const currents = [...new Set(strong.map(Math.abs))].map((magnitude) => fitted(magnitude, pattern.orders, all, basis));
  const { orders } = pattern;
  const rowAt: Spectrum['rowAt'] = (sin, cos) => harmonicsOf(currents, orders.length, sin / basis.unit, cos);
  const harmonics = (theta: number): Float64Array => rowAt(Math.abs(Math.sin(theta)), complex(Math.cos(theta)));
  return {
    orders,
    radius,
    reach,
    rowAt,
    cramped,
    pattern: { orders, degree: radius, worldFromPattern: identityFrame(), harmonics },
  };
}

const sources = new WeakMap<FarField, { natural: Basis; byRadius: Map<number, DiscSource> }>();

/** The currents for a pattern, within a radius of `room` if they would reach further. */
export function discSourceOf(pattern: FarField, room = Infinity): DiscSource {
  const known = sources.get(pattern) ?? { natural: naturalBasis(pattern), byRadius: new Map<number, DiscSource>() };
  sources.set(pattern, known);
  const cramped = room < radiusOf(known.natural);
  const key = cramped ? room : Infinity;
  const source =
    known.byRadius.get(key) ?? fitWith(pattern, cramped ? basisWithin(room, known.natural) : known.natural, cramped);
  known.byRadius.set(key, source);
  return source;
}
