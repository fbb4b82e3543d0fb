import { integers } from '../../engine/math/sampling.js';
import { sweepResult } from '../../engine/studies/sweep.js';
import { carryOut } from '../carry-out.js';
import { openSweep, outcomesIn, SCRIPT } from '../shards.js';
import { quoted, rangesOf } from '../slurm.js';
import { asSweep } from '../sweep-plan.js';
import { tell } from '../terminal.js';

export async function merge(folder: string, { json, out = folder }: { json?: boolean; out?: string }): Promise<void> {
  const { manifest, plan } = openSweep(folder);
  const { shards, request } = manifest;
  const found = integers(0, shards - 1).map((shard) => outcomesIn(folder, manifest, shard));
  const missing = found.flatMap((outcomes, shard) => (outcomes ? [] : shard));
  const advice = `Shards ${rangesOf(missing)} of ${shards} are missing. Wait for them, or see their logs and submit them again: cd ${quoted(folder)} && sbatch --array=${rangesOf(missing)} ${SCRIPT}`;
  if (missing.length === shards) throw new Error(advice);
  const outcomes = plan.tasks.map(
    ({ values }, i) =>
      found[i % shards]?.[Math.floor(i / shards)] ?? { values, error: `Shard ${i % shards} is missing.` },
  );
  await carryOut(
    { ...asSweep(request.text), solve: async () => sweepResult(plan, outcomes) },
    { json, out, backend: 'cpu' },
  );
  if (missing.length) tell(`error: ${advice}`);
}
