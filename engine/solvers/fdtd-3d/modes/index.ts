/** The modes of bodies of any shape, from how two grids ring after a pulse. See docs/modes.md. */
import { type Job, portion } from '../../../base/job.js';
import { LIMITS } from '../../../base/limits.js';
import { brief, describeFrequency, describeTime } from '../../../base/units.js';
import { permittivitiesOf, withPermittivities } from '../../../geometry/medium.js';
import { type Bounds, sizeOf } from '../../../geometry/shapes/index.js';
import { abs, add, type Complex, complex, mix, scale, sub, ZERO } from '../../../math/complex.js';
import { loadKernels } from '../../../math/dense.js';
import { times, type Vector } from '../../../math/vector.js';
import type { Problem } from '../../../problem/problem.js';
import {
  checkFound,
  type FoundMode,
  joinedWindows,
  MODE_MARGIN,
  type ModeFinder,
  type ModeSearch,
  qOf,
  type Window,
  windowsOf,
} from '../../modes.js';
import { latticeFor } from '../bench.js';
import type { Grid } from '../grid/grid.js';
import { costOfGrid, gridWithinLimits, isWithinLimits } from '../plan/cost.js';
import { LEVELS } from '../plan/levels.js';
import { imagesOf } from '../plan/parities.js';
import { gridOf, grownBy, type Plan, planOf } from '../plan/plan.js';
import { stepperFor } from '../steppers/choice.js';
import type { Stepper } from '../steppers/program.js';
import { fieldsOf } from './field.js';
import { type RingDown, ringDown, type Ringing, type Sought } from './ring-down.js';

const WIDEST_WINDOW = 1.7;
/** A frequency needs finer cells than a gain does. */
const FINER = 1.85;
/** Each grid is finer by this factor than the one before. The error falls as the square of a cell, so this share of a pole's move is still to come. */
const REFINEMENT = 1.6;
const STILL_TO_COME = 1 / (REFINEMENT ** 2 - 1);
/** The grid is refined while a frequency's error bar is above this share of it. */
const TARGETS = { draft: 0.02, normal: 0.007, fine: 0.003 };
/** In radians: the least room between the bodies and the PML, which would disturb the near field of a sharp mode. */
const CLEARANCE = 1.2;
/** The most that a mode may move from one grid to the next, as a share of its frequency. */
const MOST_MOVE = 0.06;
/**
 * Two grids may agree by chance, so a bar is at least what a grid of the usual cells leaves in a dense resonator: these
 * shares of its frequency and of its decay rate, over the square of the fineness.
 */
const FLOOR = { frequency: 0.018, decay: 0.11 };
/** Of a frequency. Modes that are nearer than this are one family. */
const NEAREST = 5e-4;
/** A ring-down takes about so many times as long as the run of an antenna. */
const LONGER = 2.5;
const WORTH_A_NOTICE_S = 10;

/** A mode on the finest grid so far, and its pole on the one before. */
interface Paired {
  run: RingDown;
  mode: Ringing;
  before: Complex;
  fineness: number;
  /** What the true media add to its pole. */
  shift: Complex;
}

/** Pairs each mode with its like on another grid, the nearest first. One that has none belongs to the PML, or to the noise. */
function partnersOf(modes: readonly Ringing[], others: readonly Ringing[]): Map<Ringing, Ringing> {
  const gaps = modes.flatMap((mode) =>
    others.map((other) => {
      const { re, im } = sub(other.pole, mode.pole);
      const unlikeness = Math.abs(im) / (Math.abs(mode.pole.im) + Math.abs(other.pole.im) + 1e-4);
      return { mode, other, gap: Math.abs(re) / mode.pole.re + 0.1 * unlikeness };
    }),
  );
  const [partners, taken] = [new Map<Ringing, Ringing>(), new Set<Ringing>()];
  const near = gaps.filter(({ gap }) => gap < MOST_MOVE).sort((a, b) => a.gap - b.gap);
  for (const { mode, other } of near) {
    if (partners.has(mode) || taken.has(other)) continue;
    partners.set(mode, other);
    taken.add(other);
  }
  // Two modes may be one on the other grid.
  for (const { mode, other, gap } of near) if (!partners.has(mode) && gap < MOST_MOVE / 3) partners.set(mode, other);
  return partners;
}

/** By Richardson's extrapolation to cells of no size. */
const poleOf = ({ mode: { pole }, before, shift }: Paired): Complex =>
  add(mix(1 + STILL_TO_COME, pole, -STILL_TO_COME, before), shift);

