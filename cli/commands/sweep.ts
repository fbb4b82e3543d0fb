import { quote } from '../../engine/base/messages.js';
import type { Variation } from '../../engine/studies/points.js';
import { solveSweep } from '../../engine/studies/sweep.js';
import { carryOut, type SolveFlags } from '../carry-out.js';
import { UsageError } from '../failure.js';
import { journalFor } from '../journal.js';
import { readScene } from '../scene-file.js';
import { type SlurmFlags, submit } from '../slurm.js';
import { asSweep, planOf } from '../sweep-plan.js';

export interface SweepFlags extends SolveFlags, SlurmFlags {
  vary: string[];
  cuts?: boolean;
  slurm?: boolean;
}

function variationOf(flag: string): Variation {
  const at = flag.indexOf('=');
  if (at < 1) throw new UsageError(`--vary: ${quote(flag)} is not KEY=VALUES. Write it as in lens.shells=2..12.`);
  return [flag.slice(0, at).trim(), flag.slice(at + 1)];
}

export async function sweep(file: string, flags: SweepFlags): Promise<void> {
  const { solver, cuts, backend } = flags;
  const variations = flags.vary.map(variationOf);
  if (solver !== undefined && variations.some(([key]) => key === 'solver'))
    throw new UsageError('--solver and --vary both set the solver. Leave one out.');
  if (!flags.slurm && (flags.shards || flags.sbatch))
    throw new UsageError('--shards and --sbatch are for a cluster. Add --slurm, or leave them out.');
  const { text, load } = readScene(file, solver);
  const request = { text, variations, solver, backend, cuts };
  if (flags.slurm) return submit(request, load, flags);
  const plan = planOf(request, load);
  return carryOut(
    {
      ...asSweep(text),
      solve: (solveTasks, options) => solveSweep(solveTasks, plan, { ...options, cuts, pictures: false }),
      journal: journalFor('sweep', request),
    },
    flags,
  );
}
