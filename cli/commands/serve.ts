import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { systemReason, UsageError } from '../failure.js';
import { interruption } from '../interrupt.js';
import { readSceneText } from '../scene-file.js';
import { viewerServer } from '../server.js';
import { print, printJson, tell } from '../terminal.js';

const USUAL_PORT = 8765;
const HOST = '127.0.0.1';

/** If there is no browser to open, the address has been printed. */
function openInBrowser(url: string): void {
  const program = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  spawn(program, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export async function serve(
  file: string | undefined,
  { port, open, json }: { port?: number; open: boolean; json?: boolean },
): Promise<void> {
  if (file !== undefined) readSceneText(file);
  const server = viewerServer(file);
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined) return listen(0);
    throw new UsageError(
      `--port: Cannot listen on port ${port}: ${systemReason(error)}. Give another, or 0 for any free one.`,
    );
  });
  const stop = interruption();
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  if (json) printJson({ url });
  else print(`The viewer is at ${url}`);
  tell('Press Ctrl-C to stop.');
  if (open && process.stdout.isTTY) openInBrowser(url);
  await once(stop, 'abort');
  server.close();
  server.closeAllConnections();
}
