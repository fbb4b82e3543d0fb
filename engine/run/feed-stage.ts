/** Solves a feed on its own, and remembers the answer, so that a study of a lens solves its horn only once. */

import { type Job, portion } from '../base/job.js';
import type { Hertz } from '../base/units.js';
import { buildFeedAlone } from '../build/variants.js';
import { InputError } from '../errors.js';
import type { Problem } from '../problem/problem.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import type { Radiation } from '../solvers/solution.js';
import type { Solver } from '../solvers/solver.js';
import type { FeedStage } from './plan.js';

export interface FeedAlone {
  problem: Problem;
  radiation: Radiation;
}

export interface SolvedFeedStage {
  atDesign: FeedAlone;
  /** At each of the stage's `patternAt`. */
  patterns?: FeedAlone[];
}

const MOST_KEPT = 32;
const known = new Map<string, Radiation[][]>();

/** A feed that has been moved and then seen from its own frame differs from itself by rounding. */
const rounded = (_: string, value: unknown): unknown =>
  typeof value === 'number' ? (Math.abs(value) < 1e-13 ? 0 : Number(value.toPrecision(11))) : value;

/** An answer is known by its whole problem, and by all else that can change it. */
export async function remembered(solver: Solver, band: Problem[], job: Job): Promise<Radiation[][]> {
  const key = JSON.stringify([solver.name, band, job.gpu?.adapter, job.gpuOptional], rounded);
  let found = known.get(key);
  if (!found) {
    const [objection] = band.flatMap((problem) => solver.objection(problem) ?? []);
    if (objection) throw new InputError(['source'], objection, 'Change the source.');
    const wanted = band.map((_, index) => ({ index, pictures: false }));
    const undrawn = { ...job, pictures: false };
    const solutions = solver.solveBand
      ? await solver.solveBand(band, wanted, undrawn)
      : [await solver.solve(band[0], undrawn)];
    found = solutions as Radiation[][];
  }
  known.delete(key);
  if (known.set(key, found).size > MOST_KEPT) known.delete(known.keys().next().value!);
  return found;
}

/** The scene's frequencies share a pulse, where the solver has one. */
export const bandsOf = (scene: Scene, solver: Solver, frequencies: Hertz[]): Hertz[][] =>
  solver.solveBand && frequencies.every((frequency) => scene.frequencies.includes(frequency))
    ? [scene.frequencies]
    : frequencies.map((frequency) => [frequency]);

export async function solveFeedStage(scene: Scene, stage: FeedStage, job: Job): Promise<SolvedFeedStage> {
  const solver = solverNamed(stage.solver);
  const { beam, designFrequency, patternAt } = stage;
  const forPatterns = patternAt ? bandsOf(scene, solver, patternAt) : [];
  const bands = [
    ...forPatterns,
    ...(patternAt?.includes(designFrequency) ? [] : bandsOf(scene, solver, [designFrequency])),
  ];
  const solved: FeedAlone[] = [];
  for (const [i, band] of bands.entries()) {
    const problems = band.map((frequency) => buildFeedAlone(scene, beam, frequency));
    const found = await remembered(solver, problems, portion(job, i / bands.length, (i + 1) / bands.length));
    solved.push(...problems.map((problem, k) => ({ problem, radiation: found[k][0] })));
  }
  const at = (frequency: Hertz): FeedAlone => solved.find(({ problem }) => problem.frequency === frequency)!;
  return { atDesign: at(designFrequency), patterns: patternAt?.map(at) };
}
