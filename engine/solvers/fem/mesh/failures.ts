import { InputError } from '../../../errors.js';
import type { Point } from '../../../geometry/curve.js';
import { describeLength } from '../../../base/units.js';

/** Outlines that could not be told apart at one tolerance. Another may do. */
export class Tangle extends Error {
  constructor(readonly at: Point) {
    super('The outlines are tangled.');
  }
}

export const tangled = ({ at: [rho, z] }: Tangle): InputError =>
  new InputError(
    ['solver'],
    `The outlines near ρ = ${describeLength(rho)}, z = ${describeLength(z)} lie too close together to be meshed.`,
    'Make them meet exactly there, or move them apart.',
  );

export const tooManyTriangles = (most: number): InputError =>
  new InputError(
    ['solver'],
    `The mesh would have more than ${Math.round(most).toLocaleString('en')} triangles.`,
    'Lower the accuracy or the frequency, simplify the outlines, or use another solver.',
  );
