/** The paths that a scene names, and which of the page's files stands for each. */

import { InputError } from '../engine/errors.js';
import { readDocument } from '../engine/scene/parse/document.js';
import { type LoadFile, namedFiles } from '../engine/scene/parse/files.js';
import { baseName, type SceneSource } from './protocol.js';

/** There are none in a text that cannot be read. */
export function pathsIn(text: string): string[] {
  try {
    return [...new Set(namedFiles(readDocument(text)).map(([, path]) => path))];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The paths in a scene that a file of this name could be. */
export const pathsFor = (name: string, text: string): string[] =>
  pathsIn(text).filter((path) => baseName(path) === name);

/** A file that came with no folder stands for a path that ends in its name, unless two paths do. */
export const loaderOf =
  ({ text, files }: SceneSource): LoadFile =>
  (path) => {
    if (Object.hasOwn(files, path)) return files[path];
    const name = baseName(path);
    if (Object.hasOwn(files, name) && pathsFor(name, text).length < 2) return files[name];
    throw new Error('the page does not have it, so drop it here or open it with the scene');
  };
