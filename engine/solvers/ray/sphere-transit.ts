import { type Complex, J, scale } from '../../math/complex.js';
import { fresnel } from './fresnel.js';
import { AIRY_FLOOR } from './rules.js';
import { crossShell, type Impact, radialSquare } from './shell-crossing.js';
import type { SphereModel } from './sphere-model.js';

/** What becomes of one polarisation on its way from under the surface to its deepest point and back. */
export interface Passage {
  /** The amplitude that returns without being reflected at a step, less the phase of its path. */
  direct: Complex;
  /** The power that returns after reflections at steps, to all orders. */
  scattered: number;
  absorbed: number;
}

export interface Transit {
  s: Passage;
  p: Passage;
  sweep: number;
  sweepRate: number;
  /** In lens radii. */
  opticalPath: number;
}

/** The shells met so far as one two-port, for power. Adding them one by one sums every order of reflection. */
class Stack {
  private through = 1;
  private straight = 1;
  private reflectedUp = 0;
  private reflectedDown = 0;
  private absorbedFromAbove = 0;
  private absorbedFromBelow = 0;

  addLoss(survives: number): void {
    this.absorbedFromAbove += this.through * (1 - survives);
    this.absorbedFromBelow = (1 - survives) * (1 + survives * this.reflectedDown) + survives * this.absorbedFromBelow;
    this.reflectedDown *= survives * survives;
    this.through *= survives;
    this.straight *= survives;
  }

  addStep(reflects: number): void {
    const echoes = 1 / (1 - this.reflectedDown * reflects);
    const passes = 1 - reflects;
    this.reflectedUp += this.through * this.through * reflects * echoes;
    this.absorbedFromAbove += this.through * reflects * echoes * this.absorbedFromBelow;
    this.absorbedFromBelow *= passes * echoes;
    this.reflectedDown = reflects + passes * passes * this.reflectedDown * echoes;
    this.through *= passes * echoes;
    this.straight *= passes;
  }

  /** Ends the stack with the total reflection at the ray's deepest point. */
  close(turn: Complex): Passage {
    const reaching = this.through / (this.through + this.absorbedFromBelow);
    return {
      direct: scale(turn, this.straight),
      scattered: Math.max(0, this.reflectedUp + reaching * this.through - this.straight * this.straight),
      absorbed: this.absorbedFromAbove + reaching * this.absorbedFromBelow,
    };
  }
}

/** A wave near its turning point does not graze as a ray does: Q never falls below the scale of Airy's layer. */
export function softened(q: number, permittivity: number, u: number, radius: number): number {
  const own = permittivity * u;
  const floor = AIRY_FLOOR * Math.cbrt((own * own) / (2 * Math.PI * radius) ** 2);
  return Math.sqrt(q * q + floor * floor);
}

/** A ray's way in and out again. Q must be positive under the surface. */
export function transit({ shells, guide, radius }: SphereModel, impact: Impact): Transit {
  const [s, p] = [new Stack(), new Stack()];
  let turn = { s: J, p: J };
  let [sweep, sweepRate, opticalPath] = [0, 0, 0];
  for (let i = 0; i < shells.length; i++) {
    const shell = shells[i];
    const crossing = crossShell(shell, impact);
    sweep += crossing.sweep;
    sweepRate += crossing.sweepRate;
    opticalPath += crossing.opticalPath;
    if (shell.lossTangent > 0) {
      const survives = Math.exp(-2 * Math.PI * radius * shell.lossTangent * crossing.opticalPath);
      s.addLoss(survives);
      p.addLoss(survives);
    }
    if (crossing.turned) break;

    const [u, above, below] = [shell.innerU, shell.innerPermittivity, shells[i + 1].outerPermittivity];
    const [aboveQ, belowQ] = [radialSquare(above, u, impact), radialSquare(below, u, impact)];
    if (belowQ <= 0) {
      turn = fresnel(above, aboveQ, below, belowQ);
      break;
    }
    const step = fresnel(above, softened(aboveQ, above, u, radius), below, softened(belowQ, below, u, radius));
    s.addStep(step.s.re ** 2);
    p.addStep(step.p.re ** 2);
  }
  if (guide) {
    const smooth = crossShell(guide, impact);
    opticalPath += impact.sin * (smooth.sweep - sweep);
    [sweep, sweepRate] = [smooth.sweep, smooth.sweepRate];
  }
  return {
    s: s.close(turn.s),
    p: p.close(turn.p),
    sweep: 2 * sweep,
    sweepRate: 2 * sweepRate,
    opticalPath: 2 * opticalPath,
  };
}
