/** The two passes over a scene: a coarse one that answers at once, and the one that the command line makes. */

import { buildAntenna } from '../../engine/antenna.js';
import { sectionOf } from '../../engine/solvers/ray/section.js';
import type { Platform, SimulateOptions } from '../../engine/platform.js';
import type { Result, Run } from '../../engine/result.js';
import { solveRun } from '../../engine/run.js';
import type { Scene } from '../../engine/scene/types.js';
import { simulateWith } from '../../engine/simulate.js';
import { chooseSolver, solversFor } from '../../engine/solvers/choice.js';
import { forPart, inTurn, type Outcome, solveAll, type SolveTasks } from '../../engine/studies/tasks.js';
import type { Hertz } from '../../engine/units.js';

const COARSE_RAYS = { count: 1000, powerThreshold: 0.03 };
const COARSE_TOLERANCE_DB = 0.1;

/** A lens and its feed can be drawn with rays, whichever solver gave the numbers. */
function withSection(scene: Scene, run: Run): Run {
  if (run.section) return run;
  const antenna = buildAntenna(scene, run.frequencyHz);
  const { lens, feed } = antenna;
  return lens && feed ? { ...run, section: sectionOf({ ...antenna, feed }, lens.geometry) } : run;
}

/** On the CPU, which has no shaders to compile first. Rays stand in for the full-wave solver where they can. */
export async function coarseRun(
  platform: Platform,
  scene: Scene,
  frequency: Hertz,
  options: SimulateOptions,
): Promise<Run> {
  const antenna = buildAntenna(scene, frequency);
  const { lens, feed } = antenna;
  const chosen = chooseSolver(scene, antenna, options.backend).solver;
  const solver = chosen === 'fdtd' && lens && feed && solversFor(antenna).includes('ray') ? 'ray' : chosen;
  const rough: Scene = {
    ...scene,
    solver,
    rays: COARSE_RAYS,
    spherical: { tolerance: Math.max(scene.spherical.tolerance, COARSE_TOLERANCE_DB) },
    fdtd: { accuracy: 'draft' },
  };
  // The other solvers' maps take far longer than their numbers.
  const pictures = solver === 'ray' || solver === 'fdtd';
  return withSection(scene, await solveRun(platform, rough, frequency, { ...options, backend: 'cpu', pictures }));
}

/** Only the runs that are drawn get a whole pattern. */
export function finalResult(platform: Platform, scene: Scene, options: SimulateOptions): Promise<Result> {
  const solve: SolveTasks = async (tasks) => {
    const outcomes: Outcome[] = [];
    for (const task of tasks) {
      const part = forPart(options, outcomes.length, 1, tasks.length);
      const [run] = await solveAll(inTurn(platform), [task], { ...part, pictures: true, farField: !task.undrawn });
      outcomes.push(task.undrawn ? run : withSection(scene, run));
      await pause(0, options.signal);
    }
    return outcomes;
  };
  return simulateWith(solve, scene);
}

/** Lets messages in, and throws if one of them has cancelled the work. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await new Promise((resume) => setTimeout(resume, ms));
  signal?.throwIfAborted();
}
