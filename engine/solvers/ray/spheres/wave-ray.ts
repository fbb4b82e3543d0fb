/**
 * The ray of one partial wave, and the admittance that it finds at the surface. shaders/wave-ray.wgsl is its counterpart.
 *
 * Degree n travels as the ray with L = r·√ε·sin θ = (n + ½)/K, where K = ka and the radius is 1. With x = ln r and
 * Q = εr² − L², its radial function √r·g, and p = (g′ + g/2)/(K·w), obey
 *
 *   g′ = −g/2 + K·w·p        p′ = p/2 − (K·Q + 1/4K)·g/w        w = 1 (TE, or s) or ε (TM, or p)
 *
 * Along a leg of the ray, g = √w·Q^(−1/4)·exp(±jW), where W = K·(optical path − L·angle swept) is the ray's own phase.
 * g and p are continuous at a step, which is Fresnel's rule, so a product of 2 × 2 matrices adds the reflections of all
 * the steps, to all orders and in phase. Rays fail in Airy's layer at their caustic, Q = 0. That layer is crossed as a
 * stack of thin films, which also lets a wave tunnel through a gap.
 */
import { abs, abs2, add, type Complex, complex, div, mix, mul, ONE, scale, sqrt, ZERO } from '../../../math/complex.js';
import { DEEPEST_NEPERS, STEEPEST_GRADIENT } from '../rules.js';
import { crossShell } from './shell-crossing.js';
import { partOf, type Shell } from './shells.js';

/** How the caustic is crossed, in units of Airy's scale. */
export interface Caustic {
  /** How far short of it the ray stops. */
  margin: number;
  /** The thickness of each film. */
  film: number;
}

/** Row by row. It turns (g, p) at some depth into (g, p) further out, to within a common factor. */
type Matrix = [Complex, Complex, Complex, Complex];

/** A stretch of the way in: where it ends, how far the wave falls over it, and its matrices for TE and TM. */
interface Stretch {
  innerU: number;
  nepers: number;
  matrices: Matrix[];
}

