import { type FarField, HARMONIC_SIZE } from '../../farfield/far-field.js';
import { abs2, add, type Complex, complex, conj, mul } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import type { Radians } from '../../base/units.js';

/**
 * The launched rays: four interleaved spirals about the feed's axis. Every step of a spiral moves outward
 * and on to the next spoke, so a zone's edge is found far more finely than the spacing along one spoke.
 */
export interface Bundle {
  rays: number;
  /** Four times an odd number. */
  spokes: number;
  /** The half angle about the feed's aim that holds the lens. Solids have a cone of rays of their own within it. */
  cone: Radians;
  /** The Ludwig-3 x and y parts of the co-polar unit vector. */
  coPolar: [Complex, Complex];
  powerThreshold: number;
  /** In λ². A reflected tube that covers more of the Huygens surface than this is too sparse a sample to radiate as a point. */
  widestTube: number;
  /** The feed's harmonics at equal steps across the cone. */
  table: Float64Array;
  orders: readonly number[];
  intervals: number;
}

export function makeBundle(pattern: FarField, shape: Omit<Bundle, 'table' | 'orders' | 'intervals'>): Bundle {
  const intervals = clamp(Math.ceil(64 * pattern.degree * shape.cone), 1024, 65536);
  const width = pattern.orders.length * HARMONIC_SIZE;
  const table = new Float64Array((intervals + 1) * width);
  // The last row is taken from just inside the cone, since a pattern may stop short at its edge.
  for (let i = 0; i <= intervals; i++) {
    table.set(pattern.harmonics(shape.cone * Math.min(i / intervals, 1 - 1e-12)), i * width);
  }
  return { ...shape, table, orders: pattern.orders, intervals };
}

/**
 * A ray's place on the spirals: four times its step, plus which spiral it is on. The two halves of the rays take
 * alternate places like the squares of a chessboard, so the first half alone is a bundle of half the density.
 */
export function spiralPlaceOf({ rays }: Bundle, ray: number): number {
  const half = 2 * ray < rays ? 0 : 1;
  const inHalf = ray - half * (rays >> 1);
  return 2 * inHalf + (((inHalf >> 1) + half) & 1);
}

/** How far out a ray is, from 0 on the axis to 1 at the edge of the cone. */
export const reachOf = (bundle: Bundle, ray: number): number =>
  ((spiralPlaceOf(bundle, ray) >> 2) + 0.5) / (bundle.rays >> 2);

export function azimuthOf(bundle: Bundle, ray: number): Radians {
  const place = spiralPlaceOf(bundle, ray);
  const quarter = bundle.spokes >> 2;
  return (2 * Math.PI * (((place >> 2) % quarter) + (place & 3) * quarter)) / bundle.spokes;
}

/** A transverse field, by its parts in and across a plane. */
export interface Jones {
  p: Complex;
  s: Complex;
}

/** Eθ and Eφ of the feed. */
export function launchField({ table, orders, intervals, cone }: Bundle, theta: Radians, phi: Radians): Jones {
  const position = (theta / cone) * intervals;
  const row = Math.min(Math.floor(position), intervals - 1);
  const along = position - row;
  const width = orders.length * HARMONIC_SIZE;
  const stay = 1 - along;
  let pRe = 0;
  let pIm = 0;
  let sRe = 0;
  let sIm = 0;
  for (let slot = 0, at = row * width; slot < orders.length; slot++, at += HARMONIC_SIZE) {
    const cos = Math.cos(orders[slot] * phi);
    const sin = Math.sin(orders[slot] * phi);
    const thetaRe = stay * table[at] + along * table[at + width];
    const thetaIm = stay * table[at + 1] + along * table[at + width + 1];
    const phiRe = stay * table[at + 2] + along * table[at + width + 2];
    const phiIm = stay * table[at + 3] + along * table[at + width + 3];
    pRe += thetaRe * cos - thetaIm * sin;
    pIm += thetaRe * sin + thetaIm * cos;
    sRe += phiRe * cos - phiIm * sin;
    sIm += phiRe * sin + phiIm * cos;
  }
  return { p: complex(pRe, pIm), s: complex(sRe, sIm) };
}

/** The co-polar power of a field with these Ludwig-3 parts. */
export const coPolarPower = ({ coPolar }: Bundle, x: Complex, y: Complex): number =>
  abs2(add(mul(x, conj(coPolar[0])), mul(y, conj(coPolar[1]))));
