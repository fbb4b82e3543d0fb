import { parentPort } from 'node:worker_threads';
import { expose, releaseProxy, type Remote } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { InputError } from '../engine/errors.js';
import type { Progress } from '../engine/platform.js';

/** One task's work. Tasks and answers are plain data. */
export type Work<Task, Answer> = (task: Task, onProgress: (progress: Progress) => void) => Promise<Answer>;

/** An error loses its class between threads, so an InputError travels as its parts. */
export type Reply<Answer> = { answer: Answer } | { refusal: ConstructorParameters<typeof InputError> };

/** Makes this worker thread answer a pool's tasks. */
export function serveTasks<Task, Answer>(work: Work<Task, Answer>): void {
  if (!parentPort) throw new Error('Tasks are served from a worker thread only.');
  const serve: Work<Task, Reply<Answer>> = async (task, onProgress) => {
    try {
      return { answer: await work(task, onProgress) };
    } catch (error) {
      if (error instanceof InputError) return { refusal: [error.path, error.problem, error.cure, error.place] };
      throw error;
    } finally {
      (onProgress as Remote<typeof onProgress>)[releaseProxy]();
    }
  };
  expose(serve, nodeEndpoint(parentPort));
}
