/**
 * The index n(ρ) with which a flat disc collimates, however thick it is. Along a ray β = n·cos θ is constant, so with
 * p = n·sin θ
 *
 *   dρ/dz = p/β        dp/dz = (n²/β)·d(ln n)/dρ
 *
 * A ray that leaves along the axis at ρ₂ has β = n(ρ₂). Traced back to the entry face at ρ₁, it must point at the focus:
 * p = ρ₁/√(ρ₁² + F²). ln n is a polynomial in the thin lens's path excess, whose terms Gauss-Newton steps fit to that.
 */

import { leastSquares } from '../math/least-squares.js';
import { integers } from '../math/sampling.js';
import { bisect } from '../math/search.js';
import type { Metres } from '../base/units.js';

export interface Disc {
  radius: Metres;
  thickness: Metres;
  focalLength: Metres;
}

export interface FlatProfile {
  /** It is level beyond `reach`. */
  permittivityAt(rho: Metres): number;
  /** How far from the axis it collimates: the disc's radius, if the range of permittivity allows. */
  reach: Metres;
}

/** With these the path is level to 10⁻⁴ of the radius, from thin discs to rods. */
const TERMS = 8;
const RAYS = 20;
const STEPS = 16;
const MOST_ITERATIONS = 12;
const MOST_STAGES = 24;
const WIDEST_MISS = 1e-3;

/** ln(n₀/n) = Σ terms[k]·s^(k + 1), where s = (√(ρ² + depth²) − depth)/scale. */
interface Series {
  terms: number[];
  depth: Metres;
  scale: Metres;
}

const excessAt = (rho: Metres, depth: Metres): Metres => (rho * rho) / (Math.sqrt(rho * rho + depth * depth) + depth);

/** ln(n₀/n), and its derivative. */
function fallAt({ terms, depth, scale }: Series, rho: Metres): [fall: number, slope: number] {
  const excess = excessAt(rho, depth);
  const s = excess / scale;
  let [value, slope] = [0, 0];
  for (let k = terms.length - 1; k >= 0; k--) {
    value = value * s + terms[k];
    slope = slope * s + (k + 1) * terms[k];
  }
  return [value * s, (slope * rho) / (scale * (excess + depth))];
}

/** How far the ray that leaves at `exit` misses the focus, in depths. By Runge-Kutta steps on ρ″ = f(ρ). */
function missOf(series: Series, { thickness, focalLength }: Disc, index: number, exit: Metres): number {
  const [last] = fallAt(series, exit);
  const bend = (at: Metres): number => {
    const [fall, slope] = fallAt(series, at);
    return -slope * Math.exp(2 * (last - fall));
  };
  const h = -thickness / STEPS;
  let [rho, rise] = [exit, 0];
  for (let step = 0; step < STEPS; step++) {
    const a = bend(rho);
    const b = bend(rho + h * (rise / 2 + (h * a) / 8));
    const c = bend(rho + h * (rise + (h * b) / 2));
    rho += h * (rise + (h * (a + 2 * b)) / 6);
    rise += (h * (a + 4 * b + c)) / 6;
  }
  const sine = index * Math.exp(-last) * rise;
  return (focalLength * sine - rho * Math.sqrt(Math.max(0, 1 - sine * sine))) / series.depth;
}

/** The series that collimates out to `radius`, from one that does so over less. */
function widened(start: Series, disc: Disc, index: number, radius: Metres): Series & { miss: number } {
  const scale = excessAt(radius, start.depth);
  const exits = integers(1, RAYS).map((i) => radius * Math.sin((Math.PI * i) / (2 * RAYS)));
  const missesOf = (terms: number[]): number[] =>
    exits.map((exit) => missOf({ ...start, scale, terms }, disc, index, exit));
  const sizeOf = (misses: number[]): number => Math.hypot(...misses);
  // The higher terms would run wild beyond the radius that they were fitted to.
  let terms = start.terms.map((term, k) => (k < 2 ? term * (scale / start.scale) ** (k + 1) : 0));
  let misses = missesOf(terms);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const nudge = 1e-6 * terms[0];
    const slopes = terms.map((_, k) =>
      missesOf(terms.with(k, terms[k] + nudge)).map((miss, i) => (miss - misses[i]) / nudge),
    );
    const change = leastSquares(slopes)(misses);
    const stepped = (share: number): number[] => terms.map((term, k) => term - share * change[k]);
    const share = [1, 0.5, 0.25, 0.1].find((fraction) => sizeOf(missesOf(stepped(fraction))) < 0.99 * sizeOf(misses));
    if (!share) break;
    terms = stepped(share);
    misses = missesOf(terms);
    if (sizeOf(misses) < 1e-8) break;
  }
  return { ...start, scale, terms, miss: sizeOf(misses) };
}

/** `most` is the permittivity on the axis, and `least` the lowest that can be made. */
export function collimatingProfile(disc: Disc, most: number, least: number): FlatProfile {
  const { radius, thickness, focalLength } = disc;
  const [index, range] = [Math.sqrt(most), Math.log(most / least) / 2];
  // Near the axis n = n₀(1 − g²ρ²/2), with n₀·g·tan(g·thickness) = 1/F.
  const g =
    bisect((turn) => index * focalLength * turn * Math.sin(turn) - thickness * Math.cos(turn), 0, Math.PI / 2) /
    thickness;
  const depth = focalLength + thickness / index;
  let series: Series = { depth, scale: depth, terms: integers(1, TERMS).map((k) => (k === 1 ? (g * depth) ** 2 : 0)) };

  // The fit grows outward in stages, each a good guess for the next, until the rim or the end of the range. Where the
  // focus is very near, it may also end at rays that would have to graze the entry face.
  let [reached, stride] = [0, Math.min(Math.sqrt(range / 2), 0.4 / index) / g];
  for (let stage = 0; stage < MOST_STAGES && reached < radius; stage++) {
    const next = Math.min(radius, reached + stride);
    const { miss, ...wider } = widened(series, disc, index, next);
    stride /= 2;
    if (!(miss < WIDEST_MISS)) continue;
    [series, reached] = [wider, next];
    const [fall] = fallAt(series, reached);
    if (fall >= range) break;
    stride = reached * Math.min(0.5, Math.cbrt((1.1 * range) / fall) - 1);
  }
  const beyond = (rho: Metres): number => fallAt(series, rho)[0] - range;
  const reach = beyond(reached) > 0 ? bisect(beyond, 0, reached) : reached;
  return { reach, permittivityAt: (rho) => most * Math.exp(-2 * fallAt(series, Math.min(rho, reach))[0]) };
}
