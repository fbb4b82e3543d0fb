/** Follows the README and the tutorials as a new user would, in a copy with nothing installed. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../cli/support.js';
import { freshCopy, succeed } from './support.js';

const cwd = await freshCopy();
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs/tutorials')).map((name) => `docs/tutorials/${name}`)];

/** A table's padding follows its widest row, which a page need not quote. */
const unpadded = (text) => text.replace(/ +/g, ' ');

async function visit(command) {
  const child = spawn('bash', ['-c', command], { cwd, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const [line] = await once(child.stdout, 'data');
    expect(await (await fetch(/http:\S+/.exec(line)[0])).text()).toContain('<title>lenswave');
  } finally {
    process.kill(-child.pid, 'SIGINT');
    await once(child, 'close');
  }
}

test.each(pages)('every command of %s works, and gives what the page says', { timeout: 900_000 }, async (name) => {
  const page = readFileSync(join(ROOT, name), 'utf8');
  let output = '';
  for (const [, kind, block] of page.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (kind === 'text')
      for (const line of block.trimEnd().split('\n')) expect(unpadded(output)).toContain(unpadded(line));
    if (kind !== 'sh') continue;
    output = '';
    for (const command of block.match(/^.*<<'END'\n(?:.*\n)*?END$|^.+$/gm)) {
      if (command.includes('lenswave serve')) await visit(command);
      // The whole suite has its own run. One folder of it shows that the command works here.
      else output += await succeed(cwd, 'bash', '-c', command.replace(/^npm test$/, '$& -- test/gpu'));
    }
  }
  expect(page).toContain('```sh');
  for (const [path] of page.matchAll(/\b(out|scenes)\/[\w/.-]+\.\w+/g))
    expect(existsSync(join(cwd, path)), path).toBe(true);
});
