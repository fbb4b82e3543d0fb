/** The orders of a flat source that faces along the axis, from its plane waves. */
import { accumulate, HARMONIC_SIZE } from '../../../farfield/far-field.js';
import type { Cone } from '../../../farfield/spectrum.js';
import { besselSequence } from '../../../math/bessel-real.js';
import { polar, scale } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { type Amplitudes, type Direction, fieldsOfCones, type Ring, toAmplitudes } from '../cones.js';
import { FIELD_SIZE } from '../elements/fields.js';

export interface FlatSource {
  /** About its own centre. */
  orders: readonly number[];
  /** In radians. */
  position: Vector;
  /** The cones that give its field on rings about that centre, which are ahead of it (`way` is 1) or behind it (−1). */
  conesOn(way: number, rings: readonly Ring[]): Cone[];
}

/** Its cones about the axis, with z counted from the source. */
function spectrumOf(
  { orders: given, position: [x, y], conesOn }: FlatSource,
  way: number,
  rings: readonly Ring[],
  orders: readonly number[],
  highest: number,
): { cones: Direction[]; amplitudes: Amplitudes[] } {
  const aside = Math.hypot(x, y);
  const cones = conesOn(
    way,
    rings.map(({ rho, z }) => ({ rho: rho + aside, z })),
  );
  const amplitudes = orders.map((order) => ({ order, values: new Float64Array(HARMONIC_SIZE * cones.length) }));
  const bessel = new Float64Array(2 * highest + 2);
  // The Jacobi-Anger series moves the pattern aside, and −j is what is left of the −j/2π before the integral.
  const turns = amplitudes.map(({ order }) =>
    given.map((its) => polar(1, ((Math.abs(order - its) - 1) * Math.PI) / 2 - (order - its) * Math.atan2(y, x))),
  );
  cones.forEach(({ sin, row }, i) => {
    besselSequence(aside * sin, bessel);
    amplitudes.forEach(({ order, values }, k) =>
      given.forEach((its, slot) => {
        const share = bessel[Math.abs(order - its)];
        if (share) accumulate(values, i, row, slot, scale(turns[k][slot], share));
      }),
    );
  });
  for (const { order, values } of amplitudes) toAmplitudes(values, order);
  return { cones, amplitudes };
}

/** Each order's field on some rings. `wayOf` says on which side of the source a ring is taken to lie. */
export function flatFields(
  source: FlatSource,
  wayOf: (ahead: number) => number,
  rings: readonly Ring[],
  orders: readonly number[],
  highest: number,
): Float64Array[] {
  const fields = orders.map(() => new Float64Array(FIELD_SIZE * rings.length));
  for (const way of [1, -1]) {
    const indices = [...rings.keys()].filter((i) => wayOf(rings[i].z - source.position[2]) === way);
    if (!indices.length) continue;
    const local = indices.map((i) => ({ rho: rings[i].rho, z: rings[i].z - source.position[2] }));
    const { cones, amplitudes } = spectrumOf(source, way, local, orders, highest);
    fieldsOfCones(local, cones, amplitudes, highest).forEach((field, k) =>
      indices.forEach((to, from) =>
        fields[k].set(field.subarray(FIELD_SIZE * from, FIELD_SIZE * (from + 1)), FIELD_SIZE * to),
      ),
    );
  }
  return fields;
}
