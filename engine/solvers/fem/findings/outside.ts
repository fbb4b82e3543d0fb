/**
 * The field that the box's currents radiate to a point outside it. With G = exp(−jR)/4πR, and A, B and D as for a point source,
 *
 *   E = −j·G·[A·J − B·(R̂·J)R̂ − D·R̂ × M]
 */
import { besselReach } from '../../../math/bessel-real.js';
import { complex, type ComplexVector, mul, polar } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, FIELD_SIZE, signOf, U } from '../elements/fields.js';
import type { Solved } from './solved.js';

/** The numbers of one current element: its place, and the real and imaginary halves of the x, y and z parts of −jJ and −jM. */
const ELEMENT_SIZE = 15;
/** The harmonics of G that do not radiate fade within a wavelength, over about so many orders for each radian of radius. */
const FADING = 0.3;

/** The ring currents as elements round each ring. They are weights with which a test field's parts are met: see drives/moments.ts. */
function elementsOf({ model, channels }: Solved): Float64Array {
  const elements: number[] = [];
  const highest = Math.max(0, ...channels.map(({ order }) => Math.abs(order)));
  model.huygens.samples.forEach(({ rho, z }, ring) => {
    const count = highest + besselReach((1 + FADING) * rho) + 6;
    for (let i = 0; i < count; i++) {
      const phi = (2 * Math.PI * i) / count;
      const sums = new Float64Array(FIELD_SIZE);
      for (const { order, factor, response } of channels) {
        const { re, im } = mul(factor, polar((2 * Math.PI) / count, order * phi));
        const { currents } = response.fine;
        const add = (part: number, a: number, b: number): void => {
          const at = FIELD_SIZE * ring + 2 * part;
          sums[2 * part] += a * currents[at] - b * currents[at + 1];
          sums[2 * part + 1] += a * currents[at + 1] + b * currents[at];
        };
        const sign = signOf(order);
        for (const part of [E_RHO, E_Z]) add(part, re, im);
        for (const part of [B_RHO, B_Z]) add(part, sign * re, sign * im);
        add(U, -sign * im, sign * re);
        add(C, -im, re);
      }
      const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
      elements.push(rho * cos, rho * sin, z);
      for (const [radial, around, axial] of [
        [E_RHO, U, E_Z],
        [B_RHO, C, B_Z],
      ]) {
        for (const half of [0, 1]) {
          const [outward, round] = [sums[2 * radial + half], sums[2 * around + half]];
          elements.push(cos * outward - sin * round, sin * outward + cos * round, sums[2 * axial + half]);
        }
      }
    }
  });
  return Float64Array.from(elements);
}

/** The function takes a point in radians. */
export function radiatedBy(solved: Solved): (point: Vector) => ComplexVector {
  const all = elementsOf(solved);
  const unit = new Float64Array(3);
  return (point) => {
    const e = new Float64Array(6);
    for (let at = 0; at < all.length; at += ELEMENT_SIZE) {
      for (let i = 0; i < 3; i++) unit[i] = point[i] - all[at + i];
      const distance = Math.sqrt(unit[0] ** 2 + unit[1] ** 2 + unit[2] ** 2);
      const over = 1 / distance;
      let [alongRe, alongIm] = [0, 0];
      for (let i = 0; i < 3; i++) {
        unit[i] *= over;
        alongRe += unit[i] * all[at + 3 + i];
        alongIm += unit[i] * all[at + 6 + i];
      }
      const radialRe = (1 - 3 * over * over) * alongRe + 3 * over * alongIm;
      const radialIm = (1 - 3 * over * over) * alongIm - 3 * over * alongRe;
      const greenRe = (Math.cos(distance) * over) / (4 * Math.PI);
      const greenIm = (-Math.sin(distance) * over) / (4 * Math.PI);
      for (let i = 0; i < 3; i++) {
        const next = (i + 1) % 3;
        const last = (i + 2) % 3;
        const crossRe = unit[next] * all[at + 9 + last] - unit[last] * all[at + 9 + next];
        const crossIm = unit[next] * all[at + 12 + last] - unit[last] * all[at + 12 + next];
        const ownRe = all[at + 3 + i];
        const ownIm = all[at + 6 + i];
        const re = (1 - over * over) * ownRe + over * (ownIm - crossIm) - crossRe - radialRe * unit[i];
        const im = (1 - over * over) * ownIm - over * (ownRe - crossRe) - crossIm - radialIm * unit[i];
        e[2 * i] += greenRe * re - greenIm * im;
        e[2 * i + 1] += greenRe * im + greenIm * re;
      }
    }
    return [complex(e[0], e[1]), complex(e[2], e[3]), complex(e[4], e[5])];
  };
}
