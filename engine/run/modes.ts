/** A search for a scene's resonant modes: its band, its solver, and the list that is made of what that finds. */

import { mapInSteps, portion } from '../base/job.js';
import { LIMITS } from '../base/limits.js';
import { refuse } from '../base/messages.js';
import { brief, describeFrequency, type Hertz } from '../base/units.js';
import { unlitProblems } from '../build/unlit.js';
import { highestIndex, permittivitiesOf } from '../geometry/medium.js';
import { same } from '../math/same.js';
import { total } from '../math/sampling.js';
import type { Mode, ModeResult } from '../mode-result.js';
import type { SimulateOptions } from '../platform.js';
import type { Problem } from '../problem/problem.js';
import type { Scene } from '../scene/types.js';
import { SOLVERS } from '../solvers/list.js';
import { type Band, checkModeCount, type FoundMode, qOf } from '../solvers/modes.js';
import type { Solver } from '../solvers/solver.js';
import { jobFor } from './job.js';
import { mapsOf } from './mode-maps.js';

export interface ModeOptions extends Pick<SimulateOptions, 'signal' | 'onProgress' | 'pictures'> {
  /** The least Q that is listed: 5 by default, and 2 or more. */
  minQ?: number;
}

const [USUAL_MIN_Q, LOWEST_MIN_Q] = [5, 2];
/** A scene of one frequency is searched this share of it to either side. */
const ABOUT_ONE_FREQUENCY = 0.25;
/** A Q that is this share in doubt draws a warning, and so does a frequency. */
const WORTH_A_WARNING = { q: 0.2, frequency: 0.01 };

function bandOf({ frequencies }: Scene): Band {
  const [from, to] = [Math.min(...frequencies), Math.max(...frequencies)];
  if (to > LIMITS.modeBand * from)
    refuse(
      `The band's ends are in the ratio ${brief(to / from, 3)}, and modes are sought over at most ${LIMITS.modeBand}.`,
      'Raise its lowest frequency, or search it in parts.',
      ['frequency'],
    );
  return from < to ? { from, to } : { from: from * (1 - ABOUT_ONE_FREQUENCY), to: to * (1 + ABOUT_ONE_FREQUENCY) };
}

/** The most exact solver that takes the bodies, unless the scene names one that finds modes. */
function solverFor(scene: Scene, problem: Problem): { solver: Solver; solverReason: string } {
  const finders = SOLVERS.filter(({ modes }) => modes);
  const named = finders.find(({ name }) => name === scene.solver);
  const tried = named ? [named] : finders;
  const solver = tried.find(({ modes }) => !modes!.objection(problem));
  if (!solver) {
    const cure = named ? 'Leave the solver out, or give "solver: auto".' : 'Give it simpler or smaller bodies.';
    refuse(tried.at(-1)!.modes!.objection(problem)!, cure, ['solver']);
  }
  const passedOver = scene.solver === 'auto' ? '' : `The ${scene.solver} solver finds no modes. `;
  const reason = `${passedOver}This is the most exact solver that finds the modes of these bodies.`;
  return { solver, solverReason: named ? 'It was asked for.' : reason };
}

/** Modes of different orders that agree within their errors are one family, as those of a sphere are. */
function families(modes: readonly FoundMode[]): FoundMode[][] {
  const agree = (a: FoundMode, b: FoundMode): boolean =>
    a.azimuthalOrder !== b.azimuthalOrder &&
    Math.abs(a.pole.re - b.pole.re) <= Math.min(a.error.re + b.error.re, 3e-4 * a.pole.re) &&
    Math.abs(a.pole.im - b.pole.im) <= a.error.im + b.error.im;
  const found: FoundMode[][] = [];
  for (const mode of modes.toSorted((a, b) => (a.azimuthalOrder ?? 0) - (b.azimuthalOrder ?? 0))) {
    const family = found.find((members) => members.every((member) => agree(member, mode)));
    if (family) family.push(mode);
    else found.push([mode]);
  }
  return found.sort(([a], [b]) => a.pole.re - b.pole.re);
}

