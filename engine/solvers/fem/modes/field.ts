/** The field of a mode of a round body: the sum of the orders m and −m, whose Eρ varies as cos mφ. */
import { type Complex, complex, type ComplexVector, J, mix, mul, scale } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { Fields } from '../../modes.js';
import { addField, B_RHO, B_Z, C, E_RHO, E_Z, FIELD_SIZE, stencilAt, U } from '../elements/fields.js';
import { vectorCount } from '../elements/shapes.js';
import { placerOf, type Space } from '../elements/space.js';

const placers = new WeakMap<Space, ReturnType<typeof placerOf>>();

export function fieldOfMode(space: Space, order: number, coefficients: Float64Array): (point: Vector) => Fields {
  return ([x, y, z]) => {
    if (!placers.has(space)) placers.set(space, placerOf(space));
    const [place, parts] = [placers.get(space)!([Math.hypot(x, y), z]), new Float64Array(FIELD_SIZE)];
    if (place) addField(space, stencilAt(space, place), order, coefficients, 1, parts, 0);
    const phi = Math.atan2(y, x);
    const [even, odd] = order ? [Math.cos(order * phi), Math.sin(order * phi)] : [1, 1];
    const part = (which: number, factor: number): Complex =>
      scale(complex(parts[2 * which], parts[2 * which + 1]), factor);
    const vector = (radial: Complex, around: Complex, axial: Complex): ComplexVector => [
      mix(Math.cos(phi), radial, -Math.sin(phi), around),
      mix(Math.sin(phi), radial, Math.cos(phi), around),
      axial,
    ];
    return {
      e: vector(part(E_RHO, even), part(U, -odd), part(E_Z, even)),
      h: vector(part(B_RHO, odd), part(C, even), part(B_Z, odd)).map((each) => mul(J, each)) as ComplexVector,
    };
  };
}

/** Of order 0, where Eφ, which the nodal functions carry, has no bearing on the other parts. */
export function familyOf({ slots, size, degree }: Space, coefficients: Float64Array): 'TE' | 'TM' {
  let excess = 0;
  slots.forEach((slot, i) => {
    excess +=
      (i % size < vectorCount(degree) ? -1 : 1) * (coefficients[2 * slot] ** 2 + coefficients[2 * slot + 1] ** 2);
  });
  return excess > 0 ? 'TE' : 'TM';
}
