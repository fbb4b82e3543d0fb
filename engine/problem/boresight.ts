/** The line along which an antenna is meant to radiate, where that is not the axis that it is solved about. */

import { axisOf, compose, frameAlong, invert, placeDirection, type Rigid } from '../geometry/rigid.js';
import { mountsOf, placesOf } from './excitation.js';
import type { Problem } from './problem.js';
import { isAimedAlongAxis, revolvedIfRound } from './revolved.js';

/**
 * Its z axis is that of a shaped lens, or else the feed's own, and its x axis is as near to the feed's as can be. There
 * is none if the feeds look along the bodies' axis: a solver's pattern is then about that line already.
 */
export function boresightOf(problem: Problem, beam = 0): Rigid | undefined {
  const [revolved, { lens, excitations }] = [revolvedIfRound(problem), problem];
  const [mount] = mountsOf(excitations[beam]);
  if (!mount || (revolved && isAimedAlongAxis(revolved))) return undefined;
  const feed: Rigid = { rotation: mount.worldFromFeed, translation: placesOf(excitations[beam])[0] };
  if (!lens || lens.surfaceRadius) return feed;
  const { rotation } = compose(feed, frameAlong(placeDirection(invert(feed), axisOf(lens.worldFromLens, 2))));
  return { rotation, translation: lens.worldFromLens.translation };
}
