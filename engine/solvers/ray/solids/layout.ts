/** The frames in which solids are traced: that of the Huygens surface, that of the aperture, and that of the cone of rays. */
import type { Metres, Radians } from '../../../base/units.js';
import { commonAxis } from '../../../geometry/axis.js';
import { type Body, isVoid } from '../../../geometry/body.js';
import type { Point } from '../../../geometry/curve.js';
import {
  axisOf,
  compose,
  frameAlong,
  invert,
  movedBy,
  placeDirection,
  placePoint,
  type Rigid,
} from '../../../geometry/rigid.js';
import { unit, vertexAt } from '../../../geometry/shapes/triangles.js';
import { ONE } from '../../../math/complex.js';
import { integers } from '../../../math/sampling.js';
import { combine, dot, plus, times, type Vector } from '../../../math/vector.js';
import type { Mount } from '../../../problem/excitation.js';
import type { Problem } from '../../../problem/problem.js';
import { FACET_DIRECTIONS, huygensSurfaceAround } from '../radiation/huygens-surface.js';
import { boxRound, type Cloud, cloudOf, placedPoints, someOf } from './extent.js';
import { tracedSolids } from './stand-in.js';

export interface Layout {
  /** As rays take them. */
  bodies: Body[];
  cloud: Cloud;
  /** The Huygens surface is turned about its z axis, and holds `meridian`. */
  worldFromModel: Rigid;
  meridian: Point[];
  /** Whether the bodies are exactly round about that axis. */
  isRound: boolean;
  /** Its plane z = 0 touches the front of the bodies, across the lens's axis or else the feed's aim. */
  worldFromAperture: Rigid;
}

type Stance = Pick<Mount, 'position' | 'worldFromFeed'>;

export const frameOfFeed = ({ position, worldFromFeed }: Stance): Rigid =>
  compose({ rotation: worldFromFeed, translation: [0, 0, 0] }, movedBy(position));

/** The feed's frame, turned as little as lays its z along a direction. */
export const turnedTo = (feed: Rigid, direction: Vector): Rigid =>
  compose(
    feed,
    frameAlong(placeDirection(invert(feed), direction).map((part) => (Math.abs(part) < 1e-12 ? 0 : part)) as Vector),
  );

/** The points of ρ and z that reach furthest toward each wall of the Huygens surface. */
function meridianOf(points: Float64Array, margin: Metres): Point[] {
  const radii = new Float64Array(points.length / 3).map((_, i) =>
    Math.sqrt(points[3 * i] ** 2 + points[3 * i + 1] ** 2),
  );
  return integers(0, FACET_DIRECTIONS).map((wall): Point => {
    const [sin, cos] = [Math.sin((Math.PI * wall) / FACET_DIRECTIONS), Math.cos((Math.PI * wall) / FACET_DIRECTIONS)];
    let [furthest, reach] = [0, -Infinity];
    for (let i = 0; i < radii.length; i++) {
      if (sin * radii[i] + cos * points[3 * i + 2] <= reach) continue;
      reach = sin * radii[i] + cos * points[3 * i + 2];
      furthest = i;
    }
    return [radii[furthest] + margin, points[3 * furthest + 2]];
  });
}

function volumeRound(meridian: Point[], wavelength: Metres): number {
  const local = meridian.map(([rho, z]): Point => [rho / wavelength, z / wavelength]);
  return huygensSurfaceAround(local, 0.5).facets.reduce(
    (sum, { from, to }) => sum + (from[0] ** 2 + from[0] * to[0] + to[0] ** 2) * (from[1] - to[1]),
    0,
  );
}

/** The same turn, about the middle of the points. */
function centred(frame: Rigid, points: Float64Array): Rigid {
  const { min, max } = boxRound(placedPoints(points, invert(frame)));
  return compose(frame, movedBy(combine(0.5, min, 0.5, max)));
}

const SAMPLE = 3000;
/** An axis gives way to a later one only if that one's surface is so much smaller. */
const TIGHTER = 0.9;

/** Of the bodies' own axes and the feed's, the one about which the Huygens surface is least. */
function tightestFrame(bodies: Body[], { points }: Cloud, feed: Rigid, wavelength: Metres): Rigid {
  const channelled = bodies.find(({ medium }) => medium.kind === 'channelled');
  if (channelled) return centred(channelled.worldFromBody, points);
  const places = [...new Set(bodies.flatMap((body) => (isVoid(body, ONE) ? [] : body.worldFromBody)))].slice(0, 4);
  const sample = someOf(points, SAMPLE);
  const [best] = [...places, feed]
    .flatMap((place) => [2, 0, 1].map((axis) => axisOf(place, axis)))
    .map((axis): [Rigid, number] => {
      const frame = centred(turnedTo(feed, times(dot(axis, axisOf(feed, 2)) < -1e-9 ? -1 : 1, axis)), sample);
      return [frame, volumeRound(meridianOf(placedPoints(sample, invert(frame)), 0), wavelength)];
    })
    .reduce((kept, next) => (next[1] < TIGHTER * kept[1] ? next : kept));
  return centred(best, points);
}

