import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Interrupted } from './failure.js';

/** Aborts at the first Ctrl-C or SIGTERM. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => controller.abort(new Interrupted(128 + constants.signals[name])));
  }
  return controller.signal;
}

/** Lets a waiting signal in, and throws if there has been one. */
export async function checkpoint(signal: AbortSignal): Promise<void> {
  // Signals arrive in the event loop's poll phase, and only the second turn is sure to have passed through it.
  await setImmediate();
  await setImmediate();
  signal.throwIfAborted();
}