function product([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Matrix {
  const dot = (p: Complex, q: Complex, r: Complex, s: Complex): Complex => add(mul(p, q), mul(r, s));
  return [dot(a, e, b, g), dot(a, f, b, h), dot(c, e, d, g), dot(c, f, d, h)];
}

function normalised(matrix: Matrix): Matrix {
  const factor = 1 / Math.sqrt(matrix.reduce((sum, entry) => sum + abs2(entry), 0));
  return matrix.map((entry) => scale(entry, factor)) as Matrix;
}

const permittivityAt = ({ outerPermittivity, outerU, beta }: Shell, u: number): number =>
  outerPermittivity + beta * (outerU - u);

/** The complex permittivity at u, and Q there. */
function mediumAt(shell: Shell, u: number, impact: number): { permittivity: Complex; q: Complex } {
  const real = permittivityAt(shell, u);
  const permittivity = complex(real, -real * shell.lossTangent);
  return { permittivity, q: complex(real * u - impact * impact, permittivity.im * u) };
}

/** The next term of the ray's phase, times K: (5Q′/Q − 4)/(48√Q), as in Debye's expansion. It matters only near the caustic. */
function airyLag(shell: Shell, u: number, impact: number): number {
  const permittivity = permittivityAt(shell, u);
  const q = permittivity * u - impact * impact;
  return ((10 * u * (permittivity - shell.beta * u)) / q - 4) / (48 * Math.sqrt(q));
}

/** What a gradient adds to that term, for each unit of ∫dx/√Q: βu²/6Q, less (γ + 3γ²)/2 for TM, where γ = βu/ε. */
function gradientLead(shell: Shell, u: number, impact: number, tm: boolean): number {
  const permittivity = permittivityAt(shell, u);
  const gradient = (shell.beta * u) / permittivity;
  return (
    (shell.beta * u * u) / (6 * (permittivity * u - impact * impact)) - (tm ? (gradient * (1 + 3 * gradient)) / 2 : 0)
  );
}

function leg(shell: Shell, outerU: number, innerU: number, impact: number, ka: number): Stretch {
  const { opticalPath, sweep } = crossShell(partOf(shell, outerU, innerU), { sin: impact, cos: impact });
  const phase =
    ka * (opticalPath - impact * sweep) + (airyLag(shell, innerU, impact) - airyLag(shell, outerU, impact)) / ka;
  const nepers = (ka * shell.lossTangent * opticalPath) / 2;
  const fade = Math.tanh(nepers);
  const matrices = [false, true].map((tm) => {
    // cos W and sin W for W = own − j·nepers, both over cosh(nepers).
    const own = phase + ((sweep / impact) * gradientLead(shell, Math.sqrt(outerU * innerU), impact, tm)) / ka;
    const cos = complex(Math.cos(own), fade * Math.sin(own));
    const sin = complex(Math.sin(own), -fade * Math.cos(own));
    // With g = a·y(W), K·w·p is κ·dy/dW + lean·y times a, where κ = dW/dx and lean = ½ + a′/a.
    const [outer, inner] = [outerU, innerU].map((u) => {
      const { permittivity, q } = mediumAt(shell, u, impact);
      const gradient = (shell.beta * u) / permittivity.re;
      const spreading = div(scale(permittivity, (u * (1 - gradient)) / 2), q);
      // With s = Q′/4Q, airyLag adds a share (5s²/2 − s)/K²Q to κ, and a goes as κ^(−1/2). Without that the leg's end would reflect.
      const [s, small] = [spreading.re, 1 / (ka * ka * abs(q))];
      return {
        kappa: scale(sqrt(q), ka * (1 + small * s * (2.5 * s - 1))),
        lean: mix(tm ? 0.5 - gradient : 0.5, ONE, small * (1 + s * (15 * s - 9)) - 1, spreading),
        kw: scale(tm ? permittivity : ONE, ka),
      };
    });
    return product(
      product([ONE, ZERO, div(outer.lean, outer.kw), div(outer.kappa, outer.kw)], [cos, sin, scale(sin, -1), cos]),
      [ONE, ZERO, scale(div(inner.lean, inner.kappa), -1), div(inner.kw, inner.kappa)],
    );
  });
  return { innerU, nepers, matrices };
}

/** Σ (−z)ⁱ·first!/(2i + first)!, which is cos √z for `first` = 0 and sin √z/√z for 1. Good for |z| up to 2. */
function circular(z: Complex, first: number): Complex {
  let sum = ONE;
  for (let i = 10 + first; i > 1; i -= 2) sum = mix(1, ONE, -1 / (i * (i - 1)), mul(z, sum));
  return sum;
}

function film(shell: Shell, outerU: number, impact: number, ka: number, share: number): Stretch {
  const top = mediumAt(shell, outerU, impact);
  const [size, slope] = [abs(top.permittivity), Math.abs(shell.beta) * outerU];
  // The fastest of Airy's scale, the phase, the change in ε and the change in r.
  const rate = Math.max(
    Math.cbrt(2 * ka * ka * outerU * (size + slope)),
    (ka * Math.sqrt(abs(top.q))) / 2,
    (4 * slope) / Math.max(size, 0.05),
    2,
  );
  const innerU = Math.max(shell.innerU, (outerU * (rate - share)) / (rate + share));
  const thickness = Math.atanh((outerU - innerU) / (outerU + innerU));
  const middleU = Math.sqrt(outerU * innerU);
  const { permittivity, q } = mediumAt(shell, middleU, impact);
  // The ½ of the equations, less the second term of Magnus's expansion, (K·thickness)²·Q′/12, for the change of Q in the film.
  const tilt = 0.5 - ((ka * thickness) ** 2 * middleU * (permittivity.re - shell.beta * middleU)) / 6;
  const z = scale(q, (ka * thickness) ** 2);
  const [cos, sin] = [circular(z, 0), scale(circular(z, 1), thickness)];
  const restoring = mul(sin, mix(-ka, q, -0.25 / ka, ONE));
  const matrices = [ONE, permittivity].map((w): Matrix => {
    return [mix(1, cos, -tilt, sin), scale(mul(sin, w), ka), div(restoring, w), mix(1, cos, tilt, sin)];
  });
  return { innerU, nepers: Math.abs(sqrt(z).im), matrices };
}

/** The least Q at which rays hold in a shell: `margin` Airy scales from a caustic. Nowhere, in too steep a gradient. */
function leastForRays(shell: Shell, impact: number, ka: number, margin: number): number {
  const { beta, outerU, innerU, outerPermittivity, innerPermittivity } = shell;
  const thinnest = Math.max(1e-6, Math.min(outerPermittivity, innerPermittivity));
  if (Math.abs(beta) * Math.sqrt(outerU) >= STEEPEST_GRADIENT * ka * thinnest ** 1.5) return Infinity;
  const [outer, inner] = [(beta * outerU) / outerPermittivity, (beta * innerU) / innerPermittivity];
  // Airy's scale is (Q′/K)^(2/3). Q′ is taken at the caustic, and then where that would stop the ray.
  const slope = 2 * Math.max(1, Math.abs(1 - outer), Math.abs(1 - inner));
  const leastAt = (q: number): number => margin * ((slope * (impact * impact + q)) / ka) ** (2 / 3);
  return leastAt(leastAt(0));
}

/** The admittances p/g at the surface, TE and then TM. */
export function admittancesOf(shells: readonly Shell[], ka: number, degree: number, caustic: Caustic): Complex[] {
  const impact = (degree + 0.5) / ka;
  let whole = [0, 1].map((): Matrix => [ONE, ZERO, ZERO, ONE]);
  let nepers = 0;
  for (let i = 0; i < shells.length && nepers < DEEPEST_NEPERS; i++) {
    const shell = shells[i];
    const least = leastForRays(shell, impact, ka, caustic.margin);
    const [alpha, level] = [permittivityAt(shell, 0), impact * impact + least];
    for (let u = shell.outerU; u > shell.innerU && nepers < DEEPEST_NEPERS;) {
      // A little above the least, so that a ray which has stopped there does not start again.
      const holds = permittivityAt(shell, u) * u > level + least / 16;
      const stop = holds ? (2 * level) / (alpha + Math.sqrt(alpha * alpha - 4 * shell.beta * level)) : u;
      const stretch =
        stop < u ? leg(shell, u, Math.max(shell.innerU, stop), impact, ka) : film(shell, u, impact, ka, caustic.film);
      whole = whole.map((matrix, wave) => normalised(product(matrix, stretch.matrices[wave])));
      nepers += stretch.nepers;
      u = stretch.innerU;
    }
  }
  // Metal, whether it is a core or lies too deep to matter: g = 0 for TE, and p = 0 for TM.
  const [te, tm] = whole;
  return [div(te[3], te[1]), div(tm[2], tm[0])];
}
