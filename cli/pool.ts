import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Progress } from '../engine/platform.js';
import type { Work } from './pool-worker.js';
import { type PoolWorker, startWorker, type WorkerKind, WorkerLost } from './workers.js';

export interface Job<Task, Answer> {
  tasks: readonly Task[];
  /** Does a task on this thread, and stops when the signal says. */
  here(task: Task, onProgress: (progress: Progress) => void, signal: AbortSignal): Promise<Answer>;
  /** A module that passes the same work to `serveTasks`. */
  script: URL;
  /** Threads by default. */
  kind?: WorkerKind;
  /** Does a task on this thread if its worker dies. Without it, that fails the job. */
  instead?(task: Task, error: Error, onProgress: (progress: Progress) => void, signal: AbortSignal): Promise<Answer>;
  /** The task as a worker is to have it, or undefined while the work has to stay on this thread. */
  forWorker(task: Task): unknown;
  /** Told of each answer as it comes. */
  keep?(task: Task, answer: Answer): void;
}

export interface PoolOptions {
  /** The most tasks that run at once: one for each core by default. */
  size?: number;
  /** Workers start once the work that remains looks longer than this. */
  worthMs?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Lets a series of jobs share their workers. Whoever gives it dismisses it. */
  roster?: Roster;
}

/** Workers that wait, warm, between the jobs of one study. */
export interface Roster {
  idle: PoolWorker<unknown>[];
  /** How long earlier jobs took. */
  spentMs: number;
}

export const dismiss = ({ idle }: Roster): Promise<unknown> =>
  Promise.all(idle.splice(0).map((thread) => thread.stop()));

/** A worker has to load the engine and warm its code before it is of any use. */
const WORTH_MS = 2000;

/**
 * Gives the tasks' answers in the tasks' order. The work starts on this thread, and moves to workers once its pace
 * shows that they will repay their start. The first failure, or the signal, stops it all.
 */
export async function runJob<Task, Answer>(job: Job<Task, Answer>, options: PoolOptions = {}): Promise<Answer[]> {
  const { size = availableParallelism(), worthMs = WORTH_MS, onProgress, roster } = options;
  const { tasks, kind = 'thread', instead } = job;
  const answers = new Array<Answer>(tasks.length);
  const fractions = tasks.map(() => 0);
  const threads: PoolWorker<Answer>[] = [];
  const lanes: Promise<void>[] = [];
  const stopper = new AbortController();
  const started = performance.now();
  let next = 0;
  let done = 0;

  const stopThreads = (): Promise<unknown> => Promise.all(threads.map((thread) => thread.stop()));
  const fail = (reason: unknown): void => {
    stopper.abort(reason);
    void stopThreads();
  };

  async function take(work: Work<Task, Answer>): Promise<void> {
    const index = next++;
    let stage = 'Solving';
    const report = (progress: Progress): void => {
      // A worker's last report can arrive after its answer.
      if (stopper.signal.aborted || fractions[index] === 1) return;
      stage = progress.stage;
      done += Math.max(0, progress.fraction - fractions[index]);
      fractions[index] = Math.max(progress.fraction, fractions[index]);
      onProgress?.({ ...progress, fraction: Math.min(1, done / tasks.length) });
      if (worthSharing()) for (let lane = 1; lane < size; lane++) addWorkerLane();
    };
    answers[index] = await work(tasks[index], report);
    job.keep?.(tasks[index], answers[index]);
    report({ stage, fraction: 1 });
  }

  const hasWork = (): boolean => next < tasks.length && !stopper.signal.aborted;

  function worthSharing(): boolean {
    if (threads.length || size < 2 || !hasWork() || job.forWorker(tasks[next]) === undefined) return false;
    const elapsed = performance.now() - started;
    if (roster && roster.spentMs >= worthMs) return true;
    // The first moments are slow, and say little about the pace.
    return elapsed >= worthMs / 4 && elapsed * (tasks.length - next) >= worthMs * done;
  }

  function addWorkerLane(): void {
    if (!hasWork()) return;
    const waiting = roster?.idle.findIndex((poolWorker) => poolWorker.kind === kind) ?? -1;
    const lane =
      threads.push(
        waiting < 0 ? startWorker(job.script, kind) : (roster!.idle.splice(waiting, 1)[0] as PoolWorker<Answer>),
      ) - 1;
    const work: Work<Task, Answer> = (task, report) =>
      threads[lane].work(job.forWorker(task), report).catch((error: unknown) => {
        if (!instead || !(error instanceof WorkerLost) || stopper.signal.aborted) throw error;
        threads[lane] = startWorker(job.script, kind);
        return instead(task, error, report, stopper.signal);
      });
    const drain = async (): Promise<void> => {
      while (hasWork()) await take(work);
    };
    lanes.push(drain().catch(fail));
  }

  const onAbort = (): void => fail(options.signal?.reason);
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', onAbort);
  try {
    if (roster?.idle.length && worthSharing()) for (let lane = 1; lane < size; lane++) addWorkerLane();
    while (hasWork() && !threads.length) {
      await take((task, report) => job.here(task, report, stopper.signal));
      await setImmediate();
    }
    // This thread gives up its share, so that it is always free to hand out tasks.
    addWorkerLane();
  } catch (error) {
    fail(error);
  }
  await Promise.all(lanes);
  if (roster && !stopper.signal.aborted) {
    roster.idle.push(...threads);
    roster.spentMs += performance.now() - started;
  } else await stopThreads();
  options.signal?.removeEventListener('abort', onAbort);
  stopper.signal.throwIfAborted();
  return answers;
}
