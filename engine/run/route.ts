/** Which solver takes a run, a band or a whole study. It goes by what each solver says of itself, and never by a name. */

import { InputError } from '../errors.js';
import type { Backend } from '../platform.js';
import type { Problem } from '../problem/problem.js';
import { widthOf } from '../problem/reach.js';
import type { SolverName } from '../result.js';
import { hasBodies } from '../scene/beams.js';
import type { FeedForm } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import type { Solver } from '../solvers/solver.js';
import { type Candidate, type Case, isBare, isHybrid, Shortlist } from './shortlist.js';

/** How cases are to be solved. It is plain data. */
export interface Route {
  solver: SolverName;
  feed: FeedForm['as'];
  reason: string;
  /** A second solver that runs beside it, with the feed as a pattern. */
  check?: SolverName;
  /** What rays add to a full-wave run: all that only they know, or all but their shares of the power, on a lens too small for those to mean much. */
  supplies?: 'all' | 'pictures';
}

/** What `auto` may spend on a full-wave answer: for one run, and for a band or a study. */
const PATIENCE_S = { run: 10, study: 60 };
/** Below this many wavelengths across, rays are in doubt. */
const SMALL_LENS = 8;
const isSmall = (problem: Problem): boolean =>
  (problem.lens?.facts.diameterM ?? widthOf(problem)) < SMALL_LENS * problem.wavelength;

/** Whether even a slow full-wave solver would be taken before rays. */
const isBeyondRays = (shortlist: Shortlist): boolean =>
  isSmall(shortlist.problem(0, 'pattern')) &&
  shortlist.able.some(
    (own) => own.solver.inReserve && own.solver.cost(shortlist.problem(0, own.feed)).seconds <= PATIENCE_S.run,
  );

/** The exact series or a closed form; then a full-wave solver, if it is affordable; then rays. `runs` counts those that the cases stand for. */
function automatic(shortlist: Shortlist, backend: Backend, runs: number): [Candidate, reason: string] {
  const by = (...methods: Solver['method'][]): Candidate[] =>
    shortlist.candidates.filter((own) => methods.includes(own.solver.method) && shortlist.allows(own, backend));
  const [direct] = by('exact', 'model');
  const patience = (PATIENCE_S[runs > 1 ? 'study' : 'run'] * shortlist.cases.length) / runs;
  const isAffordable = (own: Candidate): boolean => shortlist.seconds(own, patience) <= patience;
  const probing = shortlist.candidates.find(
    (own) => own.solver.takesProbes && shortlist.problem(0, own.feed).probes.length && shortlist.allows(own, backend),
  );
  if (direct && probing && isAffordable(probing)) return [probing, 'It alone gives the field at the probes.'];
  if (direct)
    return [direct, direct.solver.method === 'exact' ? 'It is exact for spheres.' : 'The antenna has a closed form.'];
  const [waves, [rays]] = [by('full-wave'), by('asymptotic')];
  if (!rays) {
    const fitting = waves.find((own) => waves.length === 1 || shortlist.seconds(own) < Infinity) ?? waves[0];
    return [fitting, 'Only a full-wave solver takes the antenna.'];
  }
  const small = isSmall(shortlist.problem(0, rays.feed));
  const wave = waves.find((own) => (small || !own.solver.inReserve) && isAffordable(own));
  if (wave) return [wave, small ? 'The lens is too small for rays.' : 'A full-wave answer is quick at this size.'];
  const [{ solver: best }] = shortlist.able;
  if (best === rays.solver) return [rays, 'No other solver takes the lens.'];
  return waves.some(({ solver }) => solver === best)
    ? [rays, `Rays are quick. The ${best.name} solver is more exact, and slower.`]
    : [rays, `The ${best.name} solver is more exact, but has no shaders for the gpu backend.`];
}

/** Rays run beside a full-wave solver that `auto` chose, for what only they know. A scene may name another check, or none. */
function checkOf(
  shortlist: Shortlist,
  { solver }: Candidate,
  asked: Scene['crossCheck'],
  chosen: boolean,
): SolverName | undefined {
  const others = shortlist.candidates.filter((own) => own.feed === 'pattern' && own.solver !== solver);
  if (asked === undefined || asked === 'auto') {
    if (!chosen || solver.method !== 'full-wave') return undefined;
    return others.find((own) => own.solver.method === 'asymptotic' && !own.objection)?.solver.name;
  }
  const named = others.find((own) => own.solver.name === asked);
  if (named?.objection)
    throw new InputError(['crossCheck'], named.objection, 'Name another solver, or remove crossCheck.');
  return named?.solver.name;
}

/** One route for cases that all ask for the same solver, or for `auto`. `runs` is the size of the study that they stand for. */
export function chooseRoute(cases: readonly Case[], backend: Backend = 'auto', runs = cases.length): Route {
  const shortlist = new Shortlist(cases);
  const [first, { scene }] = [shortlist.best(backend), cases[0]];
  if (
    isBare(shortlist.problem(0, first.feed)) &&
    first.solver.method !== 'full-wave' &&
    (scene.solver !== 'auto' || !shortlist.problem(0, first.feed).probes.length) &&
    cases.every((own) => !hasBodies(own.scene))
  )
    return { solver: first.solver.name, feed: first.feed, reason: "With no lens, the pattern is the source's own." };
  const chosen = scene.solver === 'auto';
  const [candidate, reason] = chosen ? automatic(shortlist, backend, runs) : [first, 'The scene asks for it.'];
  const { solver, feed } = candidate;
  const check = checkOf(shortlist, candidate, scene.crossCheck, chosen);
  return {
    solver: solver.name,
    feed,
    reason: isHybrid(scene, feed) ? `${reason} Its feed is solved full-wave first.` : reason,
    ...(check && { check }),
    ...(check &&
      solver.method === 'full-wave' &&
      solverNamed(check).method === 'asymptotic' && { supplies: isBeyondRays(shortlist) ? 'pictures' : 'all' }),
  };
}
