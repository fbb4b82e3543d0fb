/** The azimuthal orders of a field that is known at any point, by a Fourier transform round each ring. */
import { type Complex, polar } from '../../../math/complex.js';
import { Fft, powerOfTwoFor } from '../../../math/fft.js';
import { CARTESIAN_SIZE, type FieldWriter } from '../../../waves/field-writer.js';
import type { Ring } from '../../../waves/spectrum.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, FIELD_SIZE, PARTS, U } from '../elements/fields.js';

/** The harmonics that are folded into the wanted ones have fallen by this many nepers. */
const ALIASING = 14;
const MOST_AZIMUTHS = 4096;

/** Where a source's field is sharp: within `radius` of a point that lies `aside` from the axis, at `z`. */
export interface Core {
  aside: number;
  z: number;
  radius: number;
  /** By how many nepers it is weaker there than a point source's. */
  weaker: number;
}

/** Enough to hold every harmonic that radiates, and those of the near field, which fade as the ring's distance allows. */
export function azimuthsNear({ aside, z, radius, weaker }: Core, ring: Ring, highest: number): number {
  const distance = Math.hypot(Math.max(0, Math.abs(ring.rho - aside) - radius), ring.z - z);
  const near = (Math.max(0, ALIASING - weaker) * Math.sqrt(ring.rho * aside)) / distance;
  return Math.min(MOST_AZIMUTHS, 2 * highest + 8 + Math.ceil(near || 0));
}

const cartesian = new Float64Array(CARTESIAN_SIZE);

/** Turns the three parts of `cartesian` from `from` on into those along ρ and z, and −j times that along φ. */
function writeCylindrical(
  from: number,
  cos: number,
  sin: number,
  out: Float64Array,
  at: number,
  parts: readonly number[],
): void {
  out[at + 2 * parts[0]] = cos * cartesian[from] + sin * cartesian[from + 2];
  out[at + 2 * parts[0] + 1] = cos * cartesian[from + 1] + sin * cartesian[from + 3];
  out[at + 2 * parts[1]] = cartesian[from + 4];
  out[at + 2 * parts[1] + 1] = cartesian[from + 5];
  out[at + 2 * parts[2]] = cos * cartesian[from + 3] - sin * cartesian[from + 1];
  out[at + 2 * parts[2] + 1] = sin * cartesian[from] - cos * cartesian[from + 2];
}

const ELECTRIC = [E_RHO, E_Z, U];
const MAGNETIC = [B_RHO, B_Z, C];

export function ringFields(
  write: FieldWriter,
  azimuthsFor: (ring: Ring) => number,
  rings: readonly Ring[],
  orders: readonly number[],
): Float64Array[] {
  const fields = orders.map(() => new Float64Array(FIELD_SIZE * rings.length));
  const signs = [1, -1].map((sign) =>
    Array.from({ length: FIELD_SIZE }, (_, at) => ([U, B_RHO, B_Z].includes(at >> 1) ? sign : 1)),
  );
  const transforms = new Map<number, { fft: Fft; turns: Complex[] }>();
  rings.forEach((ring, index) => {
    const count = powerOfTwoFor(azimuthsFor(ring));
    if (!transforms.has(count)) {
      const turns = Array.from({ length: count }, (_, i) => polar(1, (2 * Math.PI * i) / count));
      transforms.set(count, { fft: new Fft(count, PARTS), turns });
    }
    const { fft, turns } = transforms.get(count)!;
    for (let i = 0; i < count; i++) {
      const { re: cos, im: sin } = turns[i];
      write(ring.rho * cos, ring.rho * sin, ring.z, cartesian);
      writeCylindrical(0, cos, sin, fft.data, fft.placeOf(i), ELECTRIC);
      writeCylindrical(PARTS, cos, sin, fft.data, fft.placeOf(i), MAGNETIC);
    }
    fft.transform();
    for (let slot = 0; slot < orders.length; slot++) {
      if (2 * Math.abs(orders[slot]) >= count) continue;
      const from = FIELD_SIZE * (-orders[slot] & (count - 1));
      const sign = signs[orders[slot] < 0 ? 1 : 0];
      for (let at = 0; at < FIELD_SIZE; at++)
        fields[slot][FIELD_SIZE * index + at] = (sign[at] * fft.data[from + at]) / count;
    }
  });
  return fields;
}
