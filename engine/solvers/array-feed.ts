/** An array taken as one feed at its centre. Its beam is narrower than an element's, so its power meets other fates. */

import type { Job } from '../base/job.js';
import type { Metres } from '../base/units.js';
import { type FarField, moved, radiatedPower, superposed, scaled } from '../farfield/far-field.js';
import { reframed, type Term } from '../farfield/reframed.js';
import { tabulated } from '../farfield/tabulated.js';
import { total } from '../math/sampling.js';
import {
  anglesOf,
  type Frame,
  frameToward,
  identityFrame,
  inverted,
  plus,
  rotate,
  times,
  type Vector,
} from '../math/vector.js';
import { type ArrayExcitation, placesOf } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { RevolvedProblem } from '../problem/revolved.js';
import type { Feed } from '../sources/radiator.js';

const isSameFrame = (one: Frame, other: Frame): boolean => one.every((part, i) => part === other[i]);

/** Σ weight·field, in the frame that the terms share, or else in the one given. */
export async function summed(terms: Term[], job: Job, frame = identityFrame()): Promise<FarField> {
  if (terms.some(({ field }) => !isSameFrame(field.worldFromPattern, terms[0].field.worldFromPattern)))
    return tabulated(reframed(terms, frame), job);
  const sum = terms.map(({ field, weight }) => scaled(field, weight)).reduce(superposed);
  return terms.length > 1 ? tabulated(sum, job) : sum;
}

export interface ArrayFeed {
  feed: Feed;
  /** What the array radiates with no body near, where an element of unit weight gives 1. */
  power: number;
  /** From its centre to its furthest element. */
  radius: Metres;
}

/** Elements that are turned toward the centre of a sphere make a feed that faces it too. */
export async function arrayAsFeed(problem: RevolvedProblem, array: ArrayExcitation, job: Job): Promise<ArrayFeed> {
  const feeds = array.elements.map(({ feed }) => feedOf(problem, feed));
  const [[first], places] = [feeds, placesOf(array)];
  const centre = places.reduce((sum, place) => plus(sum, 1 / places.length, place), [0, 0, 0] as Vector);
  const isTurned = feeds.some(({ worldFromFeed }) => !isSameFrame(worldFromFeed, first.worldFromFeed));
  const { theta, phi } = anglesOf(times(-1, centre));
  const worldFromFeed = isTurned ? frameToward(theta, phi) : first.worldFromFeed;
  const position: Vector = isTurned
    ? [0, 0, -total(places.map((place) => Math.hypot(...place))) / places.length]
    : rotate(inverted(worldFromFeed), centre);
  const offsets = feeds.map((feed, i) =>
    rotate(inverted(feed.worldFromFeed), plus(places[i], -1, rotate(worldFromFeed, position))),
  );
  const sumOf = (patterns: FarField[], wavelength: Metres): Promise<FarField> => {
    const terms = patterns.map((pattern, i) => ({
      field: { ...moved(pattern, times(1 / wavelength, offsets[i])), worldFromPattern: feeds[i].worldFromFeed },
      weight: array.elements[i].weight,
    }));
    // A pattern may stop short at the horizon, which a table would blur.
    return isTurned
      ? summed(terms, job, worldFromFeed)
      : Promise.resolve(terms.map(({ field, weight }) => scaled(field, weight)).reduce(superposed));
  };
  const index = Math.sqrt(first.immersion?.permittivity.re ?? 1);
  const pattern = await sumOf(
    feeds.map((feed) => feed.pattern),
    problem.wavelength / index,
  );
  const behind = feeds.every((feed) => feed.behind)
    ? await sumOf(
        feeds.map((feed) => feed.behind!),
        problem.wavelength,
      )
    : undefined;
  const power = radiatedPower(pattern) + (behind ? radiatedPower(behind) : 0);
  const normalised = (field: FarField): FarField => ({
    ...scaled(field, 1 / Math.sqrt(power)),
    worldFromPattern: identityFrame(),
  });
  const { polarization, immersion } = first;
  return {
    feed: {
      pattern: normalised(pattern),
      behind: behind && normalised(behind),
      polarization,
      immersion,
      position,
      worldFromFeed,
    },
    power,
    radius: Math.max(...offsets.map((offset) => Math.hypot(...offset))),
  };
}

/** How much more of the array's power falls on a sphere about the origin than of its elements', each on its own. */
export async function interceptionRatio(
  problem: RevolvedProblem,
  array: ArrayExcitation,
  radius: Metres,
  job: Job,
): Promise<number> {
  const intercepted = ({ pattern, position }: Feed): number =>
    radiatedPower(pattern, 0, Math.asin(Math.min(1, radius / Math.hypot(...position))));
  const whole = await arrayAsFeed(problem, array, job);
  if (whole.radius > Math.hypot(...whole.feed.position) / 2) return 1;
  const alone = array.elements.map(({ feed }) => intercepted(feedOf(problem, feed)));
  return intercepted(whole.feed) / (total(alone) / alone.length);
}
