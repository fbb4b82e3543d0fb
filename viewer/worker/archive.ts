/** The zip of a result: its report, tables and plots, and in `scene/` all that is needed to run it again. */

import { strToU8, zipSync } from 'fflate';
import { outputFiles } from '../../engine/report/outputs.js';
import type { Result } from '../../engine/result.js';
import { type Edit, editedText } from '../../engine/scene/edit/index.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { namedFiles } from '../../engine/scene/parse/files.js';
import { loaderOf } from '../named-files.js';
import { baseName, type SceneSource } from '../protocol.js';

const staysInFolder = (path: string): boolean =>
  !/[\\:]/.test(path) && path.split('/').every((step) => !/^\.{0,2}$/.test(step));

/** A file from outside the scene's folder is put inside it, and the scene is given its new path. */
function sceneFolder(source: SceneSource): [name: string, bytes: Uint8Array][] {
  const named = namedFiles(readDocument(source.text));
  const paths = [...new Set(named.map(([, path]) => path))];
  const placeOf = (path: string): string =>
    staysInFolder(path) ? path : `outside/${paths.indexOf(path) + 1}/${baseName(path)}`;
  const edits = named.flatMap(([steps, path]): Edit[] =>
    staysInFolder(path) ? [] : [[steps.map(String), placeOf(path)]],
  );
  const bytesOf = (content: Uint8Array | string): Uint8Array =>
    typeof content === 'string' ? strToU8(content) : content;
  return [
    [
      `${baseName(source.file).replace(/\.\w+$/, '')}.yaml`,
      bytesOf(edits.length ? editedText(source.text, edits) : source.text),
    ],
    ...paths.map((path): [string, Uint8Array] => [placeOf(path), bytesOf(loaderOf(source)(path))]),
  ];
}

export const archiveOf = (result: Result, source: SceneSource): Uint8Array =>
  zipSync(
    Object.fromEntries([
      ...outputFiles(result, source.text).map(({ name, text }) => [name, strToU8(text)]),
      ...sceneFolder(source).map(([name, bytes]) => [`scene/${name}`, bytes]),
    ]),
  );
