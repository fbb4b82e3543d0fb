/** Scene → Problem → Solver → Solution → Run, along a route that has been chosen. */

import { InputError } from '../errors.js';
import { gainMapOf } from '../farfield/gain-map.js';
import { nominalFrequency } from '../base/frequencies.js';
import { type Job, portion } from '../base/job.js';
import type { Backend, Platform, SimulateOptions } from '../platform.js';
import type { Problem } from '../problem/problem.js';
import type { Run } from '../result.js';
import { hasBodies } from '../scene/beams.js';
import { buildProblem, type FeedForm } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import type { Radiation, Solution } from '../solvers/solution.js';
import type { Solver } from '../solvers/solver.js';
import type { Hertz } from '../base/units.js';
import { withBeams } from './beams.js';
import { extrasOf } from './extras.js';
import { hornStagesOf, solvedFeedOf, type SolvedHorn, solveHorn, withHorn } from './horn.js';
import { jobFor, onDevice, withFallbackOf } from './job.js';
import { measured, withFocusedFeed, withScanLoss } from './measure.js';
import { judgement } from './merits.js';
import { nearFindings } from './near-field.js';
import { leanOrder, type Member, type Order } from './order.js';
import type { Route } from './route.js';
import { checkedForSense, settled } from './sense.js';
import { formFor } from './shortlist.js';
import { wholeSection } from './sketch.js';

/** The solvers that have a part in a run, but for its check. */
export const solversOn = (scene: Scene, route: Route, backend?: Backend): Solver[] => [
  solverNamed(route.solver),
  ...hornStagesOf(scene, route, backend).flatMap((stage) => stage?.solver ?? []),
];

export const usesShaders = (scene: Scene, route: Route, backend?: Backend): boolean =>
  solversOn(scene, route, backend).some(
    ({ hasShaders, method }) => hasShaders && (method === 'full-wave' || hasBodies(scene)),
  );

const withCrew = (platform: Platform, { name, solveShare }: Solver, job: Job): Job => ({
  ...job,
  crew: solveShare && platform.crew?.(name),
});

