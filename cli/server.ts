/** Serves the viewer, and one scene with the files that it names, to whoever on this machine has the token. */

import { timingSafeEqual } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { basename, extname, join } from 'node:path';
import { InputError, messageOf } from '../engine/errors.js';
import { readDocument } from '../engine/scene/parse/document.js';
import { namedFiles } from '../engine/scene/parse/files.js';
import { VIEWER } from './package.js';
import { filesBeside } from './read.js';
import { nameOf, readSceneText } from './scene-file.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
};

type Routes = Map<string, () => string | Uint8Array>;

/** A scene with a fault is still served, so that the page can show where it is. */
function namesIn(text: string): string[] {
  try {
    return namedFiles(readDocument(text)).map(([, name]) => name);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The scene as it is on disk now. Its files are known by number, so no part of an address is ever taken as a path. */
function listing(file: string, routes: Routes): string {
  const text = readSceneText(file);
  for (const route of routes.keys()) if (route.startsWith('/files/')) routes.delete(route);
  const files = namesIn(text).flatMap((name, i) => {
    try {
      const content = filesBeside(file)(name);
      routes.set(`/files/${i}`, () => content);
      return [[name, `files/${i}`]];
    } catch {
      // The page says which file it lacks, at the line that names it.
      return [];
    }
  });
  return JSON.stringify({ file: basename(nameOf(file)), text, files: Object.fromEntries(files) });
}

/** The token is the first step of a path, so that the page's own requests, which are relative, carry it. */
function afterToken(path: string, token: string): string | undefined {
  const [given, wanted] = [Buffer.from(path.slice(1, token.length + 1)), Buffer.from(token)];
  return given.length === wanted.length && timingSafeEqual(given, wanted) ? path.slice(token.length + 1) : undefined;
}

function answer(
  { page, scene, token }: { page: Routes; scene: Routes; token: string },
  { method, url = '', headers }: IncomingMessage,
): [status: number, content: string | Uint8Array, type?: string] {
  // Another site could point its own name at this machine, and then read the scene as its own.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(headers.host ?? ''))
    return [403, 'Open this page as localhost or 127.0.0.1.'];
  if (method !== 'GET' && method !== 'HEAD') return [405, 'This server only sends files.'];
  const [asked] = url.split('?');
  const admitted = afterToken(asked, token);
  // The token of an earlier server, as in a bookmark or an open tab, still leads to the page.
  const path = (admitted ?? asked.replace(/^\/[\da-f]{32}(?=\/)/, '')).replace(/^\/$/, '/index.html');
  if (admitted === undefined && scene.size && /^\/(scene\.json$|files\/\d+$)/.test(path))
    return [403, 'The served scene opens only from the whole address that "lenswave serve" printed.'];
  try {
    const content = (scene.get(path) ?? page.get(path))?.();
    return content === undefined ? [404, 'There is no such page.'] : [200, content, TYPES[extname(path)]];
  } catch (error) {
    return [500, messageOf(error)];
  }
}

/** `token` is 32 hexadecimal digits. */
export function viewerServer(token: string, sceneFile?: string): Server {
  const [page, scene]: Routes[] = [new Map(), new Map()];
  for (const name of readdirSync(VIEWER, { recursive: true, encoding: 'utf8' })) {
    const file = join(VIEWER, name);
    if (statSync(file).isFile()) page.set(`/${name.replaceAll('\\', '/')}`, () => readFileSync(file));
  }
  if (sceneFile !== undefined) scene.set('/scene.json', () => listing(sceneFile, scene));
  return createServer((request, response) => {
    const [status, content, type = 'text/plain; charset=utf-8'] = answer({ page, scene, token }, request);
    response.writeHead(status, {
      'Content-Type': type,
      'Cache-Control': 'no-store',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Resource-Policy': 'same-origin',
      // These isolate the page, which lets its workers share the memory of one grid.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(content);
  });
}
