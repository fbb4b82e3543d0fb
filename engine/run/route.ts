/** Which solver takes a run, a band or a whole study. It goes by what each solver says of itself, and never by a name. */

import { InputError } from '../errors.js';
import type { Backend } from '../platform.js';
import { isObjection } from '../problem/problem.js';
import { asRevolved } from '../problem/revolved.js';
import type { SolverName } from '../result.js';
import { hasBodies, hasSolidFeed } from '../scene/beams.js';
import type { FeedForm } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { hybridDoubtDb } from './hybrid-doubts.js';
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
/** A solver that is usually this far out does not suit the antenna. */
const IN_DOUBT_DB = 1;

/** The same for one run of bodies that have no common axis, where rays are the only other choice. */
const PATIENCE_FOR_SOLIDS_S = 120;

const isOnGrid = ({ solver }: Candidate): boolean => solver.gives.includes('any-shape');
const givesShares = ({ solver }: Candidate): boolean => solver.gives.includes('power-shares');

/**
 * Whether a full-wave run keeps its own `power.radiated` in place of the check's shares, since results of version 1 have
 * that key there: for a horn on a sphere that the series also takes, and where the check is in doubt and the run is quick
 * on every backend.
 */
const keepsPower = (shortlist: Shortlist, check: Candidate): boolean =>
  (isHybrid(shortlist.cases[0].scene, 'pattern') && shortlist.able[0].solver.method === 'exact') ||
  (shortlist.usualErrorDb(check) >= IN_DOUBT_DB &&
    shortlist.able.some(
      ({ solver, feed }) =>
        solver.method === 'full-wave' &&
        !solver.gives.includes('any-shape') &&
        solver.hasShaders &&
        solver.cost(shortlist.problem(0, feed)).seconds <= PATIENCE_S.run,
    ));

/** A feed is solved with its lens if that takes up to so many times the usual patience, by how far out their hybrid may be. */
const WHOLE_FOR = [
  { doubtDb: 1.5, patience: Infinity },
  { doubtDb: 0.5, patience: 12 },
];

/** For a feed that is solved only in three dimensions: the solver that takes it with the bodies, unless a hybrid will do. */
function asOne(shortlist: Shortlist, able: Candidate[], patience: number): [Candidate, reason: string] | undefined {
  const whole = able.find(({ feed }) => feed === 'structure');
  if (!whole) return undefined;
  if (!able.some(({ feed }) => isHybrid(shortlist.cases[0].scene, feed)))
    return [whole, 'Only a solver in three dimensions takes the feed.'];
  const [seconds, doubt] = [shortlist.seconds(whole), hybridDoubtDb(shortlist.problem(0, 'pattern'))];
  if (seconds <= patience) return [whole, 'It solves the feed and the bodies together, and is quick at this size.'];
  return seconds < Infinity && WHOLE_FOR.some((each) => doubt >= each.doubtDb && seconds <= each.patience * patience)
    ? [whole, 'The feed and the bodies act on each other too much to be solved apart.']
    : undefined;
}

/** The grid in three dimensions, where no round solver gives a full-wave answer. Bodies with a common axis stay with rays. */
function amongSolids(
  shortlist: Shortlist,
  onGrid: Candidate[],
  approximate: Candidate | undefined,
  runs: number,
): [Candidate, reason: string] | undefined {
  const fitting = onGrid.find((each) => shortlist.seconds(each) < Infinity);
  if (!approximate) return [fitting ?? onGrid[0], 'Only a solver in three dimensions takes the antenna.'];
  if (!fitting || shortlist.cases.every((_, i) => !isObjection(asRevolved(shortlist.problem(i, approximate.feed)))))
    return undefined;
  // A study may take as many times longer than a run as it does for round bodies.
  const patience =
    (PATIENCE_FOR_SOLIDS_S * shortlist.cases.length) / Math.max(1, (runs * PATIENCE_S.run) / PATIENCE_S.study);
  if (shortlist.seconds(fitting, patience) <= patience)
    return [fitting, 'The bodies have no common axis, and a full-wave answer takes no more than minutes.'];
  return shortlist.usualErrorDb(approximate) >= IN_DOUBT_DB
    ? [fitting, 'Rays would be over 1 dB in doubt.']
    : undefined;
}

