import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { LIMITS } from '../engine/limits.js';
import type { LoadFile } from '../engine/scene/files.js';
import { systemReason } from './failure.js';

/** A file of up to `most` bytes. A pipe has no size to ask for, so the limit is also kept by reading. */
export function readAtMost(file: string, most: number): Buffer {
  const tooLarge = new Error(`it is over the limit of ${most} bytes`);
  const stats = statSync(file);
  if (stats.size > most) throw tooLarge;
  const buffer = Buffer.allocUnsafe((stats.size || most) + 1);
  const descriptor = openSync(file, 'r');
  try {
    for (let length = 0; length < buffer.length;) {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    }
    throw tooLarge;
  } finally {
    closeSync(descriptor);
  }
}

/** Opens the files that a scene names, from its folder, each once. A path may have Windows' backslashes. */
export function filesBeside(sceneFile = 'scene'): LoadFile {
  const loaded = new Map<string, Buffer>();
  return (path) => {
    try {
      if (!loaded.has(path))
        loaded.set(path, readAtMost(resolve(dirname(sceneFile), path.replaceAll('\\', '/')), LIMITS.fileBytes));
      return loaded.get(path)!;
    } catch (error) {
      throw new Error(systemReason(error), { cause: error });
    }
  };
}
