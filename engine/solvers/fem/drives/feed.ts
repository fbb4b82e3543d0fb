/** A feed that scatters nothing. Its wave falls on the bodies, unless it lies on one or in one: then it is a set of currents. */
import { brief, describeLength, type Metres } from '../../../base/units.js';
import { type FarField, highestOrder, moved } from '../../../farfield/far-field.js';
import { inPanels } from '../../../farfield/panels.js';
import { tiltedPattern } from '../../../farfield/reframed.js';
import type { Point } from '../../../geometry/curve.js';
import { uniform } from '../../../geometry/medium.js';
import { bodyAt, extentOf, type RevolvedBody } from '../../../geometry/revolved/body.js';
import { sqrt } from '../../../math/complex.js';
import { linspace } from '../../../math/sampling.js';
import { inverted, plus, rotate, times, type Vector } from '../../../math/vector.js';
import { feedOf } from '../../../problem/feed.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { SPENT } from '../../../waves/dipoles.js';
import { type FeedField, hasClosedForm } from '../../../waves/feed-field.js';
import { electricOf, isAhead, placedField } from '../../../waves/field-writer.js';
import { conesOf } from '../../../waves/spectrum.js';
import { doubtsOfDisc } from '../../feed-doubts.js';
import { checkRoom, fieldWithin, isVacuum, roomAbout, type Stance } from '../../feed-room.js';
import type { AimedFeed } from '../aim.js';
import { dipoleDrive, slotDrive } from './currents.js';
import type { Drive } from './drive.js';
import { flatFields, type FlatSource } from './flat-source.js';
import { immersedDrive } from './immersed.js';
import { azimuthsNear, ringFields } from './rings.js';
import { axisOfFeed, indexNear, inRadians, NEAR, ordersOf, refuse, type Site, together } from './site.js';
import { type Nearest, nearestTo } from './surroundings.js';

/** In wavelengths. Nearer than this a singular source touches a body, and its incident wave is too sharp to integrate. */
const TOUCHING = 5e-4;
const FEW_POINTS = 3000;

/** The pattern as it was given, in its place. It is added whole to what the bodies scatter, so a body of air changes nothing. */
function patternAt({ feed, tilt }: Site, position: Vector): FarField {
  const pattern = moved(tilt ? tiltedPattern(feed.pattern, tilt) : feed.pattern, times(1 / (2 * Math.PI), position));
  // With a single order of its own on each side, a moved pattern costs less than its interpolation.
  return tilt || feed.pattern.orders.length > 2 ? inPanels(pattern) : pattern;
}

const stanceOf = (site: Site): Stance => ({
  position: site.feed.position,
  axis: axisOfFeed(site),
  wavelength: site.wavelength,
});

/** Points of the ring of radius b, on which the field of a complex source is singular. */
function rimOf({ feed, at, tilt }: Site, b: Metres): Point[] {
  if (!tilt || !b) return [...new Set([at[0] + b, Math.abs(at[0] - b)])].map((rho) => [rho, at[1]]);
  return linspace(0, 2 * Math.PI, 17)
    .map((phi) => plus(feed.position, b, rotate(tilt, [Math.cos(phi), Math.sin(phi), 0])))
    .map(([x, y, z]) => [Math.hypot(x, y), z]);
}

function pointDrive(site: Site): Drive {
  const { feed, wavelength, bodies, tilt } = site;
  const { kb } = feed.point!;
  const touching = TOUCHING * wavelength;
  const rim = kb < SPENT ? rimOf(site, (kb * wavelength) / (2 * Math.PI)) : [];
  const clearances: Nearest[] = rim.map((point) => nearestTo(bodies, point));
  const position = inRadians(site, clearances.some(({ distance }) => distance < touching) ? touching : 0);
  const write = placedField(fieldWithin(feed, Infinity, wavelength).write, position, tilt);
  const { orders, likelyOrders } = ordersOf(site);
  const aside = Math.hypot(position[0], position[1]);
  const core = { aside: tilt ? aside + kb : aside, z: position[2], radius: kb, weaker: kb };
  return {
    orders,
    likelyOrders,
    incident: together((rings, wanted) =>
      ringFields(write, (ring) => (aside || tilt ? azimuthsNear(core, ring, highestOrder(orders)) : 4), rings, wanted),
    ),
    fieldAt: (points) => points.map((point) => electricOf(write, point)),
    get pattern(): FarField {
      return patternAt(site, position);
    },
    within: [],
    guides: [],
    points: clearances
      .filter(({ distance }) => distance < wavelength)
      .map(({ at, distance }) => ({ at, size: 0.7 * Math.max(distance, touching) })),
  };
}

