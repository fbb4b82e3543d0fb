import { type Complex, complex } from '../../math/complex.js';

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
): { s: Complex; p: Complex } {
  const near = Math.sqrt(nearNormal2);
  const far = Math.sqrt(Math.abs(farNormal2));
  return {
    s: ratio(near, far, farNormal2 < 0),
    p: ratio(near * farPermittivity, far * nearPermittivity, farNormal2 < 0),
  };
}
