/**
 * The radial function of a layered sphere at a complex frequency. Radii are shares of the outer one, x = kR, L = n(n + 1).
 *
 *   TE:  f′ = g     r²·g′ = (L − x²εr²)·f      where f is r·E
 *   TM:  f′ = ε·g   εr²·g′ = (L − x²εr²)·f     where f is r·H
 *
 * f and g are continuous at every face. In a layer ε is linear in r², so the coefficients are polynomials, and Taylor
 * series carry f and g outward to full precision. Unlike a ratio such as f′/f, they have no poles in x.
 */
import { innerRadiusOf, outerRadius, type Spheres } from '../../../geometry/revolved/spheres.js';
import { abs, add, type Complex, complex, div, log, mix, mul, ONE, scale, sub } from '../../../math/complex.js';

export interface Wave {
  family: 'TE' | 'TM';
  degree: number;
}

/** ε = base + slope·r², from one radius to another. */
interface Shell {
  from: number;
  to: number;
  base: Complex;
  slope: Complex;
  /** The greatest |n| in it. */
  index: number;
}

export interface Profile {
  shells: Shell[];
  /** The radius of a conducting core, or 0. */
  core: number;
  /** The greatest |n|·r, which is at least the 1 of the air at the surface. */
  opticalRadius: number;
  /** ∫|n| dr */
  opticalPath: number;
}

export function profileOf(spheres: Spheres): Profile {
  const radius = outerRadius(spheres);
  const shells = spheres.layers.map(({ radius: outside, inner, outer }, i): Shell => {
    const [from, to] = [innerRadiusOf(spheres, i) / radius, outside / radius];
    const slope = scale(sub(outer, inner), 1 / (to ** 2 - from ** 2));
    const index = Math.sqrt(Math.max(abs(inner), abs(outer)));
    return { from, to, base: mix(1, inner, -(from ** 2), slope), slope, index };
  });
  return {
    shells,
    core: shells[0].from,
    opticalRadius: shells.reduce((most, { to, index }) => Math.max(most, to * index), 1),
    opticalPath: shells.reduce((sum, { from, to, index }) => sum + (to - from) * index, 0),
  };
}

/** f and g at a radius, each to be multiplied by exp(logScale). */
export interface RadialValue {
  radius: number;
  permittivity: Complex;
  f: Complex;
  g: Complex;
  logScale: number;
}

const MOST_TERMS = 80;
/** The series of f and g over one step, and the polynomials of f′ = S·g and P·g′ = R·f, with their halves interleaved. */
const [F, G, SLOPE_OF_G, S, P, R] = Array.from({ length: 6 }, () => new Float64Array(2 * MOST_TERMS + 2));
const product = new Float64Array(2);

/** The term of one power in a polynomial times a series, from the polynomial's `first` term to its `last`. */
function convolve(polynomial: Float64Array, first: number, last: number, series: Float64Array, power: number): void {
  let [re, im] = [0, 0];
  for (let i = 2 * first, k = 2 * (power - first); i <= 2 * last && k >= 0; i += 2, k -= 2) {
    re += polynomial[i] * series[k] - polynomial[i + 1] * series[k + 1];
    im += polynomial[i] * series[k + 1] + polynomial[i + 1] * series[k];
  }
  product[0] = re;
  product[1] = im;
}

/** The polynomials in t, where r = start + step·t. */
function setCoefficients({ base, slope }: Shell, wave: Wave, xSquared: Complex, start: number, step: number): void {
  const [a, b, c] = [start * start, 2 * start * step, step * step];
  const [square, fourth] = [
    [a, b, c, 0, 0],
    [a * a, 2 * a * b, b * b + 2 * a * c, 2 * b * c, c * c],
  ];
  const isTM = wave.family === 'TM';
  for (let i = 0; i < 5; i++) {
    const re = base.re * square[i] + slope.re * fourth[i];
    const im = base.im * square[i] + slope.im * fourth[i];
    const constant = i ? 0 : 1;
    R[2 * i] = step * (constant * wave.degree * (wave.degree + 1) - xSquared.re * re + xSquared.im * im);
    R[2 * i + 1] = -step * (xSquared.re * im + xSquared.im * re);
    P[2 * i] = isTM ? re : square[i];
    P[2 * i + 1] = isTM ? im : 0;
    S[2 * i] = step * (isTM ? constant * base.re + slope.re * square[i] : constant);
    S[2 * i + 1] = isTM ? step * (constant * base.im + slope.im * square[i]) : 0;
  }
}

