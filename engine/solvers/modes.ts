/** What a solver is asked, and answers, in a search for resonant modes. See docs/modes.md. */

import type { Job } from '../base/job.js';
import { LIMITS } from '../base/limits.js';
import { refuse } from '../base/messages.js';
import type { Hertz } from '../base/units.js';
import type { Rigid } from '../geometry/rigid.js';
import { add, type Complex, complex, type ComplexVector, div, mul, ONE, scale, sub } from '../math/complex.js';
import { clamp, integers } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { Mode } from '../mode-result.js';
import { isObjection, type Objection, type Problem } from '../problem/problem.js';
import type { RevolvedProblem } from '../problem/revolved.js';

export interface Band {
  from: Hertz;
  to: Hertz;
}

export interface ModeSearch<Given> extends Band {
  minQ: number;
  /** The problem at a frequency of the band. It has no excitation, and its shapes are the same at all of them. */
  problemAt(frequency: Hertz): Given;
  /** Whether its permittivities change over the band. */
  isDispersive: boolean;
}

/** H is in the units of E. Both are zero in metal. */
export type Fields = Record<'e' | 'h', ComplexVector>;

export interface FoundMode extends Pick<Mode, 'family' | 'degree' | 'azimuthalOrder' | 'multiplicity'> {
  /** The complex frequency f·(1 + j/2Q). */
  pole: Complex;
  /** How far each half of that may be out. */
  error: Complex;
  /** The frame of `fieldAt`, if it is not the problem's. */
  worldFromMode?: Rigid;
  /** On any scale. It is there if the job asks for pictures, and holds for at least `MODE_MARGIN` round the bodies. */
  fieldAt?(point: Vector): Fields;
}

/** Of the bodies' greatest size. */
export const MODE_MARGIN = 0.25;

export interface ModeFinder<Given> {
  /** Why it cannot search the problem, which is that at the top of the band. */
  objection(problem: Given): string | undefined;
  /** Every mode that is asked for, each once, in any order. It may add some that lie a little outside the search. */
  find(search: ModeSearch<Given>, job: Job): Promise<{ modes: FoundMode[]; warnings?: string[] }>;
}

/** Gives any problem to a finder that works about the bodies' axis or centre. */
export const adaptedModes = <Round extends RevolvedProblem>(
  finder: ModeFinder<Round>,
  recast: (problem: Problem) => Round | Objection,
): ModeFinder<Problem> => ({
  objection(problem) {
    const round = recast(problem);
    return isObjection(round) ? round.objection : finder.objection(round);
  },
  async find(search, job) {
    const problemAt = (frequency: Hertz): Round => recast(search.problemAt(frequency)) as Round;
    const { worldFromAxis, assumptions } = problemAt(search.to);
    const { modes, warnings = [] } = await finder.find({ ...search, problemAt }, job);
    return {
      modes: modes.map((mode) => ({ ...mode, worldFromMode: worldFromAxis })),
      warnings: [...assumptions, ...warnings],
    };
  },
});

export const qOf = ({ re, im }: Complex): number => re / (2 * Math.max(im, 0));

export function checkModeCount(count: number): void {
  if (count > LIMITS.modes)
    refuse(
      `The band holds more than ${LIMITS.modes} modes, which is the limit.`,
      'Give a narrower band, or list only the sharper modes, as with --min-q 100.',
      ['frequency'],
    );
}

/** Refuses a search as soon as it has found too many. */
export const checkFound = ({ from, to, minQ }: ModeSearch<unknown>, modes: readonly FoundMode[]): void =>
  checkModeCount(modes.filter(({ pole }) => pole.re >= from && pole.re <= to && qOf(pole) >= minQ).length);

/** A part of the band, over which the media are first taken to be as they are at its middle. */
export interface Window extends Band {
  middle: Hertz;
  minQ: number;
}

/** Windows reach this share past their ends, and this share below the least Q, since the media's change moves a mode. */
const SLACK = { steady: { frequency: 0.004, q: 0.05 }, dispersive: { frequency: 0.04, q: 0.3 } };

/** Windows that overlap a little, none much wider than the ratio `widest`. */
export function windowsOf({ from, to, minQ, isDispersive }: ModeSearch<unknown>, widest: number): Window[] {
  const slack = SLACK[isDispersive ? 'dispersive' : 'steady'];
  const count = Math.max(1, Math.ceil(Math.log(to / from) / Math.log(widest)));
  const edge = (i: number): Hertz => from * (to / from) ** (i / count);
  return integers(1, count).map((i) => ({
    from: edge(i - 1) / (1 + slack.frequency),
    to: edge(i) * (1 + slack.frequency),
    middle: (edge(i - 1) + edge(i)) / 2,
    minQ: minQ * (1 - slack.q),
  }));
}

/** The modes of all the windows. Two windows hand over in the widest gap between their modes, so that none is listed twice or lost. */
export function joinedWindows(windows: readonly Window[], found: readonly FoundMode[][]): FoundMode[] {
  const seams = windows.slice(1).map(({ from }, i) => {
    const quarter = (windows[i].to - from) / 4;
    const [low, high] = [from + quarter, windows[i].to - quarter];
    const near = [...found[i], ...found[i + 1]].map(({ pole }) => clamp(pole.re, low, high));
    const marks = [low, ...near, high].sort((a, b) => a - b);
    const gaps = marks.slice(1).map((mark, k) => mark - marks[k]);
    const widest = gaps.indexOf(Math.max(...gaps));
    return marks[widest] + gaps[widest] / 2;
  });
  return found.flatMap((modes, i) =>
    modes.filter(({ pole }) => pole.re >= (seams[i - 1] ?? 0) && pole.re < (seams[i] ?? Infinity)),
  );
}

/**
 * A mode meets the permittivities of its own complex frequency. Let g(f) be its pole with the media held as they are at
 * the real frequency f. The true pole solves p = g(p), with g continued off the real axis by its slope.
 */
export async function poleInOwnMedia(
  { from, to }: Band,
  first: Complex,
  poleWithMediaAt: (frequency: Hertz) => Complex | Promise<Complex>,
): Promise<Complex> {
  const at = clamp(first.re, from, to);
  const step = Math.min(1e-3 * at, (to - from) / 2) * (at > (from + to) / 2 ? -1 : 1);
  const pole = await poleWithMediaAt(at);
  const slope = scale(sub(await poleWithMediaAt(at + step), pole), 1 / step);
  return add(pole, div(mul(slope, sub(pole, complex(at))), sub(ONE, slope)));
}
