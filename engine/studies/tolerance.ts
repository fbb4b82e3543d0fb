import { CAUSES, CLIPS, type Scatter } from '../lenses/as-made.js';
import { seeded } from '../math/random.js';
import { clamp, integers } from '../math/sampling.js';
import { LIMITS } from '../base/limits.js';
import { refuse } from '../base/messages.js';
import type { SimulateOptions } from '../platform.js';
import { feedsIn } from '../problem/excitation.js';
import type { Failure, Result, Yield } from '../result.js';
import { chooseRoute } from '../run/route.js';
import { buildProblem } from '../build/problem.js';
import { hasBodies } from '../scene/beams.js';
import { checkProduct, feedCount } from '../scene/parse/counts.js';
import type { Scene } from '../scene/types.js';
import {
  along,
  buildable,
  forPart,
  isRun,
  pointsOf,
  solveAll,
  type SolveTasks,
  type StudyPoint,
  worstGain,
} from './tasks.js';

/** So many samples stand for the rest in choosing the solver. */
const SAMPLES_SURVEYED = 4;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function spreadOf(values: number[]): number {
  const middle = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - middle) ** 2, 0) / Math.max(1, values.length - 1));
}

function percentile(sorted: number[], share: number): number {
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

/** Wilson's 95% interval. */
function intervalOf(share: number, count: number): [number, number] {
  const pad = 1.96 ** 2 / count;
  const half = Math.sqrt(pad * (share * (1 - share) + pad / 4));
  return [Math.max(0, (share + pad / 2 - half) / (1 + pad)), Math.min(1, (share + pad / 2 + half) / (1 + pad))];
}

/** A body cannot be moved against a feed that is fixed to it. */
function refuseTouchingFeeds(scene: Scene): void {
  const { excitations } = buildProblem(scene, scene.frequencies[0]);
  if (excitations.flatMap(feedsIn).some(({ immersion }) => immersion))
    refuse(
      'The feed lies on or in a dielectric, which cannot be moved or tilted against it.',
      'Remove position and tilt. The key feed scatters its place along the base.',
      ['tolerance'],
    );
}

/** Makes many lenses as the scene's `tolerance` block says. The result's runs are the nominal design's. */
export async function toleranceWith(solve: SolveTasks, scene: Scene, options: SimulateOptions = {}): Promise<Result> {
  if (!scene.tolerance)
    refuse(
      'The scene does not say what scatters.',
      'Add a block such as "tolerance: {permittivity: 2%, thickness: 0.2 mm}".',
      ['tolerance'],
    );
  const { samples, seed, minGain, maxLoss, ...scatter } = scene.tolerance;
  if (!hasBodies(scene) || scene.source.type === 'plane-wave')
    refuse('A tolerance study needs a lens and a feed.', 'Give the scene both. A part may stand for the lens.', [
      'tolerance',
    ]);
  checkProduct(
    [
      [samples, 'samples'],
      [scene.frequencies.length, 'frequencies'],
      [feedCount(scene), 'feeds'],
    ],
    LIMITS.solutions,
    'Give fewer samples, or fewer frequencies: the ends and the middle of a band mostly serve.',
    ['tolerance', 'samples'],
  );
  buildProblem({ ...scene, deviation: { ...scatter, seed } }, scene.frequencies[0]);
  if (scatter.position || scatter.tilt) refuseTouchingFeeds(scene);
  const causes = CAUSES.filter((cause) => scatter[cause]);
  const few = causes.length > 1 ? clamp(Math.ceil(samples / 4), 30, samples) : 0;
  const total = 1 + samples + causes.length * few;
  const { uniform } = seeded(seed);
  const seeds = integers(1, samples).map(() => Math.floor(uniform() * 2 ** 31));
  // A sample is judged by its gain alone.
  const { probes, fieldMap, gaussianBeam, ...gainOnly } = scene;
  const sampleOf = (errors: Scatter, drawn: number): StudyPoint[] =>
    pointsOf({ ...gainOnly, deviation: { ...errors, seed: drawn } });

  // A sample is judged against the nominal design, so one solver must take both.
  const typical = buildable(seeds.slice(0, SAMPLES_SURVEYED).flatMap((drawn) => sampleOf(scatter, drawn)));
  const route = chooseRoute([...pointsOf(scene), ...typical], options.backend, total * scene.frequencies.length);
  const runs = await solveAll(solve, along(route, pointsOf(scene)), forPart(options, 0, 1, total));
  const nominalGainDbi = worstGain(runs);
  const failed: Failure[] = [];
  const doubts = new Set<string>();
  /** By the reason: the samples in which an error was clipped for it. */
  const clipped = new Map<string, Set<number>>(Object.values(CLIPS).map((reason) => [reason, new Set()]));
  let done = 1;
  async function gainsWith(errors: Scatter, count: number): Promise<number[]> {
    const groups = seeds.slice(0, count).map((drawn, i) =>
      sampleOf(errors, drawn).map((point) => ({
        ...point,
        route,
        lean: true,
        values: { sample: i + 1 },
        mayFail: true,
      })),
    );
    const outcomes = await solve(groups.flat(), {
      ...forPart(options, done, count, total),
      cuts: false,
      pictures: false,
    });
    done += count;
    const gains = groups.flatMap(({ length }, sample) => {
      const made = outcomes
        .splice(0, length)
        .map((outcome) =>
          isRun(outcome) && outcome.impossible ? { values: outcome.values, error: outcome.warnings[0] } : outcome,
        );
      for (const outcome of made) {
        if (!isRun(outcome)) {
          failed.push(outcome);
          continue;
        }
        const others = outcome.warnings.filter((warning) => {
          const reason = Object.values(CLIPS).find((text) => warning.includes(text));
          if (reason) clipped.get(reason)!.add(sample);
          return !reason;
        });
        if (others.length > runs[0].warnings.length) doubts.add(others[others.length - 1]);
      }
      return made.every(isRun) ? worstGain(made) : [];
    });
    return gains.length
      ? gains
      : refuse(`No sample could be solved. One said: ${failed[failed.length - 1].error}`, '', ['tolerance']);
  }

  const gainsDbi = await gainsWith(scatter, samples);
  const ranking: Yield['causes'] = [];
  for (const cause of causes) {
    const losses = (few ? await gainsWith({ [cause]: scatter[cause], moves: scatter.moves }, few) : gainsDbi).map(
      (gain) => nominalGainDbi - gain,
    );
    ranking.push({
      cause,
      meanLossDb: mean(losses),
      deviationDb: spreadOf(losses),
      rmsDb: Math.sqrt(mean(losses.map((loss) => loss * loss))),
    });
  }
  for (const [reason, { size }] of clipped)
    if (size)
      runs[0].warnings.push(
        `An error was clipped in ${size} of the ${samples} samples: ${reason}. The spread and the yield are those of the clipped errors.`,
      );
  runs[0].warnings.push(...[...doubts].slice(0, 1).map((doubt) => `Some samples warned: ${doubt}`));
  const minGainDbi = minGain ?? nominalGainDbi - maxLoss;
  const share = gainsDbi.filter((gain) => gain >= minGainDbi).length / gainsDbi.length;
  const [p5, p50, p95] = [0.05, 0.5, 0.95].map((at) =>
    percentile(
      gainsDbi.toSorted((a, b) => a - b),
      at,
    ),
  );
  const tolerance: Yield = {
    seed,
    nominalGainDbi,
    meanGainDbi: mean(gainsDbi),
    deviationDb: spreadOf(gainsDbi),
    percentilesDbi: { p5, p50, p95 },
    minGainDbi,
    yield: share,
    yieldInterval: intervalOf(share, gainsDbi.length),
    gainsDbi,
    causes: ranking.sort((a, b) => b.rmsDb - a.rmsDb),
  };
  return {
    version: 1,
    ...(scene.name !== undefined && { name: scene.name }),
    tolerance,
    ...(failed.length > 0 && { failed }),
    runs,
  };
}
