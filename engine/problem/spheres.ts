/** A problem whose bodies are concentric spheres about the origin. */

import { symmetryOf } from '../geometry/axis.js';
import { type Body, isVoid } from '../geometry/body.js';
import { withoutIdleVoids } from '../geometry/overlap.js';
import { outerRadius, type Spheres, spheresOf } from '../geometry/revolved/spheres.js';
import { isSheet } from '../geometry/shapes/index.js';
import type { Mount } from './excitation.js';
import { isObjection, type Objection, type Problem } from './problem.js';
import { aboutAxisOf, asRevolved, type RevolvedProblem } from './revolved.js';

export interface SphereProblem extends RevolvedProblem {
  /** There are none round a feed that is alone. */
  spheres?: Spheres;
}

const ONLY_SPHERES: Objection = { objection: 'The spherical solver takes only spherical lenses.' };

function recognised(problem: Problem): SphereProblem | Objection {
  // This spares most problems the search for idle voids.
  const mayBeShell = (body: Body): boolean =>
    isSheet(body.shape) || isVoid(body, problem.background) || Boolean(symmetryOf(body)?.anyAxis);
  if (!problem.bodies.every(mayBeShell)) {
    const revolved = asRevolved(problem);
    return isObjection(revolved) ? revolved : ONLY_SPHERES;
  }
  const bodies = withoutIdleVoids(problem.bodies, problem.background);
  // A horn among nothing but air is better solved whole than as a pattern that lights no sphere.
  if (problem.bodies.length && !bodies.length) return ONLY_SPHERES;
  const revolved = bodies.length < problem.bodies.length ? aboutAxisOf(problem, bodies) : asRevolved(problem);
  if (isObjection(revolved) || (!revolved.bodies.length && !problem.compact)) return revolved;
  const spheres = spheresOf(revolved.bodies);
  return spheres ? { ...revolved, spheres } : ONLY_SPHERES;
}

const found = new WeakMap<Problem, SphereProblem | Objection>();

/** The same problem about its spheres' centre, wherever that lies and wherever the feeds are; or why it has none. */
export function asSpheres(problem: Problem): SphereProblem | Objection {
  if (!found.has(problem)) found.set(problem, recognised(problem));
  return found.get(problem)!;
}

/** Whether a feed stands outside the spheres, or on them, with its beam toward their centre. */
export const facesCentre = ({ position: [x, y, z] }: Pick<Mount, 'position'>, spheres: Spheres): boolean =>
  !x && !y && -z >= outerRadius(spheres) * (1 - 1e-10);
