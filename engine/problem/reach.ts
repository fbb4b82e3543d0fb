/** The room that an antenna takes up, and where its pattern alone gives its field. */

import { extentOf } from '../geometry/revolved/body.js';
import type { Vector } from '../math/vector.js';
import type { Metres } from '../base/units.js';
import { placesOf } from './excitation.js';
import type { Problem } from './problem.js';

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
  const { rhoMax, zMin, zMax } = extentOf(bodies);
  const places = excitations.flatMap((own) => placesOf(own));
  const [first] = excitations;
  return {
    radius: Math.max(0, rhoMax, ...places.map(([x, y]) => Math.hypot(x, y))),
    back: Math.min(zMin, ...places.map(([, , z]) => z)),
    front: Math.max(zMax, ...places.map(([, , z]) => z)),
    wavelength: wavelength / Math.sqrt(background.re),
    radiatesAhead: first !== undefined && first.kind !== 'plane-wave' && background.im === 0,
  };
}

/** In wavelengths. Nearer than this, the waves that run along the aperture have not yet parted from the beam. */
export const LEAST_AHEAD = 4;

/** Whether every part of the antenna is seen from a point within 63° of the axis, clear of the grazing waves that a pattern gives poorly. */
export const isWellAhead = ([x, y, z]: Vector, { radius, front, wavelength, radiatesAhead }: Reach): boolean =>
  radiatesAhead && z - front >= Math.max(LEAST_AHEAD * wavelength, (Math.hypot(x, y) + radius) / 2);
