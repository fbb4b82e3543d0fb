import { sweepFiles, sweepText, sweepWarnings } from '../../engine/plots/studies/sweep.js';
import { readDocument } from '../../engine/scene/document.js';
import { quote } from '../../engine/scene/messages.js';
import { planSweep, type Variation } from '../../engine/studies/points.js';
import { solveSweep } from '../../engine/studies/sweep.js';
import { carryOut, type SolveFlags } from '../carry-out.js';
import { UsageError } from '../failure.js';
import { readScene } from '../scene-file.js';

export interface SweepFlags extends SolveFlags {
  vary: string[];

  cuts?: boolean;
}

function variationOf(flag: string): Variation {
  const at = flag.indexOf('=');
  if (at < 1) throw new UsageError(`--vary: ${quote(flag)} is not KEY=VALUES. Write it as in lens.shells=2..12.`);
  return [flag.slice(0, at).trim(), flag.slice(at + 1)];
}

export function sweep(file: string, flags: SweepFlags): Promise<void> {
  const { solver, cuts } = flags;
  const variations = flags.vary.map(variationOf);
  if (solver !== undefined && variations.some(([key]) => key === 'solver')) {
    throw new UsageError('--solver and --vary both set the solver. Leave one out.');
  }
  const { text, load } = readScene(file, solver);
  const plan = planSweep({ ...readDocument(text, file), ...(solver !== undefined && { solver }) }, variations, {
    backend: flags.backend,
    load,
  });
  return carryOut(
    {
      solve: (solveTasks, options) => solveSweep(solveTasks, plan, { ...options, cuts, pictures: false }),
      text: sweepText,
      files: (result) => sweepFiles(result, text),
      warnings: (result) => sweepWarnings(result).map((warning) => `warning: ${warning}`),
    },
    flags,
  );
}
