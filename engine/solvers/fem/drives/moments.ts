/** Real dipoles: the load that they put on each order, and their field in an endless medium. */
import { type Complex, J, mix, mul, polar, scale } from '../../../math/complex.js';
import { type Frame, identityFrame, times, type Vector } from '../../../math/vector.js';
import { dipoleField, type Dipoles } from '../../../waves/dipoles.js';
import { CARTESIAN_SIZE, type FieldWriter, placedField } from '../../../waves/field-writer.js';
import { addMultiple } from './array.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, PARTS, signOf, U } from '../elements/fields.js';

/** The place is in radians. */
export interface Moments extends Pick<Dipoles, 'magnetic' | 'onAxis'> {
  position: Vector;
  tilt?: Frame;
}

/** The weights with which J = 4πj(1 − μ)·F and M = 4πjμ·ẑ × F/n meet the parts of a test field of one order. */
export function pointCurrents(moments: Moments, order: number, index: number): Float64Array {
  const { magnetic, position, onAxis, tilt = identityFrame() } = moments;
  const phi = Math.atan2(position[1], position[0]);
  const [turn, cos, sin] = [polar(2, -order * phi), Math.cos(phi), Math.sin(phi)];
  const cylindrical = (first: Complex, second: Complex, share: number): Complex[] => {
    const [x, y, z] = [0, 1, 2].map((axis) =>
      mul(turn, mix(share * tilt[axis], first, share * tilt[3 + axis], second)),
    );
    return [mix(cos, x, sin, y), mix(-sin, x, cos, y), z];
  };
  const electric = cylindrical(onAxis[0], onAxis[1], 1 - magnetic);
  const loop = cylindrical(scale(onAxis[1], -1), onAxis[0], magnetic / index);
  const weights = Array<Complex>(PARTS);
  weights[E_RHO] = electric[0];
  weights[U] = scale(mul(J, electric[1]), -signOf(order));
  weights[E_Z] = electric[2];
  weights[B_RHO] = scale(loop[0], signOf(order));
  weights[C] = scale(mul(J, loop[1]), -1);
  weights[B_Z] = scale(loop[2], signOf(order));
  return Float64Array.from(weights.flatMap(({ re, im }) => [re, im]));
}

/** The field of some dipoles, each times a weight, in an endless medium of this index. */
export function fieldInMedium(terms: { moments: Moments; weight: Complex }[], index: number): FieldWriter {
  const fields = terms.map(({ moments, weight }) => ({
    write: placedField(dipoleField({ ...moments, kb: 0 }), times(index, moments.position), moments.tilt),
    weight: scale(weight, index),
  }));
  const term = new Float64Array(CARTESIAN_SIZE);
  return (x, y, z, cartesian) => {
    cartesian.fill(0);
    for (const { write, weight } of fields) {
      write(index * x, index * y, index * z, term);
      addMultiple(cartesian, weight, term);
    }
  };
}
