import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { systemReason, UsageError } from './failure.js';

export interface FileContent {
  name: string;
  content: string | Uint8Array;
}

const stageIn = (folder: string): string => mkdtempSync(join(folder, '.lenswave-'));

/** Refuses a folder that could not be made or written to. It leaves nothing behind. */
export function checkFolder(folder: string): void {
  if (!folder) throw new UsageError('The name of the output folder is empty. Give one, as in --out results.');
  let nearest = resolve(folder);
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    rmSync(stageIn(nearest), { recursive: true });
  } catch (error) {
    throw new UsageError(`Cannot write to ${folder}: ${systemReason(error)}. Name a folder that you can write to.`);
  }
}

/**
 * Writes every file beside its place and then renames them all, so a failure leaves the old ones as they were.
 * It is synchronous so that no signal handler runs part of the way through.
 */
export function writeWhole(folder: string, files: readonly FileContent[]): void {
  const targets = files.map(({ name }) => join(folder, name));
  const blocked = targets.find((target) => existsSync(target) && statSync(target).isDirectory());
  if (blocked) throw new UsageError(`Cannot write ${blocked}: a folder has that name. Move it, or write elsewhere.`);
  let stage: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    const staged = (stage = stageIn(folder));
    files.forEach(({ content }, i) => writeFileSync(join(staged, String(i)), content));
    targets.forEach((target) => mkdirSync(dirname(target), { recursive: true }));
    targets.forEach((target, i) => renameSync(join(staged, String(i)), target));
  } catch (error) {
    throw new Error(`Cannot write to ${folder}: ${systemReason(error)}.`, { cause: error });
  } finally {
    if (stage) rmSync(stage, { recursive: true, force: true });
  }
}

/** Writes a file that does not exist yet. */
export function writeNew(file: string, content: string): void {
  try {
    writeFileSync(file, content, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') throw new UsageError(`${file} already exists. Give another name, or remove it.`);
    if (syscall === 'write') rmSync(file, { force: true });
    throw new UsageError(`Cannot write ${file}: ${systemReason(error)}.`);
  }
}
