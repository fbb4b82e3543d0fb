/** What a surface reflects and passes, written in place. The p vector of each ray is s × its direction. */

/** A complex number for each of p and s. */
export class Coefficients {
  pRe = NaN;
  pIm = NaN;
  sRe = NaN;
  sIm = NaN;

  set(pRe: number, pIm: number, sRe: number, sIm: number): void {
    this.pRe = pRe;
    this.pIm = pIm;
    this.sRe = sRe;
    this.sIm = sIm;
  }
}

/**
 * A bare step, where `ratio` is n/n′: r = (a − b)/(a + b), and beyond the critical angle b becomes −j|b|. The
 * transmitted amplitudes carry power.
 */
export function setFresnel(
  reflects: Coefficients,
  passes: Coefficients,
  ratio: number,
  cos: number,
  cosBeyond2: number,
): void {
  const s = ratio * cos;
  const beyond = Math.sqrt(Math.abs(cosBeyond2));
  const p = ratio * beyond;
  if (cosBeyond2 > 0) {
    reflects.set((cos - p) / (cos + p), 0, (s - beyond) / (s + beyond), 0);
    passes.set((2 * Math.sqrt(cos * p)) / (cos + p), 0, (2 * Math.sqrt(s * beyond)) / (s + beyond), 0);
    return;
  }
  const perP = 1 / (cos * cos + p * p);
  const perS = 1 / (s * s + beyond * beyond);
  reflects.set((cos * cos - p * p) * perP, 2 * cos * p * perP, (s * s - beyond * beyond) * perS, 2 * s * beyond * perS);
  passes.set(0, 0, 0, 0);
}

export type Film = [thickness: number, around: number, along: number, across: number];

/**
 * One polarisation's r and t at a film, as four numbers. Each medium's z is its n·cos θ over `weight`: ε for p, and 1 for s.
 *
 *   r = (A − B)/(A + B)    t = 2√(z₁z₂)/(A + B)    A = z₁(cos δ + j·z₂·sin δ/z)    B = z₂·cos δ + j·z·sin δ
 *
 * `far` is z₂, or where that is imaginary its size, negated.
 */
function airy(out: Float64Array, near: number, far: number, normal2: number, weight: number, thickness: number): void {
  const normal = Math.max(1e-6, Math.sqrt(Math.abs(normal2)));
  const phase = 2 * Math.PI * thickness * normal;
  const cos = normal2 < 0 ? Math.cosh(Math.min(phase, 15)) : Math.cos(phase);
  const sin = normal2 < 0 ? Math.sinh(Math.min(phase, 15)) : Math.sin(phase);
  const farRe = Math.max(0, far);
  const farIm = Math.min(0, far);
  const lag = (near * weight * sin) / normal;
  const aheadRe = near * cos - farIm * lag;
  const aheadIm = farRe * lag;
  const behindRe = farRe * cos;
  const behindIm = farIm * cos + (normal2 * sin) / (normal * weight);
  const size = (aheadRe + behindRe) ** 2 + (aheadIm + behindIm) ** 2;
  const inverseRe = (aheadRe + behindRe) / size;
  const inverseIm = -(aheadIm + behindIm) / size;
  out[0] = (aheadRe - behindRe) * inverseRe - (aheadIm - behindIm) * inverseIm;
  out[1] = (aheadRe - behindRe) * inverseIm + (aheadIm - behindIm) * inverseRe;
  out[2] = 2 * Math.sqrt(near * farRe) * inverseRe;
  out[3] = 2 * Math.sqrt(near * farRe) * inverseIm;
}

const [p, s] = [new Float64Array(4), new Float64Array(4)];

/**
 * The same step with a coherent film on it, given the square of n·cos θ on each side. `around` is the share of s that
 * lies round the axis. The transmitted amplitudes leave out the film's mean optical thickness along its normal, which is returned.
 */
export function throughFilm(
  reflects: Coefficients,
  passes: Coefficients,
  film: Film,
  around: number,
  nearPermittivity: number,
  nearNormal2: number,
  farPermittivity: number,
  farNormal2: number,
): number {
  const tangential2 = nearPermittivity - nearNormal2;
  const forP = film[1] + around * (film[2] - film[1]);
  const s2 = film[2] + around * (film[1] - film[2]) - tangential2;
  const p2 = forP * (1 - tangential2 / film[3]);
  const near = Math.sqrt(nearNormal2);
  const far = Math.sign(farNormal2) * Math.sqrt(Math.abs(farNormal2));
  airy(s, near, far, s2, 1, film[0]);
  airy(p, near / nearPermittivity, far / farPermittivity, p2, forP, film[0]);
  const path = film[0] * Math.sqrt(Math.max(0, (s2 + p2) / 2));
  const cos = Math.cos(2 * Math.PI * path);
  const sin = Math.sin(2 * Math.PI * path);
  reflects.set(p[0], p[1], s[0], s[1]);
  passes.set(p[2] * cos - p[3] * sin, p[2] * sin + p[3] * cos, s[2] * cos - s[3] * sin, s[2] * sin + s[3] * cos);
  return path;
}
