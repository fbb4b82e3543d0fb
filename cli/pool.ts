import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { proxy, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { InputError } from '../engine/errors.js';
import type { Progress } from '../engine/platform.js';
import type { Reply, Work } from './pool-worker.js';

export interface Job<Task, Answer> {
  tasks: readonly Task[];
  /** Does a task on this thread, and stops when the signal says. */
  here(task: Task, onProgress: (progress: Progress) => void, signal: AbortSignal): Promise<Answer>;
  /** A module that passes the same work to `serveTasks`. */
  script: URL;
  /** The task as a worker is to have it, or undefined while the work has to stay on this thread. */
  forWorker(task: Task): unknown;
}

export interface PoolOptions {
  /** The most tasks that run at once: one for each core by default. */
  size?: number;
  /** Workers start once the work that remains looks longer than this. */
  worthMs?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** A worker has to load the engine and warm its code before it is of any use. */
const WORTH_MS = 2000;

interface Thread<Answer> {
  work: Work<unknown, Answer>;
  stop(): Promise<unknown>;
}

function startThread<Answer>(script: URL): Thread<Answer> {
  const worker = new Worker(script);
  const remote = wrap<Work<unknown, Reply<Answer>>>(nodeEndpoint(worker));
  const ended = new Promise<never>((_, reject) => {
    worker.once('error', reject);
    worker.once('exit', (code) => reject(new Error(`A worker thread ended early, with code ${code}.`)));
  });
  return {
    async work(task, onProgress): Promise<Answer> {
      const reply = (await Promise.race([remote(task, proxy(onProgress)), ended])) as Reply<Answer>;
      if ('refusal' in reply) throw new InputError(...reply.refusal);
      return reply.answer;
    },
    stop: () => worker.terminate(),
  };
}

/**
 * Gives the tasks' answers in the tasks' order. The work starts on this thread, and moves to workers once its pace
 * shows that they will repay their start. The first failure, or the signal, stops it all.
 */
export async function runJob<Task, Answer>(job: Job<Task, Answer>, options: PoolOptions = {}): Promise<Answer[]> {
  const { size = availableParallelism(), worthMs = WORTH_MS, onProgress } = options;
  const { tasks } = job;
  const answers = new Array<Answer>(tasks.length);
  const fractions = tasks.map(() => 0);
  const threads: Thread<Answer>[] = [];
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
    report({ stage, fraction: 1 });
  }

  const hasWork = (): boolean => next < tasks.length && !stopper.signal.aborted;

  function worthSharing(): boolean {
    if (threads.length || size < 2 || !hasWork() || job.forWorker(tasks[next]) === undefined) return false;
    const elapsed = performance.now() - started;
    // The first moments are slow, and say little about the pace.
    return elapsed >= worthMs / 4 && elapsed * (tasks.length - next) >= worthMs * done;
  }

  function addWorkerLane(): void {
    if (!hasWork()) return;
    const thread = startThread<Answer>(job.script);
    threads.push(thread);
    const drain = async (): Promise<void> => {
      while (hasWork()) await take((task, report) => thread.work(job.forWorker(task), report));
    };
    lanes.push(drain().catch(fail));
  }

  const onAbort = (): void => fail(options.signal?.reason);
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', onAbort);
  try {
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
  await stopThreads();
  options.signal?.removeEventListener('abort', onAbort);
  stopper.signal.throwIfAborted();
  return answers;
}
