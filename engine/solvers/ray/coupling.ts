/** The waves that the feeds of round bodies send into one another. */
import { type Job, mapInSteps } from '../../base/job.js';
import { feedsIn } from '../../problem/excitation.js';
import { feedOf } from '../../problem/feed.js';
import type { Problem } from '../../problem/problem.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { type Coupling, isCoupled, receivedByAll } from '../coupling.js';
import type { Solution } from '../solution.js';
import { type Lighting, lightingOf, sphereCouplings } from '../sphere-coupling.js';
import { tracedSpheres } from './scope.js';
import { layoutOf } from './solids/layout.js';
import { solidModel } from './solids/model.js';
import { SurfaceField } from './solids/reaction.js';
import { couplingOf, receiverOf } from './solids/received.js';
import { testRaysOf, sideFor } from './solids/test-rays.js';

/** Rays across the cone. The coupling alone needs fewer than an error bar does. */
const SIDES = [48, 96];

/** A sphere's feeds are coupled by its partial waves, and others by the rays on the bodies' faces. */
async function couplingsOf(problem: Problem, round: RevolvedProblem, job: Job): Promise<Coupling[]> {
  const [spheres, { wavelength }] = [tracedSpheres(round), problem];
  if (spheres && !spheres.cap) {
    const lightings: Lighting[] = [];
    for (const feed of round.excitations.flatMap(feedsIn))
      lightings.push(
        await lightingOf(spheres, feedOf(round, feed), wavelength, {
          ...job,
          checkpoint: (stage) => job.checkpoint(stage, 0),
        }),
      );
    return sphereCouplings(lightings, wavelength, job);
  }
  const feeds = problem.excitations.flatMap(feedsIn);
  return mapInSteps(job, 'Coupling the feeds', feeds, (feed) => {
    const [model, surfaces] = [solidModel(layoutOf(problem, feeds[0]), feed, wavelength), new SurfaceField()];
    testRaysOf(model, receiverOf(problem, model, feed).bundle, sideFor(model, ...SIDES), surfaces.watcherOf);
    return couplingOf(problem, model, surfaces, feed);
  });
}

/** A feed on its own before a shaped lens has its echo already, from the currents on the Huygens surface. */
export async function withCoupling(
  problem: Problem,
  round: RevolvedProblem,
  solutions: Solution[],
  job: Job,
): Promise<Solution[]> {
  const { excitations } = problem;
  const feeds = excitations.flatMap(feedsIn);
  const isAlone =
    feeds.filter(({ isTrial }) => !isTrial).length === 1 && !(feeds[0].model.type === 'solved' && tracedSpheres(round));
  if (
    isAlone ||
    !feeds.length ||
    !round.bodies.length ||
    !isCoupled(excitations) ||
    feeds.some(({ immersion }) => immersion)
  )
    return solutions;
  const received = receivedByAll(excitations, await couplingsOf(problem, round, job));
  return solutions.map((solution, i) =>
    solution.kind === 'radiation' ? { ...solution, received: received[i] } : solution,
  );
}
