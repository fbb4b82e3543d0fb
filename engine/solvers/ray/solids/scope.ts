/** Which solids rays take, how well, and at what cost. None of it traces a ray. */
import { LIMITS } from '../../../base/limits.js';
import type { Decibels, Wavelengths } from '../../../base/units.js';
import { type Body, boundsOfBodies, isVoid, movedBody, nameOf } from '../../../geometry/body.js';
import { permittivitiesOf } from '../../../geometry/medium.js';
import { invert } from '../../../geometry/rigid.js';
import { bounds, sizeOf } from '../../../geometry/shapes/index.js';
import { ONE } from '../../../math/complex.js';
import { same } from '../../../math/same.js';
import { type FeedExcitation, feedsIn } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { Problem } from '../../../problem/problem.js';
import { NEEDS_FULL_WAVE } from '../../in-turn.js';
import type { Cost } from '../../solver.js';
import { BLOCKED_BEHIND, mediumObjection, SMALL_LENS } from '../scope.js';
import { frameOfFeed } from './layout.js';

const materialOf = ({ bodies }: Problem): Body[] => bodies.filter((body) => !isVoid(body, ONE));

function isBlockedBehind(problem: Problem, feed: FeedExcitation): boolean {
  if (!feed.immersion || !feedOf(problem, feed).behind) return false;
  const { min, max } = boundsOfBodies(materialOf(problem).map((body) => movedBody(body, invert(frameOfFeed(feed)))));
  // A base that is made by a cut leaves the body's own bounds as they were.
  const isCut = materialOf(problem).length < problem.bodies.length;
  return !isCut && min[2] < -1e-4 * (max[2] - min[2]);
}

export function objectionTo(problem: Problem): string | undefined {
  const { bodies, excitations, compact } = problem;
  if (compact) return `The ray solver does not take a source of type ${compact.antenna.type}.`;
  if (excitations.some(({ kind }) => kind === 'port')) return NEEDS_FULL_WAVE;
  if (excitations.some(({ kind }) => kind === 'plane-wave'))
    return materialOf(problem).length
      ? 'The ray solver takes a plane wave only on a sphere.'
      : 'A plane wave has nothing to scatter from: every body is of the surrounding medium.';
  const [objection] = bodies.flatMap((body) => mediumObjection(body) ?? []);
  if (objection) return objection;
  const [first, ...others] = bodies.filter(({ medium }) => medium.kind === 'channelled');
  const turned = others.find(({ worldFromBody }) => !same(worldFromBody.rotation, first.worldFromBody.rotation));
  if (turned)
    return `The metal channels of ${nameOf(turned)} are turned against those of ${nameOf(first)}, and rays take them only when they are parallel.`;
  return excitations.flatMap(feedsIn).some((feed) => isBlockedBehind(problem, feed)) ? BLOCKED_BEHIND : undefined;
}

/** Of the box round the bodies, in the frame of the first, from the least up. Cuts are not allowed for. */
function sidesOf(problem: Problem): Wavelengths[] {
  const bodies = materialOf(problem);
  if (!bodies.length) return [0, 0, 0];
  const seen = bodies.map((body) => movedBody(body, invert(bodies[0].worldFromBody)));
  return sizeOf(boundsOfBodies(seen))
    .map((side) => side / problem.wavelength)
    .sort((a, b) => a - b);
}

/** A table that steps from cell to cell, or a medium that varies so much, is no smooth profile. */
const isRough = ({ medium }: Body): boolean =>
  medium.kind === 'voxels' &&
  permittivitiesOf(medium).some(
    ({ re }, i, all) => i % medium.axes[0].length && Math.abs(re / all[i - 1].re - 1) > 0.3,
  );

/** So many bodies that are narrower than a wavelength, such as holes or bars, make a medium, which rays take one by one. */
const MOST_SMALL = 10;

function hasLattice({ bodies, wavelength }: Problem): boolean {
  const isSmall = ({ shape, owner }: Body): boolean =>
    owner === 'part' && sizeOf(bounds(shape)).sort((a, b) => a - b)[1] < wavelength;
  return bodies.length > MOST_SMALL && bodies.filter(isSmall).length > MOST_SMALL;
}

/** Rays are in doubt where the bodies are narrow or fine-grained, or lie by a feed or round it. */
export function usualErrorOf(problem: Problem): Decibels {
  const [material, feeds] = [materialOf(problem), problem.excitations.flatMap(feedsIn)];
  if (!material.length) return 0;
  const width = problem.lens
    ? Math.min(problem.lens.facts.diameterM, problem.lens.facts.heightM ?? Infinity) / problem.wavelength
    : sidesOf(problem)[1];
  const isByMetal = (feed: FeedExcitation): boolean =>
    material.some((body) => {
      if (body.medium.kind !== 'metal') return false;
      const { min, max } = boundsOfBodies([movedBody(body, invert(frameOfFeed(feed)))]);
      return Math.hypot(...min.map((least, axis) => Math.max(0, least, -max[axis]))) < 2 * problem.wavelength;
    });
  const isDoubtful =
    width < SMALL_LENS ||
    feeds.some(({ immersion }) => immersion) ||
    material.some(isRough) ||
    hasLattice(problem) ||
    isByMetal(feeds[0]);
  return isDoubtful ? 1 : Math.max(0.1, 4 / width);
}

/** Tracing costs the square of the size, and the far field its cube. */
export function costOf(problem: Problem): Cost {
  const [least, middle, longest] = sidesOf(problem);
  const width = Math.min(Math.hypot(least, middle), Math.hypot(middle, longest));
  if (width > 2 * LIMITS.raySolidWavelengths) return { seconds: Infinity, bytes: Infinity };
  const feeds = problem.excitations.flatMap(feedsIn).length;
  return {
    seconds: feeds * (1 + 4e-4 * longest ** 2 + 2e-6 * width * longest ** 2),
    bytes: 1e8 + 1.5e4 * width * longest,
  };
}
