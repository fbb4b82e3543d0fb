/**
 * A run's figures with their slopes by the keys of a search. The solver gives the slopes by the bodies' media and outlines,
 * and problems that are built a small step away, but not solved, show how those follow the keys. A key that changes
 * anything else, such as the feed, is differenced by two more solves.
 */

import { InputError } from '../errors.js';
import { type Job, portion } from '../base/job.js';
import { ofFeed } from '../geometry/body.js';
import { type Changes, changesByInput } from '../math/differencing.js';
import { same } from '../math/same.js';
import type { Platform, SimulateOptions } from '../platform.js';
import type { Problem } from '../problem/problem.js';
import { revolvedIfRound } from '../problem/revolved.js';
import { wantedPoints } from '../build/probes.js';
import { withBodiesOf } from '../build/problem.js';
import { buildWithout } from '../build/variants.js';
import { stepped, type Tangent } from '../scene/edit/tangents.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import { alike as alikeAboutAxis, changedIn } from '../solvers/sensitivity.js';
import { jobFor } from './job.js';
import { asMerit, type Judged, type SlopedMerit, thicknessOf } from './merits.js';
import { feedFormOf, solveFeeds } from './lit-stage.js';
import type { Order } from './order.js';
import { planOf } from './plan.js';
import { runsOf } from './run.js';

/** A solve's own noise needs a longer step than a build's: this share of the way between a key's bounds. */
const SOLVED_STEP = 2e-3;
/** Among the numbers that describe a problem, the lens's thickness has this place. */
const THICKNESS = -1;

async function unlessRefused<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const figuresOf = ({ merits, thickness }: Pick<Judged, 'merits' | 'thickness'>): SlopedMerit[] => [
  ...merits.flat(),
  thickness,
];

/** Whether two problems have one axis, and differ only in the outlines and the permittivities about it. */
function alike(one: Problem, other: Problem): boolean {
  const [first, second] = [one, other].map(revolvedIfRound);
  return first !== undefined && second !== undefined && alikeAboutAxis(first, second);
}

/** The problems near a design. */
class Neighbourhood {
  readonly problem: Problem;

  constructor(
    private readonly scene: Scene,
    private readonly build: (scene: Scene) => Problem,
  ) {
    this.problem = build(scene);
  }

