import { InputError } from '../errors.js';
import { refuse } from '../base/messages.js';
import type { SimulateOptions } from '../platform.js';
import type { Result, Run, SolverName } from '../result.js';
import { disagreement } from '../run/cross-check.js';
import type { Route } from '../run/route.js';
import { type Candidate, Shortlist } from '../run/shortlist.js';
import type { Scene } from '../scene/types.js';
import { SOLVERS } from '../solvers/list.js';
import type { Solver } from '../solvers/solver.js';
import { forPart, pointsOf, solveAll, type SolveTasks, type Task } from './tasks.js';

/** A full-wave solver that would take longer over one frequency is left out, unless it is asked for. */
const PATIENCE_S = 100;

/** Each number that both have, the second taken from the first. */
function less<Values extends object>(values: Values, reference: Values): Values {
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const other = reference[key as keyof Values];
    if (other === undefined) return [];
    return [[key, typeof value === 'number' ? value - Number(other) : less(value, other)]];
  });
  return Object.fromEntries(entries);
}

function withDifferences([reference, ...others]: Run[]): Run[] {
  const compared = (run: Run): Run => {
    const metrics = less(run.metrics, reference.metrics);
    // An azimuth says nothing near the axis, and so neither does a difference of two.
    delete metrics.beam;
    const differing = disagreement(reference, run);
    return {
      ...run,
      difference: { from: reference.solver, metrics, beyondErrorBars: differing !== undefined },
      warnings: [...run.warnings, ...(differing ? [differing] : [])],
    };
  };
  return [reference, ...others.map(compared)];
}

/** The route by which one solver takes a point. Refuses if it cannot, or would take too long. */
function routeBy(solver: Solver, shortlist: Shortlist): Route {
  const isThis = ({ solver: other }: Candidate): boolean => other === solver;
  const candidate = shortlist.able.find(isThis);
  if (!candidate) refuse(shortlist.candidates.find(isThis)!.objection!, '');
  const { scene } = shortlist.cases[0];
  const isRound = shortlist.able.some((other) => other.solver.method !== 'asymptotic' && !isThis(other));
  if (solver.gives.includes('any-shape') && isRound && ![scene.solver, scene.crossCheck].includes(solver.name))
    refuse(
      `The antenna is round, and needs no grid in three dimensions. To have one, give the scene "solver: ${solver.name}".`,
      '',
    );
  const needed = isThis(shortlist.able[0]) && shortlist.able.every((other) => other.solver.method === 'full-wave');
  const optional = solver.method === 'full-wave' && scene.solver !== solver.name && !needed;
  if (optional && shortlist.seconds(candidate) > PATIENCE_S)
    refuse(`A full-wave run would take minutes. To have it, give the scene "solver: ${solver.name}".`, '');
  return { solver: solver.name, feed: candidate.feed, reason: 'It can take the scene.' };
}

/** Solves a scene with every solver that takes it. The runs go by frequency, and then from the most exact down. */
export async function compareWith(solve: SolveTasks, scene: Scene, options: SimulateOptions = {}): Promise<Result> {
  const points = pointsOf({ ...scene, frequencies: [...new Set(scene.frequencies)] });
  const shortlists = points.map((point) => new Shortlist([point]));
  const refusals = new Map<SolverName, InputError>();
  const note = ({ name }: Solver, error: unknown): void => {
    if (!(error instanceof InputError)) throw error;
    refusals.set(name, error);
  };

  const runs: Run[] = [];
  for (const [i, solver] of SOLVERS.entries()) {
    const tasks: Task[] = [];
    points.forEach((point, index) => {
      try {
        const [route, before] = [routeBy(solver, shortlists[index]), tasks.at(-1)?.route];
        tasks.push({ ...point, route: before && before.feed === route.feed ? before : route });
      } catch (error) {
        note(solver, error);
      }
    });
    const backend = solver.hasShaders || options.backend !== 'gpu' ? options.backend : 'auto';
    try {
      if (tasks.length)
        runs.push(...(await solveAll(solve, tasks, { ...forPart(options, i, 1, SOLVERS.length), backend })));
    } catch (error) {
      note(solver, error);
    }
  }

  const groups = points.map(({ frequency }) => runs.filter((run) => run.frequencyHz === frequency));
  if (groups.some((group) => !group.length)) throw [...refusals.values()].at(-1);
  return {
    version: 1,
    ...(scene.name !== undefined && { name: scene.name }),
    refused: [...refusals].map(([solver, { problem }]) => ({ solver, reason: problem })),
    runs: groups.flatMap(withDifferences),
  };
}
