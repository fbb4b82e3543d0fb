import { closeSync, constants, openSync } from 'node:fs';

const STDERR = 2;
const FOR_WRITING = constants.O_WRONLY | constants.O_NOCTTY;

/** Node has no dup2(), but a new file takes the lowest free descriptor. No other thread may open one meanwhile. */
function pointStderrAt(path: string): void {
  closeSync(STDERR);
  openSync(path, FOR_WRITING);
}

/** Only a terminal is the same thing when it is opened again: a file loses its position, and a socket refuses. */
function reopenTerminal(): number | undefined {
  if (process.platform !== 'linux' || !process.stderr.isTTY) return undefined;
  try {
    return openSync(`/proc/self/fd/${STDERR}`, FOR_WRITING);
  } catch {
    return undefined;
  }
}

/** Keeps whatever native code prints during a synchronous call off the terminal. */
export function muted<T>(call: () => T): T {
  const terminal = reopenTerminal();
  if (terminal === undefined) return call();
  pointStderrAt('/dev/null');
  try {
    return call();
  } finally {
    pointStderrAt(`/proc/self/fd/${terminal}`);
    closeSync(terminal);
  }
}
