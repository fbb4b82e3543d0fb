import { join } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { modesFiles, modesText } from '../../engine/report/studies/modes.js';
import { modesOfScene } from '../../engine/run/modes.js';
import { parseUnlitScene } from '../../engine/scene/parse/unlit.js';
import { SOLVERS } from '../../engine/solvers/list.js';
import { type SolveFlags, watched } from '../carry-out.js';
import { UsageError } from '../failure.js';
import { checkFolder } from '../files.js';
import { filesBeside } from '../read.js';
import { locating, nameOf, readSceneText } from '../scene-file.js';
import { printWhole, tell } from '../terminal.js';

export async function modes(given: string, flags: SolveFlags & { minQ?: number }): Promise<void> {
  const { json, out, titles, minQ } = flags;
  const finders = ['auto' as const, ...SOLVERS.filter((each) => each.modes).map(({ name }) => name)];
  const solver = finders.find((name) => name === flags.solver);
  if (flags.solver !== undefined && !solver)
    throw new UsageError(`--solver: Modes are not found by "${flags.solver}". Use one of ${finders.join(', ')}.`);
  const [file, text] = [nameOf(given), readSceneText(given)];
  const load = filesBeside(file);
  const parsed = parseUnlitScene(text, { file, load });
  const scene = { ...parsed, solver: solver ?? parsed.solver };
  if (out !== undefined) checkFolder(out);
  const result = await watched(async (watch) => {
    const found = await locating({ file, text, scene, load }, () =>
      modesOfScene(scene, { ...watch, minQ, pictures: out !== undefined }).catch((error) => {
        const isFlag = solver && error instanceof InputError && error.path[0] === 'solver';
        throw isFlag ? new UsageError(`--solver: ${error.problem} ${error.cure}`) : error;
      }),
    );
    if (out !== undefined)
      await (await import('../report.js')).writeReport(out, modesFiles(found, text, { titles }), watch);
    return found;
  });
  await printWhole(json ? JSON.stringify(result) : modesText(result));
  if (flags.backend === 'gpu') tell('warning: Modes are found on the CPU, whatever the backend.');
  for (const warning of result.warnings) tell(`warning: ${warning}`);
  if (out !== undefined) tell(`Wrote ${join(out, 'report.html')}, with the result, tables and plots beside it.`);
}
