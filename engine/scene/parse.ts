import { isMap, isNode, isScalar, isSeq } from 'yaml';
import { InputError, type KeyPath } from '../errors.js';
import { checkScene } from './check.js';
import { readDocument } from './document.js';
import type { LoadFile } from './files.js';
import { isTooLarge, parseSyntax } from './syntax.js';
import type { Scene } from './types.js';

/** Where the last key or list item of `path` that is present begins. */
function offsetOf(root: unknown, path: KeyPath): number {
  let [node, marker] = [root, root];
  for (const step of path) {
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && key.value === step);
      if (!pair) break;
      [node, marker] = [pair.value, pair.key];
    } else if (isSeq(node) && typeof step === 'number' && step < node.items.length) {
      node = marker = node.items[step];
    } else break;
  }
  return (isNode(marker) ? marker.range?.[0] : undefined) ?? 0;
}

/** The error with the file, line and column of its key path in `text`, or those of the nearest parent present. */
export function locate(error: InputError, text: string, file?: string): InputError {
  const name = error.place.file ?? file;
  if (error.place.line !== undefined || isTooLarge(text)) {
    return error.at({ ...error.place, file: name });
  }
  const { tree, placeAt } = parseSyntax(text, name);
  return error.at(placeAt(offsetOf(tree.contents, error.path)));
}

export interface ParseOptions {
  /** The text's file, for messages. */
  file?: string;
  /** Opens the files that the scene names. In Node they are read from beside `file` by default. */
  load?: LoadFile;
}

/** The scene in a YAML or JSON text. Throws InputError, with the line of the fault and the `file` if one is named. */
export function parseScene(text: string, { file, load }: ParseOptions = {}): Scene {
  const document = readDocument(text, file);
  try {
    return checkScene(document, load);
  } catch (error) {
    throw error instanceof InputError ? locate(error, text, file) : error;
  }
}
