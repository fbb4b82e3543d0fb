/** Solves a mixture and each way of writing it again, with pictures and a report, and compares their figures. */
import { seeded } from '../../engine/math/random.js';
import type { Result, Run } from '../../engine/result.js';
import { documentOf, type Mixture, mixtureOf } from './mixtures.js';
import { type Invariance, VARIANTS } from './variants.js';

/** What is surveyed: the library, as a user's program has it. */
export type Product = Pick<typeof import('../../cli/library.js'), 'simulate' | 'resultFiles' | 'InputError'> & {
  /** Gives the same gain without the further stages of a run, for those that are not drawn. */
  simulateLean?(document: object): Promise<Result>;
};

export interface Comparison {
  invariance: Invariance;
  /** Of the gain or the monostatic RCS: its change, and the sum of the two error bars. */
  changeDb: number;
  barsDb: number;
  /** Whether either run says that it may be off. */
  warned: boolean;
  /** The greatest change at a probe, as a share of the strongest, if the finite elements gave both. */
  probeChange?: number;
  summary: string;
}

export interface Trial {
  seed: number;
  /** Absent if every solver refused the mixture. */
  solved?: { solver: string; barDb: number };
  comparisons: Comparison[];
  /** Of ways to write a mixture that was solved. */
  refusals: { invariance: Invariance; reason: string }[];
  /** Internal errors, impossible figures, and reports with holes in them. */
  errors: string[];
  seconds: number;
}

const figureOf = ({ metrics }: Run): number => (metrics.gainDbi ?? metrics.monostaticRcsDbsm)!;
const barOf = ({ accuracy }: Run): number => accuracy?.gainDb ?? accuracy?.rcsDb ?? 0;
const described = (run: Run): string => `${figureOf(run).toFixed(3)} ± ${barOf(run).toFixed(3)} dB by ${run.solver}`;

/** Remarks on meshes, modes and probes do not excuse a wrong gain. */
const isWarned = ({ warnings }: Run): boolean =>
  warnings.some((warning) => /\bdB\b|hybrid|extrapolated|launched/.test(warning));

function probeChangeOf(first: Run, second: Run): number | undefined {
  if (first.solver !== 'fem' || second.solver !== 'fem' || !first.probes || !second.probes) return undefined;
  const [before, after] = [first.probes, second.probes].map((probes) => probes.map(({ eVPerM = 0 }) => eVPerM));
  return Math.max(...before.map((level, i) => Math.abs(level - after[i]))) / Math.max(...before);
}

async function faultsIn({ resultFiles }: Product, result: Result, pictures: boolean): Promise<string[]> {
  const [run] = result.runs;
  const holed = (pictures ? await resultFiles(result) : []).filter(
    (file) => 'text' in file && /\bNaN\b|undefined/.test(String(file.text).replace(/base64,[^"]*/g, '')),
  );
  return [
    ...(run.impossible ?? []),
    ...(Number.isFinite(figureOf(run)) ? [] : ['It has no gain.']),
    ...holed.map(({ name }) => `${name} has a hole in it.`),
  ];
}

export async function trialOf(product: Product, seed: number): Promise<Trial> {
  const [start, errors] = [performance.now(), [] as string[]];
  /** A run, or the reason for which it was refused. */
  async function solve(mixture: Mixture, pictures: boolean): Promise<Run | string> {
    const document = documentOf(mixture);
    try {
      const lean = pictures || mixture.probes.length ? undefined : product.simulateLean;
      const result = await (lean?.(document) ??
        product.simulate(document as never, { backend: 'cpu', cuts: pictures, pictures }));
      for (const fault of await faultsIn(product, result, pictures))
        errors.push(`${fault} ${JSON.stringify(document)}`);
      return result.runs[0];
    } catch (error) {
      if (error instanceof product.InputError) return error.problem;
      errors.push(`${(error as Error).stack} ${JSON.stringify(document)}`);
      return 'It ended in an internal error.';
    }
  }
  /** By the solver that is named, or else by whichever takes it. */
  async function solveSomehow(mixture: Mixture, pictures: boolean): Promise<Run | string> {
    const run = await solve(mixture, pictures);
    return typeof run === 'string' && mixture.solver !== 'auto' ? solve({ ...mixture, solver: 'auto' }, pictures) : run;
  }

  const mixture = mixtureOf(seed);
  const first = await solveSomehow(mixture, true);
  const trial: Trial = { seed, comparisons: [], refusals: [], errors, seconds: 0 };
  if (typeof first === 'string') return trial;
  const variants = Object.entries(VARIANTS) as [Invariance, (typeof VARIANTS)[Invariance]][];
  // Pictures cost as much as the run, so besides the mixture itself one way of writing it has them.
  const drawn = Math.floor(seeded(seed, 0).uniform() * variants.length);
  for (const [i, [invariance, vary]] of variants.entries()) {
    const variant = vary({ ...mixture, solver: first.solver }, seeded(seed, i + 1), first.solver);
    if (!variant) continue;
    const isOther = variant.solver !== first.solver;
    const second = await (isOther ? solve : solveSomehow)(variant, i === drawn);
    if (typeof second === 'string') {
      if (!isOther) trial.refusals.push({ invariance, reason: second });
      continue;
    }
    // A guide with no wall is a model to some solvers, and is solved by others: two antennas, and not one.
    if (!first.metrics.s11 !== !second.metrics.s11) continue;
    trial.comparisons.push({
      invariance,
      changeDb: Math.abs(figureOf(first) - figureOf(second)),
      barsDb: barOf(first) + barOf(second),
      warned: isWarned(first) || isWarned(second),
      probeChange: probeChangeOf(first, second),
      summary: `${described(first)}, then ${described(second)}: ${JSON.stringify(documentOf(variant))}`,
    });
  }
  return {
    ...trial,
    solved: { solver: first.solver, barDb: barOf(first) },
    seconds: (performance.now() - start) / 1000,
  };
}

/** A change of more than this needs a warning, as well as an error bar that covers it. */
export const NOTABLE_DB = 0.5;

export const isKept = ({ changeDb, barsDb }: Comparison): boolean => changeDb <= barsDb + 1e-9;
export const isSilentBreak = (comparison: Comparison): boolean =>
  !isKept(comparison) && comparison.changeDb > NOTABLE_DB && !comparison.warned;
