/** The passes over a scene that follow its sketch: one that answers soon, and the one that the command line makes. */

import type { Platform, SimulateOptions } from '../../engine/platform.js';
import type { Result, Run } from '../../engine/result.js';
import type { Route } from '../../engine/run/route.js';
import { type Candidate, isHybrid, Shortlist } from '../../engine/run/shortlist.js';
import { hasBodies } from '../../engine/scene/beams.js';
import type { Scene } from '../../engine/scene/types.js';
import { simulateOn } from '../../engine/simulate.js';
import { inTurn, solveAll, type Task } from '../../engine/studies/tasks.js';

/** By the solver's own estimate. A full-wave run that is slower than this is preceded by rays, or by a draft. */
const QUICK_S = 0.7;

export const runOf = async (platform: Platform, task: Task, options: SimulateOptions): Promise<Run> =>
  (await solveAll(inTurn(platform), [task], options))[0];

/**
 * One frequency, with no second solver, and on the CPU, which has no shaders to compile first. It is `coarse` unless the
 * route's own full-wave solver is quick enough to give it. `options.pictures` is a wish, which the slower maps refuse.
 */
export async function firstRun(
  platform: Platform,
  { scene, frequency, route }: Task,
  options: SimulateOptions,
): Promise<{ run: Run; coarse: boolean }> {
  const shortlist = new Shortlist([{ scene, frequency }]);
  const chosen = shortlist.able.find(({ solver, feed }) => solver.name === route.solver && feed === route.feed)!;
  const isWave = chosen.solver.method === 'full-wave';
  const coarse = !isWave || chosen.solver.solveBand !== undefined || shortlist.seconds(chosen) > QUICK_S;
  const tracer = shortlist.able.find(({ solver }) => solver.traceRays && hasBodies(scene));
  const { solver, feed }: Candidate = (isWave && coarse && tracer) || chosen;
  // A horn that is solved on its own is remembered, and so serves the last pass too.
  const solvesHorn = solver.method === 'full-wave' && isHybrid(scene, feed);
  const rough: Scene = solvesHorn ? scene : { ...scene, ...solver.draft(shortlist.problem(0, feed).settings) };
  const way: Route = { solver: solver.name, feed, reason: coarse ? '' : route.reason };
  const pictures = options.pictures && solver.gives.includes('quick-pictures');
  const task = { scene: coarse ? rough : scene, frequency, route: way, lean: true };
  return { run: await runOf(platform, task, { ...options, backend: 'cpu', pictures }), coarse };
}

/** Only the runs that are drawn get a whole pattern. */
export const finalResult = (platform: Platform, scene: Scene, options: SimulateOptions): Promise<Result> =>
  simulateOn(platform, scene, { ...options, pictures: true, farField: 'drawn' });

/** Lets messages in, and throws if one of them has cancelled the work. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await new Promise((resume) => setTimeout(resume, ms));
  signal?.throwIfAborted();
}
