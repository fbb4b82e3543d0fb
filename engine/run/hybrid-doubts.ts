/** What a hybrid leaves out: the feed scatters the lens's echo once more, and its pattern is only roughly its near field. */

import type { Decibels, Metres } from '../base/units.js';
import { envelopeOf } from '../geometry/envelope.js';
import { highestIndex } from '../geometry/medium.js';
import { invert } from '../geometry/rigid.js';
import { abs } from '../math/complex.js';
import { type FeedExcitation, feedsIn, type FeedMetal } from '../problem/excitation.js';
import { isObjection, type Problem } from '../problem/problem.js';
import { asSpheres } from '../problem/spheres.js';

/** What the hybrid may be out by before a lens that reflects nothing: far from the horn, and within its near field. */
const INTERACTION_DB = { far: 0.25, near: 1 };
/** The most that an echo is taken to be, so that its error in decibels stays finite before metal. */
const MOST_ECHO = 0.9;

/** |Γ| = (n − 1)/(n + 1) at a sphere's surface, or at the densest of other bodies. */
function reflectionOf(problem: Problem): number {
  const round = asSpheres(problem);
  const skin = isObjection(round) ? undefined : round.spheres?.layers.at(-1)?.outer;
  const index = skin
    ? Math.sqrt(abs(skin))
    : problem.bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium)), 1);
  return Math.abs(index - 1) / (index + 1);
}

export interface Interaction {
  /** From the front of the feed to the nearest of the bodies, along its beam, and 2D²/λ. */
  distance: Metres;
  farField: Metres;
  /** 1 within that near field, and falling as 1/distance beyond it. */
  nearness: number;
  /** The amplitude that may return to the feed's metal. */
  echo: number;
  gainDb: Decibels;
}

/**
 * The feed takes in the lens's echo as it would the wave of its own mirror image, an amplitude of Γπa²/2λd by Friis, and may
 * send all of that through the lens again. `returned` is the echo as it was found, if it was.
 */
export function interactionOf(
  problem: Problem,
  { position, worldFromFeed }: FeedExcitation,
  { radius, ahead }: FeedMetal,
  returned = 0,
): Interaction {
  const { wavelength, bodies } = problem;
  const { back } = envelopeOf(bodies, invert({ rotation: worldFromFeed, translation: [0, 0, 0] }));
  const [distance, farField] = [Math.max(0, back - position[2] - ahead), (8 * radius ** 2) / wavelength];
  const within = (reach: Metres): number => reach / Math.max(distance, reach);
  const guessed = reflectionOf(problem) * within((Math.PI * radius ** 2) / (2 * wavelength));
  const [echo, nearness] = [Math.min(MOST_ECHO, Math.max(guessed, returned)), within(farField)];
  const smooth = Math.max(INTERACTION_DB.far, INTERACTION_DB.near * nearness);
  return { distance, farField, nearness, echo, gainDb: Math.hypot(smooth, 20 * Math.log10(1 - echo)) };
}

/** Before anything is solved: how far out the gain of a hybrid with these feeds may be. */
export const hybridDoubtDb = (problem: Problem): Decibels =>
  Math.max(
    0,
    ...problem.excitations
      .flatMap(feedsIn)
      .map((feed) => (feed.metal ? interactionOf(problem, feed, feed.metal).gainDb : 0)),
  );
