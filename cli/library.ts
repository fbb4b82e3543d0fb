/** The public API in Node. The device opens at first use and needs no closing. */

import { provideCadLibraries } from '../engine/formats/meshes/provided.js';
import { libraryOn } from '../engine/library.js';
import { type ParseOptions, parseScene as parseWith, type SceneInput } from '../engine/scene/parse/index.js';
import type { Scene } from '../engine/scene/types.js';
import { cadInHelper } from './cad.js';
import { dawn } from './dawn.js';
import { filesBeside } from './read.js';

export * from '../engine/index.js';

provideCadLibraries(cadInHelper);

export const { simulate, compare, bestFocus, tolerance, sweep, optimize, resonantModes } = libraryOn(dawn, filesBeside);

/** Checks a scene, given as text or as a plain object. Files that it names are read from beside `file`, or from the working folder. */
export const parseScene = (scene: SceneInput, options: ParseOptions = {}): Scene =>
  parseWith(scene, { load: filesBeside(options.file), ...options });
