import { expect } from 'vitest';
import { execute } from '../cli/support.js';

/** It needs NumPy, pip, setuptools and wheel. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** With the packages in `site` on its path. Gives all that it prints. */
export async function python(args: string[], site: string, cwd = site) {
  const env = { PYTHONPATH: site, PYTHONDONTWRITEBYTECODE: '1' };
  const { code, stdout, stderr } = await execute(PYTHON, args, { cwd, env });
  expect(code, stdout + stderr).toBe(0);
  return stdout + stderr;
}

export const pipInstall = (folder: string, site: string) =>
  python(['-m', 'pip', 'install', '--no-index', '--no-deps', '--no-build-isolation', '--target', site, folder], site);
