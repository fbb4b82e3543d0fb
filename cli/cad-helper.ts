/** A process that does one piece of work with a CAD library. It reads the request from standard input, and answers on descriptor 3. */

import { createWriteStream } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';
import { combineWith, tessellateWith } from '../engine/formats/meshes/libraries.js';
import type { Combination } from '../engine/formats/meshes/provided.js';

export type CadRequest = { step: Uint8Array } | { combinations: Combination[] };

const request: CadRequest = deserialize(await buffer(process.stdin));
const answer =
  'step' in request
    ? tessellateWith(await createRequire(import.meta.url)('occt-import-js')(), request.step)
    : combineWith(await (await import('manifold-3d')).default(), request.combinations);
createWriteStream('', { fd: 3 }).end(serialize(answer));
