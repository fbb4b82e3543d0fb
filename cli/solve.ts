import { availableParallelism } from 'node:os';
import { GpuError, messageOf } from '../engine/errors.js';
import type { Crew, Job } from '../engine/base/job.js';
import type { Platform, Progress } from '../engine/platform.js';
import type { SolverName } from '../engine/result.js';
import { usesShaders } from '../engine/run/costs.js';
import { solverNamed } from '../engine/solvers/list.js';
import {
  batchesOf,
  inTurn,
  type Outcome,
  solveBatch,
  stagesOfTask,
  type SolveTasks,
  type Task,
} from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';
import { type Roster, runJob } from './pool.js';
import type { WorkerTask } from './solve-worker.js';

const SCRIPT = new URL('solve-worker.js', import.meta.url);
/** Each process holds a device of its own, and more than a few would only queue for the one GPU. */
const MOST_DEVICES = 4;

/** Why there is no adapter, if there is none. */
async function adapterProblem(): Promise<string | undefined> {
  try {
    await dawn.gpu();
    return undefined;
  } catch (error) {
    if (error instanceof GpuError) return error.message;
    throw error;
  }
}

/** Threads for the shares of one run. This thread takes the first. */
function crewFor(solver: SolverName, size: number, roster?: Roster, signal?: AbortSignal): Crew {
  const solve = (shares: readonly unknown[], job: Job): Promise<unknown[]> => {
    let whole: Progress = { stage: 'Solving', fraction: 0 };
    const here = (share: unknown, report: (progress: Progress) => void): Promise<unknown> => {
      report(whole);
      const checkpoint: Job['checkpoint'] = (stage, fraction) => {
        report({ stage, fraction });
        return job.checkpoint(stage, whole.fraction);
      };
      return solverNamed(solver).solveShare!(share, { ...job, crew: undefined, checkpoint });
    };
    return runJob(
      { tasks: shares, here, script: SCRIPT, forWorker: (share): WorkerTask => ({ solver, share }) },
      { size, roster, signal, worthMs: 0, onProgress: (progress) => (whole = progress) },
    );
  };
  return { size, solve };
}

/**
 * Shares a study's runs among the cores, or the shares of a lone run. A run's answer does not depend on where it is
 * solved. A given number of workers starts at once; otherwise they start when they will repay it.
 */
export const sharing =
  (workers?: number, roster?: Roster): SolveTasks =>
  async (tasks, options, keep) => {
    const { signal, onProgress, ...settings } = options;
    const { backend = 'auto' } = settings;
    const [size, batches] = [workers ?? availableParallelism(), batchesOf(tasks, backend)];
    if (size === 1) return inTurn(dawn)(tasks, options, keep);
    if (batches.length < 2) {
      const platform: Platform = { gpu: dawn.gpu, crew: (solver) => crewFor(solver, size, roster, signal) };
      return inTurn(platform)(tasks, options, keep);
    }
    const shaded = (task: Task): boolean => usesShaders(task.scene, stagesOfTask(task, backend));
    const wantsDevice = backend === 'gpu' || (backend === 'auto' && batches.some(([task]) => shaded(task)));
    const noAdapter = wantsDevice ? await adapterProblem() : undefined;
    const kind = wantsDevice && !noAdapter ? 'process' : 'thread';
    const outcomes = await runJob<Task[], Outcome[]>(
      {
        tasks: batches,
        here: (batch, report, stop) => solveBatch(dawn, batch, { ...settings, onProgress: report, signal: stop }),
        script: SCRIPT,
        kind,
        forWorker: (batch): WorkerTask => ({ batch, settings, noAdapter }),
        instead:
          kind === 'process' && backend === 'auto'
            ? (batch, error, report, stop) => {
                const crashed: Platform = { gpu: () => Promise.reject(new GpuError(messageOf(error))) };
                return solveBatch(crashed, batch, { ...settings, onProgress: report, signal: stop });
              }
            : undefined,
        keep: (batch, batchOutcomes) => batchOutcomes.forEach((outcome, i) => keep?.(batch[i], outcome)),
      },
      {
        signal,
        onProgress,
        roster,
        size: workers ?? (kind === 'process' ? Math.min(size, MOST_DEVICES) : size),
        worthMs: workers === undefined ? undefined : 0,
      },
    );
    return outcomes.flat();
  };