/** The exact series or a closed form; then a full-wave solver, if it is affordable; then rays. `runs` counts those that the cases stand for. */
function automatic(shortlist: Shortlist, backend: Backend, runs: number): [Candidate, reason: string] {
  const isSolid = hasSolidFeed(shortlist.cases[0].scene);
  const isAllowed = (candidate: Candidate): boolean =>
    (!isSolid || candidate.feed === 'pattern') && shortlist.allows(candidate, backend);
  const allowed = (test: (candidate: Candidate) => boolean): Candidate[] =>
    shortlist.candidates.filter((candidate) => !isOnGrid(candidate) && test(candidate) && isAllowed(candidate));
  const patience = (PATIENCE_S[runs > 1 ? 'study' : 'run'] * shortlist.cases.length) / runs;
  const isAffordable = (candidate: Candidate): boolean => shortlist.seconds(candidate, patience) <= patience;

  const together =
    isSolid &&
    asOne(
      shortlist,
      shortlist.candidates.filter((each) => shortlist.allows(each, backend)),
      patience,
    );
  if (together) return together;

  const [direct] = allowed(({ solver }) => solver.method === 'exact' || solver.method === 'model');
  if (direct) {
    const [probing] = allowed(
      ({ solver, feed }) => solver.gives.includes('near-field') && shortlist.problem(0, feed).probes.length > 0,
    );
    if (probing && isAffordable(probing)) return [probing, 'It alone gives the field at the probes.'];
    // The series is exact for the sphere, but a hybrid leaves out how the sphere and a horn act on each other.
    const whole =
      isHybrid(shortlist.cases[0].scene, direct.feed) && allowed(({ feed }) => feed === 'structure').find(isAffordable);
    if (whole) return [whole, 'It solves the feed and the sphere together, and is quick at this size.'];
    return [direct, direct.solver.method === 'exact' ? 'It is exact for spheres.' : 'The antenna has a closed form.'];
  }

  const waves = allowed(({ solver }) => solver.method === 'full-wave');
  const [approximate] = allowed(({ solver }) => solver.method !== 'full-wave');
  const onGrid = waves.length ? [] : shortlist.candidates.filter((each) => isOnGrid(each) && isAllowed(each));
  if (onGrid.length) {
    const choice = amongSolids(shortlist, onGrid, approximate, runs);
    if (choice) return choice;
  }
  if (!approximate) {
    const fitting = waves.find((wave) => waves.length === 1 || shortlist.seconds(wave) < Infinity) ?? waves[0];
    return [fitting, 'Only a full-wave solver takes the antenna.'];
  }
  const doubt = shortlist.usualErrorDb(approximate);
  const closer = waves.find((wave) => shortlist.usualErrorDb(wave) < doubt && isAffordable(wave));
  if (closer)
    return [
      closer,
      doubt >= IN_DOUBT_DB ? 'The antenna is too small for rays.' : 'A full-wave answer is quick at this size.',
    ];
  const [{ solver: best }] = shortlist.able;
  if (best === approximate.solver) return [approximate, 'No other solver takes the lens.'];
  return waves.some(({ solver }) => solver === best)
    ? [approximate, `Rays are quick. The ${best.name} solver is more exact, and slower.`]
    : [approximate, `The ${best.name} solver is more exact, but has no shaders for the gpu backend.`];
}

/** Rays run beside a full-wave solver that `auto` chose, for what only they know, or the series does for a horn and a sphere. A scene may name another check, or none. */
function checkOf(
  shortlist: Shortlist,
  { solver, feed }: Candidate,
  asked: Scene['crossCheck'],
  chosen: boolean,
): Candidate | undefined {
  const others = shortlist.candidates.filter((other) => other.feed === 'pattern' && other.solver !== solver);
  if (asked === undefined || asked === 'auto') {
    // A solid feed would have to be solved again, on its own.
    if (!chosen || solver.method !== 'full-wave' || (feed === 'structure' && hasSolidFeed(shortlist.cases[0].scene)))
      return undefined;
    const isSecond = (other: Candidate): boolean => !other.objection && (givesShares(other) || feed === 'structure');
    return others.find((other) => (other.solver.method === 'exact' || givesShares(other)) && isSecond(other));
  }
  const named = others.find((other) => other.solver.name === asked);
  if (named?.objection)
    throw new InputError(['crossCheck'], named.objection, 'Name another solver, or remove crossCheck.');
  return named;
}

/** One route for cases that all ask for the same solver, or for `auto`. `runs` is the size of the study that they stand for. */
export function chooseRoute(cases: readonly Case[], backend: Backend = 'auto', runs = cases.length): Route {
  const shortlist = new Shortlist(cases);
  const [first, { scene }] = [shortlist.best(backend), cases[0]];
  if (
    isBare(shortlist.problem(0, first.feed)) &&
    first.solver.method !== 'full-wave' &&
    (scene.solver !== 'auto' || !shortlist.problem(0, first.feed).probes.length) &&
    cases.every((each) => !hasBodies(each.scene))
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
    ...(check && { check: check.solver.name }),
    ...(check &&
      solver.method === 'full-wave' &&
      (givesShares(check) || (chosen && feed === 'structure' && check.solver.method === 'exact')) && {
        supplies: givesShares(check) && !keepsPower(shortlist, check) ? 'all' : 'pictures',
      }),
  };
}
