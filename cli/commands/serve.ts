import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rm, writeFileSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { systemReason, UsageError } from '../failure.js';
import { interruption } from '../interrupt.js';
import { readSceneText } from '../scene-file.js';
import { viewerServer } from '../server.js';
import { print, printJson, tell } from '../terminal.js';

const USUAL_PORT = 8765;
const HOST = '127.0.0.1';

/**
 * Other users can read a program's arguments, so the browser is given a private page that leads on to the address.
 * If there is no browser to open, the address has been printed.
 */
function openInBrowser(url: string, server: Server): void {
  const program = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  try {
    // A browser that is installed as a snap can see the home folder, but not the temporary one.
    const folder = mkdtempSync(join(existsSync('/snap/bin') ? homedir() : tmpdir(), 'lenswave-'));
    const remove = (): void => rm(folder, { recursive: true, force: true }, () => undefined);
    server.once('request', remove).once('close', remove);
    const page = join(folder, 'viewer.html');
    writeFileSync(page, `<!doctype html><meta http-equiv="refresh" content="0; url=${url}">`, { mode: 0o600 });
    spawn(program, [page], { stdio: 'ignore', detached: true }).on('error', remove).unref();
  } catch (error) {
    tell(`Cannot start a browser: ${systemReason(error)}. Open the address yourself.`);
  }
}

export async function serve(
  file: string | undefined,
  { port, open, json }: { port?: number; open: boolean; json?: boolean },
): Promise<void> {
  if (file !== undefined) readSceneText(file);
  const token = randomBytes(16).toString('hex');
  const server = viewerServer(token, file);
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined) return listen(0);
    throw new UsageError(
      `--port: Cannot listen on port ${port}: ${systemReason(error)}. Give another, or 0 for any free one.`,
    );
  });
  const stop = await interruption();
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/${token}/`;
  if (json) printJson({ url });
  else print(`The viewer is at ${url}`);
  tell('Press Ctrl-C to stop.');
  if (open && process.stdout.isTTY) openInBrowser(url, server);
  await once(stop, 'abort');
  server.close();
  server.closeAllConnections();
}
