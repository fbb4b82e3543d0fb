import { add, type Complex, complex, div, mix, mul, polar, scale, sqrt } from '../../math/complex.js';
import type { Jones } from './bundle.js';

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

export type Film = [thickness: number, around: number, along: number, across: number];

/** One polarisation through a film, where each medium's `z` is its n·cos θ over `weight`: ε for p, and 1 for s. */
function airy(
  near: number,
  far: Complex,
  normal2: number,
  weight: number,
  thickness: number,
): [reflects: Complex, passes: Complex] {
  const normal = Math.max(1e-6, Math.sqrt(Math.abs(normal2)));
  const phase = 2 * Math.PI * thickness * normal;
  const [cos, sin] =
    normal2 < 0 ? [Math.cosh(Math.min(phase, 15)), Math.sinh(Math.min(phase, 15))] : [Math.cos(phase), Math.sin(phase)];
  const ahead = add(complex(near * cos), mul(far, complex(0, (near * weight * sin) / normal)));
  const behind = add(scale(far, cos), complex(0, (normal2 * sin) / (normal * weight)));
  const sum = add(ahead, behind);
  return [div(mix(1, ahead, -1, behind), sum), div(complex(2 * Math.sqrt(near * far.re)), sum)];
}

/**
 * The same step with a coherent film on it. `around` is the share of s that lies round the axis. The transmitted
 * amplitudes carry power, and leave out `path`, the film's mean optical thickness along its normal.
 */
export function throughFilm(
  film: Film,
  around: number,
  nearPermittivity: number,
  nearNormal2: number,
  farPermittivity: number,
  farNormal2: number,
): { reflects: Jones; passes: Jones; path: number } {
  const [thickness, hoop, meridian, across] = film;
  const tangential2 = nearPermittivity - nearNormal2;
  const [forS, forP] = [meridian + around * (hoop - meridian), hoop + around * (meridian - hoop)];
  const [s2, p2] = [forS - tangential2, forP * (1 - tangential2 / across)];
  const [near, far] = [Math.sqrt(nearNormal2), sqrt(complex(farNormal2))];
  const s = airy(near, far, s2, 1, thickness);
  const p = airy(near / nearPermittivity, scale(far, 1 / farPermittivity), p2, forP, thickness);
  const path = thickness * Math.sqrt(Math.max(0, (s2 + p2) / 2));
  const lead = polar(1, 2 * Math.PI * path);
  return { reflects: { p: p[0], s: s[0] }, passes: { p: mul(p[1], lead), s: mul(s[1], lead) }, path };
}
