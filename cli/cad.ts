/** The CAD libraries in Node. Each call of a large one waits for a process of its own, so that `parseScene` stays synchronous. */

import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { LIMITS } from '../engine/base/limits.js';
import { refuse } from '../engine/base/messages.js';
import type { CadLibraries } from '../engine/formats/meshes/provided.js';
import type { CadRequest } from './cad-helper.js';
import { systemReason } from './failure.js';

function ask<Answer>(request: CadRequest): Answer {
  const { error, status, signal, output } = spawnSync(
    process.execPath,
    [fileURLToPath(new URL('cad-helper.js', import.meta.url))],
    {
      input: serialize(request),
      // OpenCASCADE chats on standard output.
      stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
      maxBuffer: Infinity,
      timeout: 1000 * LIMITS.cadSeconds,
    },
  );
  if (status === 0) return deserialize(output[3]!);
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT')
    refuse(
      `The CAD library was stopped at the limit of ${LIMITS.cadSeconds} s.`,
      'Simplify the model, or give it as one STL solid.',
    );
  const reason = /^\w*Error.*/m.exec(String(output?.[2]))?.[0] ?? signal ?? systemReason(error);
  throw new Error(`The CAD library failed: ${reason}. Check that it is installed, and that there is memory to spare.`);
}

export const cadInHelper: CadLibraries = {
  unzip: (...given) => createRequire(import.meta.url)('fflate').unzipSync(...given),
  tessellate: (step) => ask({ step }),
  combine: (combinations) => ask({ combinations }),
};
