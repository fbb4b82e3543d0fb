import { describe, it } from 'vitest';
import { LONG } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, luneburg, luneburgFeed, zoning } from '../support/scenes.js';

describe('the two backends agree', () => {
  it.each([
    ['500 λ in lossy shells', luneburg(500, { shells: LONG ? 100 : 20, lossTangent: 1e-4 }), luneburgFeed],
    ['a modified profile fed on its surface', luneburg(40, { a: 1.1, b: 1.3 }), { type: 'huygens' }],
    ['a 500 λ zoned hyperbolic lens', conic('hyperbolic', 500, 600, zoning('refracting')), gaussian(10, 22)],
    [
      'an offset feed',
      conic('elliptic', LONG ? 28 : 14, LONG ? 24 : 12, zoning('refracting')),
      gaussian(12, 35, { offset: ['1 lambda', '0 mm', '0 mm'] }),
    ],
  ])('on %s', async (_, lens, source) => {
    const scene = { solver: 'ray', lens, source, cuts: { phi: ['0 deg'], step: '1 deg' }, rays: { count: 40_000 } };
    const [gpu, cpu] = [await run(scene, 'gpu'), await run(scene, 'cpu')];
    expectNear(gpu.metrics.gainDbi, cpu.metrics.gainDbi, 0.01);
    for (const key of Object.keys(cpu.power)) expectNear(gpu.power[key], cpu.power[key], 1e-3);
  });
});
