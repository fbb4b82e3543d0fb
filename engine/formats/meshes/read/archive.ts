/** The files in a zip archive, unpacked only up to a limit. */

import { LIMITS } from '../../../base/limits.js';
import { InputError } from '../../../errors.js';
import { refuseLine } from '../../lines.js';
import { cadLibraries } from '../provided.js';

/** Names within 3MF are alike in either case, with or without a first slash, and may be escaped as in an address. */
export function entryKey(name: string): string {
  const key = name.replaceAll('\\', '/').replace(/^\/+/, '');
  try {
    return decodeURIComponent(key).toLowerCase();
  } catch {
    return key.toLowerCase();
  }
}

/** Those whose names are wanted, by `entryKey`. None is unpacked past the size that the archive states for it. */
export function unpack(archive: Uint8Array, wanted: RegExp): Map<string, Uint8Array> {
  let [count, bytes] = [0, 0];
  try {
    const files = cadLibraries('Reading 3MF').unzip(archive, {
      filter({ name, size, originalSize }) {
        const isWanted = wanted.test(name);
        if (isWanted) bytes += Math.max(size, originalSize);
        if (bytes > LIMITS.meshBytes || ++count > LIMITS.meshShells)
          refuseLine(
            undefined,
            `It unzips to more than the limit of ${LIMITS.meshBytes} bytes, or of ${LIMITS.meshShells} files.`,
            'Export it with a coarser tolerance.',
          );
        return isWanted;
      },
    });
    return new Map(Object.entries(files).map(([name, content]) => [entryKey(name), content]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuseLine(undefined, 'It is not a whole zip archive, as a 3MF file must be.', 'Export it again.');
  }
}
