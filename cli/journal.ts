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

/** A line is the checksum of the rest, a space, and the JSON of a run's key and the run. */
const lineOf = (json: string): string => `${digestOf(json)} ${json}`;

const runsOf = (count: number): string => (count === 1 ? '1 run' : `${count} runs`);

/** The runs whose checksums hold. The user is told of any others. */
function savedIn(file: string): Map<string, Run> {
  const saved = new Map<string, Run>();
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  let [damaged, unchecked] = [0, 0];
  for (let from = 0, to; from < bytes.length; from = to + 1) {
    to = (bytes.indexOf('\n', from) + 1 || bytes.length + 1) - 1;
    const line = bytes.toString('utf8', from, to);
    const json = line.slice(line.indexOf(' ') + 1);
    if (line === lineOf(json)) saved.set(...(JSON.parse(json) as [string, Run]));
    else if (line.startsWith('["')) unchecked++;
    else if (line) damaged++;
  }
  if (damaged) tell(`warning: ${file} is damaged or cut short. ${runsOf(damaged)} in it will be solved again.`);
  if (unchecked)
    tell(`warning: An earlier lenswave saved ${runsOf(unchecked)} in ${file}, with no checksums. They are not used.`);
  return saved;
}

export function discard(file: string): void {
  try {
    if (existsSync(file)) rmSync(file, { force: true });
  } catch (error) {
    tell(`warning: Cannot remove ${file}: ${systemReason(error)}. It is no longer needed.`);
  }
}

/** A run is known by all that it depends on, so an edited scene or data file never gets a stale one. */
export function journalled(solve: SolveTasks, file: string): SolveTasks {
  const version = packageVersion();
  let saved: Map<string, Run>;
  try {
    saved = savedIn(file);
  } catch (error) {
    tell(
      `warning: Cannot read ${file}: ${systemReason(error)}. The study starts afresh, and cannot be resumed. Make that file readable, or remove it.`,
    );
    return solve;
  }
  if (saved.size) tell(`Resuming: ${saved.size} runs were saved in ${file}.`);
  let writable = true;
  function save(key: string, run: Run): void {
    try {
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, `\n${lineOf(JSON.stringify([key, run]))}`);
    } catch (error) {
      tell(
        `warning: Cannot write ${file}: ${systemReason(error)}. The study goes on, but cannot be resumed. Set LENSWAVE_CACHE to a folder that can be written to.`,
      );
      writable = false;
    }
  }
  return async (tasks, options, keep) => {
    const { backend, cuts, pictures, farField } = options;
    const keys = new Map<Task, string>(
      tasks.map((task) => [task, digestOf([version, task, backend, cuts, pictures, farField])]),
    );
    const left = tasks.filter((task) => !saved.has(keys.get(task)!));
    const outcomes = await solve(
      left,
      forPart(options, tasks.length - left.length, left.length, tasks.length),
      (task, outcome) => {
        keep?.(task, outcome);
        if (writable && isRun(outcome)) save(keys.get(task)!, outcome);
      },
    );
    let next = 0;
    return tasks.map((task) => saved.get(keys.get(task)!) ?? outcomes[next++]);
  };
}
