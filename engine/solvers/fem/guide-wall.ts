/**
 * The feed guide runs back for ever, and the currents on its outside radiate from behind the Huygens surface too. The
 * integral over them is taken along the PML's complex z, on which they die away. Places are in radians.
 */
import { add, type Complex, complex, mul, polar, scale, ZERO } from '../../math/complex.js';
import {
  AMPLITUDE_SIZE,
  type Currents,
  type Direction,
  fieldsOfCones,
  radiationOfCurrents,
  type Ring,
} from './cones.js';
import { E_Z, FIELD_SIZE, PARTS } from './elements/fields.js';
import type { Model } from './elements/model.js';
import { centreOfBox } from './response.js';

/** Where the wall enters the PML, about the box's centre. */
const entryOf = ({ domain, guideWall }: Model): Ring => ({
  rho: guideWall!.samples[0].rho,
  z: domain.wavenumber * domain.inner.zMin - centreOfBox(domain),
});

/** A wave from behind grows into the PML, and would magnify the error of the currents there. It is faded out past so many nepers. */
const MOST_GROWTH = 5;

/** For a plane wave whose direction has this cosine: each part of its field at each of the wall's samples, over that at the entry. */
function phasesOnWall({ domain, guideWall }: Model, cos: number): Complex[] {
  const { stretch } = domain.pml.back;
  return guideWall!.samples.flatMap(({ z }) => {
    const along = scale(stretch, cos * (z - domain.wavenumber * domain.inner.zMin));
    const phase = polar(Math.exp(along.im - (Math.max(0, along.im) / MOST_GROWTH) ** 4), -along.re);
    // The elements hold Ez times the stretch.
    return Array.from({ length: PARTS }, (_, part) => (part === E_Z ? mul(phase, stretch) : phase));
  });
}

/** Adds the wall's a and β at the angle θ to a row of the pattern. Its currents follow those of the Huygens surface. */
export function addWallRadiation(model: Model, { order, currents }: Currents, theta: number, row: Float64Array): void {
  const first = FIELD_SIZE * model.huygens.samples.length;
  const sums = new Array<Complex>(PARTS).fill(ZERO);
  phasesOnWall(model, -Math.cos(theta)).forEach((phase, i) => {
    const current = complex(currents[first + 2 * i], currents[first + 2 * i + 1]);
    sums[i % PARTS] = add(sums[i % PARTS], mul(phase, current));
  });
  const gathered = { order, currents: Float64Array.from(sums.flatMap(({ re, im }) => [re, im])) };
  const along = radiationOfCurrents([entryOf(model)], [gathered], Math.abs(order));
  const [amplitudes] = along({ sin: Math.sin(theta), cos: complex(Math.cos(theta)) });
  for (let i = 0; i < AMPLITUDE_SIZE; i++) row[i] += amplitudes[i];
}

/** The field of some cones of one order on the wall: the transpose of `addWallRadiation`. */
export function fieldOnWall(
  model: Model,
  cones: readonly Direction[],
  order: number,
  amplitudes: Float64Array,
): Float64Array {
  const field = new Float64Array(FIELD_SIZE * model.guideWall!.samples.length);
  cones.forEach((cone, i) => {
    const values = amplitudes.subarray(AMPLITUDE_SIZE * i, AMPLITUDE_SIZE * (i + 1));
    const [atEntry] = fieldsOfCones([entryOf(model)], [cone], [{ order, values }], order);
    phasesOnWall(model, cone.cos.re).forEach((phase, k) => {
      const { re, im } = mul(phase, complex(atEntry[2 * (k % PARTS)], atEntry[2 * (k % PARTS) + 1]));
      field[2 * k] += re;
      field[2 * k + 1] += im;
    });
  });
  return field;
}
