/** The Python module's own tests, and its page of the manual, run on a copy that pip has installed. */

import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folderWith, ROOT } from '../cli/support.js';
import { pipInstall, python } from './pip.js';

const [copy, site, cwd] = [folderWith(), folderWith(), folderWith()];

beforeAll(async () => {
  // pip builds within the folder that it is given, and the module finds the command beside that folder.
  cpSync(join(ROOT, 'python'), join(copy, 'python'), { recursive: true });
  symlinkSync(join(ROOT, 'dist'), join(copy, 'dist'));
  await pipInstall(join(copy, 'python'), site);
});

test('its tests pass', { timeout: 600_000 }, async () => {
  const output = await python(['-m', 'unittest', 'discover', '-s', join(ROOT, 'python/tests')], site, cwd);
  expect(output).toMatch(/Ran \d\d tests[^]*\nOK\n/);
});

test("the manual's examples run, and print what it says", { timeout: 600_000 }, async () => {
  const page = readFileSync(join(ROOT, 'docs/python.md'), 'utf8');
  const code = [...page.matchAll(/^```python\n(.*?)^```/gms)].map(([, block]) => block).join('\n');
  const [output, printed] = [await python(['-c', code], site, cwd), [...code.matchAll(/^ *print.* # (.*)$/gm)]];
  expect(printed.length).toBeGreaterThan(2);
  for (const [, line] of printed) expect(output).toContain(line);
});

test("its version is the package's", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(readFileSync(join(ROOT, 'python/pyproject.toml'), 'utf8')).toContain(`\nversion = "${version}"\n`);
});
