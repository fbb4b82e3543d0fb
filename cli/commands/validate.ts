import { buildProblem } from '../../engine/build/problem.js';
import { locating, readScene } from '../scene-file.js';
import { print, printJson, tell } from '../terminal.js';
import { warningLines } from '../warnings.js';

/** Checks the text, then builds the antenna at every frequency. It solves nothing. */
export async function validate(file: string, flags: { json?: boolean; solver?: string }): Promise<void> {
  const source = readScene(file, flags.solver);
  const { scene } = source;
  const runs = await locating(source, async () =>
    scene.frequencies.map((frequencyHz) => ({
      frequencyHz,
      warnings: buildProblem(scene, frequencyHz).warnings ?? [],
    })),
  );
  if (flags.json) printJson({ valid: true, scene });
  else print(`${file} is valid.`);
  warningLines(runs).forEach(tell);
}
