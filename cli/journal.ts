/** A study's runs, saved one to a line as they come, so that the same command can take up where it was killed. */

import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Run } from '../engine/result.js';
import { forPart, isRun, type SolveTasks, type Task } from '../engine/studies/tasks.js';
import { systemReason } from './failure.js';
import { packageVersion } from './package.js';
import { tell } from './terminal.js';

export const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);

/** Where the study that these describe keeps its journal. */
export const journalFor = (...about: unknown[]): string =>
  join(
    process.env.LENSWAVE_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'lenswave'),
    `${digestOf(about)}.jsonl`,
  );

function savedIn(file: string): Map<string, Run> {
  const saved = new Map<string, Run>();
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  for (let from = 0, to; from < bytes.length; from = to + 1) {
    to = (bytes.indexOf('\n', from) + 1 || bytes.length + 1) - 1;
    try {
      saved.set(...(JSON.parse(bytes.toString('utf8', from, to)) as [string, Run]));
    } catch {
      // The line was being written when the process died.
    }
  }
  return saved;
}

export const discard = (file: string): void => void (existsSync(file) && rmSync(file, { force: true }));

/** A run is known by all that it depends on, so an edited scene or data file never gets a stale one. */
export function journalled(solve: SolveTasks, file: string): SolveTasks {
  const [saved, version] = [savedIn(file), packageVersion()];
  if (saved.size) tell(`Resuming: ${saved.size} runs were saved in ${file}.`);
  let writable = true;
  function save(key: string, run: Run): void {
    try {
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, `\n${JSON.stringify([key, run])}`);
    } catch (error) {
      tell(
        `warning: Cannot write ${file}: ${systemReason(error)}. The study goes on, but cannot be resumed. Set LENSWAVE_CACHE to a folder that can be written to.`,
      );
      writable = false;
    }
  }
  return async (tasks, options) => {
    const { backend, cuts, pictures, farField } = options;
    const keys = new Map<Task, string>(
      tasks.map((task) => [task, digestOf([version, task, backend, cuts, pictures, farField])]),
    );
    const left = tasks.filter((task) => !saved.has(keys.get(task)!));
    const outcomes = await solve(
      left,
      forPart(options, tasks.length - left.length, left.length, tasks.length),
      (task, outcome) => {
        if (writable && isRun(outcome)) save(keys.get(task)!, outcome);
      },
    );
    let next = 0;
    return tasks.map((task) => saved.get(keys.get(task)!) ?? outcomes[next++]);
  };
}
