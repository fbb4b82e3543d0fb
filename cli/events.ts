/** With LENSWAVE_LOG=json, progress and a fatal error are lines of JSON on standard error, for a program that drives the command. */

import { InputError, messageOf } from '../engine/errors.js';
import type { ProgressBar } from './progress.js';
import { tell } from './terminal.js';

const EVERY_MS = 100;

export const logsEvents = (): boolean => process.env.LENSWAVE_LOG === 'json';

export function progressEvents(): ProgressBar {
  let due = 0;
  return {
    update({ stage, fraction, notice }): void {
      if (!notice && performance.now() < due) return;
      due = performance.now() + EVERY_MS;
      tell(JSON.stringify({ progress: { stage, fraction, notice } }));
    },
    clear: () => undefined,
  };
}

export function errorEvent(error: unknown): string {
  const { path, problem, cure, place } = error instanceof InputError ? error : ({} as Partial<InputError>);
  const name = error instanceof Error ? error.name : 'Error';
  return JSON.stringify({ error: { name, message: messageOf(error), path, problem, cure, place } });
}
