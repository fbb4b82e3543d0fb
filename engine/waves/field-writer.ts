/** A source's field at any point. Lengths are in radians, and far away E is the pattern times exp(−jr)/r. */
import { complex, type ComplexVector } from '../math/complex.js';
import type { Frame, Vector } from '../math/vector.js';

/** The real and imaginary halves of the x, y and z parts of E, and then of H in units of E. */
export const CARTESIAN_SIZE = 12;

export type FieldWriter = (x: number, y: number, z: number, cartesian: Float64Array) => void;

/** A five-hundredth of a wavelength. A body may touch a source's plane, and its mesh may then stray so far behind it. */
export const HAIR = (2 * Math.PI) / 500;

/** The field jumps across a source's currents. A point in their plane has the field of the front. */
export const isAhead = (z: number): boolean => z > -HAIR;

/** The field of a source that is turned about its centre, and then moved. */
export function placedField(write: FieldWriter, position: Vector, turn?: Frame): FieldWriter {
  const [x0, y0, z0] = position;
  if (!turn) return (x, y, z, cartesian) => write(x - x0, y - y0, z - z0, cartesian);
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = turn;
  return (x, y, z, cartesian) => {
    const dx = x - x0;
    const dy = y - y0;
    const dz = z - z0;
    write(xx * dx + xy * dy + xz * dz, yx * dx + yy * dy + yz * dz, zx * dx + zy * dy + zz * dz, cartesian);
    for (let half = 0; half < 4; half++) {
      const at = half < 2 ? half : half + 4;
      const a = cartesian[at];
      const b = cartesian[at + 2];
      const c = cartesian[at + 4];
      cartesian[at] = xx * a + yx * b + zx * c;
      cartesian[at + 2] = xy * a + yy * b + zy * c;
      cartesian[at + 4] = xz * a + yz * b + zz * c;
    }
  };
}

const scratch = new Float64Array(CARTESIAN_SIZE);

export function electricOf(write: FieldWriter, [x, y, z]: Vector): ComplexVector {
  write(x, y, z, scratch);
  return [complex(scratch[0], scratch[1]), complex(scratch[2], scratch[3]), complex(scratch[4], scratch[5])];
}
