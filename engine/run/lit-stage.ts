/** Solves the bodies with their feeds: first the feeds that must be solved alone, then every beam at every frequency. */

import { type Job, portion } from '../base/job.js';
import type { FeedForm } from '../build/problem.js';
import { buildWithout, sceneWithout } from '../build/variants.js';
import { InputError } from '../errors.js';
import { envelopeOf } from '../geometry/envelope.js';
import type { Platform } from '../platform.js';
import { feedsIn, type PortExcitation } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import type { Radiation, Solution } from '../solvers/solution.js';
import { type SolvedFeedStage, solveFeedStage } from './feed-stage.js';
import { asLaunched, solvedFeedOf, withFeedsAlone } from './hybrid.js';
import type { Terminal } from './hybrid-waves.js';
import { type PortAlone, solvePortStage } from './port-stage.js';
import type { LitStage, Stage } from './plan.js';
import { feedAtFocus, withScanLoss } from './scan-loss.js';

/** The job for a stage's part of the progress. */
export type JobOf = (stage: Stage) => Job;

/** One member of a stage: its problem, and a solution for each beam. */
export interface Solved {
  problem: Problem;
  solutions: Solution[];
}

function withCrew(platform: Platform, stage: Stage, jobOf: JobOf): Job {
  const { name, solveShare } = solverNamed(stage.solver);
  return { ...jobOf(stage), crew: solveShare && platform.crew?.(name) };
}

export interface SolvedFeeds {
  /** By beam. One whose feed needs no solving has none. */
  horns: (SolvedFeedStage | undefined)[];
  /** By the stage's frequencies, and then by solid feed. */
  ports?: PortAlone[][];
}

export async function solveFeeds(
  platform: Platform,
  scene: Scene,
  stage: LitStage,
  jobOf: JobOf,
): Promise<SolvedFeeds> {
  const [horns, { portStage }] = [[] as SolvedFeeds['horns'], stage];
  for (const feedStage of stage.feedStages)
    horns[feedStage.beam] = await solveFeedStage(scene, feedStage, withCrew(platform, feedStage, jobOf));
  if (!portStage) return { horns };
  return {
    horns,
    ports: await solvePortStage(sceneWithout(scene, stage.omissions), portStage, withCrew(platform, portStage, jobOf)),
  };
}

/** At one of the stage's frequencies, by its place among them. */
export const feedFormOf = ({ feed }: LitStage, { horns, ports }: SolvedFeeds, place: number): FeedForm => ({
  as: feed,
  patterns: ports?.[place],
  solved: horns.map((solved) => solved && solvedFeedOf(solved.atDesign, solved.patterns?.[place])),
});

/** The solutions of each member. A solver that serves a band with one pulse is given all of it. */
async function solutionsOf(stage: LitStage, band: Problem[], job: Job): Promise<Solution[][]> {
  const solver = solverNamed(stage.solver);
  const wanted = stage.members.map(({ frequency, pictures }) => ({
    index: stage.frequencies.indexOf(frequency),
    pictures,
  }));
  // A route may have been chosen on other cases of its study.
  const [objection] = wanted.flatMap(({ index }) => solver.objection(band[index]) ?? []);
  if (objection) throw new InputError(['solver'], objection, 'Name a solver that takes every point of the study.');
  if (solver.solveBand) return solver.solveBand(band, wanted, job);
  const solutions: Solution[][] = [];
  for (const [i, { index, pictures }] of wanted.entries()) {
    const part = portion(job, i / wanted.length, (i + 1) / wanted.length);
    solutions.push(await solver.solve(band[index], { ...part, pictures }));
  }
  return solutions;
}

/** By beam and element: what was solved alone of each feed that lights the bodies by its pattern. */
function terminalsOf({ excitations }: Problem, { horns, ports }: SolvedFeeds, place: number): Terminal[][] {
  let next = 0;
  return excitations.map((excitation, beam) =>
    feedsIn(excitation).flatMap(({ metal }): Terminal[] => {
      if (metal) return [{ ...ports![place][next], metal, index: next++ }];
      const horn = horns[beam]?.patterns?.[place];
      if (!horn) return [];
      const { apertureRadius: radius = envelopeOf(horn.problem.bodies).radius } = horn.problem
        .excitations[0] as PortExcitation;
      return [{ radiation: horn.radiation, metal: { radius, ahead: -solvedFeedOf(horns[beam]!.atDesign).centre } }];
    }),
  );
}

export async function solveLitStage(
  platform: Platform,
  scene: Scene,
  stage: LitStage,
  jobOf: JobOf,
): Promise<Solved[]> {
  const feeds = await solveFeeds(platform, scene, stage, jobOf);
  const lightings = stage.frequencies.map((frequency, place) => {
    const problem = buildWithout(scene, stage.omissions, frequency, feedFormOf(stage, feeds, place));
    const terminals = terminalsOf(problem, feeds, place);
    const atFocus = stage.triesFocus ? feedAtFocus(problem) : undefined;
    // It is solved with the beams, so as to share their mesh and their factors.
    const excitations = [
      ...problem.excitations.map((each, beam) => asLaunched(each, terminals[beam])),
      ...(atFocus ? [atFocus] : []),
    ];
    const whole = excitations.every((each, i) => each === problem.excitations[i])
      ? problem
      : { ...problem, excitations, hasTrialFeed: atFocus !== undefined };
    return { problem, terminals, atFocus, whole };
  });
  const solved = await solutionsOf(
    stage,
    lightings.map(({ whole }) => whole),
    withCrew(platform, stage, jobOf),
  );

  return stage.members.map(({ frequency }, member) => {
    const { problem, terminals, atFocus } = lightings[stage.frequencies.indexOf(frequency)];
    // A closed form has a solution but no excitation.
    if (!problem.excitations.length) return { problem, solutions: solved[member] };
    const solutions = problem.excitations.map((_, beam) => {
      let solution = solved[member][beam];
      if (solution.kind !== 'radiation') return solution;
      if (atFocus) solution = withScanLoss(solution, solved[member].at(-1) as Radiation, problem);
      if (terminals.flat().length) solution = withFeedsAlone(solution, problem, beam, terminals);
      const horn = feeds.horns[beam];
      return horn
        ? { ...solution, metrics: { ...solution.metrics, phaseCentreM: solvedFeedOf(horn.atDesign).centre } }
        : solution;
    });
    return { problem, solutions };
  });
}
