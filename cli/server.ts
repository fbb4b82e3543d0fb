/** Serves the viewer, and one scene with the files that it names, to this machine alone. */

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { basename, extname, join } from 'node:path';
import { InputError, messageOf } from '../engine/errors.js';
import { readDocument } from '../engine/scene/document.js';
import { namedFiles } from '../engine/scene/files.js';
import { VIEWER } from './package.js';
import { filesBeside } from './read.js';
import { readSceneText } from './scene-file.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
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
  return JSON.stringify({ file: basename(file), text, files: Object.fromEntries(files) });
}

function answer(
  routes: Routes,
  { method, url = '', headers }: IncomingMessage,
): [status: number, content: string | Uint8Array, type?: string] {
  // Another site could point its own name at this machine, and then read the scene as its own.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(headers.host ?? ''))
    return [403, 'Open this page as localhost or 127.0.0.1.'];
  if (method !== 'GET' && method !== 'HEAD') return [405, 'This server only sends files.'];
  const path = url.split('?')[0].replace(/^\/$/, '/index.html');
  try {
    const content = routes.get(path)?.();
    return content === undefined ? [404, 'There is no such page.'] : [200, content, TYPES[extname(path)]];
  } catch (error) {
    return [500, messageOf(error)];
  }
}

export function viewerServer(sceneFile?: string): Server {
  const routes: Routes = new Map();
  for (const name of readdirSync(VIEWER, { recursive: true, encoding: 'utf8' })) {
    const file = join(VIEWER, name);
    if (statSync(file).isFile()) routes.set(`/${name.replaceAll('\\', '/')}`, () => readFileSync(file));
  }
  if (sceneFile !== undefined) routes.set('/scene.json', () => listing(sceneFile, routes));
  return createServer((request, response) => {
    const [status, content, type = 'text/plain; charset=utf-8'] = answer(routes, request);
    response.writeHead(status, {
      'Content-Type': type,
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Resource-Policy': 'same-origin',
    });
    response.end(content);
  });
}
