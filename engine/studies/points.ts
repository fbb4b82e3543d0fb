import { InputError } from '../errors.js';
import { nominalFrequency } from '../base/frequencies.js';
import { LIMITS } from '../base/limits.js';
import { type Mapping, refuse } from '../base/messages.js';
import type { Backend } from '../platform.js';
import type { Failure, Sweep, SweepValue, SweepValues } from '../result.js';
import { chooseRoute, type Route } from '../run/route.js';
import { Shortlist } from '../run/shortlist.js';
import { checkScene } from '../scene/parse/check.js';
import { checkProduct, feedCount, probeCount } from '../scene/parse/counts.js';
import { tidy } from '../scene/schema/dimensions.js';
import { stepsOf, withValue, withValues } from '../scene/edit/index.js';
import type { LoadFile } from '../scene/parse/files.js';
import type { Scene } from '../scene/types.js';
import { frequencyUnit } from '../base/units.js';
import { editsToHoldDesign } from './design-frequency.js';
import { atPoint, failureOf, pointsOf, type StudyPoint, type Task } from './tasks.js';
import { readValues } from './values.js';

/** A dotted key of the scene, and its values: a list, or text such as `2..12`. */
export type Variation = readonly [key: string, values: string | readonly SweepValue[]];

/** Every run of a sweep, checked and in order. */
export interface SweepPlan {
  name?: string;
  sweep: Sweep;
  tasks: Task[];
  /** The points whose antennas cannot be built. */
  failed: Failure[];
}

export interface PlanOptions {
  backend?: Backend;
  load?: LoadFile;
}

interface Axis {
  key: string;
  steps: string[];
  values: readonly SweepValue[];
}

/** The value that leaves a key out of the scene. */
const ABSENT = 'none';

function readAxis([key, given]: Variation): Axis {
  const steps = stepsOf(key);
  try {
    const values = typeof given === 'string' ? readValues(given) : given;
    if (values.every((value) => value === ABSENT)) refuse('There is no value to try.', 'Give at least one.');
    return { key: steps.join('.'), steps, values };
  } catch (error) {
    throw error instanceof InputError ? new InputError(steps, error.problem, error.cure) : error;
  }
}

function checkCount(count: number): void {
  if (count <= LIMITS.sweepPoints) return;
  refuse(`The sweep has ${count} runs or more, and the limit is ${LIMITS.sweepPoints}.`, 'Give fewer values.');
}

/** Before any point is built, so by the counts of the scene as it is given. */
function checkSize(base: Scene, axes: readonly Axis[]): void {
  const frequencies = axes.some(({ steps }) => steps[0] === 'frequency') ? 1 : base.frequencies.length;
  const runs = axes.reduce((count, { values }) => count * values.length, frequencies);
  checkCount(runs);
  const cure = 'Give fewer of either.';
  checkProduct(
    [
      [runs, 'runs'],
      [feedCount(base), 'feeds'],
    ],
    LIMITS.solutions,
    cure,
    [],
  );
  checkProduct(
    [
      [runs, 'runs'],
      [probeCount(base), 'probe points'],
    ],
    LIMITS.readings,
    cure,
    ['probes'],
  );
}

function readAxes(variations: readonly Variation[]): Axis[] {
  if (!variations.length) refuse('Nothing is varied.', 'Name a key and its values, as in lens.shells=2..12.');
  const axes = variations.map(readAxis);
  for (const axis of axes) {
    const outer = axes.find((other) => other !== axis && `${axis.key}.`.startsWith(`${other.key}.`));
    if (outer) refuse(`It is varied twice, once as ${outer.key}.`, 'Give all its values in one list.', axis.steps);
  }
  return axes;
}

/** The last key changes fastest. */
export const combinations = (axes: Pick<Axis, 'key' | 'values'>[]): SweepValues[] =>
  axes.reduce<SweepValues[]>(
    (points, { key, values }) => points.flatMap((point) => values.map((value) => ({ ...point, [key]: value }))),
    [{}],
  );

function pointsAt(
  document: Mapping,
  axes: Axis[],
  values: SweepValues,
  { backend = 'auto', load }: PlanOptions,
): StudyPoint[] {
  const edit = (edited: Mapping, { key, steps }: Axis): Mapping =>
    withValue(edited, steps, values[key] === ABSENT ? undefined : values[key]);
  const points = pointsOf(checkScene(axes.reduce(edit, document), load));
  new Shortlist(points).best(backend);
  return points.map((point) => ({ ...point, values, mayFail: true }));
}

/** One solver takes all the points that ask for the same. Only where none can does each scene get its own, and say so. */
function routed(points: readonly StudyPoint[], backend?: Backend): Task[] {
  const routes = new Map<unknown, Route | undefined>();
  const routeOf = (key: unknown, choose: () => Route): Route | undefined => {
    try {
      if (!routes.has(key)) routes.set(key, choose());
    } catch (error) {
      if (!(error instanceof InputError) || typeof key !== 'string') throw error;
      routes.set(key, undefined);
    }
    return routes.get(key);
  };
  const asked = ({ scene }: StudyPoint): string => `${scene.solver} ${scene.crossCheck}`;
  const alone = ({ scene }: StudyPoint): Route => {
    const route = chooseRoute(pointsOf(scene), backend, points.length);
    return { ...route, reason: `${route.reason} No one solver takes every point of the sweep.` };
  };
  return points.map((point) => ({
    ...point,
    route:
      routeOf(asked(point), () =>
        chooseRoute(
          points.filter((other) => asked(other) === asked(point)),
          backend,
        ),
      ) ?? routeOf(point.scene, () => alone(point))!,
  }));
}

/** Lists a sweep's runs, and refuses it if no point can be built. It solves nothing. */
export function planSweep(document: Mapping, variations: readonly Variation[], options: PlanOptions = {}): SweepPlan {
  const base = checkScene(document, options.load);
  const axes = readAxes(variations);
  const sweep: Sweep = { keys: axes.map(({ key }) => key) };
  const holding = editsToHoldDesign(base, sweep.keys);
  if (holding.length) sweep.designFrequencyHz = nominalFrequency(base);
  document = withValues(document, holding);
  checkSize(base, axes);
  const points: StudyPoint[] = [];
  const refusals: [unknown, SweepValues][] = [];
  for (const values of combinations(axes)) {
    try {
      points.push(...pointsAt(document, axes, values, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push([error, values]);
    }
    checkCount(points.length);
  }
  if (!points.length) throw atPoint(...refusals[0]);
  const tasks = routed(points, options.backend);
  if (tasks.some(({ scene }) => scene.frequencies.length > 1)) {
    const { size, symbol } = frequencyUnit(tasks[0].frequency);
    sweep.keys.push('frequency');
    for (const task of tasks) task.values = { ...task.values, frequency: `${tidy(task.frequency / size)} ${symbol}` };
  }
  return {
    ...(base.name !== undefined && { name: base.name }),
    sweep,
    tasks,
    failed: refusals.map((refusal) => failureOf(...refusal)),
  };
}
