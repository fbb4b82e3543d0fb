/** Carries out a plan, and makes runs of its solutions. */

import { type Job, portion } from '../base/job.js';
import { InputError } from '../errors.js';
import { gainMapOf } from '../farfield/gain-map.js';
import type { Platform, SimulateOptions } from '../platform.js';
import type { Run } from '../result.js';
import type { Scene } from '../scene/types.js';
import type { Radiation } from '../solvers/solution.js';
import { withBeams } from './beams.js';
import { boresightErrorOf } from './boresight-error.js';
import { progressOf, usesShaders } from './costs.js';
import { withCheck } from './cross-check.js';
import { jobFor, onDevice, withFallbackOf } from './job.js';
import { type JobOf, type Solved, solveLitStage } from './lit-stage.js';
import { measured } from './measure.js';
import { judgement } from './merits.js';
import { nearFindings } from './near-field.js';
import { networkOf } from './network.js';
import type { Member, Order } from './order.js';
import { isRefused, type LitStage, type Plan, planOf, type RefusedStage, withFeedStages } from './plan.js';
import { checkedForSense, settled } from './sense.js';
import { wholeSection } from './sketch.js';

/** The scene, with only those of its requests for the near field that a stage answers. A search has its own Gaussian beam. */
function askedOf(scene: Scene, { omissions }: LitStage): Scene {
  if (!omissions.length) return scene;
  const { probes, fieldMap, gaussianBeam, ...rest } = scene;
  return omissions.includes('probes') ? rest : { ...rest, probes };
}

async function runOf(
  { scene, reason }: Plan,
  stage: LitStage,
  { frequency, farField, pictures, criteria }: Member,
  { problem, solutions }: Solved,
  job: Job,
): Promise<Run> {
  const near = await nearFindings(askedOf(scene, stage), problem, solutions[0], { ...job, pictures });
  const beams = solutions.map((solution, beam): Run => {
    const excitation = problem.excitations[beam];
    const wanted = {
      cuts: Boolean(job.cuts),
      farField: farField && !beam,
      // A stage that leaves something out is solved only for its gain.
      wavefront: !stage.omissions.length,
      runs: scene.frequencies.length * solutions.length,
      noise: stage.name === 'antenna' && scene.noise ? { settings: scene.noise, curve: pictures && !beam } : undefined,
    };
    const { warnings, ...found } = measured(problem, excitation, solution, wanted);
    const run: Run = {
      frequencyHz: frequency,
      solver: stage.solver,
      solverReason: reason,
      backend: job.gpu && solution.onGpu ? { kind: 'gpu', adapter: job.gpu.adapter } : { kind: 'cpu' },
      warnings: [],
      lens: problem.lens?.facts,
      ...(problem.lens?.printed && { printing: problem.lens.printed }),
      ...found,
      ...(!beam && near),
    };
    run.warnings = [...new Set([...(problem.warnings ?? []), ...warnings, ...near.warnings])];
    return checkedForSense(run, problem, excitation);
  });
  const sources = stage.omissions.includes('later-beams') ? undefined : scene.sources;
  const named = sources?.map(({ name }, beam) => ({ ...(solutions[beam] as Radiation), name, run: beams[beam] }));
  const judged = criteria && judgement(criteria, problem, solutions, beams);
  const mapped = (pictures && job.cuts ? solutions : []).flatMap((solution, beam) =>
    solution.kind === 'radiation'
      ? { field: solution.field, metrics: beams[beam].metrics, polarization: problem.excitations[beam].polarization }
      : [],
  );
  const whole = named ? withBeams(named) : beams[0];
  const { network, warnings } = networkOf(
    problem,
    solutions,
    sources?.map(({ name }) => name),
  );
  return settled({
    ...whole,
    warnings: [...whole.warnings, ...warnings],
    network,
    ...judged,
    gainMap: gainMapOf(mapped),
  });
}

/** The share of a stage's progress that is left for reading its near field. */
const READING = 0.03;

/** One run for each of a stage's members. If the device fails, the stage and its feeds are solved again without it. */
export function runsOf(
  platform: Platform,
  plan: Plan,
  stage: LitStage,
  job: Job,
  progress = progressOf(plan),
): Promise<Run[]> {
  const work = async (placed: Job): Promise<Run[]> => {
    const whole = portion(placed, ...progress.get(stage)!);
    const jobOf: JobOf = (each) =>
      each === stage ? portion(whole, 0, 1 - READING) : portion(placed, ...progress.get(each)!);
    const solved = await solveLitStage(platform, plan.scene, stage, jobOf);
    const runs: Run[] = [];
    for (const [i, member] of stage.members.entries())
      runs.push(await runOf(plan, stage, member, solved[i], portion(whole, 1 - READING, 1)));
    return runs;
  };
  const { backend } = stage;
  const wantsDevice = backend === 'gpu' || (backend === 'auto' && usesShaders(plan.scene, withFeedStages(stage)));
  return wantsDevice ? onDevice(platform, job, work) : work(job);
}

/** The antenna's run, with what a further stage has found. */
function withFurther(scene: Scene, run: Run, { name, supplies }: LitStage, further: Run): Run {
  if (name === 'check') return withCheck(run, further, supplies);
  const lossDb = further.metrics.gainDbi! - run.metrics.gainDbi!;
  if (name === 'as-designed') return { ...run, metrics: { ...run.metrics, latticeLossDb: lossDb } };
  return {
    ...run,
    metrics: { ...run.metrics, partsLossDb: lossDb, boresightErrorDeg: boresightErrorOf(scene, run, further) },
  };
}

function withRefusal(run: Run, { name, solver, refusal }: RefusedStage): Run {
  const failure =
    name === 'check'
      ? `The ${solver} solver could not check this run.`
      : `The antenna could not be solved ${name === 'as-designed' ? 'with its lens as a medium' : 'without its parts'}.`;
  return { ...run, warnings: [...run.warnings, `${failure} ${refusal}`] };
}

/** Solves some of a scene's frequencies. */
export async function solveRuns(platform: Platform, order: Order, options: SimulateOptions = {}): Promise<Run[]> {
  options.signal?.throwIfAborted();
  const [plan, job] = [planOf(order, options.backend), jobFor(options)];
  const progress = progressOf(plan);
  let runs = await runsOf(platform, plan, plan.antenna, job, progress);
  for (const stage of plan.further) {
    if (isRefused(stage)) {
      runs = runs.map((run) => withRefusal(run, stage));
      continue;
    }
    try {
      const further = await runsOf(platform, plan, stage, { ...job, cuts: false }, progress);
      runs = runs.map((run, i) => settled(withFallbackOf(withFurther(plan.scene, run, stage, further[i]), further[i])));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs = runs.map((run) => withRefusal(run, { ...stage, refusal: error.problem }));
    }
  }
  return runs.map((run, i) =>
    order.members[i].pictures && !order.lean ? settled({ ...run, section: wholeSection(order.scene, run) }) : run,
  );
}
