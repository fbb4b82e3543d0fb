import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { systemReason, UsageError } from './failure.js';
import { uninterrupted } from './interrupt.js';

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

/** How systems refuse to move a file that another program holds open. */
const LOCKED = ['EBUSY', 'EPERM', 'EACCES'];

/** Makes the moves in turn. If one fails, those before it are taken back. */
function moveAll(moves: readonly (readonly [from: string, to: string])[], stage: string): void {
  let made = 0;
  try {
    for (; made < moves.length; made++) renameSync(...moves[made]);
  } catch (error) {
    const file = moves[made].find((path) => dirname(path) !== stage);
    const cure = LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')
      ? ' If it is open in another program, such as Excel, close it there and try again.'
      : '';
    const problem = `Cannot replace ${file}: ${systemReason(error)}.${cure}`;
    try {
      for (const [from, to] of moves.slice(0, made).reverse()) renameSync(to, from);
    } catch (cause) {
      throw new Error(`${problem} Some old files could not be put back, and are in ${stage}.`, { cause });
    }
    rmSync(stage, { recursive: true, force: true });
    throw new Error(`${problem} No file was changed.`, { cause: error });
  }
}

function stageAndMove(folder: string, files: readonly FileContent[]): void {
  const targets = files.map(({ name }) => join(folder, name));
  const blocked = targets.find((target) => existsSync(target) && statSync(target).isDirectory());
  if (blocked) throw new UsageError(`Cannot write ${blocked}: a folder has that name. Move it, or write elsewhere.`);
  let stage = '';
  try {
    mkdirSync(folder, { recursive: true });
    stage = stageIn(folder);
    files.forEach(({ content }, i) => writeFileSync(join(stage, String(i)), content));
    targets.forEach((target) => mkdirSync(dirname(target), { recursive: true }));
  } catch (error) {
    if (stage) rmSync(stage, { recursive: true, force: true });
    throw new Error(`Cannot write to ${folder}: ${systemReason(error)}.`, { cause: error });
  }
  // A lone file is replaced in one step, and so is never missing.
  const old = files.length > 1 ? [...new Set(targets)].filter((target) => existsSync(target)) : [];
  moveAll(
    [
      ...old.map((target, i) => [target, join(stage, `old-${i}-${basename(target)}`)] as const),
      ...targets.map((target, i) => [join(stage, String(i)), target] as const),
    ],
    stage,
  );
  rmSync(stage, { recursive: true, force: true });
}

/**
 * Writes every file beside its place, moves the old ones aside and then the new ones in, so a failure leaves the old
 * ones as they were. It is synchronous so that no signal handler runs part of the way through.
 */
export const writeWhole = (folder: string, files: readonly FileContent[]): void =>
  uninterrupted(() => stageAndMove(folder, files));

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
