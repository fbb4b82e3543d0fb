/** The radial functions of a layered sphere, from the centre outward. See docs/solvers/spherical.md. */
import { type Complex, complex, div, mul, ONE, polar, scale, sqrt } from '../math/complex.js';
import { degreeReach, startingDegree } from './riccati.js';

/** A uniform layer out to the size parameter x = kr. */
export interface Stratum {
  x: number;
  permittivity: Complex;
}

export interface Strata {
  layers: Stratum[];
  /** kr of a conducting core, or 0. */
  core: number;
}

/** Numbers to a degree: Re and Im for the TE wave, then for the TM wave. */
export const PER_DEGREE = 4;
/** An admittance that stands for infinity, and can still be squared. */
const SHORT_CIRCUIT = 1e100;
/** A ratio ξ(z₂)/ξ(z₁) is not let fall below this: the layer already hides all that is inside it. */
const OPAQUE = 1e-60;

/**
 * For each degree and wave, the radial function f is r·E (TE) or r·H (TM), and its admittance is f′/f (TE) or
 * f′/(εf) (TM). Both are continuous, and only the current radius is held, so memory grows with the degrees alone.
 */
export class RadialSweep {
  readonly admittance: Float64Array;
  /** log f, to within a constant for each wave. Kept only on request, as it doubles the work. */
  readonly logAmplitude?: Float64Array;
  /** The degrees carried so far. Higher ones do not reach this deep. */
  degrees = 0;
  private x: number;
  private lossless = true;
  private readonly regular: Float64Array;

  constructor(top: number, core: number, withAmplitude: boolean) {
    this.admittance = new Float64Array(PER_DEGREE * top);
    this.regular = new Float64Array(PER_DEGREE * top);
    if (withAmplitude) this.logAmplitude = new Float64Array(PER_DEGREE * top);
    this.x = core;
    if (core > 0) this.degrees = top;
    for (let i = 0; i < this.degrees; i++) this.admittance[PER_DEGREE * i] = SHORT_CIRCUIT;
  }

  /** ψ′/ψ at both faces of a layer, by Dₙ₋₁ = n/z − 1/(Dₙ + n/z). */
  private fillRegular(inverse1: Complex, inverse2: Complex, start: number, top: number): void {
    const { regular } = this;
    const { re: w1r, im: w1i } = inverse1;
    const { re: w2r, im: w2i } = inverse2;
    let [d1r, d1i, d2r, d2i] = [0.5, 0, 0.5, 0];
    for (let n = start; n > 1; n--) {
      const a1r = d1r + n * w1r;
      const a1i = d1i + n * w1i;
      const a2r = d2r + n * w2r;
      const a2i = d2i + n * w2i;
      const s1 = 1 / (a1r * a1r + a1i * a1i);
      const s2 = 1 / (a2r * a2r + a2i * a2i);
      d1r = n * w1r - a1r * s1;
      d1i = n * w1i + a1i * s1;
      d2r = n * w2r - a2r * s2;
      d2i = n * w2i + a2i * s2;
      if (n - 1 > top) continue;
      const at = PER_DEGREE * (n - 2);
      regular[at] = d1r;
      regular[at + 1] = d1i;
      regular[at + 2] = d2r;
      regular[at + 3] = d2i;
    }
  }

