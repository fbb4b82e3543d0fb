import type { Scene } from '../../engine/scene/types.js';
import { simulateWith } from '../../engine/simulate.js';
import { carryOut, plainly, type SolveFlags } from '../carry-out.js';
import { locating, readScene } from '../scene-file.js';

export function run(
  file: string,
  flags: SolveFlags & Pick<Scene, 'crossCheck'> & { farField?: boolean },
): Promise<void> {
  const source = readScene(file, flags.solver);
  const scene = { ...source.scene, ...(flags.crossCheck && { crossCheck: flags.crossCheck }) };
  return carryOut(
    {
      ...plainly(source.text),
      solve: (solveTasks, options) =>
        locating(source, () => simulateWith(solveTasks, scene, { ...options, farField: flags.farField })),
    },
    flags,
  );
}
