/** How much room the bodies leave a feed's currents. */
import { describeLength, type Metres } from '../base/units.js';
import { InputError } from '../errors.js';
import { radiatedPower, superposed, scaled } from '../farfield/far-field.js';
import { type Point } from '../geometry/curve.js';
import { type Medium } from '../geometry/medium.js';
import { bodyAt, type RevolvedBody, sidesOf } from '../geometry/revolved/body.js';
import { clamp, linspace } from '../math/sampling.js';
import { dot, plus, type Vector } from '../math/vector.js';
import type { Radiator } from '../sources/radiator.js';
import { type DiscSource, discSourceOf } from '../waves/disc-source.js';
import { type FeedField, feedFieldOf, hasClosedForm } from '../waves/feed-field.js';
import { HAIR } from '../waves/field-writer.js';

/** A feed in the frame of some bodies of revolution. */
export interface Stance {
  position: Vector;
  /** The direction of its beam. */
  axis: Vector;
  wavelength: Metres;
}

export const isVacuum = (medium: Medium): boolean =>
  medium.kind === 'uniform' && medium.permittivity.re === 1 && !medium.permittivity.im;

/** The part of a side from 0 to 1 along which a straight function of it is not above zero. */
const notAboveZero = (from: number, to: number): [number, number] =>
  from > 0 ? [to > 0 ? Infinity : from / (from - to), 1] : [0, to > 0 ? from / (from - to) : 1];

/** The points of a body's outline whose rings meet a plane, with the distance of each meeting from the plane's centre. */
function meetingsOf(body: RevolvedBody, centre: Vector, normal: Vector): { at: Point; distance: Metres }[] {
  const [x, y, z] = centre;
  const lean = Math.hypot(normal[0], normal[1]);
  const heightOf = (level: Metres): Metres => dot(normal, [-x, -y, level - z]);
  const distanceOf = ([rho, level]: Point): Metres => {
    if (lean < 1e-9) return Math.abs(rho - Math.hypot(x, y));
    const swing = Math.acos(clamp(-heightOf(level) / (rho * lean) || 0, -1, 1));
    const azimuths = [-swing, swing].map((turn) => Math.atan2(normal[1], normal[0]) + turn);
    return Math.min(...azimuths.map((phi) => Math.hypot(rho * Math.cos(phi) - x, rho * Math.sin(phi) - y, level - z)));
  };
  return sidesOf(body).flatMap(([from, to]) => {
    const [lowest, highest] = [-1, 1].map((way) =>
      notAboveZero(-way * heightOf(from[1]) - lean * from[0], -way * heightOf(to[1]) - lean * to[0]),
    );
    const [first, last] = [Math.max(lowest[0], highest[0]), Math.min(lowest[1], highest[1])];
    if (!(first <= last + 1e-12)) return [];
    return linspace(first, last, last - first > 1e-9 ? 65 : 1).map((along) => {
      const at: Point = [from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])];
      return { at, distance: distanceOf(at) };
    });
  });
}

/**
 * The distance from a feed's centre to where a body first crosses its plane. A dielectric that only touches the plane
 * from the front leaves the currents whole, and so does whatever a later body of vacuum has cut away.
 */
export function roomAbout(bodies: readonly RevolvedBody[], { position, axis, wavelength }: Stance): Metres {
  const hair = (HAIR * wavelength) / (2 * Math.PI);
  const isFilled = ([rho, z]: Point): boolean =>
    [-1, 1].some((byRho) =>
      [-1, 1].some((byZ) => {
        const body = bodyAt(bodies, [Math.abs(rho + (byRho * hair) / 8), z + (byZ * hair) / 8]);
        return body && !isVacuum(body.medium);
      }),
    );
  const meetings = bodies.flatMap((body) =>
    (body.medium.kind === 'metal' ? [0, hair] : [hair]).flatMap((back) =>
      meetingsOf(body, plus(position, -back, axis), axis).map((meeting) => ({ ...meeting, body })),
    ),
  );
  const nearest = meetings.sort((a, b) => a.distance - b.distance).find(({ at, body }) => body.sheet || isFilled(at));
  return nearest?.distance ?? Infinity;
}

/** In radians. No currents are fitted within less. */
const LEAST_ROOM = 0.6;
/** Currents that miss this share of their pattern's power are another feed. */
const MOST_MISSED = 0.1;

/** The share of the power by which a disc's pattern differs from the one that it was fitted to. */
export const missedPower = ({ pattern }: Radiator, disc: DiscSource): number =>
  radiatedPower(superposed(pattern, scaled(disc.pattern, -1)));

/** Refuses a feed that its room is too small for. `wavelength` is that of the medium round it. */
export function checkRoom(feed: Radiator, room: Metres, wavelength: Metres): void {
  const radians = (2 * Math.PI * room) / wavelength;
  if (room === Infinity || hasClosedForm(feed, radians)) return;
  if (radians > LEAST_ROOM && missedPower(feed, discSourceOf(feed.pattern, radians)) < MOST_MISSED) return;
  throw new InputError(
    ['source'],
    `A body crosses the feed's plane ${describeLength(room)} from its centre, and no feed that is so small has this pattern.`,
    'Move the feed clear of the body, or use a broader feed or a dipole.',
  );
}

export const fieldWithin = (feed: Radiator, room: Metres, wavelength: Metres): FeedField =>
  feedFieldOf(feed, (2 * Math.PI * room) / wavelength);
