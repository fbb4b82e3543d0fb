import { expect, test } from 'vitest';
import { withScene } from '../cli/support.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, luneburg } from '../support/scenes.js';

const lensOf = (diameter, source = gaussian(10, 23)) => ({ lens: conic('hyperbolic', diameter, diameter), source });

test('a lens too large for memory is refused with its size and the way out, and auto gives it to rays', async () => {
  const scene = { ...lensOf(400), rays: { count: 4000 } };
  await expect(run({ ...scene, solver: 'fem' })).rejects.toThrow(
    /would need about [\d,]+ triangles and [\d.]+ GB of memory, and the limit is 4 GB.*draft.*"solver: ray"/s,
  );
  expect((await run(scene, 'cpu', { cuts: false })).solver).toBe('ray');
});

test('a feed that metal encloses is refused', async () => {
  const block = (material, size) => ({
    material,
    outline: [
      [0, -size],
      [size, -size],
      [size, size],
      [0, size],
    ].map((point) => point.map((part) => `${part} lambda`)),
  });
  const scene = { solver: 'fem', source: { type: 'dipole' }, parts: [block('metal', 0.4), block('hdpe', 0.2)] };
  await expect(run(scene)).rejects.toThrow(/radiates nothing, because metal encloses it/);
});

test('a long run gives notice, and stops when it is told to', async () => {
  const stop = new AbortController();
  const onProgress = ({ notice }) => notice && stop.abort(new Error(notice));
  const scene = { ...lensOf(80, gaussian(10, 23, { offset: ['15 lambda', '0 mm', '0 mm'] })), solver: 'fem' };
  await expect(run(scene, 'cpu', { signal: stop.signal, onProgress })).rejects.toThrow(
    /^Finite-element run: \d+ triangles of degree 6 and \d+ azimuthal orders, likely to take/,
  );
});

test('a scanned feed on a sphere gives the gain of the series', async () => {
  const scene = {
    lens: luneburg(8, { shells: 3 }),
    source: gaussian(10, 55, { gap: '0.5 lambda', scan: { theta: '40 deg' } }),
  };
  const text = JSON.stringify({ frequency: '10 GHz', solver: 'fem', ...scene });
  const { stdout } = await withScene(text, ['run', 'scene.yaml', '--json', '--backend', 'cpu', '--workers', '2']);
  const [{ metrics, accuracy }] = JSON.parse(stdout).runs;
  expectNear(metrics.gainDbi, (await run(scene)).metrics.gainDbi, accuracy.gainDb);
  expectNear(metrics.beam.thetaDeg, 40, 0.01);
});

longTest('two workers that share the orders of a feed off the axis give the answer of one', async () => {
  const scene = { solver: 'fem', ...lensOf(28, gaussian(10, 25, { offset: ['6 lambda', '0 mm', '0 mm'] })) };
  const text = JSON.stringify({ frequency: '10 GHz', ...scene });
  const { stdout } = await withScene(text, ['run', 'scene.yaml', '--json', '--backend', 'cpu', '--workers', '2']);
  expectNear(JSON.parse(stdout).runs[0].metrics.gainDbi, (await run(scene)).metrics.gainDbi, 1e-9);
});
