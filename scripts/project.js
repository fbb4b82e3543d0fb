import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const inProject = (...parts) => join(ROOT, ...parts);

/** For whatever the scripts make for themselves. Bundles in here resolve the project's packages. */
export const inCache = (...parts) => inProject('node_modules', '.cache', 'lenswave', ...parts);

/** Runs a program in the project's root, and ends this script with its exit code if it fails. */
export function runOrExit(program, args, options = {}) {
  const { status, signal, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? (signal ? 128 + constants.signals[signal] : 1));
}

export const runNode = (args, options) => runOrExit(process.execPath, args, options);
