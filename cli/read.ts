import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { mostBytesOf } from '../engine/formats/meshes/names.js';
import type { LoadFile } from '../engine/scene/parse/files.js';
import { systemReason } from './failure.js';

/** How long to wait before asking again, where another program has made standard input non-blocking. */
const RETRY_MS = 10;

function readSome(descriptor: number, buffer: Buffer, from: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, from, buffer.length - from, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** What is left of an open file, up to `most` bytes. A pipe has no size to ask for, so the limit is also kept by reading. */
export function readRest(descriptor: number, most: number): Buffer {
  const tooLarge = new Error(`it is over the limit of ${most} bytes`);
  const stats = fstatSync(descriptor);
  if (stats.size > most) throw tooLarge;
  const buffer = Buffer.allocUnsafe(((stats.isFile() && stats.size) || most) + 1);
  for (let length = 0; length < buffer.length;) {
    const count = readSome(descriptor, buffer, length);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  throw tooLarge;
}

export function readAtMost(file: string, most: number): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    return readRest(descriptor, most);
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
        loaded.set(path, readAtMost(resolve(dirname(sceneFile), path.replaceAll('\\', '/')), mostBytesOf(path)));
      return loaded.get(path)!;
    } catch (error) {
      throw new Error(systemReason(error), { cause: error });
    }
  };
}
