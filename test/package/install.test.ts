import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { execute, folderWith, NO_ADAPTER, ROOT, smallLens } from '../cli/support.js';
import { launch, served, settled } from '../viewer/browser.js';
import { pipInstall, python } from './pip.js';
import { freshCopy, succeed } from './support.js';

const CONSUMER = `import { InputError, parseScene, type Result, simulate } from 'lenswave';

const scene = parseScene(${JSON.stringify(smallLens())});
const { runs }: Result = await simulate(scene, { backend: 'gpu', onProgress: ({ fraction }) => fraction.toFixed() });
try {
  parseScene('frequency: 10');
} catch (error) {
  if (error instanceof InputError) console.log(runs[0].backend.kind, error.place.line);
}

// @ts-expect-error The types are real, and not \`any\`.
export const wrong = () => simulate(scene, { backend: 'tpu' });
`;

async function tarball() {
  const copy = await freshCopy();
  const name = (await succeed(copy, 'npm', 'pack')).trim().split('\n').at(-1)!;
  return join(copy, name);
}

async function gitUrl() {
  const copy = await freshCopy();
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  await succeed(copy, 'git', 'init', '-q');
  await succeed(copy, 'git', 'add', '.');
  await succeed(copy, 'git', ...settings, 'commit', '-qm', 'Copy');
  return `git+${pathToFileURL(copy)}`;
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'consumer.ts': CONSUMER });
  const bin = join(cwd, 'node_modules/.bin/lenswave');
  const tsc = (...args: string[]) =>
    succeed(
      cwd,
      process.execPath,
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--target',
      'es2022',
      ...args,
    );

  beforeAll(async () => {
    await succeed(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());
  }, 600_000);

  test('the command writes a starter, solves it on the GPU and draws it', async () => {
    await succeed(cwd, bin, 'init', 'luneburg');
    await succeed(cwd, bin, 'run', 'luneburg.yaml', '--backend', 'gpu', '--out', 'results');
    const [run] = JSON.parse(readFileSync(join(cwd, 'results/result.json'), 'utf8')).runs;
    expect(run.backend.kind).toBe('gpu');
    expect(run.metrics.gainDbi).toBeGreaterThan(20);
  });

  test('finite elements run with nothing but Node on the path, and agree with the series', async () => {
    await succeed(cwd, bin, 'init', 'sphere');
    const gainBy = async (solver) => {
      const args = [bin, 'run', 'sphere.yaml', '--solver', solver, '--json'];
      const { code, stdout, stderr } = await execute(process.execPath, args, { cwd, env: { PATH: '' } });
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout).runs[0].metrics.gainDbi;
    };
    expect(Math.abs((await gainBy('fem')) - (await gainBy('spherical')))).toBeLessThan(0.05);
  });

  test('a STEP file is solved, and has the gain of the hyperbola that it holds', async () => {
    const lens = {
      type: 'hyperbolic',
      diameter: '80 mm',
      focalLength: '60 mm',
      edgeThickness: '3 mm',
      material: 'ptfe',
    };
    const source = { type: 'gaussian', taper: '10 dB', taperAngle: '27 deg' };
    writeFileSync(join(cwd, 'formula.json'), JSON.stringify({ frequency: '28 GHz', lens, source }));
    const gainOf = async (scene) => JSON.parse(await succeed(cwd, bin, 'run', scene, '--json')).runs[0].metrics.gainDbi;
    const read = await gainOf('node_modules/lenswave/scenes/step-lens.yaml');
    expect(Math.abs(read - (await gainOf('formula.json')))).toBeLessThan(0.02);
  });

  test('pip installs the Python module, which finds the command from another folder', async () => {
    const site = folderWith();
    await pipInstall(join(cwd, 'node_modules/lenswave/python'), site);
    const program = `import lenswave
print(lenswave.run({"frequency": "1 GHz", "source": {"type": "dipole"}})["metrics.gainDbi"].round(2))`;
    expect(await python(['-c', program], site)).toBe('[1.76]\n');
  });

  test('with no adapter it runs on the CPU and says how to get one', async () => {
    const scene = 'node_modules/lenswave/scenes/zoned-hyperbolic.yaml';
    const { code, stdout, stderr } = await execute(bin, ['run', scene, '--json'], { cwd, env: NO_ADAPTER });
    expect(code, stderr).toBe(0);
    expect(JSON.parse(stdout).runs.at(-1).backend.kind).toBe('cpu');
    expect(stderr).toMatch(/No WebGPU adapter.*Install/);
  });

  test('the viewer is served, and solves a scene in a browser', async () => {
    const [server, browser] = [
      await served(['node_modules/lenswave/scenes/own-outline.yaml'], bin, cwd),
      await launch(false),
    ];
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await browser.newPage();
    await page.goto(server.url);
    await settled(page);
    const { runs } = JSON.parse(
      await succeed(cwd, bin, 'run', 'node_modules/lenswave/scenes/own-outline.yaml', '--json'),
    );
    expect(Math.abs(parseFloat(await page.textContent('#headlines dd')) - runs[0].metrics.gainDbi)).toBeLessThan(0.015);
  });

  test('the library compiles with its types, and runs', async () => {
    await tsc('--module', 'nodenext', 'consumer.ts');
    expect(await succeed(cwd, process.execPath, 'consumer.js')).toBe('gpu 1\n');
  });

  test("the browser entry's types resolve for a bundler", async () => {
    expect(await tsc('--noEmit', '--module', 'esnext', '--moduleResolution', 'bundler', 'consumer.ts')).toBe('');
  });
});
