/**
 * The survey of invariances, on every core: npm run survey:invariance -- [FIRST SEED [COUNT]]. It lists what it finds, and
 * with --json gives every trial.
 */
import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { dawn } from '../../cli/dawn.js';
import * as library from '../../cli/library.js';
import { inTurn, solveAll, tasksOf } from '../../engine/studies/tasks.js';
import { isKept, isSilentBreak, type Product, type Trial, trialOf } from './trial.js';

/** A probe that changes by more than this share is listed. */
const PROBE_CHANGE = 0.05;

const product: Product = {
  ...library,
  async simulateLean(document) {
    const tasks = tasksOf(library.parseScene(JSON.stringify(document)), 'cpu').map((task) => ({ ...task, lean: true }));
    return { version: 1, runs: await solveAll(inTurn(dawn), tasks, { backend: 'cpu', cuts: false }) };
  },
};

function findingsOf({ seed, comparisons, refusals, errors }: Trial): string[] {
  return [
    ...errors.map((error) => `ERROR ${error}`),
    ...refusals.map(({ invariance, reason }) => `refused. ${invariance}: ${reason}`),
    ...comparisons.flatMap((comparison) => {
      const { invariance, summary, probeChange = 0 } = comparison;
      if (!isKept(comparison)) return `${isSilentBreak(comparison) ? 'SILENT' : 'broken'}. ${invariance}: ${summary}`;
      return probeChange > PROBE_CHANGE ? `probes change by ${probeChange.toFixed(2)}. ${invariance}: ${summary}` : [];
    }),
  ].map((finding) => `${seed} ${finding}`);
}

/** A mixture that takes longer than this has hung. */
const MOST_SECONDS = 600;

const start = (): ChildProcess =>
  fork(process.argv[1], { execArgv: [...process.execArgv, '--max-semi-space-size=64'] });

/** A worker that dies or hangs counts as an internal error. */
function trialBy(worker: ChildProcess, seed: number): Promise<Trial> {
  const timer = setTimeout(() => worker.kill('SIGKILL'), 1000 * MOST_SECONDS);
  return new Promise<Trial>((resolve) => {
    const errors = ['Its worker died, or hung.'];
    worker.once('message', resolve);
    worker.once('close', () => resolve({ seed, comparisons: [], refusals: [], errors, seconds: 0 }));
    worker.send(seed);
  }).finally(() => {
    clearTimeout(timer);
    worker.removeAllListeners('close');
  });
}

async function survey(first: number, count: number, threads: number): Promise<Trial[]> {
  const trials: Trial[] = [];
  let next = first;
  const work = async (): Promise<void> => {
    let worker = start();
    while (next < first + count) {
      const trial = await trialBy(worker, next++);
      if (!worker.connected) worker = start();
      for (const finding of findingsOf(trial)) console.error(finding);
      if (trials.push(trial) % 50 === 0) console.error(`${trials.length} of ${count} mixtures are done.`);
    }
    worker.kill();
  };
  await Promise.all(Array.from({ length: threads }, work));
  return trials.sort((a, b) => a.seed - b.seed);
}

if (process.send) process.on('message', async (seed: number) => process.send!(await trialOf(product, seed)));
else {
  const { values, positionals } = parseArgs({
    options: { json: { type: 'boolean' }, workers: { type: 'string' } },
    allowPositionals: true,
  });
  const [first = 1, count = 100] = positionals.map(Number);
  const trials = await survey(first, count, Number(values.workers ?? availableParallelism()));
  const comparisons = trials.flatMap((trial) => trial.comparisons);
  const errors = trials.flatMap((trial) => trial.errors).length;
  const summary = `${trials.filter(({ solved }) => solved).length} of ${count} mixtures were solved, with ${errors} internal errors. ${comparisons.filter(isKept).length} of ${comparisons.length} comparisons hold.`;
  console.log(values.json ? JSON.stringify(trials) : summary);
  if (!values.json && (errors || comparisons.some(isSilentBreak))) process.exitCode = 1;
}
