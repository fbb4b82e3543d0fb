import { type Complex, complex } from '../../../math/complex.js';
import type { Jones } from '../bundle.js';

/** (a − b)/(a + b), where b is real, or −j times its size beyond the critical angle. */
function ratio(a: number, b: number, evanescent: boolean): Complex {
  if (!evanescent) return complex((a - b) / (a + b));
  const size = a * a + b * b;
  return complex((a * a - b * b) / size, (2 * a * b) / size);
}

/**
 * The reflection coefficients of a step in permittivity, given the square of n·cos θ on each side,
 * in any common unit. The p vector of each ray is s × its direction.
 */
export function fresnel(
  nearPermittivity: number,
  nearNormal2: number,
  farPermittivity: number,
  farNormal2: number,
): Jones {
  const near = Math.sqrt(nearNormal2);
  const far = Math.sqrt(Math.abs(farNormal2));
  return {
    p: ratio(near * farPermittivity, far * nearPermittivity, farNormal2 < 0),
    s: ratio(near, far, farNormal2 < 0),
  };
}

export const METAL: Jones = { p: complex(1), s: complex(-1) };
