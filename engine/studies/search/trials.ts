/** Tries designs for a search, and keeps the best and the history. */

import { InputError } from '../../errors.js';
import type { Progress, SimulateOptions } from '../../platform.js';
import type { Optimum } from '../../result.js';
import type { Judged } from '../../run/merits.js';
import { isRun, type SolveTasks, type Task } from '../tasks.js';
import { isBetter, type Measures, type Readings, type Standing } from './measures.js';
import { atAccuracy, type Meshes } from './meshes.js';
import type { Method } from './method.js';
import type { DesignPoint, DesignSpace } from './space.js';
import { summaryOf } from './wording.js';

/** The share of the progress that is the search itself. The rest is its end. */
export const SEARCHING = 0.92;

/** For runs that need no slopes, any sharpness gives the same exact figures. */
const ANY_SHARPNESS = 1;

export class Trials {
  evaluations = 0;
  best?: Standing & { point: readonly number[]; readings: Readings; summary: string };
  readonly history: Optimum['history'] = [];
  /** Why the last design that failed did so. */
  obstacle = '';

  /** A design counts as within its limits only if it is so by this, in decibels. */
  readonly margin: number;

  constructor(
    private readonly solve: SolveTasks,
    readonly space: DesignSpace,
    readonly measures: Measures,
    readonly method: Method,
    private readonly options: SimulateOptions,
    private readonly meshes?: Meshes,
  ) {
    this.margin = meshes?.margin ?? 0;
  }

  taskFor(point: DesignPoint, { sharpness = ANY_SHARPNESS, accuracy = this.meshes?.searched } = {}): Task {
    const { combination, ...own } = atAccuracy(point, accuracy);
    return { ...own, route: this.method.route, criteria: this.measures.criteriaFor(point, sharpness) };
  }

  /** The same task, with no more stages than the measures need. */
  lean(task: Task): Task {
    const { check, supplies, ...route } = task.route;
    return this.measures.needsWholeRuns ? { ...task, route } : { ...task, lean: true };
  }

  private tasksAt(point: readonly number[], sharpness?: number): Task[] {
    try {
      const tangents = new Map<number, Task['tangents']>();
      return this.space.pointsAt(point).map((designPoint) => {
        if (sharpness && !tangents.has(designPoint.combination))
          tangents.set(designPoint.combination, this.space.tangentsAt(point, designPoint));
        return {
          ...this.lean(this.taskFor(designPoint, { sharpness })),
          tangents: tangents.get(designPoint.combination),
          mayFail: true,
        };
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.obstacle = error.message;
      return [];
    }
  }

  private progress(more: number): Progress {
    const { best, evaluations, method } = this;
    return {
      stage: best ? `Searching: ${best.summary} after ${evaluations} designs` : 'Searching',
      fraction: SEARCHING * Math.min(1, (evaluations + more) / method.budget),
    };
  }

  /** Each design's readings, unless it cannot be built or solved. With a sharpness, they have slopes. `repeats` only count. */
  async try(points: readonly number[][], sharpness?: number, repeats = 0): Promise<(Readings | undefined)[]> {
    const { measures, space, options } = this;
    const groups = points.map((point) => this.tasksAt(point, sharpness));
    const outcomes = await this.solve(groups.flat(), {
      ...options,
      cuts: false,
      pictures: false,
      farField: false,
      onProgress: ({ fraction }) => options.onProgress?.(this.progress(fraction * points.length)),
    });
    for (const outcome of outcomes) {
      if (!isRun(outcome)) this.obstacle = outcome.error;
      else if (outcome.impossible) this.obstacle = outcome.warnings[0];
    }
    const before = this.best;
    const found = groups.map(({ length }, i) => {
      const runs = outcomes.splice(0, length);
      if (!length || !runs.every((run) => isRun(run) && !run.impossible)) return undefined;
      const readings = measures.readingsOf(runs as Judged[]);
      const standing = measures.standingOf(readings, this.margin);
      if (isBetter(standing, this.best))
        this.best = { ...standing, point: points[i], readings, summary: summaryOf(measures, readings) };
      return readings;
    });
    this.evaluations += points.length + repeats;
    if (!this.best) return found;

    const { best, evaluations } = this;
    const [gainDbi, { excess }] = [measures.worstIn(best.readings)[0].exact, measures.standingOf(best.readings)];
    this.history.push({
      evaluations,
      gainDbi,
      ...(measures.goal !== 'gain' && { goalDb: best.merit }),
      ...(excess > 0 && { excessDb: excess }),
    });
    const design = (): Progress['best'] => ({
      values: space.valuesAt(best.point),
      scene: space.documentAt(best.point),
      gainDbi,
      goal: { name: measures.goal, valueDb: best.merit },
      ...(excess > 0 && { excessDb: excess }),
      summary: best.summary,
      evaluations,
    });
    options.onProgress?.({ ...this.progress(0), ...(best !== before && { best: design() }) });
    return found;
  }
}
