import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { execute, folderWith, ROOT } from '../cli/support.js';

export async function succeed(cwd: string, program: string, ...args: string[]) {
  const { code, stdout, stderr } = await execute(program, args, { cwd });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** What a commit of the working tree would hold: no packages and no build. */
export async function freshCopy() {
  const copy = folderWith();
  const names = (await succeed(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split(
    '\0',
  );
  for (const name of names) if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(copy, name));
  return copy;
}
