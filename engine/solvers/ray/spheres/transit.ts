import { type Complex, J, scale } from '../../../math/complex.js';
import { fresnel, METAL } from './fresnel.js';
import { crossShell, type Impact, radialSquare } from './shell-crossing.js';
import type { SphereModel } from './shells.js';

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
  /** Whether it turned by total reflection, and not by bending. */
  mirrored: boolean;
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
    const bounces = 1 / (1 - this.reflectedDown * reflects);
    const passes = 1 - reflects;
    this.reflectedUp += this.through * this.through * reflects * bounces;
    this.absorbedFromAbove += this.through * reflects * bounces * this.absorbedFromBelow;
    this.absorbedFromBelow *= passes * bounces;
    this.reflectedDown = reflects + passes * passes * this.reflectedDown * bounces;
    this.through *= passes * bounces;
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

/** A ray that turns by bending has passed a caustic. */
const BENT = { p: J, s: J };

const softened = (q: number, least: number): number => Math.sqrt(q * Math.max(0, q) + least * least);

/** A ray's way in and out again. Q must be positive under the surface. */
export function transit({ shells, radius }: SphereModel, impact: Impact): Transit {
  const s = new Stack();
  const p = new Stack();
  let turn = BENT;
  let sweep = 0;
  let sweepRate = 0;
  let opticalPath = 0;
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

    const next = shells[i + 1];
    if (!next) {
      turn = METAL;
      break;
    }
    const u = shell.innerU;
    const above = shell.stepped || shell.innerPermittivity;
    const below = next.stepped || next.outerPermittivity;
    const aboveQ = radialSquare(above, u, impact);
    const belowQ = radialSquare(below, u, impact);
    if (belowQ <= 0 && !next.stepped) {
      turn = fresnel(above, aboveQ, below, belowQ);
      break;
    }
    const near = Math.sqrt(softened(aboveQ, shell.leastQ));
    const far = Math.sqrt(softened(belowQ, shell.leastQ));
    const reflectsS = (near - far) / (near + far);
    const reflectsP = (near * below - far * above) / (near * below + far * above);
    s.addStep(reflectsS * reflectsS);
    p.addStep(reflectsP * reflectsP);
  }
  return {
    s: s.close(turn.s),
    p: p.close(turn.p),
    sweep: 2 * sweep,
    sweepRate: 2 * sweepRate,
    opticalPath: 2 * opticalPath,
    mirrored: turn !== BENT,
  };
}
