/** The most that a pattern can be on a ring about its own axis, by which searches pass most of the sphere by. */
import { J, mix, mul } from '../math/complex.js';
import { Fft, powerOfTwoFor } from '../math/fft.js';
import { linspace } from '../math/sampling.js';
import { identityFrame } from '../math/vector.js';
import type { Radians } from '../base/units.js';
import { termsOf } from './cone.js';
import { type FarField, HARMONIC_SIZE, highestOrder } from './far-field.js';
import type { Polarization } from './polarization.js';
import { CO_POLAR } from './probe.js';

export type Ceiling = (theta: Radians) => number;

/** A lobe's top lies at most this factor above the nearest point of the search grid. */
export const GRID_MARGIN = 1.4;

/** A field is no more than the sum of its terms' sizes. */
function ceilingBy(field: FarField, sizeFor: (orders: readonly number[]) => (row: Float64Array) => number): Ceiling {
  const terms = termsOf(field).map(({ orders, harmonics }) => ({ harmonics, sizeOf: sizeFor(orders) }));
  return (theta) => terms.reduce((sum, { harmonics, sizeOf }) => sum + sizeOf(harmonics(theta)), 0) ** 2;
}

function summedSizes(row: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < row.length; at += HARMONIC_SIZE) {
    sum += Math.sqrt(row[at] ** 2 + row[at + 1] ** 2 + row[at + 2] ** 2 + row[at + 3] ** 2);
  }
  return sum;
}

const grids = new WeakMap<FarField, number[]>();

/** The gain's, on the search grid: equal steps of θ from 0 to π. Every search of a pattern shares them. */
export function gainCeilings(field: FarField): readonly number[] {
  if (!grids.has(field)) {
    const thetas = linspace(
      0,
      Math.PI,
      Math.max(Math.min(180, 2 * Math.ceil(2 * field.degree + 8)), Math.ceil(3 * field.degree)) + 1,
    );
    grids.set(field, thetas.map(ceilingBy(field, () => summedSizes)));
  }
  return grids.get(field)!;
}

/** No lobe whose top is at θ has more gain than this. */
export function lobeCeiling(field: FarField, theta: Radians): number {
  const ceilings = gainCeilings(field);
  const place = (theta / Math.PI) * (ceilings.length - 1);
  return GRID_MARGIN * Math.max(ceilings[Math.floor(place)], ceilings[Math.ceil(place)]);
}

/**
 * The cross-polar gain's, for a pattern in the world's frame. With (x, y) the co-polar unit vector, that field is
 * ½(−jx − y)(Eθ + jEφ)·exp(jφ) + ½(jx − y)(Eθ − jEφ)·exp(−jφ).
 */
export function crossPolarCeiling(field: FarField, polarization: Polarization): Ceiling | undefined {
  if (identityFrame().some((entry, i) => entry !== field.worldFromPattern[i])) return undefined;
  const [x, y] = CO_POLAR[polarization];
  const factors = [1, -1].map((way) => mix(-way / 2, mul(J, x), -0.5, y));
  return ceilingBy(field, (orders) => {
    const highest = highestOrder(orders) + 1;
    const fft = new Fft(powerOfTwoFor(Math.max(32, 4 * highest)), 1);
    const cross = fft.data;
    // A series of orders up to m stays above cos(m·δ) of its greatest size within δ of that.
    const least = Math.cos((Math.PI * highest) / fft.size);
    return (row) => {
      cross.fill(0);
      factors.forEach(({ re, im }, i) => {
        for (let slot = 0, at = 0, way = 1 - 2 * i; slot < orders.length; slot++, at += HARMONIC_SIZE) {
          const ownRe = row[at] - way * row[at + 3];
          const ownIm = row[at + 1] + way * row[at + 2];
          const to = fft.placeOf(orders[slot] + way);
          cross[to] += re * ownRe - im * ownIm;
          cross[to + 1] += re * ownIm + im * ownRe;
        }
      });
      fft.transform();
      let most = 0;
      for (let at = 0; at < cross.length; at += 2) most = Math.max(most, cross[at] ** 2 + cross[at + 1] ** 2);
      return Math.sqrt(most) / least;
    };
  });
}
