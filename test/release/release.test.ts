// The files beside this were written by the first release, or for it, and those in second/ by the second. They are never edited.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseScene, simulate, writePattern } from '../../dist/node.js';
import { outputFiles } from '../../engine/report/outputs.js';
import { summaryText } from '../../engine/report/summary.js';
import { fromLink } from '../../viewer/page/sources.js';
import { execute, ROOT } from '../cli/support.js';
import { expectNear } from '../support/near.js';
import { total } from '../support/scenes.js';

/** The path of every value. Of a list, the first item stands for all. */
const keysOf = (node, path = '') =>
  typeof node === 'object' && node !== null
    ? Object.entries(Array.isArray(node) ? node.slice(0, 1) : node).flatMap(([key, item]) =>
        keysOf(item, `${path}.${key}`),
      )
    : [path];

/** Gains that have since been corrected. This horn's left out the currents on its guide, and is now what a long guide gave then. */
const CORRECTED = { 'test/release/second horn.json': 13.758 };

describe.each([
  ['first', 'test/release', 'own-outline.yaml'],
  ['second', 'test/release/second', 'feed-from-file.yaml'],
])('the %s release', (_, path, linked) => {
  const folder = join(ROOT, path);
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
  const saved = readdirSync(join(folder, 'results')).map((name) => [name, JSON.parse(read('results', name))]);

  test('every released example still opens', () => {
    const names = readdirSync(join(folder, 'scenes'), { recursive: true }).filter((name) => name.endsWith('.yaml'));
    expect(names.length).toBeGreaterThan(30);
    for (const name of names)
      expect(parseScene(read('scenes', name), { file: join(folder, 'scenes', name) }).version).toBe(1);
  });

  test.each(saved)('the saved result %s is still shown whole', (_, { text, result }) => {
    expect(summaryText(result)).toContain(result.runs[0].solver);
    const files = outputFiles(result, text);
    expect(JSON.parse(files.find(({ name }) => name === 'result.json').text)).toEqual(result);
    expect(files.find(({ name }) => name === 'report.html').text).not.toMatch(/NaN|undefined/);
    if (result.runs[0].farField) expect(writePattern(result.runs, 'ffs')).toContain('Farfield');
  });

  test.each(saved)(
    'the scene of %s reads as it did, and its run has lost no key',
    async (name, { text, scene, result }) => {
      expect(parseScene(text)).toEqual(scene);
      const [before] = result.runs;
      const [now] = (await simulate(scene, { backend: 'cpu', farField: Boolean(before.farField) })).runs;
      // How a solver converged, and what it warned of, are its own.
      const promised = keysOf(before).filter(
        (key) => !/^\.warnings/.test(key) && (now.solver === before.solver || !/^\.convergence/.test(key)),
      );
      expect(keysOf(now)).toEqual(expect.arrayContaining(promised));
      if (now.power) expectNear(total(now.power), 1, 0.01);
      // The released gain of a small or zoned lens was a draft grid's or the rays', and 1 dB is what those were good to.
      const tolerance = now.solver === before.solver ? 0.01 : 1;
      const released = { ...before.metrics, gainDbi: CORRECTED[`${path} ${name}`] ?? before.metrics.gainDbi };
      for (const key of ['gainDbi', 'monostaticRcsDbsm', 's11Db'])
        if (key in before.metrics && (key === 'gainDbi' || now.solver === before.solver))
          expectNear(now.metrics[key], released[key], tolerance);
    },
  );

  test('a released link still holds its scene and its file', () => {
    const { file, text, files } = fromLink(read('link.txt').trim());
    expect(file).toBe(linked);
    expect(parseScene(text, { load: (name) => files[name] })).toEqual(
      parseScene(read('scenes', linked), { file: join(folder, 'scenes', linked) }),
    );
  });

  test('a program written for the release prints what it did', async () => {
    const { code, stdout, stderr } = await execute(process.execPath, [join(folder, 'program.js')]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    const rounded = (text) =>
      JSON.parse(text, (_, value) => (typeof value === 'number' ? Number(value.toFixed(4)) : value));
    expect(rounded(stdout)).toEqual(rounded(read('program.json')));
  });
});
