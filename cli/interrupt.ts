import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Interrupted } from './failure.js';
import type { InterruptMessage } from './interrupt-worker.js';

const writing = new Int32Array(new SharedArrayBuffer(4));

/** Aborts at the first Ctrl-C or SIGTERM. A second Ctrl-C ends the process, however busy it is. */
export async function interruption(): Promise<AbortSignal> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => controller.abort(new Interrupted(128 + constants.signals[name]));
  // The thread takes Ctrl-C over from this listener, which serves until then, or if no thread can start.
  process.once('SIGINT', stop).once('SIGTERM', stop);
  const thread = new Worker(new URL('interrupt-worker.js', import.meta.url), { workerData: writing });
  await new Promise<void>((resolve) =>
    thread
      .on('error', () => resolve())
      .on('message', (message: InterruptMessage) => (message === 'listening' ? resolve() : stop('SIGINT'))),
  );
  thread.unref();
  return controller.signal;
}

/** Does synchronous work that a second Ctrl-C must wait for. */
export function uninterrupted(work: () => void): void {
  Atomics.store(writing, 0, 1);
  try {
    work();
  } finally {
    Atomics.store(writing, 0, 0);
    Atomics.notify(writing, 0);
  }
}

/** Lets a waiting signal in, and throws if there has been one. */
export async function checkpoint(signal: AbortSignal): Promise<void> {
  // Signals arrive in the event loop's poll phase, and only the second turn is sure to have passed through it.
  await setImmediate();
  await setImmediate();
  signal.throwIfAborted();
}