/** The currents are fitted only when a run needs them. */
function discDrive(site: Site, room: Metres): Drive {
  const { feed, wavelength, bodies, nearest, tilt } = site;
  checkRoom(feed, room, wavelength);
  const position = inRadians(site);
  let known: Required<FeedField> | undefined;
  const fieldOf = (): Required<FeedField> => (known ??= fieldWithin(feed, room, wavelength) as Required<FeedField>);
  const flat: FlatSource = {
    orders: feed.pattern.orders,
    position,
    conesOn: (way, rings) => conesOf(fieldOf().disc, way, rings),
  };
  const { orders, likelyOrders } = ordersOf(site, feed.pattern.degree + 4);
  const highest = highestOrder(orders);
  const isClose = nearest.distance < (NEAR / 2) * wavelength && indexNear(site) > 1.5;
  const warning = `The feed is ${brief(nearest.distance / wavelength, 2)} wavelengths from a dense body or metal. Its pattern does not show the evanescent waves that reach so far, which are extrapolated: widen the gap, or solve the feed itself.`;
  return {
    orders,
    likelyOrders,
    incident: together((rings, wanted) =>
      tilt
        ? ringFields(
            placedField(fieldOf().write, position, tilt),
            ({ rho }) => 2 * Math.min(highest, 3 * rho + 8) + 2,
            rings,
            wanted,
          )
        : flatFields(flat, (z) => (isAhead(z) ? 1 : -1), rings, wanted, highest),
    ),
    fieldAt(points) {
      const write = placedField(points.length > FEW_POINTS ? fieldOf().write : fieldOf().writeFew, position, tilt);
      return points.map((point) => electricOf(write, point));
    },
    get pattern(): FarField {
      return patternAt(site, position);
    },
    within: [],
    guides: [],
    points: nearest.distance < NEAR * wavelength ? [{ at: nearest.at, size: Math.min(wavelength, room) / 4 }] : [],
    gridded: tilt ? undefined : flat,
    doubts(gain) {
      const { errorDb, warnings } = doubtsOfDisc(feed, fieldOf().disc, bodies, stanceOf(site), gain);
      return { errorDb, warnings: isClose ? [warning, ...warnings] : warnings };
    },
  };
}

function driveAt(site: Site, { model, immersion }: AimedFeed): Drive {
  const { feed, at, wavelength, bodies, nearest, tilt } = site;
  if (immersion && model.type === 'twin-slot')
    return tilt ? refuse('Slots must face along the axis of their lens.', 'Do not turn them.') : slotDrive(site, model);
  const [within, touching] = [bodyAt(bodies, at), TOUCHING * wavelength];
  const metals = bodies.filter(({ medium }) => medium.kind === 'metal');
  if (within?.medium.kind === 'metal' || nearestTo(metals, at).distance < touching) {
    refuse(
      `The feed at ρ = ${describeLength(at[0])}, z = ${describeLength(at[1])} is inside metal, or on it.`,
      'Move it clear of the metal.',
    );
  }
  const isDipole = feed.point && feed.point.kb < 2 * Math.PI * TOUCHING;
  if (immersion && !isVacuum(uniform(immersion.permittivity)))
    return isDipole ? dipoleDrive(site, immersion) : immersedDrive(site, immersion);
  const isInside = within && !isVacuum(within.medium);
  if (isDipole) return isInside || nearest.distance < touching ? dipoleDrive(site) : pointDrive(site);
  if (isInside && nearest.distance > touching)
    refuse('A pattern does not define the field of a feed inside a body.', 'Move the feed out of it, or use a dipole.');
  const room = roomAbout(bodies, stanceOf(site));
  return hasClosedForm(feed, (2 * Math.PI * room) / wavelength) ? pointDrive(site) : discDrive(site, room);
}

/** `bodies` are those that differ from the background. */
export function feedDrive(problem: RevolvedProblem, excitation: AimedFeed, bodies: readonly RevolvedBody[]): Drive {
  const [{ wavelength }, { tilt, immersion }] = [problem, excitation];
  const feed = feedOf(problem, excitation);
  const at: Point = [Math.hypot(feed.position[0], feed.position[1]), feed.position[2]];
  const index = immersion ? sqrt(immersion.permittivity).re : 1;
  const back = inverted(excitation.worldFromFeed);
  const isProbed = problem.probes
    .map((probe) => rotate(back, probe))
    .some(([x, y, z]) => Math.hypot(Math.hypot(x, y) - at[0], z - at[1]) < (NEAR / 2) * wavelength);
  const drive = driveAt(
    { feed, tilt, isProbed, wavelength, bodies, at, nearest: nearestTo(bodies, at), index },
    excitation,
  );
  // Field maps are no wider than the box, which therefore reaches as far from the axis as the feed does.
  drive.within.push([at[0], bodies.length ? extentOf(bodies).zMin : at[1]]);
  return drive;
}