/** The bodies' common axis, unless facets or metal channels only stand for a round body. */
function roundFrame(bodies: Body[], { points }: Cloud, feed: Rigid, wavelength: Metres): Rigid | undefined {
  const isExact = ({ shape, medium }: Body): boolean =>
    ['revolved', 'cylinder', 'ellipsoid'].includes(shape.kind) && medium.kind !== 'channelled';
  const axis = bodies.every(isExact) ? commonAxis(bodies, wavelength) : undefined;
  if (!axis || 'body' in axis) return undefined;
  const { point, direction = unit(plus(point, -1, feed.translation)) } = axis;
  const along = dot(direction, direction)
    ? times(dot(direction, axisOf(feed, 2)) < -1e-9 ? -1 : 1, direction)
    : axisOf(feed, 2);
  const frame = { ...turnedTo(feed, along), translation: point };
  const { min, max } = boxRound(placedPoints(points, invert(frame)));
  return compose(frame, movedBy([0, 0, (min[2] + max[2]) / 2]));
}

function apertureFrame({ lens }: Problem, { points }: Cloud, feed: Rigid): Rigid {
  const axis = lens && !lens.surfaceRadius ? axisOf(lens.worldFromLens, 2) : axisOf(feed, 2);
  const turned = turnedTo(feed, times(dot(axis, axisOf(feed, 2)) < 0 ? -1 : 1, axis));
  const frame = lens ? { ...turned, translation: lens.worldFromLens.translation } : centred(turned, points);
  return compose(frame, movedBy([0, 0, boxRound(placedPoints(points, invert(frame))).max[2]]));
}

const clouds = new WeakMap<Problem, Pick<Layout, 'bodies' | 'cloud'>>();
const layouts = new WeakMap<Problem, WeakMap<Stance, Layout>>();

/** The elements of an array must share their frames, and so take those of the first. */
export function layoutOf(problem: Problem, lead: Stance): Layout {
  if (!clouds.has(problem)) {
    const bodies = tracedSolids(problem);
    clouds.set(problem, { bodies, cloud: cloudOf(bodies, problem.wavelength) });
    layouts.set(problem, new WeakMap());
  }
  const known = layouts.get(problem)!;
  if (!known.has(lead)) {
    const [{ bodies, cloud }, feed] = [clouds.get(problem)!, frameOfFeed(lead)];
    const round = roundFrame(bodies, cloud, feed, problem.wavelength);
    const worldFromModel = round ?? tightestFrame(bodies, cloud, feed, problem.wavelength);
    const meridian = meridianOf(placedPoints(cloud.points, invert(worldFromModel)), cloud.margin);
    const worldFromAperture = apertureFrame(problem, cloud, feed);
    known.set(lead, { bodies, cloud, worldFromModel, meridian, isRound: Boolean(round), worldFromAperture });
  }
  return known.get(lead)!;
}

export interface RayCone {
  /** Its origin is the feed, and its z the cone's axis. */
  worldFromCone: Rigid;
  halfAngle: Radians;
  /** To the furthest point of the bodies, and to their far side along the cone's axis. */
  range: Metres;
  depth: Metres;
}

/** The feed's own aim is kept as the cone's axis unless that makes the cone so much wider. */
const WIDER = 1.15;

function coneAbout(worldFromCone: Rigid, { points, margin }: Cloud): RayCone {
  const seen = placedPoints(points, invert(worldFromCone));
  let [halfAngle, range, depth] = [0, 0, 0];
  for (let at = 0; at < seen.length; at += 3) {
    const across = Math.sqrt(seen[at] ** 2 + seen[at + 1] ** 2);
    const distance = Math.sqrt(across ** 2 + seen[at + 2] ** 2);
    halfAngle = Math.max(halfAngle, Math.atan2(across, seen[at + 2]) + margin / distance);
    range = Math.max(range, distance);
    depth = Math.max(depth, seen[at + 2]);
  }
  // A cone holds all that lies between some points only if it is convex.
  return { worldFromCone, halfAngle: halfAngle < Math.PI / 2 ? halfAngle : Math.PI, range, depth };
}

/** The cone that holds the bodies. The middle of the narrowest is found by stepping ever less far toward the outermost point. */
export function coneRound(cloud: Cloud, feed: Rigid): RayCone {
  const sample = someOf(cloud.points, SAMPLE / 4);
  const directions = integers(0, sample.length / 3 - 1).map((i) =>
    unit(placePoint(movedBy(times(-1, feed.translation)), vertexAt(sample, i))),
  );
  let middle = directions[0];
  for (let round = 2; round < 100; round++) {
    const outermost = directions.reduce((a, b) => (dot(b, middle) < dot(a, middle) ? b : a));
    middle = combine(1 - 1 / round, middle, 1 / round, outermost);
  }
  const aimed = coneAbout(feed, cloud);
  const narrowest = dot(middle, middle) > 1e-6 ? coneAbout(turnedTo(feed, unit(middle)), cloud) : aimed;
  return aimed.halfAngle > WIDER * narrowest.halfAngle ? narrowest : aimed;
}
