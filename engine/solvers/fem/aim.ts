/**
 * The frame in which a feed is solved. It is the feed's own wherever the bodies look the same from that, since a feed
 * that faces along their axis excites the fewest orders. Any other feed is tilted within the frame.
 */
import { spheresOf } from '../../geometry/revolved/spheres.js';
import { axisOf, compose, invert, placeDirection, type Rigid, rigidOf } from '../../geometry/rigid.js';
import type { Frame } from '../../math/vector.js';
import { type Excitation, type FeedExcitation, feedsIn } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';

/** Its `worldFromFeed` and `position` are those of the frame in which it is solved, and `tilt` turns it about its centre there. */
export interface AimedFeed extends FeedExcitation {
  tilt?: Frame;
}

/** Whether the bodies look the same from every side. */
export function isIsotropic({ bodies }: RevolvedProblem): boolean {
  const spheres = spheresOf(bodies);
  return !bodies.length || (spheres !== undefined && !spheres.cap);
}

const turning = (rotation: Frame): Rigid => ({ rotation, translation: [0, 0, 0] });
const ALIGNED = 1e-12;

/** The turn about z that leaves a feed only the shortest tilt, so that its polarisation keeps its name. */
const rollOf = ([xx, xy, , yx, yy]: Frame): Rigid => rigidOf(undefined, { z: Math.atan2(xy - yx, xx + yy) });

function inFrame(feed: FeedExcitation, frame: Rigid): AimedFeed {
  const turn = compose(invert(frame), turning(feed.worldFromFeed));
  const isUpright = [0, 1, 2].every((axis) => Math.hypot(...axisOf(turn, axis).with(axis, 0)) < ALIGNED);
  if (isUpright && turn.rotation[0] > 0 && turn.rotation[8] > 0) return feed;
  const position = placeDirection(turn, feed.position);
  const rounding = ALIGNED * Math.hypot(...position);
  for (const axis of [0, 1]) if (Math.abs(position[axis]) < rounding) position[axis] = 0;
  return { ...feed, worldFromFeed: frame.rotation, position, tilt: turn.rotation };
}

/** With all its feeds in one frame. */
export function aimed(problem: RevolvedProblem, excitation: Excitation): Excitation {
  const [first] = feedsIn(excitation);
  if (!first) return excitation;
  const frame = isIsotropic(problem) ? turning(first.worldFromFeed) : rollOf(first.worldFromFeed);
  if (excitation.kind !== 'array') return inFrame(first, frame);
  const elements = excitation.elements.map(({ feed, weight }) => ({ feed: inFrame(feed, frame), weight }));
  return { ...excitation, elements };
}

export const tiltOf = (feed: AimedFeed): Frame | undefined => feed.tilt;
