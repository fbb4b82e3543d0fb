/** How much room the bodies leave a feed's currents, and what the currents then fail to give them. */
import { brief, type Decibels, describeLength, type Metres } from '../base/units.js';
import { InputError } from '../errors.js';
import { radiatedPower, superposed, weighted } from '../farfield/far-field.js';
import { distanceBetween, type Point } from '../geometry/curve.js';
import { type Medium, permittivitiesOf } from '../geometry/medium.js';
import { bodyAt, extentOf, type RevolvedBody, sidesOf } from '../geometry/revolved/body.js';
import { abs, complex, ONE, sqrt, sub } from '../math/complex.js';
import { clamp, linspace, total } from '../math/sampling.js';
import { dot, plus, type Vector } from '../math/vector.js';
import type { Radiator } from '../sources/radiator.js';
import { squared } from '../waves/continuation.js';
import { type DiscSource, discSourceOf, givenSpectrum } from '../waves/disc-source.js';
import { type FeedField, feedFieldOf, hasClosedForm } from '../waves/feed-field.js';
import { HAIR } from '../waves/field-writer.js';
import { conesOf, fieldsOnGrid, type Ring, type Spectrum } from '../waves/spectrum.js';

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
  radiatedPower(
    superposed(
      pattern,
      weighted(disc.pattern, () => complex(-1)),
    ),
  );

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

/** The cones about the feed's axis in which the bodies are looked for, and the azimuths about their own. */
const CONES = 36;
const AZIMUTHS = 12;

/** What a feed sees in one cone: the nearest and the farthest surface, in radians, and how much they can scatter. */
interface Sight {
  nearest: number;
  farthest: number;
  contrast: number;
}

/** The share of a wave that a body can scatter: at most the phase that it adds across its whole size. */
function contrastOf(body: RevolvedBody, wavenumber: number): number {
  if (body.medium.kind === 'metal') return 1;
  const { rhoMin, rhoMax, zMin, zMax } = extentOf([body]);
  const excess = permittivitiesOf(body.medium).reduce((most, each) => Math.max(most, abs(sub(sqrt(each), ONE))), 0);
  return Math.min(1, excess * wavenumber * Math.hypot(2 * rhoMax - rhoMin, zMax - zMin));
}

function sightsOf(bodies: readonly RevolvedBody[], { position, axis, wavelength }: Stance): Map<number, Sight> {
  const [wavenumber, sights] = [(2 * Math.PI) / wavelength, new Map<number, Sight>()];
  const isOnAxis = !position[0] && !position[1] && !axis[0] && !axis[1];
  const azimuths = isOnAxis ? [0] : linspace(0, 2 * Math.PI, AZIMUTHS + 1).slice(1);
  const at: Point = [Math.hypot(position[0], position[1]), position[2]];
  for (const body of bodies) {
    const contrast = contrastOf(body, wavenumber);
    for (const [from, to] of contrast ? sidesOf(body) : []) {
      const length = distanceBetween(from, to);
      for (let along = 0; along < 1;) {
        const [rho, z] = [from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])];
        along += (Math.max(distanceBetween(at, [rho, z]), 1 / wavenumber) * Math.PI) / (2 * CONES * length);
        for (const phi of azimuths) {
          const offset = plus([rho * Math.cos(phi), rho * Math.sin(phi), z], -1, position);
          const distance = Math.hypot(...offset);
          const theta = Math.acos(clamp(dot(offset, axis) / distance || 0, -1, 1));
          const cone = Math.min(CONES - 1, Math.floor((CONES * theta) / Math.PI));
          const seen = sights.get(cone) ?? { nearest: Infinity, farthest: 0, contrast };
          seen.nearest = Math.min(seen.nearest, wavenumber * distance);
          seen.farthest = Math.max(seen.farthest, wavenumber * distance);
          seen.contrast = Math.max(seen.contrast, contrast);
          sights.set(cone, seen);
        }
      }
    }
  }
  return sights;
}

/** From this many of its radii on, what a disc misses is taken as a far field. */
const FAR_RADII = 3;
const WORTH_A_WARNING_DB = 0.3;

/** What a feed's model leaves uncertain in a gain. */
export interface Doubts {
  errorDb: Decibels;
  warnings: string[];
}

/** The words for a stray field of this share of the beam's, which comes of the fit of a disc. */
export function doubtsOfFit(share: number, { cramped, radius }: DiscSource, wavelength: Metres): Doubts {
  const errorDb = 20 * Math.log10(1 + share);
  const cause = cramped
    ? `A body leaves the feed a radius of only ${describeLength((radius * wavelength) / (2 * Math.PI))}, in which no currents give its pattern exactly`
    : "The feed's pattern ends more sharply at its horizon than that of any real feed, and bodies lie there";
  const warning = `${cause}. The gain may be off by ${brief(errorDb, 2)} dB: check with a Gaussian feed, or solve the feed itself.`;
  return { errorDb, warnings: errorDb > WORTH_A_WARNING_DB ? [warning] : [] };
}

/**
 * The disc only lights the bodies, so what it misses of its pattern counts only where it falls on one. That stray field
 * is taken as the lesser of two estimates: that all of it joins the beam in phase, and that its power has the beam's gain.
 */
export function doubtsOfDisc(
  feed: Radiator,
  disc: DiscSource,
  bodies: readonly RevolvedBody[],
  stance: Stance,
  gain: number,
): Doubts {
  const given = givenSpectrum(feed.pattern);
  const missed: Spectrum = {
    ...disc,
    rowAt(sin, cos) {
      const fitted = disc.rowAt(sin, cos);
      return given(sin, cos).map((part, at) => part - fitted[at]);
    },
  };
  const probes = [...sightsOf(bodies, stance)].map(([cone, { nearest, farthest, contrast }]) => {
    const theta = (Math.PI * (cone + 0.5)) / CONES;
    const ringAt = (range: number): Ring => ({ rho: range * Math.sin(theta), z: range * Math.cos(theta) });
    const ranges = [nearest, farthest].filter((range) => range < FAR_RADII * disc.radius);
    return { theta, farthest, contrast, rings: ranges.map(ringAt) };
  });
  const [ahead, behind] = [1, -1].map((way) => {
    const rings = probes.flatMap((probe) => probe.rings.filter(({ z }) => way * z > 0));
    return rings.length ? conesOf(missed, way, rings) : [];
  });
  const strays = probes.map(({ theta, farthest, contrast, rings }) => {
    const levels = rings.map(
      ({ rho, z }) =>
        (squared(fieldsOnGrid(z > 0 ? ahead : behind, disc.orders, [rho], [z])) * (rho * rho + z * z)) / 2,
    );
    if (rings.length < 2) levels.push(squared(missed.rowAt(Math.sin(theta), complex(Math.cos(theta)))));
    const [field, share] = [contrast * Math.sqrt(Math.max(...levels)), (Math.sin(theta) * Math.PI) / (2 * CONES)];
    return { power: share * field * field, inPhase: 2 * share * field * farthest };
  });
  const stray = Math.min(
    Math.sqrt(total(strays.map(({ power }) => power))),
    total(strays.map(({ inPhase }) => inPhase)) / Math.sqrt(gain),
  );
  return doubtsOfFit(stray, disc, stance.wavelength);
}
