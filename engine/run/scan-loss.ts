/** A feed off a shaped lens's axis is also tried at the focus, for its scan loss. */

import { toDecibels } from '../base/units.js';
import { comaLobe } from '../farfield/metrics.js';
import { bodyHolding } from '../geometry/body.js';
import { axisOf, invert, placePoint } from '../geometry/rigid.js';
import { dot, inverted, plus, rotate } from '../math/vector.js';
import { type FeedExcitation, placesOf, tidied } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { Radiation } from '../solvers/solution.js';

/** There is none if the feed is on the axis already, or would then lie in another body. */
export function feedAtFocus({ lens, excitations: [feed], bodies, wavelength }: Problem): FeedExcitation | undefined {
  if (feed?.kind !== 'feed' || !lens || lens.surfaceRadius) return undefined;
  const { worldFromLens } = lens;
  const [place, axis] = [placesOf(feed)[0], axisOf(worldFromLens, 2)];
  const [x, y, z] = tidied(placePoint(invert(worldFromLens), place), wavelength);
  if (!x && !y) return undefined;
  // A feed in a dielectric stays in its plane, so that it still lies there.
  const focus = placePoint(worldFromLens, [0, 0, feed.immersion ? z : 0]);
  const [here, there] = [place, focus].map((point) => bodyHolding(bodies, plus(point, 1e-3 * wavelength, axis)));
  const looksAlong = dot(rotate(feed.worldFromFeed, [0, 0, 1]), axis) > 1 - 1e-12;
  const worldFromFeed = looksAlong ? feed.worldFromFeed : worldFromLens.rotation;
  const position = tidied(rotate(inverted(worldFromFeed), focus));
  return here === there && (feed.immersion || !there) ? { ...feed, position, worldFromFeed, isTrial: true } : undefined;
}

export const withScanLoss = (scanned: Radiation, focused: Radiation, { lens }: Problem): Radiation => ({
  ...scanned,
  metrics: {
    ...scanned.metrics,
    scanLossDb: toDecibels(focused.peak.value / scanned.peak.value),
    comaLobeDb: comaLobe(scanned.field, scanned.peak, lens?.worldFromLens.rotation),
  },
});
