/** An antenna in its own frame, in which "ahead" is +z. Field maps are laid out there, and foci are sought there. */

import { movedBody } from '../geometry/body.js';
import {
  axisOf,
  compose,
  frameAlong,
  invert,
  isUnmoved,
  placeDirection,
  type Rigid,
  UNMOVED,
} from '../geometry/rigid.js';
import { cross, dot, plus, times, type Vector } from '../math/vector.js';
import { movedPort } from '../sources/ports.js';
import { isAligned, placesOf, seenFrom, tidied } from './excitation.js';
import { isObjection, type Problem } from './problem.js';
import { revolvedIfRound } from './revolved.js';
import { asSpheres } from './spheres.js';

/**
 * The frame of the first source as its `rotation` turns it, but with z along a shaped lens's axis. That z axis runs
 * through the lens, or along the bodies' axis if they have one that way, or else through the feed. z is counted from
 * the point that is nearest to the scene's origin.
 */
function frameOf(problem: Problem): Rigid {
  const { lens, excitations } = problem;
  let turn: Rigid = { ...UNMOVED, rotation: excitations[0]?.worldFromSource ?? UNMOVED.rotation };
  if (lens && !lens.surfaceRadius) {
    const axis = placeDirection(invert(turn), axisOf(lens.worldFromLens, 2));
    turn = compose(turn, frameAlong(axis[2] < -1e-9 ? times(-1, axis) : axis));
  }
  const along = axisOf(turn, 2);
  const pointOnAxis = (): Vector => {
    if (lens) return lens.worldFromLens.translation;
    const revolved = revolvedIfRound(problem);
    const [feed] = placesOf(excitations[0]);
    if (!revolved) return feed ?? [0, 0, 0];
    const { worldFromAxis } = revolved;
    const isCentred = !isObjection(asSpheres(problem)) || !revolved.bodies.length;
    const isAlong = isCentred || Math.hypot(...cross(axisOf(worldFromAxis, 2), along)) < 1e-9;
    return isAlong || !feed ? worldFromAxis.translation : feed;
  };
  const point = pointOnAxis();
  return {
    rotation: isAligned(turn.rotation) ? UNMOVED.rotation : turn.rotation,
    translation: tidied(plus(point, -dot(point, along), along), Math.hypot(...point)),
  };
}

export interface Upright {
  /** Without its probes. */
  problem: Problem;
  worldFromAntenna: Rigid;
}

export function uprightOf(problem: Problem): Upright {
  const worldFromAntenna = frameOf(problem);
  if (isUnmoved(worldFromAntenna)) return { problem, worldFromAntenna };
  const antennaFromWorld = invert(worldFromAntenna);
  const { bodies, excitations, lens, ports } = problem;
  return {
    worldFromAntenna,
    problem: {
      ...problem,
      bodies: bodies.map((body) => movedBody(body, antennaFromWorld)),
      excitations: excitations.map((excitation) => seenFrom(worldFromAntenna, excitation)),
      ...(ports && { ports: ports.map((port) => movedPort(port, antennaFromWorld)) }),
      lens: lens && { ...lens, worldFromLens: compose(antennaFromWorld, lens.worldFromLens), continuous: undefined },
      probes: [],
    },
  };
}
