import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/lenswave.js');
export const NO_ADAPTER = { LENSWAVE_ADAPTER: 'none' };

/** A Huygens source alone, whose directivity is 3. */
export const SOURCE_ALONE = 'frequency: 10 GHz\nsource: { type: huygens }\n';

export const smallLens = (frequency = '10 GHz', extra = '') => `frequency: ${frequency}
lens:
  type: luneburg
  diameter: 300 mm
  shells: 4
source: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 5 mm }
${extra}`;

const scratch = mkdtempSync(join(tmpdir(), 'lenswave-test-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export interface Launch {
  cwd?: string;
  env?: Record<string, string>;
  onStart?: (child: ChildProcess) => void;
}

export interface Outcome {
  /** The exit code, or the signal that killed the process. */
  code: number | string | null;
  stdout: string;
  stderr: string;
  /** From its last output to its end. */
  lingerMs: number;
}

export function execute(program: string, args: string[], { cwd = ROOT, env, onStart }: Launch = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, LENSWAVE_CACHE: join(scratch, 'cache'), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 300_000,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  let lastOutput = performance.now();
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      output[name] += text;
      lastOutput = performance.now();
    });
  }
  onStart?.(child);
  return new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) =>
      resolve({ code: code ?? signal, ...output, lingerMs: performance.now() - lastOutput }),
    );
  });
}

export const lenswave = (args: string[], launch?: Launch) => execute(process.execPath, [BIN, ...args], launch);

/** Runs a command in a folder that holds this text as scene.yaml. */
export const withScene = (text: string | Uint8Array, args: string[], launch?: Launch) =>
  lenswave(args, { cwd: folderWith({ 'scene.yaml': text }), ...launch });
