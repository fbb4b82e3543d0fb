import type { Shell } from './shells.js';

/** A ray's invariant L = r·n·sin θ, over the lens's radius: the sine of its angle of incidence on the lens. */
export interface Impact {
  sin: number;
  /** It is used only where it is the smaller, to keep digits near grazing. So { sin: L, cos: L } serves for any L, even past 1. */
  cos: number;
}

/** A ray's way in through one shell, to its inner face or to its turning point. Lengths are in lens radii. */
export interface Crossing {
  /** The angle swept about the centre. */
  sweep: number;
  /** d sweep / dL. */
  sweepRate: number;
  opticalPath: number;
  /** The square of the radius reached. */
  deepestU: number;
  turned: boolean;
}

/** Q = εu − L², the square of r·n·cos θ, in whichever form loses fewer digits. */
export const radialSquare = (permittivity: number, u: number, { sin, cos }: Impact): number =>
  sin > cos ? permittivity * u - 1 + cos * cos : permittivity * u - sin * sin;

/** atan(√β·x)/√β, continued to β ≤ 0. */
function scaledAtan(beta: number, x: number): number {
  if (beta === 0) return x;
  const root = Math.sqrt(Math.abs(beta));
  return (beta > 0 ? Math.atan(root * x) : Math.atanh(root * x)) / root;
}

/** The closed forms of docs/solvers/ray.md. Q must be positive at the shell's outer face. */
export function crossShell(shell: Shell, impact: Impact): Crossing {
  const { outerU, outerPermittivity, beta } = shell;
  const alpha = outerPermittivity + beta * outerU;
  const outerQ = radialSquare(outerPermittivity, outerU, impact);
  const innerQ = radialSquare(shell.innerPermittivity, shell.innerU, impact);
  const slope = outerPermittivity - beta * outerU;
  const discriminant = slope * slope + 4 * beta * outerQ;
  const turned = innerQ <= 0;
  const outerRoot = Math.sqrt(outerQ);
  let innerRoot = 0;
  let innerU = shell.innerU;
  let span = outerU - innerU;
  let sweepRate = -(outerPermittivity * slope + 2 * beta * outerQ) / (discriminant * outerRoot);
  if (turned) {
    const root = Math.sqrt(discriminant);
    innerU = (2 * impact.sin * impact.sin) / (alpha + root);
    span = slope > 0 ? (2 * outerQ) / (slope + root) : (root - slope) / (2 * beta);
  } else {
    innerRoot = Math.sqrt(innerQ);
    const innerSlope = shell.innerPermittivity - beta * innerU;
    sweepRate += (shell.innerPermittivity * innerSlope + 2 * beta * innerQ) / (discriminant * innerRoot);
  }
  const time = scaledAtan(beta, span / (innerRoot + outerRoot));
  const smoothPath = (alpha * time + outerRoot - innerRoot) / 2;
  return {
    sweep: Math.atan2(impact.sin * span, innerRoot * outerU + outerRoot * innerU),
    sweepRate,
    opticalPath: shell.stepped ? (smoothPath + shell.stepped * time) / 2 : smoothPath,
    deepestU: innerU,
    turned,
  };
}
