/** A problem whose bodies are all turned about the z axis. It is all that a round solver can be given. */

import { describeLength } from '../base/units.js';
import { type Axis, commonAxis, liesOn, type Misfit, outlinesAbout, strayFrom, symmetryOf } from '../geometry/axis.js';
import { asDesigned, type Body, nameOf, ofFeed, ofLens } from '../geometry/body.js';
import { withoutIdleVoids } from '../geometry/overlap.js';
import type { RevolvedBody } from '../geometry/revolved/body.js';
import { spheresOf } from '../geometry/revolved/spheres.js';
import {
  axisOf,
  compose,
  frameAlong,
  invert,
  isUnmoved,
  placeDirection,
  placePoint,
  type Rigid,
  UNMOVED,
} from '../geometry/rigid.js';
import { roundForm } from '../geometry/shapes/index.js';
import { cross, dot, plus, times, type Vector } from '../math/vector.js';
import type { FeedPort } from '../sources/ports.js';
import { type Excitation, feedsIn, isAligned, mountsOf, placesOf, seenFrom } from './excitation.js';
import { isObjection, type LensNotes, type Objection, type Problem } from './problem.js';

/** Its excitations and probes are in the frame of the axis too. */
export interface RevolvedProblem extends Omit<Problem, 'bodies' | 'lens' | 'ports'> {
  /** The later counts where two overlap. Wave solvers take them through `withCoatings`. */
  bodies: RevolvedBody[];
  /** Present if the lens looks along the axis, so that its aperture is a disc across it. */
  lens?: Pick<LensNotes, 'facts'> & { continuous?: RevolvedBody[] };
  worldFromAxis: Rigid;
  /** What was assumed in order to take the bodies as round. */
  assumptions: string[];
}

export const lensBodies = ({ bodies }: RevolvedProblem): RevolvedBody[] => ofLens(bodies);
export const feedBodies = ({ bodies }: RevolvedProblem): RevolvedBody[] => ofFeed(bodies);

const SCENE_AXIS: Axis = { point: [0, 0, 0], direction: [0, 0, 1] };

const isParallel = (a: Vector, b: Vector): boolean => Math.hypot(...cross(a, b)) < 1e-9;

/** "parts.1 (a box)" */
const described = (body: Body): string =>
  body.shape.kind === 'revolved'
    ? nameOf(body)
    : `${nameOf(body)} (${/^[aeiou]/.test(body.shape.kind) ? 'an' : 'a'} ${body.shape.kind})`;

function objectionTo({ body, other }: Misfit): Objection {
  const cause = other
    ? `${described(body)} does not lie on the axis of ${described(other)}`
    : roundForm(body.shape)
      ? `the permittivity of ${described(body)} is not the same all round its axis`
      : `${described(body)} is not a body of revolution`;
  return { objection: `The bodies have no common axis: ${cause}.`, part: body.part ?? other?.part };
}

/**
 * Which way z points along the axis, and where x lies round it. A feed that looks along the axis lends its own frame, in
 * which every round solver takes it. Failing that the scene's frame is kept, if it can be.
 */
function turnOnto({ point, direction }: Axis, { excitations: [first], lens }: Problem, bodies: Body[]): Rigid {
  if (!direction) return UNMOVED;
  const turns = (rigid: Rigid): Rigid => ({ rotation: rigid.rotation, translation: [0, 0, 0] });
  const [mount] = mountsOf(first);
  if (!mount) {
    // A reflector is known by its cap, which must lie toward +z.
    const isReflector = spheresOf(bodies.flatMap((body) => asDesigned(body) ?? []))?.cap;
    const frames = [isReflector ? bodies[0].worldFromBody : (lens?.worldFromLens ?? UNMOVED), UNMOVED];
    const along = frames.find((frame) => isParallel(axisOf(frame, 2), direction));
    return along ? turns(along) : frameAlong(direction);
  }
  const feed: Rigid = { rotation: mount.worldFromFeed, translation: [0, 0, 0] };
  const aim = axisOf(feed, 2);
  // The axis of a mesh is known only to within its facets.
  const isWithinFacets = (body: Body): boolean =>
    strayFrom({ point, direction: aim }, body) <= symmetryOf(body)!.facetError;
  if (isParallel(aim, direction) || bodies.every(isWithinFacets)) return feed;
  const ahead = dot(aim, direction) < -1e-9 ? times(-1, direction) : direction;
  if (isParallel(ahead, [0, 0, 1]) && ahead[2] > 0) return UNMOVED;
  return compose(feed, frameAlong(placeDirection(invert(feed), ahead)));
}

/** The middle of feeds that stand alone, if they are far enough from the scene's origin to make their pattern costly. */
function middleOfFeeds({ excitations, wavelength }: Problem): Vector {
  const places = excitations.flatMap((excitation) => placesOf(excitation));
  const middle = places.reduce((sum, place) => plus(sum, 1 / places.length, place), [0, 0, 0]);
  const spread = places.reduce((most, place) => Math.max(most, Math.hypot(...plus(place, -1, middle))), 0);
  return places.length === 1 || Math.hypot(...middle) > spread + wavelength ? middle : [0, 0, 0];
}

/** The origin is a graded body's centre, or else that of the lens, of the first part, or of a horn's mouth. */
function originOn(axis: Axis, along: Vector, problem: Problem, bodies: Body[]): Vector {
  if (!bodies.length) return middleOfFeeds(problem);
  const { excitations, wavelength } = problem;
  const anchor = bodies.find(({ medium }) => medium.kind === 'graded') ?? bodies.find(({ owner }) => owner !== 'feed');
  const level = dot(anchor ? symmetryOf(anchor)!.worldFromAxis.translation : placesOf(excitations[0])[0], along);
  // A feed within the facets of a mesh's axis is on it, and so needs only its own azimuthal orders.
  const [feed] = placesOf(excitations[0]);
  const isCentred =
    feed &&
    bodies.every((body) => symmetryOf(body)!.facetError && liesOn({ point: feed, direction: along }, body, wavelength));
  const point = isCentred ? feed : axis.point;
  return plus(point, level - dot(point, along), along);
}

