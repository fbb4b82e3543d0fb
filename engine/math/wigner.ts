/** How spherical harmonics mix when they are turned. */

import type { Radians } from '../base/units.js';
import type { Frame } from './vector.js';

/** A rotation as turns about z, then y, then z of the turning frame. */
export function eulerAngles([xx, xy, xz, , , yz, zx, zy, zz]: Frame): [alpha: Radians, beta: Radians, gamma: Radians] {
  const sine = Math.hypot(zx, zy);
  if (sine > 1e-9) return [Math.atan2(zy, zx), Math.atan2(sine, zz), Math.atan2(yz, -xz)];
  return zz > 0 ? [Math.atan2(xy, xx), 0, 0] : [Math.atan2(-xy, -xx), Math.PI, 0];
}

/** Wigner's dⁿ(m, k) at an angle for the degrees 1 to `top`, by the recurrence in the degree. */
export function wignerSmall(m: number, k: number, beta: Radians, top: number): Float64Array {
  const values = new Float64Array(top);
  const [lowest, difference, sum] = [Math.max(Math.abs(m), Math.abs(k)), Math.abs(m - k), Math.abs(m + k)];
  let value = (m > k && difference % 2 ? -1 : 1) * Math.sin(beta / 2) ** difference * Math.cos(beta / 2) ** sum;
  for (let i = 1; i <= difference; i++) value *= Math.sqrt((sum + i) / i);
  const cosine = Math.cos(beta);
  let [below, root] = [0, 0];
  for (let n = lowest; n <= top; n++) {
    if (n) values[n - 1] = value;
    const nextRoot = Math.sqrt(((n + 1) ** 2 - m * m) * ((n + 1) ** 2 - k * k));
    const next = n
      ? ((2 * n + 1) * (n * (n + 1) * cosine - m * k) * value - (n + 1) * root * below) / (n * nextRoot)
      : cosine;
    below = value;
    value = next;
    root = nextRoot;
  }
  return values;
}
