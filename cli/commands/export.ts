import { InputError } from '../../engine/errors.js';
import { exportFiles } from '../../engine/making/files.js';
import type { Material } from '../../engine/materials/material.js';
import { material } from '../../engine/scene/schema/materials.js';
import { readWith } from '../../engine/scene/schema/reader.js';
import { UsageError } from '../failure.js';
import { checkFolder, writeWhole } from '../files.js';
import { locating, readScene } from '../scene-file.js';
import { print, printJson } from '../terminal.js';

function materialOf(flag: string): Material {
  try {
    return readWith(material, Number.isNaN(Number(flag)) ? flag : { permittivity: Number(flag) });
  } catch (error) {
    throw error instanceof InputError
      ? new UsageError(`--material: ${error.problem} Give a name such as pla, or a permittivity such as 2.7.`)
      : error;
  }
}

export async function exportLens(
  file: string,
  flags: { out: string; material?: string; json?: boolean },
): Promise<void> {
  const source = readScene(file);
  checkFolder(flags.out);
  const files = await locating(source, async () =>
    exportFiles(source.scene, flags.material === undefined ? undefined : materialOf(flags.material)),
  );
  writeWhole(flags.out, files);
  const names = files.map(({ name }) => name);
  if (flags.json) printJson({ files: names });
  else print(`Wrote ${names.join(', ')} in ${flags.out}.`);
}