  /**
   * Carries degrees 1 to `top` out through one layer. With g = 1/(f′/f − ξ′/ξ), the Wronskians give
   *   g(z₂) = g_ψ(z₂) + X²·(g(z₁) − g_ψ(z₁)),   f(z₂)/f(z₁) = g(z₂)/(g(z₁)·X),   X = ξ(z₂)/ξ(z₁).
   * A degree that was not carried before starts as ψ.
   */
  cross({ x, permittivity }: Stratum, top: number): void {
    const { admittance, logAmplitude, regular, degrees } = this;
    const index = sqrt(permittivity);
    const [z1, z2] = [scale(index, this.x || x), scale(index, x)];
    const [inverse1, inverse2, inverseIndex] = [div(ONE, z1), div(ONE, z2), div(ONE, index)];
    this.fillRegular(inverse1, inverse2, startingDegree(z2, top), top);
    this.lossless &&= permittivity.im === 0;
    const keepsLoss = this.lossless ? 0 : 1;
    let { re: xr, im: xi } = polar(Math.max(OPAQUE, Math.exp(z2.im - z1.im)), z1.re - z2.re);
    let [o1r, o1i, o2r, o2i] = [0, -1, 0, -1];

    for (let n = 1, at = 0; n <= top; n++, at += PER_DEGREE) {
      // ξₙ/ξₙ₋₁ and then ξ′/ξ, at each face.
      const r1r = n * inverse1.re - o1r;
      const r1i = n * inverse1.im - o1i;
      const r2r = n * inverse2.re - o2r;
      const r2i = n * inverse2.im - o2i;
      const s1 = 1 / (r1r * r1r + r1i * r1i);
      const s2 = 1 / (r2r * r2r + r2i * r2i);
      o1r = r1r * s1 - n * inverse1.re;
      o1i = -r1i * s1 - n * inverse1.im;
      o2r = r2r * s2 - n * inverse2.re;
      o2i = -r2i * s2 - n * inverse2.im;
      const stepR = (r2r * r1r + r2i * r1i) * s1;
      const stepI = (r2i * r1r - r2r * r1i) * s1;
      const lift = xr * xr + xi * xi < OPAQUE * OPAQUE ? 1e10 : 1;
      const nextXr = (xr * stepR - xi * stepI) * lift;
      xi = (xr * stepI + xi * stepR) * lift;
      xr = nextXr;
      const squareR = n > degrees ? 0 : xr * xr - xi * xi;
      const squareI = n > degrees ? 0 : 2 * xr * xi;

      // The part of g(z₂) that both waves share: g_ψ(z₂) − X²·g_ψ(z₁).
      const p1r = regular[at] - o1r;
      const p1i = o1i - regular[at + 1];
      const p2r = regular[at + 2] - o2r;
      const p2i = o2i - regular[at + 3];
      const t1 = 1 / (p1r * p1r + p1i * p1i);
      const t2 = 1 / (p2r * p2r + p2i * p2i);
      const sharedR = p2r * t2 - (squareR * p1r - squareI * p1i) * t1;
      const sharedI = p2i * t2 - (squareR * p1i + squareI * p1r) * t1;

      for (let wave = at; wave < at + PER_DEGREE; wave += 2) {
        const inward = wave === at ? inverseIndex : index;
        const outward = wave === at ? index : inverseIndex;
        const ar = admittance[wave] * inward.re - admittance[wave + 1] * inward.im - o1r;
        const ai = admittance[wave] * inward.im + admittance[wave + 1] * inward.re - o1i;
        const u = 1 / (ar * ar + ai * ai);
        const gr = sharedR + (squareR * ar + squareI * ai) * u;
        const gi = sharedI + (squareI * ar - squareR * ai) * u;
        const v = 1 / (gr * gr + gi * gi);
        const hr = o2r + gr * v;
        const hi = o2i - gi * v;
        admittance[wave] = hr * outward.re - hi * outward.im;
        admittance[wave + 1] = keepsLoss * (hr * outward.im + hi * outward.re);
        if (logAmplitude && n <= degrees) {
          const turn = mul(mul(complex(gr, gi), complex(ar, ai)), complex(xr, -xi));
          logAmplitude[wave] -= (Math.log(u * v) + Math.log(xr * xr + xi * xi)) / 2;
          logAmplitude[wave + 1] += Math.atan2(turn.im, turn.re);
        }
      }
    }
    this.x = x;
    this.degrees = top;
  }
}

/** A wave that has fallen by this many nepers on its way in is taken to go no deeper. */
const DEEPEST_NEPERS = 20;

/** Sweeps from the centre to the last layer, showing the sweep to `visit` after each. */
export function sweepOutward(
  { layers, core }: Strata,
  top: number,
  visit?: (sweep: RadialSweep, layer: number) => void,
  withAmplitude = false,
): RadialSweep {
  const sweep = new RadialSweep(top, core, withAmplitude);
  const densest = Math.sqrt(
    layers.reduce((most, { permittivity: { re, im } }) => Math.max(most, Math.hypot(re, im)), 1),
  );
  const surface = layers[layers.length - 1].x;
  layers.forEach((layer, i) => {
    const reach = Math.max(degreeReach(densest * layer.x), DEEPEST_NEPERS / Math.log(surface / layer.x), sweep.degrees);
    sweep.cross(layer, Math.min(top, Math.ceil(reach)));
    visit?.(sweep, i);
  });
  return sweep;
}