  /** So many steps away. Where that cannot be built it is as far the other way, and `way` is −1. */
  at(
    tangents: readonly Tangent[],
    steps: readonly number[],
    build = this.build,
  ): { other: Problem; way: number } | undefined {
    for (const way of [1, -1]) {
      try {
        return {
          other: build(
            stepped(
              this.scene,
              tangents,
              steps.map((step) => way * step),
            ),
          ),
          way,
        };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return undefined;
  }

  /** With these keys at their upper bounds. */
  densest(tangents: readonly Tangent[]): Problem | undefined {
    const found = tangents.length
      ? this.at(
          tangents,
          tangents.map(({ headroom, step }) => headroom / step),
        )
      : undefined;
    return found?.way === 1 && alike(this.problem, found.other) ? found.other : undefined;
  }
}

/** `groups` has the keys of each pattern of `vary`. The order has one member, with criteria, and its solver has gradients. */
export async function solveWithSlopes(
  platform: Platform,
  given: Order,
  groups: readonly Tangent[][],
  options: SimulateOptions,
): Promise<Judged> {
  const [order, job] = [{ ...given, lean: true }, jobFor(options)];
  const { scene, route, members } = order;
  const [{ frequency, criteria = [] }] = members;
  const frequencyOf = ({ frequencies }: Scene): number => frequencies[scene.frequencies.indexOf(frequency)];
  const { antenna } = planOf(order, options.backend);
  const solvedFeeds = await solveFeeds(platform, scene, antenna, () => portion(job, 0, 0));
  const form = feedFormOf(antenna, solvedFeeds, antenna.frequencies.indexOf(frequency));
  const near = new Neighbourhood(scene, (design) => {
    const problem = buildWithout(design, antenna.omissions, frequencyOf(design), form);
    const isProbed = design.probes && !antenna.omissions.includes('probes');
    return isProbed ? { ...problem, probes: wantedPoints({ ...design, fieldMap: undefined }, problem) } : problem;
  });
  const { problem } = near;
  const solved = async (design: Scene, part: Job): Promise<Judged> => {
    const member = { ...members[0], frequency: frequencyOf(design) };
    const plan = planOf({ ...order, scene: design, members: [member] }, options.backend);
    return (await runsOf(platform, plan, plan.antenna, part))[0] as Judged;
  };

  // Unequal steps, so that no two keys' changes cancel.
  const nudged = groups.map(
    (group) =>
      near.at(
        group,
        group.map((_, i) => 1 + i / group.length),
      )?.other,
  );
  // A horn's own shape also moves its phase centre, which only solving it shows.
  const shapesHorn = (group: readonly Tangent[]): boolean =>
    group[0].changes.some(
      ([path]) =>
        (path.startsWith('source') && antenna.feedStages.length > 0) ||
        (/^(source|parts)/.test(path) && antenna.portStage),
    );
  // The adjoint knows only a feed's pattern, and not the ports behind it.
  const isHybrid = antenna.portStage ?? antenna.feedStages.some(({ patternAt }) => patternAt);
  const needsPorts =
    (isHybrid && criteria.flat().some(({ kind }) => kind === 's11')) ||
    (antenna.portStage && problem.excitations.some(({ kind }) => kind === 'array'));
  const byAdjoint = nudged.map(
    (other, i) => !other || (!problem.compact && !needsPorts && !shapesHorn(groups[i]) && alike(problem, other)),
  );
  const nearby = nudged.filter((other, i): other is Problem => byAdjoint[i] && other !== undefined);
  const solvesFor = (adjoint: boolean): number =>
    1 + 2 * groups.reduce((sum, { length }, i) => sum + (adjoint && byAdjoint[i] ? 0 : length), 0);

  const filling = groups.filter(
    (_, i) =>
      nearby.includes(nudged[i]!) &&
      !changedIn(revolvedIfRound(problem)!, [revolvedIfRound(nudged[i]!)!], 'edges').size,
  );
  const found = nearby.length
    ? await solverNamed(route.solver).differentiate!(
        problem,
        { criteria, nearby, densest: near.densest(filling.flat()) },
        portion(job, 0, 1 / solvesFor(true)),
      )
    : undefined;
  let done = found ? 1 : 0;
  const solves = solvesFor(Boolean(found));
  const next = (): Job => portion(job, done / solves, ++done / solves);
  const { merits, thickness } = found
    ? { merits: found.merits, thickness: asMerit(thicknessOf(problem)) }
    : await solved(scene, next());
  const figures = figuresOf({ merits, thickness });

  // Placing the feeds is most of the work of building, and these keys have been seen to leave them alone.
  const keepsFeeds = nudged.map((other) => other && same(ofFeed(other.bodies), ofFeed(problem.bodies)));
  const changeFor = (group: number, steps: number[]): Changes<number> | undefined => {
    const { other, way } =
      near.at(
        groups[group],
        steps,
        keepsFeeds[group] ? (design): Problem => withBodiesOf(design, problem) : undefined,
      ) ?? {};
    if (!found || !other || !alike(problem, other)) return undefined;
    const changes: Changes<number> = new Map([
      [THICKNESS, (way! * (thicknessOf(other) - thickness.value)) / problem.wavelength],
    ]);
    found.changeTo(other).forEach((change, i) => change && changes.set(i, way! * change));
    return changes;
  };
  const bySteps = (changes: Changes<number> | undefined, { step }: Tangent): number[] =>
    figures.map(({ slopes }, figure) => {
      if (figure === figures.length - 1) return ((changes?.get(THICKNESS) ?? 0) * problem.wavelength) / step;
      let sum = 0;
      if (slopes) changes?.forEach((change, i) => (sum += (slopes[i] ?? 0) * change));
      return sum / step;
    });
  const bySolves = async (tangent: Tangent): Promise<number[]> => {
    const sides: (SlopedMerit[] | undefined)[] = [];
    for (const way of [-1, 1]) {
      const design = stepped(scene, [tangent], [(way * SOLVED_STEP) / tangent.step]);
      sides.push(await unlessRefused(async () => figuresOf(await solved(design, next()))));
    }
    const [below = figures, above = figures] = sides;
    return figures.map((_, i) => (above[i].value - below[i].value) / (SOLVED_STEP * (sides.every(Boolean) ? 2 : 1)));
  };

  const columns: number[][] = [];
  for (const [i, group] of groups.entries()) {
    if (!found || !byAdjoint[i]) for (const tangent of group) columns.push(await bySolves(tangent));
    else
      changesByInput(group.length, (steps) => changeFor(i, steps)).forEach((changes, k) =>
        columns.push(bySteps(changes, group[k])),
      );
  }
  const sloped = (merit: SlopedMerit, passive?: boolean): SlopedMerit => {
    const figure = figures.indexOf(merit);
    return { ...merit, slopes: passive ? undefined : columns.map((column) => column[figure]) };
  };
  return {
    frequencyHz: frequency,
    solver: route.solver,
    solverReason: route.reason,
    backend: { kind: 'cpu' },
    warnings: [],
    metrics: {},
    merits: merits.map((ofBeam, beam) => ofBeam.map((merit, i) => sloped(merit, criteria[beam][i].passive))),
    thickness: sloped(thickness),
  };
}