/** The solutions of each member. A solver that serves a band with one pulse is given all of it. */
async function solutionsOf(solver: Solver, band: Problem[], members: Member[], job: Job): Promise<Solution[][]> {
  const wanted = members.map(({ frequency, pictures }) => ({
    index: band.findIndex((own) => own.frequency === frequency),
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

/** A beam's horn, solved alone: at the design frequency, and for a hybrid at each of the run's. */
interface Seated {
  nominal: SolvedHorn;
  each?: SolvedHorn[];
}

async function seatedHorns(
  platform: Platform,
  { scene, route }: Order,
  frequencies: Hertz[],
  backend: Backend,
  job: Job,
): Promise<(Seated | undefined)[]> {
  const seated: (Seated | undefined)[] = [];
  for (const stage of hornStagesOf(scene, route, backend)) {
    const at = (wanted: Hertz[]): Promise<SolvedHorn[]> =>
      solveHorn(stage!, wanted, withCrew(platform, stage!.solver, job));
    const each = stage && formFor(scene, route.feed) === 'pattern' ? await at(frequencies) : undefined;
    seated.push(stage && { each, nominal: (await at([nominalFrequency(scene)]))[0] });
  }
  return seated;
}

/** How a route has the feeds at each frequency. Horns are solved first, where they have to be. */
export async function feedFormsOn(
  platform: Platform,
  order: Order,
  frequencies: Hertz[],
  backend: Backend,
  job: Job,
): Promise<{ forms: FeedForm[]; horns: (Seated | undefined)[] }> {
  const { scene, route } = order;
  const horns = await seatedHorns(platform, order, frequencies, backend, job);
  const formAt = (i: number): FeedForm => ({
    as: formFor(scene, route.feed),
    solved: horns.map((horn) => horn && solvedFeedOf(horn.nominal, horn.each?.[i])),
  });
  return { forms: frequencies.map((_, i) => formAt(i)), horns };
}

async function runsOf(platform: Platform, given: Order, backend: Backend, job: Job): Promise<Run[]> {
  const order = given.lean ? leanOrder(given) : given;
  const { scene, route, members, lean } = order;
  const [solver, ...before] = solversOn(scene, route, backend);
  const asked = members.map(({ frequency }) => frequency);
  const frequencies =
    solver.solveBand && asked.every((own) => scene.frequencies.includes(own)) ? scene.frequencies : asked;

  const start = before.length ? 0.4 : 0;
  const { forms, horns } = await feedFormsOn(platform, order, frequencies, backend, portion(job, 0, start));
  const problems = frequencies.map((frequency, i) => buildProblem(scene, frequency, forms[i]));
  const band = lean || scene.sources ? problems : problems.map(withFocusedFeed);
  const solved = await solutionsOf(solver, band, members, withCrew(platform, solver, portion(job, start, 0.97)));

  const runs: Run[] = [];
  for (const [place, { frequency, farField, pictures, criteria }] of members.entries()) {
    const index = frequencies.indexOf(frequency);
    const problem = problems[index];
    const count = Math.max(1, problem.excitations.length);
    const focused = solved[place][count] as Radiation | undefined;
    const solutions = solved[place].slice(0, count).map((own, beam) => {
      if (own.kind !== 'radiation') return own;
      const [horn, scanned] = [horns[beam], focused ? withScanLoss(own, focused) : own];
      return horn ? withHorn(scanned, problem, problem.excitations[beam], horn.nominal, horn.each?.[index]) : scanned;
    });
    const near = await nearFindings(scene, problem, solutions[0], { ...portion(job, 0.97, 1), pictures });
    const beams = solutions.map((solution, beam): Run => {
      const wanted = { cuts: Boolean(job.cuts), farField: farField && !beam, runs: scene.frequencies.length * count };
      const { warnings, ...found } = measured(problem, problem.excitations[beam], solution, wanted);
      const run: Run = {
        frequencyHz: frequency,
        solver: solver.name,
        solverReason: route.reason,
        backend: job.gpu && solution.onGpu ? { kind: 'gpu', adapter: job.gpu.adapter } : { kind: 'cpu' },
        warnings: [],
        lens: problem.lens?.facts,
        ...found,
        ...(!beam && near),
      };
      run.warnings = [...new Set([...(problem.warnings ?? []), ...warnings, ...near.warnings])];
      return checkedForSense(run, problem, problem.excitations[beam]);
    });
    const named = scene.sources?.map(({ name }, beam) => ({
      ...(solutions[beam] as Radiation),
      name,
      run: beams[beam],
    }));
    const judged = criteria && judgement(criteria, problem, solutions, beams);
    const mapped = (pictures && job.cuts ? solutions : []).flatMap((own, beam) =>
      own.kind === 'radiation'
        ? { field: own.field, metrics: beams[beam].metrics, polarization: problem.excitations[beam].polarization }
        : [],
    );
    runs.push(settled({ ...(named ? withBeams(named) : beams[0]), ...judged, gainMap: gainMapOf(mapped) }));
  }
  return runs;
}

export function runsOn(platform: Platform, order: Order, backend: Backend, job: Job): Promise<Run[]> {
  const work = (own: Job): Promise<Run[]> => runsOf(platform, order, backend, own);
  const wantsDevice = backend === 'gpu' || (backend === 'auto' && usesShaders(order.scene, order.route, backend));
  return wantsDevice ? onDevice(platform, job, work) : work(job);
}

/** Solves some of a scene's frequencies. */
export async function solveRuns(platform: Platform, order: Order, options: SimulateOptions = {}): Promise<Run[]> {
  options.signal?.throwIfAborted();
  const [{ backend = 'auto' }, job] = [options, jobFor(options)];
  const members = order.members.map(({ criteria, ...member }) => member);
  const extras = order.lean ? [] : extrasOf({ ...order, members }, backend);
  const shareOf = (done: number): number => (3 + done) / (3 + extras.length);
  let runs = await runsOn(platform, order, backend, portion(job, 0, shareOf(0)));
  for (const [i, extra] of extras.entries()) {
    try {
      const others = await runsOn(platform, extra.order(), extra.backend, {
        ...portion(job, shareOf(i), shareOf(i + 1)),
        cuts: false,
      });
      runs = runs.map((run, place) => settled(withFallbackOf(extra.add(run, others[place]), others[place])));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs = runs.map((run) => ({ ...run, warnings: [...run.warnings, `${extra.failure} ${error.problem}`] }));
    }
  }
  return runs.map((run, place) =>
    order.members[place].pictures && !order.lean ? settled({ ...run, section: wholeSection(order.scene, run) }) : run,
  );
}
