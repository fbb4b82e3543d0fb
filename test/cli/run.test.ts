import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, lenswave, NO_ADAPTER, smallLens, SOURCE_ALONE, withScene } from './support.js';

const RUN = ['run', 'scene.yaml'];
const LONG_OUTPUT = `${SOURCE_ALONE}cuts: { step: 0.02 deg }\n`;

describe('output', () => {
  test('the summary gives a Huygens source its 4.77 dBi', async () => {
    const { code, stdout, stderr } = await withScene(SOURCE_ALONE, [...RUN, '--backend', 'cpu']);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain('4.77');
  });

  test('JSON far larger than a pipe arrives whole, at a reader that starts late', async () => {
    const { code, stdout } = await withScene(LONG_OUTPUT, [...RUN, '--json'], {
      onStart: ({ stdout }) => setTimeout(() => stdout?.resume(), 1000) && stdout?.pause(),
    });
    expect(code).toBe(0);
    expect(stdout.length).toBeGreaterThan(500_000);
    expect(JSON.parse(stdout).runs[0].metrics.directivityDbi).toBeCloseTo(10 * Math.log10(3), 3);
  });

  test('a reader that leaves early causes no complaint', async () => {
    const { code, stderr } = await withScene(LONG_OUTPUT, [...RUN, '--json', '--backend', 'cpu'], {
      onStart: ({ stdout }) => stdout?.destroy(),
    });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  });
});

describe('backends', () => {
  test('gpu runs the shaders and names the adapter', async () => {
    const { code, stdout } = await withScene(smallLens(), [...RUN, '--json', '--backend', 'gpu', '--solver', 'ray']);
    expect(code).toBe(0);
    expect(JSON.parse(stdout).runs[0]).toMatchObject({
      solver: 'ray',
      backend: { kind: 'gpu', adapter: expect.stringMatching(/\w/) },
    });
  });

  test('with no adapter, auto runs on the CPU and says once how to get one', async () => {
    const { code, stdout, stderr } = await withScene(smallLens('[9 GHz, 10 GHz]', 'solver: ray'), [...RUN, '--json'], {
      env: NO_ADAPTER,
    });
    expect(code).toBe(0);
    expect(JSON.parse(stdout).runs).toMatchObject([
      { frequencyHz: 9e9, backend: { kind: 'cpu' } },
      { frequencyHz: 10e9, backend: { kind: 'cpu' } },
    ]);
    expect(stderr.match(/No WebGPU adapter.*Install/g)).toHaveLength(1);
  });

  test('with no adapter, gpu fails', async () => {
    const { code, stdout, stderr } = await withScene(smallLens(), [...RUN, '--backend', 'gpu'], { env: NO_ADAPTER });
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/^error: No WebGPU adapter.*Install.*\n$/);
  });
});

describe('--out', () => {
  test('writes the result, the report, tables, and a PNG at twice the size of each SVG', async () => {
    const cwd = folderWith({ 'scene.yaml': smallLens() });
    const { code, stdout } = await lenswave([...RUN, '--json', '--out', 'a/b'], { cwd });
    expect(code).toBe(0);
    const read = (name: string) => readFileSync(join(cwd, 'a/b', name));
    const names = readdirSync(join(cwd, 'a/b'));
    expect(JSON.parse(read('result.json').toString()).runs[0].metrics).toEqual(JSON.parse(stdout).runs[0].metrics);
    expect(read('report.html').toString()).toContain('</html>');
    expect(names.filter((name) => name.startsWith('.'))).toEqual([]);
    expect(names.some((name) => name.endsWith('.csv'))).toBe(true);
    const plots = names.filter((name) => name.endsWith('.svg'));
    expect(plots.length).toBeGreaterThanOrEqual(4);
    for (const name of plots) {
      const png = read(name.replace(/svg$/, 'png'));
      const width = Number(/<svg[^>]* width="([\d.]+)"/.exec(read(name).toString())?.[1]);
      expect(png.toString('latin1', 1, 4)).toBe('PNG');
      expect(Math.abs(png.readUInt32BE(16) - 2 * width)).toBeLessThanOrEqual(2);
    }
  });

  test('is checked before solving', async () => {
    const args = [...RUN, '--backend', 'gpu', '--out', 'scene.yaml/results'];
    const { code, stderr } = await withScene(smallLens(), args, { env: NO_ADAPTER });
    expect(code).toBe(2);
    expect(stderr).toContain('Cannot write to scene.yaml/results: not a directory');
  });

  test('writes nothing if one file cannot be written', async () => {
    const cwd = folderWith({ 'scene.yaml': SOURCE_ALONE, 'result.json': 'old' });
    mkdirSync(join(cwd, 'report.html'));
    expect((await lenswave([...RUN, '--out', '.'], { cwd })).code).toBe(2);
    expect(readdirSync(cwd).sort()).toEqual(['report.html', 'result.json', 'scene.yaml']);
    expect(readFileSync(join(cwd, 'result.json'), 'utf8')).toBe('old');
  });
});

describe.concurrent('Ctrl-C', () => {
  const endless = 'solver: ray\nrays: { count: 150000000 }';
  test.for([
    { where: 'the GPU', backend: 'gpu', frequency: '10 GHz' },
    { where: 'worker threads', backend: 'cpu', frequency: '{ from: 9 GHz, to: 11 GHz, points: 50 }' },
  ])('stops work on $where promptly, and leaves no files', async ({ backend, frequency }, { expect }) => {
    const cwd = folderWith({ 'scene.yaml': smallLens(frequency, endless) });
    let interrupted = NaN;
    const { code, stdout, stderr } = await lenswave([...RUN, '--backend', backend, '--out', 'results'], {
      cwd,
      onStart: (child) =>
        child.stderr?.on('data', (text: string) => {
          if (child.killed || !/\d% /.test(text)) return;
          interrupted = performance.now();
          child.kill('SIGINT');
        }),
    });
    expect(performance.now() - interrupted).toBeLessThan(3000);
    expect({ code, stdout }).toEqual({ code: 130, stdout: '' });
    expect(stderr).toMatch(/\nInterrupted\.\n$/);
    expect(readdirSync(cwd)).toEqual(['scene.yaml']);
  });
});
