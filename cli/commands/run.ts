import { simulateWith } from '../../engine/simulate.js';
import { carryOut, type SolveFlags } from '../carry-out.js';
import { locating, readScene } from '../scene-file.js';
import { warningLines } from '../warnings.js';

export function run(file: string, flags: SolveFlags): Promise<void> {
  const source = readScene(file, flags.solver);
  const { scene, text } = source;
  return carryOut(
    {
      solve: (solveTasks, options) => locating(source, () => simulateWith(solveTasks, scene, options)),
      text: async (result) => (await import('../../engine/plots/summary.js')).summaryText(result),
      files: async (result) => (await import('../../engine/plots/outputs.js')).outputFiles(result, text),
      warnings: ({ runs }) => warningLines(runs),
    },
    flags,
  );
}
