#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError, messageOf } from '../engine/errors.js';
import { provideCadLibraries } from '../engine/formats/meshes/provided.js';
import { cadInHelper } from './cad.js';
import { optimiseLater } from './compiler.js';
import { errorEvent, logsEvents } from './events.js';
import { Interrupted, UsageError } from './failure.js';
import { program } from './program.js';
import { tell, watchStreams } from './terminal.js';

const FAILED = 1;
const BAD_INPUT = 2;

/** Says what went wrong, and gives the exit code for it. */
function report(error: unknown): number {
  // Commander has had its say already, and ends --help in this way too.
  if (error instanceof CommanderError) return error.exitCode && BAD_INPUT;
  if (error instanceof Interrupted) {
    tell(error.message);
    return error.exitCode;
  }
  tell(logsEvents() ? errorEvent(error) : `error: ${messageOf(error)}`);
  if (process.env.LENSWAVE_DEBUG && error instanceof Error) tell(error.stack ?? '');
  return error instanceof InputError || error instanceof UsageError ? BAD_INPUT : FAILED;
}

optimiseLater();
provideCadLibraries(cadInHelper);
watchStreams();
process.on('uncaughtException', (error) => process.exit(report(error)));
try {
  await program().parseAsync();
} catch (error) {
  // process.exit() would cut short whatever is still on its way into a pipe.
  process.exitCode = report(error);
}
