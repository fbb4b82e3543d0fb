import { InputError } from '../errors.js';
import { listed } from '../base/messages.js';
import type { Backend } from '../platform.js';
import { isObjection, type Problem } from '../problem/problem.js';
import { asRevolved } from '../problem/revolved.js';
import { beamsOf, hasBodies, hasSolidFeed } from '../scene/beams.js';
import { buildProblem, type FeedForm } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { SOLVERS } from '../solvers/list.js';
import type { Solver } from '../solvers/solver.js';
import { hasStructure, needsFullWave } from '../sources/horns.js';
import type { Decibels, Hertz } from '../base/units.js';

/** One scene at one frequency. */
export interface Case {
  scene: Scene;
  frequency: Hertz;
}

export interface Candidate {
  solver: Solver;
  feed: FeedForm['as'];
  /** Why it cannot take some case. It is found when first read, which may take longer than a quick solver's answer. */
  readonly objection?: string;
}

/** The problems of so many cases are kept while a route is chosen. */
const KEPT = 64;

/** A horn with nothing to light enters only by its structure, and one of several plain round guides only by its pattern. */
export function formFor(scene: Scene, feed: FeedForm['as']): FeedForm['as'] {
  const elements = beamsOf(scene).map(({ element }) => element);
  if (hasSolidFeed(scene)) return hasBodies(scene) ? (feed ?? 'structure') : 'structure';
  if (!elements.some(hasStructure)) return undefined;
  if (scene.sources || scene.source.type === 'array')
    return elements.some(needsFullWave) ? (feed ?? 'pattern') : 'pattern';
  return needsFullWave(scene.source) && !hasBodies(scene) ? 'structure' : feed;
}

/** For drawing, before anything is solved. A round horn has no place until its phase centre is known. */
export const drawnForm = (scene: Scene): FeedForm['as'] =>
  formFor(scene, hasSolidFeed(scene) ? 'structure' : 'pattern');

/** Whether a horn is solved on its own first, and its pattern then lights the lens. */
export const isHybrid = (scene: Scene, feed: FeedForm['as']): boolean =>
  beamsOf(scene).some(({ element }) => needsFullWave(element)) && formFor(scene, feed) === 'pattern';

/** What every solver says of some cases. */
export class Shortlist {
  /** The most exact first. A full-wave solver stands twice if there is a feed that it can take whole or by its pattern. */
  readonly candidates: Candidate[];
  private readonly problems = new Map<string, Problem>();

  constructor(readonly cases: readonly Case[]) {
    const walled = cases.some(({ scene }) => formFor(scene, 'structure') === 'structure');
    this.candidates = SOLVERS.flatMap((solver) => [
      ...(walled && solver.method === 'full-wave' ? [this.candidate(solver, 'structure')] : []),
      this.candidate(solver, 'pattern'),
    ]);
    // A horn that cannot be built in either form is refused whichever solver is asked for.
    for (const index of walled ? cases.keys() : []) {
      if (!hasSolidFeed(cases[index].scene)) this.problem(index, 'pattern');
      this.problem(index, 'structure');
    }
  }

  private candidate(solver: Solver, feed: FeedForm['as']): Candidate {
    const ask = (): string | undefined => {
      for (const index of this.cases.keys()) {
        const objection = this.objectionTo(solver, index, feed);
        if (objection) return objection;
      }
      return undefined;
    };
    let answer: [string | undefined] | undefined;
    return {
      solver,
      feed,
      get objection() {
        return (answer ??= [ask()])[0];
      },
    };
  }

  /** A solid feed that cannot be parted from the bodies round it rules out every hybrid. */
  private objectionTo(solver: Solver, index: number, feed: FeedForm['as']): string | undefined {
    try {
      return solver.objection(this.problem(index, feed));
    } catch (error) {
      if (error instanceof InputError && feed === 'pattern' && hasSolidFeed(this.cases[index].scene))
        return error.problem;
      throw error;
    }
  }

  problem(index: number, feed: FeedForm['as']): Problem {
    const { scene, frequency } = this.cases[index];
    const as = formFor(scene, feed);
    const key = `${index} ${as}`;
    const problem = this.problems.get(key) ?? buildProblem(scene, frequency, { as });
    if (this.problems.set(key, problem).size > KEPT) this.problems.delete(this.problems.keys().next().value!);
    return problem;
  }

