import { join } from 'node:path';
import { watched } from '../carry-out.js';
import { UsageError } from '../failure.js';
import { writeWhole } from '../files.js';
import { discard, journalled } from '../journal.js';
import { openSweep, shardName, shardText, tasksIn } from '../shards.js';
import { print } from '../terminal.js';

export async function shard(folder: string, given: string, { workers }: { workers?: number }): Promise<void> {
  const { manifest, plan } = openSweep(folder);
  const index = /^\d+$/.test(given) ? Number(given) : NaN;
  if (!(index < manifest.shards))
    throw new UsageError(`There is no shard "${given}". Give one from 0 to ${manifest.shards - 1}.`);
  const { backend, cuts = false } = manifest.request;
  const journal = join(folder, `${shardName(index)}l`);
  const outcomes = await watched(
    (watch, solve) =>
      journalled(solve, journal)(tasksIn(plan, manifest, index), { ...watch, backend, cuts, pictures: false }),
    workers,
  );
  writeWhole(folder, [{ name: shardName(index), content: shardText(manifest, outcomes) }]);
  discard(journal);
  print(`Shard ${index} has finished its ${outcomes.length} runs.`);
}
