import { messageOf } from '../engine/errors.js';

import { getSystemErrorMap } from 'node:util';

/** A fault in the command line, or in a file or folder that it names. The message says what to do. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** The reason for an abort that a signal asked for. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted';

  constructor(readonly exitCode: number) {
    super('Interrupted.');
  }
}

/** A system call's failure in plain words, such as "no such file or directory". */
export function systemReason(error: unknown): string {
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}
