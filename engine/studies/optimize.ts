import { InputError } from '../errors.js';
import type { MaskSector } from '../farfield/merit/mask.js';
import { refuse } from '../base/messages.js';
import type { SimulateOptions } from '../platform.js';
import type { Optimum, Result, Run } from '../result.js';
import type { Judged } from '../run/merits.js';
import { settled } from '../run/sense.js';
import { tidy } from '../scene/schema/dimensions.js';
import { brief, toDegrees } from '../base/units.js';
import { searchByEvolution } from './search/by-evolution.js';
import { searchByGradient } from './search/by-gradient.js';
import { checkFigure, isRunKind, withDelays } from './search/from-runs.js';
import { Measures } from './search/measures.js';
import { meshesOf } from './search/meshes.js';
import { chooseMethod } from './search/method.js';
import { type DesignPoint, DesignSpace } from './search/space.js';
import { SEARCHING, Trials } from './search/trials.js';
import { tuningOf } from './search/tuning.js';
import { limitsOf } from './search/wording.js';
import type { StudyOptions } from './sweep.js';
import { forPart, solveAll, type SolveTasks, worstGain } from './tasks.js';

/** A goal that falls by more on the finer mesh was in part an error of the coarser, in decibels. */
const LEARNT_DB = 0.3;

interface Solved {
  runs: Judged[];
  accuracy: Optimum['accuracy'];
  refusal?: string;
}

const plain = ({ merits, thickness, ...run }: Judged): Run => run;

function inBrief(run: Run, drawn: boolean): Run {
  const {
    values,
    frequencyHz,
    solver,
    solverReason,
    backend,
    warnings,
    lens,
    metrics,
    beams,
    accuracy,
    cuts,
    section,
  } = run;
  return settled({
    values,
    frequencyHz,
    solver,
    solverReason,
    backend,
    warnings,
    lens,
    metrics,
    beams: beams?.map(({ cuts, ...beam }) => beam),
    accuracy,
    ...(drawn && { cuts, section }),
  });
}

const linesOf = (sector: MaskSector): NonNullable<Optimum['mask']> =>
  (['min', 'max'] as const).flatMap((side) => {
    const { levels, relative = false } = sector[side] ?? {};
    return levels
      ? { side, anglesDeg: [tidy(toDegrees(sector.from)), tidy(toDegrees(sector.to))], levelsDb: levels, relative }
      : [];
  });

/** Searches as the scene's `optimize` block says. The result's runs are the best design's. */
export async function optimizeWith(
  solve: SolveTasks,
  sceneText: string,
  { load, ...options }: StudyOptions = {},
): Promise<Result> {
  const space = new DesignSpace(sceneText, load);
  const { scene, settings } = space;
  const { mask, toward } = settings;
  const method = chooseMethod(space, options.backend);
  const measures = new Measures(space, method.method === 'gradient');
  const meshes = meshesOf(space, measures, method);
  const trials = new Trials(solve, space, measures, method, options, meshes);
  /** On the search's own mesh if that which is wanted is refused. */
  const judged = async (
    points: DesignPoint[],
    accuracy: Optimum['accuracy'],
    simulateOptions: SimulateOptions,
    lean = false,
  ): Promise<Solved> => {
    try {
      const tasks = points
        .map((point) => trials.taskFor(point, { accuracy }))
        .map((task) => (lean ? trials.lean(task) : task));
      return { runs: (await solveAll(solve, tasks, simulateOptions)) as Judged[], accuracy };
    } catch (error) {
      if (!(error instanceof InputError) || accuracy === meshes?.searched) throw error;
      return { ...(await judged(points, meshes?.searched, simulateOptions, lean)), refusal: error.problem };
    }
  };

  const opening = { ...forPart(options, 0, 0, 1), farField: false };
  const { runs: before } = await judged(space.pointsAt(), meshes && (scene.fem?.accuracy ?? 'normal'), opening, true);
  for (const { kind } of measures.list) if (isRunKind(kind)) checkFigure(kind, before);
  const converged = method.method === 'gradient' ? await searchByGradient(trials) : await searchByEvolution(trials);
  const { best, evaluations, history } = trials;
  if (!best)
    refuse(`No design within the bounds could be solved. One said: ${trials.obstacle}`, 'Change the bounds.', [
      'optimize',
      'vary',
    ]);

  const ending = (half: number): SimulateOptions =>
    forPart(options, SEARCHING + (half * (1 - SEARCHING)) / 2, (1 - SEARCHING) / 2, 1);
  const { tuning, warnings } = await tuningOf(solve, trials, ending(0));
  // A search can learn the errors of its own mesh, so the figures that are reported come from a finer one.
  const { runs: after, accuracy, refusal } = await judged(space.pointsAt(best.point), meshes?.reported, ending(1));
  if (refusal) warnings.push(`The design could not be solved again on a finer mesh. ${refusal}`);

  const [first, last] = [before, after].map((runs) => measures.readingsOf(runs));
  const { limits, misses } = limitsOf(measures, last, first);
  const valueDb = measures.standingOf(last).merit;
  if (meshes && best.merit - valueDb > LEARNT_DB)
    warnings.push(
      `The design is ${brief(best.merit - valueDb, 2)} dB worse on the finer mesh than in the search. Search again from it with "fem: {accuracy: ${accuracy}}".`,
    );
  if (misses.length && converged === false)
    warnings.unshift('The search ran out of evaluations, and may yet come nearer. Raise optimize.evaluations.');
  const runs = withDelays(after.map(plain));
  runs[0].warnings.push(...space.notes, ...misses, ...warnings);
  const gainOf = (judgements: Judged[]): number =>
    toward || worstGain(judgements) === -Infinity
      ? measures.worstIn(measures.readingsOf(judgements))[0].exact
      : worstGain(judgements);
  const solver = method.method === 'gradient' && scene.solver === 'auto' ? method.route.solver : undefined;
  return {
    version: 1,
    ...(scene.name !== undefined && { name: scene.name }),
    optimize: {
      method: method.method,
      methodReason: method.reason,
      values: space.valuesAt(best.point),
      gainDbi: gainOf(after),
      startGainDbi: gainOf(before),
      goal: {
        name: measures.goal,
        valueDb,
        startDb: measures.standingOf(first).merit,
        searchedDb: best.merit,
      },
      ...(accuracy && { accuracy }),
      limits,
      feasible: !misses.length,
      ...(converged !== undefined && { converged }),
      tuning,
      evaluations,
      seed: settings.seed,
      history,
      before: before.map((run, i) => inBrief(run, i === (before.length - 1) >> 1)),
      ...(mask && !toward?.some(({ theta }) => theta) && { mask: mask.flatMap(linesOf) }),
      scene: space.textAt(best.point, solver),
    },
    runs,
  };
}
