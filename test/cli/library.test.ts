import { expect, test } from 'vitest';
import { execute, NO_ADAPTER, smallLens } from './support.js';

/** Runs a script that imports the built package by its name. */
function script(body: string, env?: Record<string, string>) {
  const head = `import { GpuError, parseScene, simulate } from 'lenswave';
    const scene = parseScene(${JSON.stringify(smallLens())});`;
  return execute(process.execPath, ['--input-type=module', '-e', head + body], { env });
}

test('simulations in turn and at once agree, and the script then ends by itself', async () => {
  const { code, stdout, stderr, lingerMs } = await script(`
    const solve = async () => (await simulate(scene, { backend: 'gpu' })).runs[0].metrics.gainDbi;
    console.log(JSON.stringify([...(await Promise.all([solve(), solve(), solve()])), await solve()]));`);
  expect(code, stderr).toBe(0);
  const gains = JSON.parse(stdout);
  expect(gains[0]).toBeGreaterThan(20);
  expect(gains).toEqual(Array(4).fill(gains[0]));
  expect(lingerMs).toBeLessThan(2000);
});

test('with no adapter, the gpu backend rejects with the exported GpuError', async () => {
  const body = `await simulate(scene, { backend: 'gpu' }).catch((error) => console.log(error instanceof GpuError));`;
  expect(await script(body, NO_ADAPTER)).toMatchObject({ code: 0, stdout: 'true\n' });
});
