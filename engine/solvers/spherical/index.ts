import { outerRadius } from '../../geometry/revolved/spheres.js';
import { portion } from '../../base/job.js';
import { LIMITS } from '../../base/limits.js';
import { type FeedExcitation, feedsIn } from '../../problem/excitation.js';
import { feedOf } from '../../problem/feed.js';
import { facesCentre, type SphereProblem } from '../../problem/spheres.js';
import { brief } from '../../base/units.js';
import { isCoupled, receivedByAll } from '../coupling.js';
import { bareFeed, eachExcitation, NEEDS_FULL_WAVE } from '../in-turn.js';
import type { Solver } from '../solver.js';
import { sphereModes } from './modes/index.js';
import { type Lighting, sphereCouplings } from '../sphere-coupling.js';
import { SERIES_ERROR_DB, solveFedSphere, solveScattering } from './solve.js';

const DRAFT_TOLERANCE_DB = 0.1;

/** The Mie series, for concentric spheres. */
export const sphericalSolver: Solver<SphereProblem> = {
  name: 'spherical',
  method: 'exact',
  gives: [],
  usualErrorDb: () => SERIES_ERROR_DB,
  draft: ({ spherical }) => ({ spherical: { tolerance: Math.max(spherical.tolerance, DRAFT_TOLERANCE_DB) } }),
  modes: sphereModes,

  objection({ spheres, excitations, wavelength }) {
    if (excitations.some(({ kind }) => kind === 'port')) return NEEDS_FULL_WAVE;
    if (!spheres) return undefined;
    if (!excitations.flatMap(feedsIn).every((feed) => !feed.immersion && facesCentre(feed, spheres)))
      return 'The spherical solver takes only a feed that stands outside the sphere and faces its centre.';
    if (spheres.cap) return 'The spherical solver does not take a conducting cap.';
    const size = (2 * Math.PI * outerRadius(spheres)) / wavelength;
    return size > LIMITS.sphereKa
      ? `The sphere has ka = ${brief(size)}, and the spherical solver takes up to ${LIMITS.sphereKa}.`
      : undefined;
  },

  /** The far field costs the square of the terms, and the layers their product with them. */
  cost({ bodies, spheres, wavelength }) {
    const terms = (2 * Math.PI * (spheres ? outerRadius(spheres) : 0)) / wavelength + 10;
    return { seconds: 0.02 + 2e-6 * terms * (terms + bodies.length), bytes: 1e3 * terms };
  },

  async solve(problem, job) {
    const { spheres, excitations, wavelength } = problem;
    const lightings: Lighting[] = [];
    const keep = isCoupled(excitations) ? (lighting: Lighting): void => void lightings.push(lighting) : undefined;
    const solutions = await eachExcitation(problem, portion(job, 0, 0.95), async (excitation, part) => {
      if (excitation.kind === 'plane-wave') return solveScattering(problem, spheres!, excitation, part);
      const feed = feedOf(problem, excitation as FeedExcitation);
      return spheres ? solveFedSphere(problem, spheres, feed, part, keep) : bareFeed(feed, wavelength);
    });
    const received = receivedByAll(excitations, await sphereCouplings(lightings, wavelength, portion(job, 0.95, 1)));
    return solutions.map((solution, i) => (received[i] ? { ...solution, received: received[i] } : solution));
  },
};
