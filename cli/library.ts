/** The public API in Node. The device opens at first use and needs no closing. */

import { libraryOn } from '../engine/library.js';
import { type ParseOptions, parseScene as parseWith } from '../engine/scene/parse.js';
import type { Scene } from '../engine/scene/types.js';
import { dawn } from './dawn.js';
import { filesBeside } from './read.js';

export * from '../engine/index.js';

export const { simulate, compare, bestFocus, tolerance, sweep, optimize } = libraryOn(dawn, filesBeside);

/** The scene in a YAML or JSON text. Files that it names are read from beside `file`, or from the working folder. */
export const parseScene = (text: string, options: ParseOptions = {}): Scene =>
  parseWith(text, { load: filesBeside(options.file), ...options });
