import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LoadFile } from '../engine/scene/parse/files.js';
import { integers } from '../engine/math/sampling.js';
import { systemReason, UsageError } from './failure.js';
import { checkFolder, writeWhole } from './files.js';
import { digestOf } from './journal.js';
import { packageVersion } from './package.js';
import { JOB_NAME, jobIn, mergedOptions, queuedShards, SUBMISSIONS, submissionsIn } from './queue.js';
import { MANIFEST, type Manifest, manifestIn, outcomesIn, SCRIPT } from './shards.js';
import { planOf, type SweepRequest } from './sweep-plan.js';
import { print, printJson, tell } from './terminal.js';

export interface SlurmFlags {
  out?: string;
  json?: boolean;
  shards?: number;
  sbatch?: string[];
}

const USUAL_SHARDS = 16;

/** One word for a POSIX shell, whatever it holds. */
export const quoted = (text: string): string =>
  /^(?:[\w./-]+|--[\w-]+=[\w./:,-]*)$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** 0, 1, 2 and 5 as "0-2,5". */
export const rangesOf = (shards: readonly number[]): string =>
  shards
    .filter((shard) => !shards.includes(shard - 1))
    .map((first) => {
      const last = shards.find((shard) => shard >= first && !shards.includes(shard + 1));
      return last === first ? first : `${first}-${last}`;
    })
    .join();

const scriptFor = (folder: string): string =>
  [
    '#!/bin/sh',
    `#SBATCH --job-name=${JOB_NAME}`,
    '#SBATCH --output=slurm-%a.log',
    `exec ${[process.execPath, fileURLToPath(new URL('lenswave.js', import.meta.url)), 'shard', folder].map(quoted).join(' ')} "$SLURM_ARRAY_TASK_ID" --workers "\${SLURM_CPUS_PER_TASK:-1}"`,
    '',
  ].join('\n');

/** Submits the shards that the folder lacks and Slurm does not hold, as one job array. */
export function submit(
  request: SweepRequest,
  load: LoadFile,
  { out, json, shards: asked, sbatch: given = [] }: SlurmFlags,
): void {
  if (out === undefined) throw new UsageError('--slurm needs --out: a folder that every node can reach.');
  checkFolder(out);
  const files: Manifest['files'] = {};
  const { tasks } = planOf(request, (name) => {
    files[name] ??= Buffer.from(load(name)).toString('base64');
    return load(name);
  });
  const earlier = manifestIn(out);
  const manifest: Manifest = {
    version: 1,
    lenswave: packageVersion(),
    request,
    files,
    shards: Math.min(tasks.length, asked ?? earlier?.shards ?? USUAL_SHARDS),
  };
  if (earlier && digestOf(earlier) !== digestOf(manifest))
    throw new UsageError(`${out} holds another sweep. Give this one a folder of its own.`);

  const folder = resolve(out);
  writeWhole(folder, [
    { name: MANIFEST, content: JSON.stringify(manifest) },
    { name: SCRIPT, content: scriptFor(folder) },
  ]);
  const { sbatch: kept, jobs } = submissionsIn(folder);
  const sbatch = mergedOptions(kept, given);
  // The queue is asked first, so that a shard that ends meanwhile is seen in one place or the other.
  const queue = earlier ? queuedShards(folder, jobs) : { shards: new Set<number>() };
  const unfinished = integers(0, manifest.shards - 1).filter((shard) => !outcomesIn(folder, manifest, shard));
  const next = `lenswave merge ${quoted(out)}`;
  if (!unfinished.length)
    return json ? printJson({ folder, shards: [] }) : print(`Every shard has finished. Join them with: ${next}`);
  if (queue.problem !== undefined && jobs.length)
    throw new Error(`squeue cannot say which shards are still queued (${queue.problem}). Try again when it answers.`);
  const queued = unfinished.filter((shard) => queue.shards.has(shard));
  const missing = unfinished.filter((shard) => !queue.shards.has(shard));
  const waiting = queued.length ? { queued } : {};
  if (queued.length) tell(`Shards ${rangesOf(queued)} are still queued or running, and are not submitted again.`);
  if (!missing.length)
    return json ? printJson({ folder, shards: [], ...waiting }) : print(`When they have ended: ${next}`);

  const { error, status, stdout, stderr } = spawnSync(
    'sbatch',
    ['--parsable', `--array=${rangesOf(missing)}`, ...sbatch, SCRIPT],
    { cwd: folder, encoding: 'utf8' },
  );
  if (error || status !== 0) {
    const reason = error ? `Cannot run sbatch: ${systemReason(error)}.` : `sbatch refused the job: ${stderr.trim()}`;
    throw new Error(
      `${reason} The sweep is ready in ${out}: run this again where Slurm takes it, or leave --slurm out to solve it here.`,
    );
  }
  const job = jobIn(stdout);
  // Only options that sbatch has taken are kept.
  writeWhole(folder, [{ name: SUBMISSIONS, content: JSON.stringify({ sbatch, jobs: jobs.concat(job ?? []) }) }]);
  if (!job) tell(`warning: sbatch took the job, but gave no id. It said: ${stdout.trim()}`);
  if (json) printJson({ job: job?.id ?? null, folder, shards: missing, ...waiting });
  else
    print(
      `Submitted ${job ? `job ${job.id}` : 'a job'}: shards ${rangesOf(missing)} of a sweep of ${tasks.length} runs. When it has ended: ${next}`,
    );
}
