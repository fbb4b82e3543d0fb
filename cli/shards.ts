/** The folder of a sweep that is split for a cluster: sweep.json, job.sh, slurm.json, and in shards/ a file for each that has finished. */

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SweepPlan } from '../engine/studies/points.js';
import type { Outcome, Task } from '../engine/studies/tasks.js';
import { UsageError } from './failure.js';
import { digestOf } from './journal.js';
import { packageVersion } from './package.js';
import { planOf, type SweepRequest } from './sweep-plan.js';
import { tell } from './terminal.js';

export const [MANIFEST, SCRIPT] = ['sweep.json', 'job.sh'];

/** It holds the scene and its files, so that editing them cannot disturb a sweep that is waiting. */
export interface Manifest {
  version: 1;
  lenswave: string;
  request: SweepRequest;
  /** By name, in base 64. */
  files: Record<string, string>;
  shards: number;
}

export function jsonIn(file: string): unknown {
  try {
    return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  } catch {
    return undefined;
  }
}

export const manifestIn = (folder: string): Manifest | undefined =>
  jsonIn(join(folder, MANIFEST)) as Manifest | undefined;

export function openSweep(folder: string): { manifest: Manifest; plan: SweepPlan } {
  const manifest = manifestIn(folder);
  if (manifest?.version !== 1 || !manifest.request)
    throw new UsageError(
      `${folder} holds no readable ${MANIFEST}. Name the folder that "sweep --slurm" was given as --out.`,
    );
  return { manifest, plan: planOf(manifest.request, (name) => Buffer.from(manifest.files[name], 'base64')) };
}

/** Points are dealt out in turn, so that each shard has its share of the slow ones. */
export const tasksIn = ({ tasks }: SweepPlan, { shards }: Manifest, shard: number): Task[] =>
  tasks.filter((_, i) => i % shards === shard);

export const shardName = (shard: number): string => join('shards', `${shard}.json`);

export const shardText = (manifest: Manifest, outcomes: Outcome[]): string =>
  JSON.stringify({ sweep: digestOf(manifest), lenswave: packageVersion(), checksum: digestOf(outcomes), outcomes });

/** Nothing, for a shard that is missing, damaged or of another sweep. Those of earlier releases have no checksum. */
export function outcomesIn(folder: string, manifest: Manifest, shard: number): Outcome[] | undefined {
  const file = join(folder, shardName(shard));
  const { sweep, checksum, outcomes } = (jsonIn(file) ?? {}) as {
    sweep?: string;
    checksum?: string;
    outcomes?: Outcome[];
  };
  const whole = Array.isArray(outcomes) && (checksum === undefined || checksum === digestOf(outcomes));
  if (whole && sweep === digestOf(manifest)) return outcomes;
  if (existsSync(file)) tell(`warning: ${file} is unreadable, damaged or of another sweep, so it counts as missing.`);
  return undefined;
}
