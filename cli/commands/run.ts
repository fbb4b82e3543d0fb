import { simulateWith } from '../../engine/simulate.js';
import { carryOut, plainly, type SolveFlags } from '../carry-out.js';
import { locating, readScene } from '../scene-file.js';

export function run(file: string, flags: SolveFlags): Promise<void> {
  const source = readScene(file, flags.solver);
  return carryOut(
    {
      ...plainly(source.text),
      solve: (solveTasks, options) => locating(source, () => simulateWith(solveTasks, source.scene, options)),
    },
    flags,
  );
}
