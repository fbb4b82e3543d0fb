import { afterEach, describe, expect, it, vi } from 'vitest';
import { feedOf } from '../../engine/problem/feed.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { bundleFor, modelOf, ordersOf } from '../../engine/solvers/ray/model.js';
import { surveyBundle } from '../../engine/solvers/ray/survey.js';
import { platform } from '../support/gpu.js';
import { expectNear } from '../support/near.js';
import { conic, gaussian, sceneOf, zoning } from '../support/scenes.js';

const offset = (x) => gaussian(10, 30, { offset: [`${x} lambda`, `${-x / 2} lambda`, '0 mm'] });

function survey(given, gpu, orders) {
  const scene = sceneOf({ solver: 'ray', ...given });
  const problem = buildRevolved(scene, 1e10);
  const feed = feedOf(problem, problem.excitations[0]);
  const model = modelOf(problem, feed);
  const job = { gpu, checkpoint: async () => undefined };
  return surveyBundle(model, bundleFor(model, feed, scene.rays), orders ?? ordersOf(model, feed), job);
}

/** The rms difference of the moments that two surveys share, over their rms. */
function misfit(one, other) {
  const rows = new Map(other.currents.rings.map(({ rho, z, tangent, moments }) => [`${rho} ${z} ${tangent}`, moments]));
  let [error, size] = [0, 0];
  for (const { rho, z, tangent, moments } of one.currents.rings) {
    const theirs = rows.get(`${rho} ${z} ${tangent}`);
    for (let i = 0; i < moments.length; i++) {
      error += (moments[i] - (theirs?.[i] ?? 0)) ** 2;
      size += moments[i] ** 2;
    }
  }
  return Math.sqrt(error / size);
}

afterEach(() => vi.restoreAllMocks());

describe('sums on the device', () => {
  const dense = conic('hyperbolic', 10, 10, { material: { permittivity: 9 } });
  it.each([
    ['one order', { lens: conic('elliptic', 12, 10), source: gaussian(10, 30) }],
    ['a few orders', { lens: conic('hyperbolic', 12, 12), source: offset(0.1) }],
    ['many orders', { lens: conic('hyperbolic', 12, 12), source: offset(2) }],
    [
      'rays with more exits than there is room for at first',
      { lens: dense, source: gaussian(10, 30), rays: { powerThreshold: 1e-8 } },
    ],
  ])('match those of the host for %s', async (_, given) => {
    const scene = { ...given, rays: { count: 3000, ...given.rays } };
    const [device, host] = [await survey(scene, await platform.gpu()), await survey(scene)];
    expect(misfit(device, host)).toBeLessThan(5e-3);
    expect(misfit(device.half, host.half)).toBeLessThan(5e-3);
    for (const key of Object.keys(host.tally)) expectNear(device.tally[key], host.tally[key], 1e-4);
    expect(device.samples.length).toBe(host.samples.length);
    for (const key of ['x', 'y', 'path']) expectNear(device.samples[500][key], host.samples[500][key], 1e-3);
  });

  const scene = {
    lens: conic('hyperbolic', 12, 12, zoning('refracting')),
    source: offset(2),
    rays: { count: 20_000, powerThreshold: 1e-6 },
  };

  it('do not depend on the clock, which sizes the batches', async () => {
    const gpu = await platform.gpu();
    const submit = vi.spyOn(gpu.device.queue, 'submit');
    const timed = async (tick) => {
      let now = 0;
      vi.spyOn(performance, 'now').mockImplementation(() => (now += tick));
      submit.mockClear();
      const { tally, currents, samples } = await survey(scene, gpu);
      const moments = Buffer.concat(currents.rings.map(({ moments }) => new Uint8Array(moments.slice().buffer)));
      return { found: JSON.stringify([tally, samples, moments.toString('base64')]), batches: submit.mock.calls.length };
    };
    const [fast, slow] = [await timed(1), await timed(80)];
    expect(slow.batches).toBeGreaterThan(3 * fast.batches);
    expect(slow.found === fast.found).toBe(true);
  });

  it('are cut into bands where one buffer cannot hold them', async () => {
    const gpu = await platform.gpu();
    const device = new Proxy(gpu.device, {
      get: (own, key) =>
        key === 'limits' ? { maxStorageBufferBindingSize: 1 << 16 } : (own[key].bind?.(own) ?? own[key]),
    });
    expect(misfit(await survey(scene, { ...gpu, device }), await survey(scene, gpu))).toBeLessThan(1e-5);
  });
});

it('the grid of azimuths gives the moments that direct harmonics do', async () => {
  const scene = { lens: conic('hyperbolic', 12, 12), source: offset(2), rays: { count: 3000 } };
  expect(misfit(await survey(scene, undefined, [0, 1, 2, 3, 4, 5, 6, 7]), await survey(scene))).toBeLessThan(1e-4);
});
