import { InputError } from '../engine/errors.js';
import { decodeText } from '../engine/formats/text.js';
import { LIMITS } from '../engine/base/limits.js';
import { checkScene } from '../engine/scene/parse/check.js';
import { readDocument } from '../engine/scene/parse/document.js';
import type { LoadFile } from '../engine/scene/parse/files.js';
import { locate, parseScene } from '../engine/scene/parse/index.js';
import type { Scene } from '../engine/scene/types.js';
import { systemReason, UsageError } from './failure.js';
import { filesBeside, readAtMost, readRest } from './read.js';

export interface SceneFile {
  file: string;
  text: string;
  scene: Scene;
  load: LoadFile;
}

/** Standard input can be read only once. */
let piped: string | undefined;

/** A scene of "-" comes from standard input, and the files that it names from the working folder. */
export const nameOf = (file: string): string => (file === '-' ? 'stdin' : file);

export function readSceneText(file: string): string {
  try {
    if (file === '-') return (piped ??= decodeText(readRest(0, LIMITS.sceneBytes)));
    return decodeText(readAtMost(file, LIMITS.sceneBytes));
  } catch (error) {
    throw new UsageError(
      `Cannot read ${nameOf(file)}: ${systemReason(error)}. Name a scene file; "lenswave init" writes one.`,
    );
  }
}

function sceneWith(solver: string, text: string, file: string, load: LoadFile): Scene {
  try {
    return checkScene({ ...readDocument(text, file), solver }, load);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.path[0] === 'solver') throw new UsageError(`--solver: ${error.problem} ${error.cure}`);
    throw locate(error, text, file);
  }
}

/** Reads a scene, with `solver` in place of its own if that is given. */
export function readScene(given: string, solver?: string): SceneFile {
  const [file, text] = [nameOf(given), readSceneText(given)];
  const load = filesBeside(file);
  return {
    file,
    text,
    load,
    scene: solver === undefined ? parseScene(text, { file, load }) : sceneWith(solver, text, file, load),
  };
}

/** Does some work on a scene, and gives any fault that it finds there its line in the file. */
export async function locating<T>({ file, text }: SceneFile, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? locate(error, text, file) : error;
  }
}
