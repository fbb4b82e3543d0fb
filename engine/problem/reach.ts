/** The room that an antenna takes up, and where its pattern alone gives its field. */

import { envelopeOf } from '../geometry/envelope.js';
import { boundsOfBodies } from '../geometry/body.js';
import { extentOf } from '../geometry/revolved/body.js';
import { outerRadius } from '../geometry/revolved/spheres.js';
import { sizeOf } from '../geometry/shapes/index.js';
import type { Vector } from '../math/vector.js';
import type { Metres } from '../base/units.js';
import { placesOf } from './excitation.js';
import { isObjection, type Problem } from './problem.js';
import { revolvedIfRound } from './revolved.js';
import { asSpheres } from './spheres.js';

/** A cylinder round the bodies and the feeds. */
export interface Reach {
  radius: Metres;
  back: Metres;
  front: Metres;
  wavelength: Metres;
  /** False if there is no pattern whose forward half is all the field in front: under a plane wave, or in a lossy medium. */
  radiatesAhead: boolean;
}

export function reachOf({ bodies, excitations, wavelength, background }: Problem): Reach {
  const { radius, back, front } = envelopeOf(bodies);
  const places = excitations.flatMap((excitation) => placesOf(excitation));
  const [first] = excitations;
  return {
    radius: Math.max(0, radius, ...places.map(([x, y]) => Math.hypot(x, y))),
    back: Math.min(back, ...places.map(([, , z]) => z)),
    front: Math.max(front, ...places.map(([, , z]) => z)),
    wavelength: wavelength / Math.sqrt(background.re),
    radiatesAhead: first !== undefined && first.kind !== 'plane-wave' && background.im === 0,
  };
}

/** The bodies' diameter about their common axis or, if they have none, the longest side of the box round them. */
export function widthOf(problem: Problem): Metres {
  const revolved = revolvedIfRound(problem);
  if (!revolved) return Math.max(...sizeOf(boundsOfBodies(problem.bodies)));
  return Math.max(0, 2 * extentOf(revolved.bodies).rhoMax);
}

/** Of a sphere that holds all the bodies. */
export function enclosingRadius(problem: Problem): Metres {
  const round = asSpheres(problem);
  if (!isObjection(round)) return round.spheres ? outerRadius(round.spheres) : 0;
  const revolved = revolvedIfRound(problem);
  if (!revolved) return Math.hypot(...sizeOf(boundsOfBodies(problem.bodies))) / 2;
  const { rhoMax, zMin, zMax } = extentOf(revolved.bodies);
  return rhoMax > 0 ? Math.hypot(rhoMax, (zMax - zMin) / 2) : 0;
}

/** In wavelengths. Nearer than this, the waves that run along the aperture have not yet parted from the beam. */
export const LEAST_AHEAD = 4;

/** Whether every part of the antenna is seen from a point within 63° of the axis, clear of the grazing waves that a pattern gives poorly. */
export const isWellAhead = ([x, y, z]: Vector, { radius, front, wavelength, radiatesAhead }: Reach): boolean =>
  radiatesAhead && z - front >= Math.max(LEAST_AHEAD * wavelength, (Math.hypot(x, y) + radius) / 2);
