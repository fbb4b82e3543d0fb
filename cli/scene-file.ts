import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../engine/errors.js';
import { LIMITS } from '../engine/limits.js';
import { checkScene } from '../engine/scene/check.js';
import { readDocument } from '../engine/scene/document.js';
import { locate, parseScene } from '../engine/scene/parse.js';
import type { Scene } from '../engine/scene/types.js';
import { systemReason, UsageError } from './failure.js';

export interface SceneFile {
  file: string;
  text: string;
  scene: Scene;
}

/** Up to `most` bytes. A pipe has no size to ask for, so the limit is kept by reading. */
function readAtMost(file: string, most: number): Buffer {
  const buffer = Buffer.allocUnsafe(most);
  const descriptor = openSync(file, 'r');
  try {
    for (let length = 0; ;) {
      const count = readSync(descriptor, buffer, length, most - length, null);
      length += count;
      if (count === 0 || length === most) return buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readAtMost(file, LIMITS.sceneBytes + 1);
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${systemReason(error)}. Name a scene file; "lenswave init" writes one.`);
  }
  if (bytes.length > LIMITS.sceneBytes) {
    throw new UsageError(`${file} is over the limit of ${LIMITS.sceneBytes} bytes for a scene. Is it the right file?`);
  }
  return new TextDecoder().decode(bytes);
}

function sceneWith(solver: string, text: string, file: string): Scene {
  try {
    return checkScene({ ...readDocument(text, file), solver });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.path[0] === 'solver') throw new UsageError(`--solver: ${error.problem} ${error.cure}`);
    throw locate(error, text, file);
  }
}

/** Reads a scene, with `solver` in place of its own if that is given. */
export function readScene(file: string, solver?: string): SceneFile {
  const text = readText(file);
  return { file, text, scene: solver === undefined ? parseScene(text, { file }) : sceneWith(solver, text, file) };
}

/** Does some work on a scene, and gives any fault that it finds there its line in the file. */
export async function locating<T>({ file, text }: SceneFile, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? locate(error, text, file) : error;
  }
}
