/** The field on either side of a flat source, as a sum of cones of plane waves. Lengths are in radians. */
import { HARMONIC_SIZE, highestOrder } from '../farfield/far-field.js';
import type { Cone } from '../farfield/spectrum.js';
import { besselSequence } from '../math/bessel-real.js';
import { type Complex, complex, jPower } from '../math/complex.js';
import { panelRule, type Rule } from '../math/quadrature.js';
import { CARTESIAN_SIZE } from './field-writer.js';

export interface Spectrum {
  orders: readonly number[];
  /** Of its source. */
  radius: number;
  /** The κ past which it holds nothing. */
  reach: number;
  /** The harmonics of one cone. For waves that fade as exp(−κ|z|), cos θ is −jκ ahead and jκ behind. */
  rowAt(sin: number, cos: Complex): Float64Array;
}

/** About the source's centre. */
export interface Ring {
  rho: number;
  z: number;
}

/** Evanescent waves are dropped once they have fallen by this many nepers. */
const FADED = 16;
/** The radians of a wave, or nepers of its fading, that one panel of a rule takes. */
const PANEL = 14;

/** A rule in κ up to `end`, for waves that go sideways by up to `across` and fade over distances of up to `farthest`. */
export function evanescentRule(end: number, across: number, farthest: number): Rule {
  const edges = [end];
  while (edges[0] * farthest > PANEL) edges.unshift(edges[0] / 3);
  const rules = edges.map((to, i) => {
    const from = edges[i - 1] ?? 0;
    // The sine changes fastest at the far end.
    return panelRule(from, to, Math.ceil((across * (to - from) * to) / Math.hypot(1, to) / PANEL) || 1);
  });
  return { nodes: rules.flatMap(({ nodes }) => nodes), weights: rules.flatMap(({ weights }) => weights) };
}

/** Each with its weight in ∫ sin θ dθ, which past the horizon is j·dκ. `way` is 1 ahead of the source, and −1 behind. */
export const evanescentCones = ({ rowAt }: Spectrum, way: number, { nodes, weights }: Rule): Cone[] =>
  nodes.map((kappa, i) => {
    const [sin, cos] = [Math.hypot(1, kappa), complex(0, -way * kappa)];
    const row = rowAt(sin, cos);
    return { sin, cos, row: row.map((_, at) => weights[i] * (at % 2 ? row[at - 1] : -row[at + 1])) };
  });

/** The cones that give the field on some rings, which are all on one side of the source. */
export function conesOf(spectrum: Spectrum, way: number, rings: readonly Ring[]): Cone[] {
  const { radius, reach, rowAt } = spectrum;
  let [farthest, nearest, deepest, across] = [0, Infinity, 0, 0];
  for (const { rho, z } of rings) {
    farthest = Math.max(farthest, Math.hypot(rho, z));
    nearest = Math.min(nearest, Math.abs(z));
    deepest = Math.max(deepest, Math.abs(z));
    across = Math.max(across, rho / Math.max(1, Math.abs(z) / 8));
  }
  const { nodes, weights } = panelRule(0, Math.PI / 2, 1 + Math.ceil((1.6 * (radius + farthest)) / PANEL));
  const propagating = nodes.map((theta, i) => {
    const [sin, cos] = [Math.sin(theta), complex(way * Math.cos(theta))];
    return { sin, cos, row: rowAt(sin, cos).map((part) => part * weights[i] * sin) };
  });
  const rule = evanescentRule(Math.min(reach, FADED / nearest), radius + across, deepest);
  return [...propagating, ...evanescentCones(spectrum, way, rule)];
}

/** For each cone and order: the ρ, φ and z parts of E and of H that it has at the radius ρ, in the source's plane. */
function partsAt(cones: readonly Cone[], orders: readonly number[], rho: number): Float64Array {
  const bessel = new Float64Array(highestOrder(orders) + 2);
  const turns = orders.map((order) => jPower(-1 - Math.abs(order)));
  const parts = new Float64Array(cones.length * orders.length * CARTESIAN_SIZE);
  let to = 0;
  for (const { sin, cos, row } of cones) {
    besselSequence(rho * sin, bessel);
    for (let slot = 0; slot < orders.length; slot++) {
      const m = Math.abs(orders[slot]);
      const below = m ? bessel[m - 1] : -bessel[1];
      const slope = (below - bessel[m + 1]) / 2;
      const swirl = (Math.sign(orders[slot]) * (below + bessel[m + 1])) / 2;
      const { re, im } = turns[slot];
      // H is the same wave with −Eφ for Eθ, and Eθ for Eφ.
      for (let dual = 0; dual < 2; dual++, to += CARTESIAN_SIZE / 2) {
        const theta = HARMONIC_SIZE * slot + 2 * dual;
        const phi = HARMONIC_SIZE * slot + 2 - 2 * dual;
        const thetaRe = (1 - 2 * dual) * (re * row[theta] - im * row[theta + 1]);
        const thetaIm = (1 - 2 * dual) * (re * row[theta + 1] + im * row[theta]);
        const phiRe = re * row[phi] - im * row[phi + 1];
        const phiIm = re * row[phi + 1] + im * row[phi];
        const tiltedRe = cos.re * thetaRe - cos.im * thetaIm;
        const tiltedIm = cos.re * thetaIm + cos.im * thetaRe;
        parts[to] = swirl * phiRe - slope * tiltedIm;
        parts[to + 1] = swirl * phiIm + slope * tiltedRe;
        parts[to + 2] = -swirl * tiltedRe - slope * phiIm;
        parts[to + 3] = slope * phiRe - swirl * tiltedIm;
        parts[to + 4] = -sin * bessel[m] * thetaRe;
        parts[to + 5] = -sin * bessel[m] * thetaIm;
      }
    }
  }
  return parts;
}

/** The ρ, φ and z parts of E and of H: for each radius, each z there, and each order on that ring. */
export function fieldsOnGrid(
  cones: readonly Cone[],
  orders: readonly number[],
  rhos: readonly number[],
  zs: readonly number[],
): Float64Array {
  const width = orders.length * CARTESIAN_SIZE;
  const fields = new Float64Array(rhos.length * zs.length * width);
  const travels = zs.map((z) => ({
    re: Float64Array.from(cones, ({ cos }) => Math.exp(z * cos.im) * Math.cos(z * cos.re)),
    im: Float64Array.from(cones, ({ cos }) => -Math.sin(z * cos.re)),
  }));
  let first = 0;
  for (const rho of rhos) {
    const parts = partsAt(cones, orders, rho);
    for (const travel of travels) {
      for (let cone = 0, from = 0; cone < cones.length; cone++) {
        const re = travel.re[cone];
        const im = travel.im[cone];
        for (let to = first; to < first + width; to += 2, from += 2) {
          fields[to] += re * parts[from] - im * parts[from + 1];
          fields[to + 1] += re * parts[from + 1] + im * parts[from];
        }
      }
      first += width;
    }
  }
  return fields;
}
