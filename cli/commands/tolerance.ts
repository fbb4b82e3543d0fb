import { toleranceWith } from '../../engine/studies/tolerance.js';
import { carryOut, plainly, type SolveFlags } from '../carry-out.js';
import { journalFor } from '../journal.js';
import { locating, readScene } from '../scene-file.js';

export function tolerance(file: string, flags: SolveFlags): Promise<void> {
  const source = readScene(file, flags.solver);
  return carryOut(
    {
      ...plainly(source.text),
      solve: (solveTasks, options) => locating(source, () => toleranceWith(solveTasks, source.scene, options)),
      journal: journalFor('tolerance', source.text, flags.solver),
    },
    flags,
  );
}
