/**
 * Hears Ctrl-C on a thread of its own. A listener on the main thread waits for the event loop, which a long calculation
 * holds. A script that is run with `breakOnSigint` is stopped by the signal itself, on whichever thread it runs.
 */

import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

export type InterruptMessage = 'listening' | 'interrupted';

/** npx passes on a Ctrl-C that the terminal has sent already, so the command has this long to end in good order. */
const GRACE_MS = 250;

/** Its one entry is 1 while the main thread writes files. */
const writing = workerData as Int32Array;

const sleep = (ms?: number): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function announceAndSleep(message: InterruptMessage): void {
  parentPort!.postMessage(message);
  sleep();
}

function untilCtrlC(work: () => void): void {
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  }
}

// Each signal stops the innermost script alone.
untilCtrlC(() => {
  untilCtrlC(() => announceAndSleep('listening'));
  announceAndSleep('interrupted');
});
sleep(GRACE_MS);
Atomics.wait(writing, 0, 1);
process.kill(process.pid, 'SIGINT');