/** The whole of that correction is taken as its error. */
function errorOf({ mode: { pole, scatter }, before, fineness, shift }: Paired): Complex {
  const move = scale(sub(pole, before), STILL_TO_COME);
  const common = scatter + abs(shift) / 10;
  return complex(
    Math.max(Math.abs(move.re), (FLOOR.frequency * pole.re) / fineness ** 2) + common,
    Math.max(Math.abs(move.im), (FLOOR.decay * Math.abs(pole.im)) / fineness ** 2) + 1e-7 + common,
  );
}

/** The grid splits a degenerate family, by a gap that changes with the grid. A true gap stays as it is. */
function areOneFamily(a: Paired, b: Paired): boolean {
  const [gap, gapBefore] = [sub(a.mode.pole, b.mode.pole), sub(a.before, b.before)];
  const errors = mix(1, errorOf(a), 1, errorOf(b));
  const explained = 3 * STILL_TO_COME * Math.abs(gap.re - gapBefore.re) + NEAREST * a.mode.pole.re;
  return Math.abs(gap.re) <= Math.min(errors.re, explained) && Math.abs(gap.im) <= errors.im;
}

/** The grid's loss is a conductivity. This is the problem whose media are right at another frequency than its own. */
function withMediaOf(problem: Problem, other: Problem): Problem {
  const ratio = other.frequency / problem.frequency;
  const bodies = other.bodies.map((body) => ({
    ...body,
    medium: withPermittivities(body.medium, ({ re, im }) => complex(re, im * ratio)),
  }));
  return { ...problem, bodies };
}

const haveSameMedia = (a: Problem, b: Problem): boolean =>
  a.bodies.every(({ medium }, i) => {
    const others = permittivitiesOf(b.bodies[i].medium);
    return permittivitiesOf(medium).every((value, k) => abs(sub(value, others[k])) <= 1e-9 * abs(value));
  });

class WindowSearch {
  readonly plan: Plan;
  private readonly classes: Vector[];
  /** Round the bodies, as far as the pictures reach. */
  private readonly shown: Bounds;
  private readonly sought: Sought;

  constructor(
    private readonly search: ModeSearch<Problem>,
    private readonly window: Window,
  ) {
    const { from, to, middle, minQ } = window;
    const plan = planOf(search.problemAt(middle), to / middle);
    const margin = MODE_MARGIN * Math.hypot(...sizeOf(plan.bounds));
    const room = Math.max(margin, CLEARANCE);
    this.classes = imagesOf(plan.mirrors).map(
      (signs) => signs.map((sign, i) => (plan.mirrors[i] ? sign : 0)) as Vector,
    );
    const requests = plan.requests.map((request) => ({ ...request, from: request.from - room, to: request.to + room }));
    this.plan = { ...plan, requests, runs: LONGER * this.classes.length };
    this.shown = grownBy(plan.bounds, margin);
    this.sought = { from: from / middle, to: to / middle, minQ };
  }

  /** It looks a little further than the window, where a mode may lie that the next grid brings into it. */
  private async runsOn(grid: Grid, plan: Plan, stepper: Stepper, job: Job): Promise<RingDown[]> {
    const { from, to, minQ } = this.sought;
    const sought = { from: from * (1 - MOST_MOVE / 2), to: to * (1 + MOST_MOVE / 2), minQ: 0.85 * minQ };
    const [lattice, runs] = [await latticeFor(plan, grid, portion(job, 0, 0.1)), [] as RingDown[]];
    for (const [i, parities] of this.classes.entries()) {
      const done = 0.1 + (0.9 * i) / this.classes.length;
      runs.push(await ringDown(plan, lattice, parities, sought, stepper, portion(job, done, done)));
    }
    return runs;
  }

  /** How each mode's pole changes with the frequency at which the media are taken, from one more run of its grid. */
  private async slopesOf(runs: RingDown[], stepper: Stepper, job: Job): Promise<Map<Ringing, Complex>> {
    const { search, window, plan } = this;
    const [problem, top] = [search.problemAt(window.middle), Math.min(window.to, search.to)];
    const other = withMediaOf(problem, search.problemAt(top));
    if (haveSameMedia(problem, other) || runs.every(({ modes }) => !modes.length)) return new Map();
    const changed = await this.runsOn(runs[0].lattice.grid, { ...plan, solids: planOf(other).solids }, stepper, job);
    const pairs = runs.flatMap(({ modes }, i) => [...partnersOf(modes, changed[i].modes)]);
    return new Map(pairs.map(([mode, { pole }]) => [mode, scale(sub(pole, mode.pole), 1 / (top / window.middle - 1))]));
  }

