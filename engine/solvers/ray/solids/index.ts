/** Rays through bodies of any shape, in any place. */
import { isVoid } from '../../../geometry/body.js';
import { UNMOVED } from '../../../geometry/rigid.js';
import { ONE } from '../../../math/complex.js';
import { type FeedExcitation, feedsIn } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { arrayAsFeed } from '../../array-feed.js';
import { bareFeed, eachExcitation } from '../../in-turn.js';
import type { Solver } from '../../solver.js';
import { costOf, objectionTo, usualErrorOf } from './scope.js';
import { solveSolids } from './solve.js';

export const solidRays: Pick<Solver, 'usualErrorDb' | 'objection' | 'cost' | 'solve'> = {
  usualErrorDb: usualErrorOf,
  objection: objectionTo,
  cost: costOf,

  solve(problem, job) {
    // An array's elements are added up with no regard to the bodies.
    const feedsAlone: RevolvedProblem = {
      ...problem,
      bodies: [],
      lens: undefined,
      worldFromAxis: UNMOVED,
      assumptions: [],
    };
    const isBare = problem.bodies.every((body) => isVoid(body, ONE));
    return eachExcitation(
      feedsAlone,
      job,
      async (excitation, part) => {
        const feed = excitation as FeedExcitation;
        const [lead] = problem.excitations.map(feedsIn).find((feeds) => feeds.includes(feed))!;
        return isBare ? bareFeed(feedOf(problem, feed), problem.wavelength) : solveSolids(problem, feed, lead, part);
      },
      async (array, part) => ({ delivered: (await arrayAsFeed(feedsAlone, array, part)).power }),
    );
  },
};
