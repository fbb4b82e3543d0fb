/** The sidelobes in the principal planes through a beam's peak, as terms. */

import type { FarField } from '../far-field.js';
import { lobesRound } from '../metrics.js';
import type { Peak } from '../peak.js';
import { awayFrom } from '../spokes.js';
import { followingPeak } from './moving-peak.js';
import { combination, gainToward, type Term } from './terms.js';

/** Lobes below this share of the highest in their half plane have no say in a soft maximum. */
const FAINT = 0.05;

/** Each is relative to the peak. A lobe's top is stationary along its plane, but the planes move with the peak. */
export function sidelobesOf(field: FarField, peak: Peak): Term[] {
  const [following, top] = [followingPeak(field, peak), gainToward(field, peak.direction)];
  return lobesRound(field, peak, FAINT).map(({ angle, heading }) =>
    combination([1, following((centre) => gainToward(field, awayFrom(centre, angle, heading)))], [-1, top]),
  );
}
