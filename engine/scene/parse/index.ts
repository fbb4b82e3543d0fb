import { isMap, isNode, isScalar, isSeq } from 'yaml';
import { InputError, type KeyPath } from '../../errors.js';
import { decodeText } from '../../formats/text.js';
import { isMapping, type Mapping, mismatch, quote, refuse } from '../../base/messages.js';
import { checkScene } from './check.js';
import { readDocument } from './document.js';
import type { LoadFile } from './files.js';
import { isTooLarge, parseSyntax } from './syntax.js';
import type { Scene } from '../types.js';

/** Where the last key or list item of `path` that is present begins. */
function offsetOf(root: unknown, path: KeyPath): number {
  let [node, marker] = [root, root];
  for (const step of path) {
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step));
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

/** A scene as it is written: YAML or JSON text, or the plain object that such text stands for. */
export type SceneInput = string | object;

/** Only a checked scene has `frequencies` in hertz. */
export const isParsed = (given: unknown): given is Scene =>
  isMapping(given) && Array.isArray(given.frequencies) && given.frequency === undefined && given.version === 1;

/** Refuses what is neither a scene's text nor its keys. The bytes of a file are taken for its text. */
export function writtenScene(given: unknown): string | Mapping {
  if (given instanceof Uint8Array) return decodeText(given);
  if (isParsed(given))
    refuse(
      'This scene has been through parseScene already, and its units and defaults are resolved.',
      'Pass the text or the plain object from which it was made.',
    );
  if (typeof given === 'string' && /^[^\n{]*\.(ya?ml|json)$/i.test(given) && !given.includes(': '))
    refuse(`${quote(given)} is the name of a file, not a scene.`, 'Read the file, and pass its text.');
  if (typeof given === 'string' || isMapping(given)) return given;
  refuse(
    mismatch('a scene', given),
    "Pass YAML or JSON text, or an object such as {frequency: '10 GHz', source: {type: 'huygens'}}.",
  );
}

/** Checks a scene. Throws InputError: for a text, with the line of the fault and the `file` if one is named. */
export function parseScene(given: SceneInput, { file, load }: ParseOptions = {}): Scene {
  const written = writtenScene(given);
  if (typeof written !== 'string') return checkScene(written, load);
  const document = readDocument(written, file);
  try {
    return checkScene(document, load);
  } catch (error) {
    throw error instanceof InputError ? locate(error, written, file) : error;
  }
}
