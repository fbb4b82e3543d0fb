/** Fans of rays to draw. */

import { isVoid } from '../geometry/body.js';
import { extentOf } from '../geometry/revolved/body.js';
import { spheresOf } from '../geometry/revolved/spheres.js';
import { compose, isUnmoved, rigidOf } from '../geometry/rigid.js';
import { sideOf } from '../geometry/section.js';
import { type Frame, identityFrame, type Vector } from '../math/vector.js';
import { type Excitation, feedsIn, isAligned } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { RevolvedProblem } from '../problem/revolved.js';
import type { Section } from '../result.js';
import { SOLVERS } from '../solvers/list.js';
import type { RayStart } from '../solvers/solver.js';
import type { Fan, SolidRays } from './sliced-section.js';

const traceRays = SOLVERS.find((solver) => solver.traceRays)!.traceRays!;

/** In sizes of the bodies: how far off a feed stands for a plane wave. */
const DISTANT = 1e4;

/** Where a fan starts, in its own frame. It is traced along the axis and then turned, which only whole spheres allow. */
function startOf(problem: RevolvedProblem, excitation: Excitation): RayStart | undefined {
  const start =
    excitation.kind === 'plane-wave'
      ? {
          position: [0, 0, -DISTANT * extentOf(problem.bodies).rhoMax] as Vector,
          worldFromFeed: excitation.worldFromWave,
        }
      : feedsIn(excitation).at(0);
  if (!start || start.worldFromFeed[8] > 1 - 1e-12) return start;
  const spheres = spheresOf(problem.bodies);
  return spheres && !spheres.cap ? start : undefined;
}

/** The bodies and a fan, in the plane of the axis and the source. A feed that is turned must look along a radius. */
export function fanAboutAxis(problem: RevolvedProblem, excitation: Excitation): Section | undefined {
  const start = startOf(problem, excitation);
  if (!start) return undefined;
  const isRadial = !start.position[0] && !start.position[1] && isUnmoved(problem.worldFromAxis);
  if (!isAligned(start.worldFromFeed) && !isRadial) return undefined;
  return traceRays(problem, start, excitation.kind === 'plane-wave');
}

/** The same fan, with its place in the scene. */
export function fanInScene(problem: RevolvedProblem, excitation: Excitation): Fan | undefined {
  const start = startOf(problem, excitation);
  if (!start) return undefined;
  const [x, y] = start.position;
  const { rays, shadows } = traceRays(problem, { ...start, worldFromFeed: identityFrame() });
  const turn = (rotation: Frame): Fan['worldFromFan'] => ({ rotation, translation: [0, 0, 0] });
  const azimuth = rigidOf(undefined, { z: Math.atan2(sideOf(x, y) * y, sideOf(x, y) * x) });
  const worldFromFan = compose(problem.worldFromAxis, compose(turn(start.worldFromFeed), azimuth));
  return { rays, shadows, worldFromFan, isRound: !x && !y };
}

/** Rays from a beam's first feed, for bodies that no fan about an axis serves. */
export function solidRaysOf(problem: Problem, excitation: Excitation): SolidRays | undefined {
  const [[feed], { bodies, background }] = [feedsIn(excitation), problem];
  const solver = SOLVERS.find(({ traceSolids }) => traceSolids)!;
  if (!feed || bodies.every((body) => isVoid(body, background)) || solver.objection(problem)) return undefined;
  return (normal) => solver.traceSolids!(problem, feed, normal);
}
