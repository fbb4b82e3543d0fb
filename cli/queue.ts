/** What a sweep's folder has sent to Slurm, and which of its shards Slurm still holds. */

import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { integers } from '../engine/math/sampling.js';
import { jsonIn } from './shards.js';
import { systemReason } from './failure.js';

export const SUBMISSIONS = 'slurm.json';
export const JOB_NAME = 'lenswave';
const SQUEUE_TIMEOUT_MS = 60_000;

export interface Job {
  id: string;
  /** Where a site has several. */
  cluster?: string;
}

/** Apart from the manifest, since a longer time limit does not make it another sweep. */
export interface Submissions {
  sbatch: string[];
  jobs: Job[];
}

export function submissionsIn(folder: string): Submissions {
  const { sbatch, jobs } = (jsonIn(join(folder, SUBMISSIONS)) ?? {}) as Partial<Submissions>;
  return { sbatch: Array.isArray(sbatch) ? sbatch : [], jobs: Array.isArray(jobs) ? jobs : [] };
}

/** Each option with the words that follow it, by its name: "--time=30", "-t30", or "--time" and then "30". */
function byName(words: readonly string[]): [name: string, words: string[]][] {
  const options: [string, string[]][] = [];
  for (const word of words) {
    const name = /^(--[^=\s]+|-\w)/.exec(word)?.[0];
    if (name || !options.length) options.push([name ?? word, []]);
    options.at(-1)![1].push(word);
  }
  return options;
}

/** The earlier options, but for those that are given anew, and then the new ones. */
export function mergedOptions(earlier: readonly string[], given: readonly string[]): string[] {
  const renewed = new Set(byName(given).map(([name]) => name));
  return [...byName(earlier).flatMap(([name, words]) => (renewed.has(name) ? [] : words)), ...given];
}

/** A site's wrapper may print a banner before sbatch's own line or after it, and may drop --parsable. */
export function jobIn(output: string): Job | undefined {
  const [, id, cluster] =
    /^Submitted batch job (\d+)(?: on cluster (\S+))?/m.exec(output) ??
    [...output.matchAll(/^[ \t]*(\d+)(?:;(\S+))?[ \t\r]*$/gm)].at(-1) ??
    [];
  return id ? { id, cluster } : undefined;
}

/** The indices of "4", or of "[0-2,5%2]". */
const indicesIn = (text: string): number[] =>
  [...text.split('%')[0].matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, from, to = from]) => integers(+from, +to));

/** The shards that wait or run, whether lenswave submitted them or the user did, from the folder. */
export function queuedShards(folder: string, jobs: readonly Job[]): { shards: Set<number>; problem?: string } {
  const shards = new Set<number>();
  // A user's defaults for squeue would hide jobs. So would another cluster than that to which a job is known to have gone.
  const hides = (name: string): boolean => name.startsWith('SQUEUE_') || (name === 'SLURM_CLUSTERS' && jobs.length > 0);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !hides(name)));
  for (const cluster of new Set(jobs.length ? jobs.map((job) => job.cluster) : [undefined])) {
    const { error, status, stdout, stderr } = spawnSync(
      'squeue',
      [
        ...['--all', '--noheader', '--array', '--format=%i|%j|%Z'],
        ...(process.getuid ? [`--user=${process.getuid()}`] : []),
        ...(cluster ? [`--clusters=${cluster}`] : []),
      ],
      { encoding: 'utf8', timeout: SQUEUE_TIMEOUT_MS, maxBuffer: Infinity, env },
    );
    // Without squeue there is no queue to be seen from here.
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') break;
    if (error || status !== 0) return { shards, problem: error ? systemReason(error) : stderr.trim() };
    const byHand = `|${JOB_NAME}|${realpathSync(folder)}`;
    for (const [, id, indices, rest] of stdout.matchAll(/^\s*(\d+)_([^|\s]+)(.*)$/gm))
      if (rest === byHand || jobs.some((job) => job.id === id)) indicesIn(indices).forEach((i) => shards.add(i));
  }
  return { shards };
}
