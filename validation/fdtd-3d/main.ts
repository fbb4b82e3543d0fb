/** fdtd-3d against the finite elements on round antennas: npm run survey:fdtd-3d [-- COUNT [FIRST SEED]] */
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { dawn } from '../../cli/dawn.js';
import { integers, quantile } from '../../engine/math/sampling.js';
import { fixed } from '../../engine/plots/numbers.js';
import type { Run, SolverName } from '../../engine/result.js';
import { inTurn, solveAll, tasksOf } from '../../engine/studies/tasks.js';
import { COVERAGE, percentage } from '../fem-survey/outcome.js';
import { sceneOf } from '../scenes.js';
import { table } from '../section.js';
import { antennaOf } from './antennas.js';
import { FRESH, RECORD } from './record.js';

const WIDEST_MEDIAN_BAR_DB = 0.15;

async function solveLean(solver: SolverName, antenna: object): Promise<Run> {
  const tasks = tasksOf(sceneOf(solver, antenna), 'cpu').map((task) => ({ ...task, lean: true }));
  return (await solveAll(inTurn(dawn), tasks, { backend: 'cpu', cuts: false }))[0];
}

const [count, first = '1'] = process.argv.slice(2);
const seeds = count ? integers(Number(first), Number(first) + Number(count) - 1) : integers(...FRESH);
const [errors, bars, missed]: number[][] = [[], [], []];
for (const seed of seeds) {
  const [exact, run] = [await solveLean('fem', antennaOf(seed)), await solveLean('fdtd-3d', antennaOf(seed))];
  const [error, bar] = [run.metrics.gainDbi! - exact.metrics.gainDbi!, run.accuracy!.gainDb!];
  console.log(
    `${seed}: ${fixed(exact.metrics.gainDbi!, 2)} ± ${fixed(exact.accuracy!.gainDb!, 3)} dBi, off by ${fixed(error, 3)} with a bar of ${fixed(bar, 3)}, on ${run.convergence!.cells} cells in ${run.convergence!.steps} steps`,
  );
  errors.push(Math.abs(error));
  bars.push(bar);
  if (!(Math.abs(error) <= bar)) missed.push(seed);
}

const levels = (values: number[]): string => [0.5, COVERAGE, 1].map((at) => fixed(quantile(values, at), 3)).join(', ');
const rows = [
  ['Antennas', String(seeds.length)],
  ['Difference in gain: median, 95th percentile and worst, dB', levels(errors)],
  ['Error bar: the same, dB', levels(bars)],
  ['Within the bar', percentage(seeds.length - missed.length, seeds.length)],
  ['Seeds that are not', missed.join(', ') || 'none'],
];
const failures = [
  ...(missed.length > (1 - COVERAGE) * seeds.length + 1e-9 ? ['Too few differences are within their bars.'] : []),
  ...(quantile(bars, 0.5) < WIDEST_MEDIAN_BAR_DB ? [] : ['The median bar is too wide.']),
];
console.log(`\n${table(['Measure', 'Figure'], rows)}`);
for (const failure of failures) console.error(`FAILS: ${failure}`);
if (failures.length) process.exitCode = 1;
if (!count)
  writeFileSync(
    RECORD,
    await format(JSON.stringify({ rows, failures }), { ...(await resolveConfig(RECORD)), filepath: RECORD }),
  );