/** Why a medium cannot be described about the axis, where its shape can. */
function mediumObjection(bodies: Body[], axisFromWorld: Rigid): Objection | undefined {
  for (const body of bodies) {
    if (body.medium.kind !== 'graded' && body.medium.kind !== 'channelled') continue;
    const { rotation, translation } = compose(axisFromWorld, body.worldFromBody);
    if (body.medium.kind === 'graded' && Math.abs(translation[2]) > 1e-12)
      return {
        objection: `Continuous spheres are solved about one centre, and ${nameOf(body)} has another. Cut it into shells, as in "shells: 20".`,
      };
    if (body.medium.kind === 'channelled' && Math.abs(rotation[1]) > 1e-9)
      return { objection: `The metal channels of ${nameOf(body)} are turned against the feed.` };
  }
  return undefined;
}

const facetNotes = (bodies: Body[]): string[] =>
  bodies.flatMap((body) => {
    const facetError = body.shape.kind === 'revolved' ? 0 : symmetryOf(body)!.facetError;
    return facetError
      ? `The mesh of ${nameOf(body)} is round to within its facets, which stray by ${describeLength(Number(facetError.toPrecision(2)))}, so it is solved as a body of revolution.`
      : [];
  });

/** A port's own bodies fix the axis, so it is exactly on it. */
const onAxis = (excitation: Excitation): Excitation =>
  excitation.kind === 'port' ? { ...excitation, position: [0, 0, excitation.position[2]] } : excitation;

function portObjection(excitations: Excitation[], ports: FeedPort[]): string | undefined {
  if (ports.length > 1)
    return 'Several feeds that are solved together, each with its metal, make no body of revolution.';
  if (!excitations.some((excitation) => excitation.kind === 'port' && excitation.port.kind === 'solid'))
    return undefined;
  const [port] = ports;
  const name =
    port.kind === 'lumped'
      ? 'lumped'
      : { rectangle: 'rectangular', circle: 'waveguide', coaxial: 'coaxial' }[port.section.kind];
  return `A feed with a ${name} port is solved only in three dimensions.`;
}

/** With just these of the problem's bodies. */
export function aboutAxisOf(problem: Problem, bodies: Body[]): RevolvedProblem | Objection {
  const { lens, excitations, probes, wavelength, ports = [], ...rest } = problem;
  const unround = portObjection(excitations, ports);
  if (unround) return { objection: unround };
  if (!bodies.length && excitations[0]?.kind === 'plane-wave')
    return { objection: 'A plane wave has nothing to scatter from: every body is of the surrounding medium.' };
  const axis = commonAxis(bodies, wavelength);
  if ('body' in axis) return objectionTo(axis);
  const turn = turnOnto(axis, problem, bodies);
  const origin = originOn(axis, axisOf(turn, 2), problem, bodies);
  const frame: Rigid = { ...turn, translation: origin.map((at) => (Math.abs(at) > 1e-13 ? at : 0)) as Vector };
  const worldFromAxis = isAligned(frame.rotation) ? { ...frame, rotation: UNMOVED.rotation } : frame;
  const [axisFromWorld, isStill] = [invert(worldFromAxis), isUnmoved(worldFromAxis)];
  const outlines = (some: Body[]): RevolvedBody[] => some.flatMap((body) => outlinesAbout(body, axisFromWorld));
  const looksAlong =
    lens &&
    (isParallel(axisOf(lens.worldFromLens, 2), axisOf(turn, 2)) ||
      ofLens(bodies).every((body) => symmetryOf(body)!.anyAxis));
  return (
    mediumObjection(bodies, axisFromWorld) ?? {
      ...rest,
      wavelength,
      bodies: outlines(bodies),
      excitations: isStill ? excitations : excitations.map((excitation) => onAxis(seenFrom(worldFromAxis, excitation))),
      probes: isStill ? probes : probes.map((probe) => placePoint(axisFromWorld, probe)),
      ...(looksAlong && { lens: { facts: lens.facts, continuous: lens.continuous && outlines(lens.continuous) } }),
      worldFromAxis,
      assumptions: [...new Set(facetNotes(bodies))],
    }
  );
}

const found = new WeakMap<Problem, RevolvedProblem | Objection>();

/** The same problem about its bodies' common axis, wherever that lies; or why they have none. */
export function asRevolved(problem: Problem): RevolvedProblem | Objection {
  let revolved = found.get(problem);
  if (!revolved) {
    const { bodies, background, wavelength } = problem;
    const isUpright = bodies.every((body) => symmetryOf(body) && liesOn(SCENE_AXIS, body, wavelength));
    revolved = aboutAxisOf(problem, isUpright ? bodies : withoutIdleVoids(bodies, background));
    found.set(problem, revolved);
  }
  return revolved;
}

/** For what can do without it. */
export function revolvedIfRound(problem: Problem): RevolvedProblem | undefined {
  const revolved = asRevolved(problem);
  return isObjection(revolved) ? undefined : revolved;
}

/** Whether each feed sees the bodies as round about its own beam, as whole spheres are from any side. */
export function isAimedAlongAxis({ bodies, excitations }: RevolvedProblem): boolean {
  if (!bodies.length || excitations.flatMap(feedsIn).every(({ worldFromFeed }) => isAligned(worldFromFeed)))
    return true;
  const spheres = spheresOf(bodies);
  return spheres !== undefined && !spheres.cap;
}
