/** One band: a grid and a coarser one to check it, and then finer ones while the error is too large. */
import { type Job, portion } from '../../base/job.js';
import { brief, describeTime, toDecibels } from '../../base/units.js';
import { loadKernels } from '../../math/dense.js';
import { total } from '../../math/sampling.js';
import type { Problem } from '../../problem/problem.js';
import type { Solution } from '../solution.js';
import type { BandMember, Cost } from '../solver.js';
import type { Band } from './bench.js';
import { readingsOn, type Wanted } from './findings/reading.js';
import { type Judged, judged } from './findings/solution.js';
import { directPattern, type Whole, wholeOf } from './findings/whole.js';
import type { Grid } from './grid/grid.js';
import { ringingIn } from './march.js';
import { bandsOf, driftOf } from './plan/bands.js';
import { costOfGrid, gridWithinLimits, isWithinLimits } from './plan/cost.js';
import { type Level, LEVELS, REFINEMENT } from './plan/levels.js';
import { gridOf, type Plan, planOf } from './plan/plan.js';
import { stepperFor } from './steppers/choice.js';

const WORTH_A_NOTICE_S = 10;
/** An error this many times the target is warned of. */
const WORTH_A_WARNING = 3;
/** The waves at ports are wanted to this share of the target in dB. */
const WAVE_TARGET = 0.13;
/** For the phasors of a band's surface, which take 8 bytes a tone, and are held three times over. */
const BYTES_FOR_TONES = 1.2e9;

export const levelOf = ({ settings }: Problem): Level => LEVELS[settings.fdtd.accuracy];

/** Of the two grids that every run has. */
export function costOf(plan: Plan, level: Level): Cost {
  const costs = [gridWithinLimits(plan, level.fineness), gridOf(plan, level.fineness / REFINEMENT)].map((grid) =>
    costOfGrid(plan, grid),
  );
  return { seconds: total(costs.map(({ seconds }) => seconds)), bytes: costs[0].bytes };
}

function announce(job: Job, grid: Grid, { seconds, bytes }: Cost): void {
  if (seconds > WORTH_A_NOTICE_S)
    job.announce?.(
      `FDTD in three dimensions: ${brief(grid.cells / 1e6, 2)} million cells in ${brief(bytes / 1e9, 2)} GB, likely to take ${describeTime(seconds)} on one core.`,
    );
}

function warningsOf({ problem }: Plan, level: Level, { gridError, waveError }: Judged, { ringing }: Whole): string[] {
  const cure = problem.settings.fdtd.accuracy === 'fine' ? '' : ' Use a finer fdtd.accuracy.';
  const cause =
    ringingIn(ringing, 0.25) > 4 * level.ringing
      ? 'The fields were still ringing when the run ended, as at a sharp resonance'
      : 'The grid has not converged, as at a resonance, a deep null or a fine detail';
  const limit = WORTH_A_WARNING * Math.min(level.targetDb, LEVELS.normal.targetDb);
  if (gridError.errorDb > limit)
    return [`${cause}: the answer may be off by ${brief(gridError.errorDb, 2)} dB.${cure}`];
  return waveError > WAVE_TARGET * limit ? [`${cause}: S may be off by ${brief(waveError, 2)}.${cure}`] : [];
}

const UNUSED_SETTING =
  'The fdtd-3d solver chooses its own cells, so fdtd.cellsPerWavelength is not used. Set fdtd.accuracy instead.';

const warningsOfProbes = ({ blurredProbes }: Whole): string[] =>
  blurredProbes
    ? [
        `At ${blurredProbes} of the points at which the field is asked for, it is only rough: they lie within a cell or two of a face, where the grid blurs its jump. A finer fdtd.accuracy narrows that band.`,
      ]
    : [];

