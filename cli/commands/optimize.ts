import { basename, dirname, isAbsolute, join, parse, relative, resolve } from 'node:path';
import { readDocument } from '../../engine/scene/parse/document.js';
import { namedFiles } from '../../engine/scene/parse/files.js';
import { editedText } from '../../engine/scene/edit/index.js';
import { optimizeWith } from '../../engine/studies/optimize.js';
import { carryOut, plainly, type SolveFlags } from '../carry-out.js';
import { UsageError } from '../failure.js';
import { checkFolder, writeWhole } from '../files.js';
import { journalFor } from '../journal.js';
import { locating, readScene } from '../scene-file.js';
import { tell } from '../terminal.js';

/** A scene's text for another folder, from which the files that it names must still be found. */
function moved(text: string, from: string, to: string): string {
  const files = namedFiles(readDocument(text)).filter(([, name]) => !isAbsolute(name));
  return editedText(
    text,
    files.map(([path, name]) => [
      path.map(String),
      relative(resolve(dirname(to)), resolve(dirname(from), name.replaceAll('\\', '/'))),
    ]),
  );
}

export async function optimize(file: string, flags: SolveFlags & { save?: string }): Promise<void> {
  const source = readScene(file, flags.solver);
  const text = flags.solver ? editedText(source.text, [[['solver'], flags.solver]]) : source.text;
  const target = flags.save ?? join(flags.out ?? '.', `${parse(source.file).name}.optimized.yaml`);
  if (resolve(target) === resolve(file))
    throw new UsageError('--save names the scene itself, whose search would be lost. Give another name.');
  checkFolder(dirname(target));
  await carryOut(
    {
      ...plainly(source.text),
      async solve(solveTasks, options) {
        const result = await locating(source, () => optimizeWith(solveTasks, text, { ...options, load: source.load }));
        writeWhole(dirname(target), [{ name: basename(target), content: moved(result.optimize!.scene, file, target) }]);
        return result;
      },
      journal: journalFor('optimize', text),
    },
    flags,
  );
  tell(`Wrote the best design to ${target}.`);
}