  async run(stepper: Stepper, job: Job): Promise<{ paired: Paired[]; isSettled: boolean }> {
    const { plan, sought } = this;
    const { accuracy } = plan.problem.settings.fdtd;
    const first = FINER * LEVELS[accuracy].fineness;
    let coarse = await this.runsOn(gridOf(plan, first / REFINEMENT), plan, stepper, portion(job, 0, 0.2));
    let slopes = await this.slopesOf(coarse, stepper, portion(job, 0.2, 0.3));
    for (let [fineness, done] = [first, 0.3]; ; fineness *= REFINEMENT) {
      const fine = await this.runsOn(
        gridOf(plan, fineness),
        plan,
        stepper,
        portion(job, done, (done += 0.7 * (1 - done))),
      );
      const pairs = fine.flatMap((run, i) =>
        [...partnersOf(run.modes, coarse[i].modes)].map(([mode, other]) => ({ run, mode, other })),
      );
      slopes = new Map(pairs.map(({ mode, other }) => [mode, slopes.get(other) ?? ZERO]));
      const paired = pairs
        .map(({ run, mode, other }) => ({
          run,
          mode,
          before: other.pole,
          fineness,
          shift: scale(slopes.get(mode)!, mode.pole.re - 1),
        }))
        .filter(({ mode: { pole } }) => pole.re >= sought.from && pole.re <= sought.to && qOf(pole) >= sought.minQ);
      const next = costOfGrid(plan, gridOf(plan, REFINEMENT * fineness));
      const misses = paired.some((each) => errorOf(each).re > TARGETS[accuracy] * each.mode.pole.re);
      if (!misses || !isWithinLimits(next) || next.seconds > LEVELS[accuracy].patience)
        return { paired, isSettled: [...coarse, ...fine].every((run) => run.isSettled) };
      coarse = fine;
    }
  }

  /** One of each family. The lowest `drawn` of them have their fields. */
  async listed(paired: Paired[], drawn: number, stepper: Stepper, job: Job): Promise<FoundMode[]> {
    const { middle } = this.window;
    const { worldFromGrid, wavenumber } = this.plan;
    const sorted = paired.toSorted((a, b) => a.mode.pole.re - b.mode.pole.re);
    const distinct = sorted.filter((each, i) => !sorted.slice(0, i).some((other) => areOneFamily(each, other)));
    const modes = distinct.map((each): FoundMode => ({
      pole: scale(poleOf(each), middle),
      error: scale(errorOf(each), middle),
      worldFromMode: worldFromGrid,
    }));
    for (const run of new Set(distinct.slice(0, drawn).map((each) => each.run))) {
      const members = distinct.slice(0, drawn).filter((each) => each.run === run);
      const fields = await fieldsOf(
        run,
        members.map(({ mode }) => mode),
        this.shown,
        stepper,
        job,
      );
      members.forEach(
        (each, i) => (modes[distinct.indexOf(each)].fieldAt = (point) => fields[i](times(wavenumber, point))),
      );
    }
    return modes;
  }
}

export const findModes: ModeFinder<Problem>['find'] = async (search, job) => {
  const windows = windowsOf({ ...search, isDispersive: true }, WIDEST_WINDOW);
  const searches = windows.map((window) => new WindowSearch(search, window));
  const costs = searches.map(({ plan }) => {
    const grid = gridWithinLimits(plan, FINER * LEVELS[plan.problem.settings.fdtd.accuracy].fineness);
    return { cells: grid.cells, seconds: 1.2 * costOfGrid(plan, grid).seconds };
  });
  const seconds = costs.reduce((sum, cost) => sum + cost.seconds, 0);
  if (seconds > WORTH_A_NOTICE_S)
    job.announce?.(
      `Modes by FDTD: ${brief(costs.at(-1)!.cells / 1e6, 2)} million cells, likely to take ${describeTime(seconds)} on one core.`,
    );
  await loadKernels();
  const { stepper } = await stepperFor(job, seconds);
  const [found, warnings] = [windows.map((): FoundMode[] => []), [] as string[]];
  try {
    let done = 0;
    for (const [i, each] of searches.entries()) {
      const part = portion(job, done, (done += costs[i].seconds / seconds));
      const { paired, isSettled } = await each.run(stepper, part);
      const within = joinedWindows(windows, found).filter(
        ({ pole }) => pole.re >= search.from && qOf(pole) >= search.minQ,
      );
      // Twice as many are drawn, since some lie in the window's margins.
      const drawn = job.pictures && within.length < 2 * LIMITS.drawnModes ? 2 * LIMITS.drawnModes : 0;
      found[i] = await each.listed(paired, drawn, stepper, portion(part, 1, 1));
      checkFound(search, joinedWindows(windows, found));
      if (!isSettled)
        warnings.push(
          `Near ${describeFrequency(Number(windows[i].middle.toPrecision(2)))} the grid's ringing did not settle into clear modes, so a faint one may be missing.`,
        );
    }
  } finally {
    await stepper.release();
  }
  return { modes: joinedWindows(windows, found), warnings };
};