/** A study of convergence may give a level of its own. */
async function solvePulsed(
  problems: Problem[],
  middle: Problem,
  wanted: Wanted[],
  level: Level,
  job: Job,
): Promise<Solution[][]> {
  const tones = problems.map(({ wavelength }) => middle.wavelength / wavelength);
  const plan = planOf(middle, tones.at(-1));
  let grid = gridWithinLimits(plan, level.fineness);
  const cost = costOf(plan, level);
  announce(job, grid, cost);
  await loadKernels();
  const { stepper, isOnGpu } = await stepperFor(job, cost.seconds);
  const band: Band = { plan, problems, tones, level, stepper };
  const beams = middle.excitations.map((excitation, beam) => ({
    directs: wanted.map(({ tone }) => directPattern(plan, problems[tone], beam)),
    driven: excitation.kind === 'port' ? excitation.waves.map(({ port }) => port) : [],
  }));
  const wholesOn = async (chosen: Grid, isCheck: boolean, part: Job): Promise<Whole[][]> =>
    (await readingsOn(band, chosen, wanted, isCheck, part)).map((readings, beam) =>
      readings.map((reading, i) => wholeOf(reading, beams[beam].directs[i], beams[beam].driven)),
    );

  try {
    let coarse = await wholesOn(gridOf(plan, level.fineness / REFINEMENT), true, portion(job, 0, 0.25));
    for (let [fineness, done] = [level.fineness, 0.25]; ; fineness *= REFINEMENT) {
      const fine = await wholesOn(grid, false, portion(job, done, (done += 0.85 * (1 - done))));
      const all: Judged[][] = [];
      for (const [i, { tone }] of wanted.entries()) {
        await job.checkpoint('Judging the error', done);
        all.push(fine.map((wholes, beam) => judged(plan, problems[tone], beam, wholes[i], coarse[beam][i])));
      }
      const misses = all
        .flat()
        .some(
          ({ gridError, waveError }) =>
            gridError.ofCellsDb > level.targetDb || waveError > WAVE_TARGET * level.targetDb,
        );
      const finer = misses && level.patience ? gridOf(plan, REFINEMENT * fineness) : undefined;
      // A run that rings for long takes more than its guess, and so will the next.
      const slowness = Math.max(
        1,
        (grid.cells * total(fine.map(([{ steps }]) => steps))) / costOfGrid(plan, grid).updates,
      );
      const next = finer && costOfGrid(plan, finer);
      if (
        next &&
        isWithinLimits(next) &&
        slowness * next.seconds <= level.patience &&
        fineness < level.fineness * REFINEMENT ** 3.5
      ) {
        announce(job, finer, { ...next, seconds: slowness * next.seconds });
        [coarse, grid] = [fine, finer];
        continue;
      }
      return all.map((judgements, i) =>
        judgements.map((each, beam): Solution => {
          const [{ solution }, whole, { tone }] = [each, fine[beam][i], wanted[i]];
          const cellsPerWavelength = (2 * Math.PI * fineness) / (tones[tone] * plan.requests[0].size);
          return {
            ...solution,
            ...('errorDb' in solution && {
              errorDb: solution.errorDb + 2 * toDecibels(1 + driftOf(middle, problems[tone])),
            }),
            fieldMap: whole.fieldMap,
            onGpu: isOnGpu,
            convergence: {
              cells: grid.cells,
              cellsPerWavelength,
              steps: whole.steps,
              fieldChange: whole.ringing.whole,
              mirrors: plan.mirrors.filter(Boolean).length,
            },
            warnings: [
              ...solution.warnings,
              ...warningsOf(plan, level, each, whole),
              ...warningsOfProbes(whole),
              ...(middle.settings.fdtd.cellsPerWavelength ? [UNUSED_SETTING] : []),
            ],
          };
        }),
      );
    }
  } finally {
    await stepper.release();
  }
}

export async function solveBand(
  band: readonly Problem[],
  wanted: readonly BandMember[],
  job: Job,
  given?: Level,
): Promise<Solution[][]> {
  const highest = band.reduce((best, next) => (next.frequency > best.frequency ? next : best));
  const level = given ?? levelOf(highest);
  const mostTones = (): number => {
    const plan = planOf(highest);
    const { counts, order } = gridWithinLimits(plan, level.fineness);
    const surface =
      4 *
      (order - 1) *
      total(counts.map((_, i) => (counts[(i + 1) % 3] * counts[(i + 2) % 3]) / (plan.mirrors[i] ? 2 : 1)));
    return Math.max(1, BYTES_FOR_TONES / (8 * surface * (2 + (highest.ports?.length ?? 1))));
  };
  const pulses = bandsOf(band, band.length > 1 ? mostTones() : 1).filter(({ members }) =>
    wanted.some(({ index }) => members.includes(index)),
  );
  const solutions: Solution[][] = [];
  for (const [i, { members, middle }] of pulses.entries()) {
    const places = [...wanted.keys()].filter((place) => members.includes(wanted[place].index));
    const asked = places.map((place) => ({
      tone: members.indexOf(wanted[place].index),
      pictures: wanted[place].pictures,
    }));
    const found = await solvePulsed(
      members.map((member) => band[member]),
      band[middle],
      asked,
      level,
      portion(job, i / pulses.length, (i + 1) / pulses.length),
    );
    places.forEach((place, k) => (solutions[place] = found[k]));
  }
  return solutions;
}