/** Sums the series of f and g at t = 1, and leaves the sums as the first terms of the next. */
function advance(degree: number): void {
  const inverse = 1 / (P[0] * P[0] + P[1] * P[1]);
  let [fRe, fIm, gRe, gIm] = [F[0], F[1], G[0], G[1]];
  for (let power = 0, slight = 0; power < MOST_TERMS && slight < 2; power++) {
    const [at, next, share] = [2 * power, 2 * power + 2, 1 / (power + 1)];
    convolve(R, 0, degree, F, power);
    let re = product[0];
    let im = product[1];
    convolve(P, 1, degree, SLOPE_OF_G, power);
    re -= product[0];
    im -= product[1];
    SLOPE_OF_G[at] = (re * P[0] + im * P[1]) * inverse;
    SLOPE_OF_G[at + 1] = (im * P[0] - re * P[1]) * inverse;
    gRe += G[next] = share * SLOPE_OF_G[at];
    gIm += G[next + 1] = share * SLOPE_OF_G[at + 1];
    convolve(S, 0, degree - 2, G, power);
    fRe += F[next] = share * product[0];
    fIm += F[next + 1] = share * product[1];
    const added = Math.abs(F[next]) + Math.abs(F[next + 1]) + Math.abs(G[next]) + Math.abs(G[next + 1]);
    slight = added < 1e-17 * (Math.abs(fRe) + Math.abs(fIm) + Math.abs(gRe) + Math.abs(gIm)) ? slight + 1 : 0;
  }
  [F[0], F[1], G[0], G[1]] = [fRe, fIm, gRe, gIm];
}

/** The wave is begun where it has fallen by this many nepers, so that an error in its start has died away. */
const DEEPEST_NEPERS = 18;

/** Below its first turning point a wave falls at least as (r/0.73)ⁿ⁺¹. `greatestX` keeps the start the same for every x. */
function startOf({ shells, core }: Profile, { degree }: Wave, greatestX: number): number {
  const turning = shells.reduce((least, { from, to, index }) => {
    const radius = Math.max(from, degree / (greatestX * index));
    return radius < to ? Math.min(least, radius) : least;
  }, 1);
  return Math.max(core, 0.73 * turning * Math.exp(-DEEPEST_NEPERS / (degree + 1)));
}

/** The value at the surface. `visit` sees those on the way, at least as often as `longestStep`, and on both sides of each face. */
export function carriedOutward(
  profile: Profile,
  wave: Wave,
  x: Complex,
  greatestX: number,
  { visit, longestStep = 1 }: { visit?: (value: RadialValue) => void; longestStep?: number } = {},
): RadialValue {
  const [start, xSquared] = [startOf(profile, wave, greatestX), mul(x, x)];
  let [radius, logScale, permittivity] = [start, 0, ONE];
  const value = (): RadialValue => ({ radius, permittivity, f: complex(F[0], F[1]), g: complex(G[0], G[1]), logScale });
  for (const shell of profile.shells) {
    if (shell.to <= start) continue;
    const steepness = abs(shell.slope);
    permittivity = mix(1, shell.base, radius ** 2, shell.slope);
    if (radius === start) {
      const isTE = wave.family === 'TE';
      const g = div(complex((wave.degree + 1) / start), isTE ? ONE : permittivity);
      [F[0], F[1], G[0], G[1]] = start > profile.core ? [1, 0, g.re, g.im] : isTE ? [0, 0, 1, 0] : [1, 0, 0, 0];
    }
    visit?.(value());
    while (radius < shell.to) {
      const step = Math.min(
        longestStep,
        radius * Math.min(0.35, 4 / wave.degree),
        3 / (greatestX * shell.index),
        (0.1 * abs(permittivity)) / (steepness * radius),
      );
      const end = Math.min(shell.to, radius + step);
      setCoefficients(shell, wave, xSquared, radius, end - radius);
      advance(steepness ? 4 : 2);
      const size = Math.abs(F[0]) + Math.abs(F[1]) + Math.abs(G[0]) + Math.abs(G[1]);
      for (const series of [F, G]) [series[0], series[1]] = [series[0] / size, series[1] / size];
      [radius, logScale] = [end, logScale + Math.log(size)];
      permittivity = mix(1, shell.base, radius ** 2, shell.slope);
      visit?.(value());
    }
  }
  return value();
}

/** The outgoing wave ξₙ(x·r) and its slope by r, at a radius outside the sphere. */
export function outgoingAt(degree: number, x: Complex, radius: number): RadialValue {
  const z = scale(x, radius);
  const inverse = div(ONE, z);
  let [below, wave] = [complex(Math.cos(z.re), -Math.sin(z.re)), complex(Math.sin(z.re), Math.cos(z.re))];
  let logScale = z.im;
  for (let n = 1; n <= degree; n++) {
    [below, wave] = [wave, mix(2 * n - 1, mul(inverse, wave), -1, below)];
    if (Math.abs(wave.re) + Math.abs(wave.im) < 1e50) continue;
    [below, wave, logScale] = [scale(below, 1e-50), scale(wave, 1e-50), logScale + 50 * Math.LN10];
  }
  return { radius, permittivity: ONE, f: wave, g: mul(x, mix(1, below, -degree, mul(inverse, wave))), logScale };
}

/** The logarithm of the denominator of the Mie coefficient, which is zero at a mode. */
export function logDenominator(profile: Profile, wave: Wave, x: Complex, greatestX: number): Complex {
  const [inside, outside] = [carriedOutward(profile, wave, x, greatestX), outgoingAt(wave.degree, x, 1)];
  const wronskian = sub(mul(inside.f, outside.g), mul(inside.g, outside.f));
  return add(log(wronskian), complex(inside.logScale + outside.logScale));
}