function modeOf(members: readonly FoundMode[]): Mode {
  const [{ pole, error, family, degree, azimuthalOrder, multiplicity }] = members;
  const isMeasured = pole.im > error.im;
  const q = isMeasured ? qOf(pole) : pole.re / (2 * (Math.max(pole.im, 0) + error.im));
  return {
    frequencyHz: pole.re,
    q,
    ...(!isMeasured && { qIsLowerBound: true }),
    accuracy: { frequencyHz: error.re, ...(isMeasured && { q: (q * error.im) / pole.im }) },
    ...(multiplicity && { multiplicity: total(members.map((member) => member.multiplicity!)) }),
    ...(family && { family }),
    ...(degree && { degree }),
    ...(azimuthalOrder !== undefined && { azimuthalOrder }),
  };
}

function doubtsOf(modes: readonly Mode[]): string[] {
  const unsure = modes.filter(
    ({ frequencyHz, q, accuracy }) =>
      accuracy.frequencyHz > WORTH_A_WARNING.frequency * frequencyHz || (accuracy.q ?? 0) > WORTH_A_WARNING.q * q,
  );
  if (!unsure.length) return [];
  const others = unsure.length > 1 ? `, and of ${unsure.length - 1} more,` : '';
  const first = describeFrequency(unsure[0].frequencyHz);
  return [
    `The figures of the mode at ${first}${others} are rough: see their error bars. A finer accuracy narrows them.`,
  ];
}

export async function modesOfScene(scene: Scene, options: ModeOptions = {}): Promise<ModeResult> {
  const { minQ = USUAL_MIN_Q, pictures = false } = options;
  if (!(minQ >= LOWEST_MIN_Q && Number.isFinite(minQ)))
    refuse(`The least Q is given as ${minQ}.`, `Give a number of ${LOWEST_MIN_Q} or more.`, ['minQ']);
  const [{ from, to }, build, built] = [bandOf(scene), unlitProblems(scene), new Map<Hertz, Problem>()];
  const problemAt = (frequency: Hertz): Problem => {
    if (!built.has(frequency)) built.set(frequency, build(frequency));
    return built.get(frequency)!;
  };
  const [lowest, highest] = [problemAt(from), problemAt(to)];
  const mediaOf = ({ bodies }: Problem): unknown => bodies.map(({ medium }) => permittivitiesOf(medium));
  const { solver, solverReason } = solverFor(scene, highest);
  const job = { ...jobFor(options), pictures };
  const search = { from, to, minQ, problemAt, isDispersive: !same(mediaOf(lowest), mediaOf(highest)) };
  const answer = await solver.modes!.find(search, portion(job, 0, pictures ? 0.8 : 1));
  const found = families(answer.modes).filter(([{ pole }]) => pole.re >= from && pole.re <= to && qOf(pole) >= minQ);
  checkModeCount(found.length);

  const modes = found.map(modeOf);
  const warnings = [...(highest.warnings ?? []), ...(answer.warnings ?? []), ...doubtsOf(modes)];
  if (pictures) {
    const densest = highest.bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium)), 1);
    const maps = await mapInSteps(
      portion(job, 0.8, 1),
      'Reading the fields',
      found.slice(0, LIMITS.drawnModes),
      ([mode]) => mode.fieldAt && mapsOf(mode, highest.bodies, highest.wavelength / densest),
    );
    maps.forEach((each, i) => (modes[i].maps = each));
    if (maps.length < modes.length)
      warnings.push(`Only the lowest ${maps.length} modes are drawn. Give a narrower band to see the others.`);
  }
  const name = scene.name !== undefined && { name: scene.name };
  return { version: 1, ...name, solver: solver.name, solverReason, fromHz: from, toHz: to, minQ, warnings, modes };
}
