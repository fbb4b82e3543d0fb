import { existsSync, readFileSync } from 'node:fs';
import { inProject, runOrExit } from './project.js';

const readJson = (...path) => JSON.parse(readFileSync(inProject(...path), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (!existsSync(inProject(folder, 'package.json'))) return Boolean(optional);
  return readJson(folder, 'package.json').version === version;
}

/** Installs the locked packages, unless they are all there. It and its imports use nothing but Node. */
export function ensurePackages() {
  const locked = Object.entries(readJson('package-lock.json').packages).filter(([folder]) => folder);
  if (locked.every(isInstalled)) return;
  console.error('Installing packages...');
  // No package needs its install script, and ours would build what the caller is about to build.
  runOrExit(
    'npm',
    ['install', '--no-save', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'],
    {
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    },
  );
}