  get able(): Candidate[] {
    return this.candidates.filter(({ objection }) => !objection);
  }

  /** For all the cases. Counting stops once it has passed `enough`. */
  seconds({ solver, feed }: Candidate, enough = Infinity): number {
    let sum = 0;
    for (const [index, { scene, frequency }] of this.cases.entries()) {
      // One pulse serves a whole band, on the grid of its highest frequency.
      if (solver.solveBand && scene.frequencies.includes(frequency) && frequency < Math.max(...scene.frequencies))
        continue;
      sum += solver.cost(this.problem(index, feed)).seconds;
      if (sum > enough) break;
    }
    return sum;
  }

  /** On the first case. */
  usualErrorDb({ solver, feed }: Candidate): Decibels {
    return solver.usualErrorDb(this.problem(0, feed));
  }

  /** `backend: gpu` promises WGSL for all that has bodies to solve. A hybrid's horn keeps that promise for it. */
  suits({ solver, feed }: Candidate, backend: Backend): boolean {
    if (backend !== 'gpu' || isHybrid(this.cases[0].scene, feed)) return true;
    return runsOnGpu(solver, this.problem(0, feed));
  }

  private isAskedFor({ solver }: Candidate): boolean {
    return ['auto', solver.name].includes(this.cases[0].scene.solver);
  }

  /** Whether the scenes and the backend allow it. */
  allows(candidate: Candidate, backend: Backend): boolean {
    return this.isAskedFor(candidate) && !candidate.objection && this.suits(candidate, backend);
  }

  /** The most exact that is allowed. Refuses if there is none. */
  best(backend: Backend): Candidate {
    const best = this.candidates.find((candidate) => this.allows(candidate, backend));
    if (best) return best;
    const { able, candidates } = this;
    if (!able.length)
      refuseUntaken(
        candidates.map(({ objection }) => objection),
        this.problem(0, drawnForm(this.cases[0].scene)),
      );
    const unsuited = able.find((candidate) => this.isAskedFor(candidate));
    if (unsuited) refuseWithoutShaders(unsuited.solver);
    const { objection = '' } = candidates.find((candidate) => this.isAskedFor(candidate))!;
    throw new InputError(
      ['solver'],
      objection,
      `Use ${listed([...new Set(able.map(({ solver }) => solver.name))])}, or auto.`,
    );
  }
}

export const isBare = ({ bodies, compact }: Problem): boolean => !bodies.length && !compact;

/** A model's pattern with nothing to light is the same on every backend. */
const runsOnGpu = (solver: Solver, problem: Problem): boolean =>
  solver.hasShaders || (isBare(problem) && solver.method !== 'full-wave');

/** Bodies with no common axis are refused by name, and the solvers' other objections would only hide that. */
function refuseUntaken(objections: (string | undefined)[], problem: Problem): never {
  const revolved = asRevolved(problem);
  if (isObjection(revolved) && revolved.part !== undefined)
    throw new InputError(
      ['parts', revolved.part],
      `${revolved.objection} No solver takes such a scene yet.`,
      'Use round bodies on one axis, which may lie anywhere. The scene can still be validated, drawn and exported.',
    );
  throw new InputError(['source'], [...new Set(objections)].join(' '), 'Change the source or the lens.');
}

function refuseWithoutShaders({ name }: Solver): never {
  throw new InputError(
    ['solver'],
    `The ${name} solver has no shaders, and the gpu backend runs nothing else.`,
    'Use the auto or cpu backend.',
  );
}

/** The solver for one problem of a stage: the most exact that takes it within its limits. */
export function mostExactFor(problem: Problem, backend: Backend): Solver {
  const suits = (solver: Solver): boolean => backend !== 'gpu' || runsOnGpu(solver, problem);
  const fitting = SOLVERS.find(
    (solver) => suits(solver) && !solver.objection(problem) && solver.cost(problem).seconds < Infinity,
  );
  if (fitting) return fitting;
  const able = SOLVERS.filter((solver) => !solver.objection(problem));
  if (!able.length)
    refuseUntaken(
      SOLVERS.map((solver) => solver.objection(problem)),
      problem,
    );
  // One that is past its limits says so itself, with the size.
  return able.find(suits) ?? refuseWithoutShaders(able[0]);
}
