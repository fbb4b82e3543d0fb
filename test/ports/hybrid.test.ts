import { expect, test } from 'vitest';
import { run } from '../support/run.js';

const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const solve = (keys) => run({ crossCheck: 'none', ...keys }, 'cpu', { cuts: false });
const guide = { type: 'circular-waveguide', radius: '11 mm', wallThickness: '1 mm' };
const lens = { type: 'sphere', diameter: '40 mm', material: { permittivity: 4 } };

// The finite elements solve the two as one, and share with the series only the guide's own solution.
test.each([
  ['120 mm', 0.001],
  ['30 mm', 0.01],
])("a hybrid's S11 holds the lens's echo, from %s away", async (gap, tolerance) => {
  const source = { ...guide, gap };
  const [whole, hybrid] = [
    await solve({ lens, source, solver: 'fem' }),
    await solve({ lens, source, solver: 'spherical' }),
  ];
  expect(apart(whole.metrics.s11, (await solve({ source: guide })).metrics.s11)).toBeGreaterThan(0.02);
  expect(apart(hybrid.metrics.s11, whole.metrics.s11)).toBeLessThan(Math.min(tolerance, hybrid.network.error));
  const { gainDbi, realizedGainDbi, s11 } = hybrid.metrics;
  expect(realizedGainDbi).toBeCloseTo(gainDbi + 10 * Math.log10(1 - s11.re ** 2 - s11.im ** 2), 9);
});

test("two horns that face each other couple as Friis's formula says", async () => {
  const { gainDbi, s11 } = (await solve({ source: guide })).metrics;
  const { network } = await solve({
    sources: [guide, { ...guide, offset: ['0 mm', '0 mm', '20 lambda'], rotation: { x: '180 deg' } }],
  });
  const realized = gainDbi + 10 * Math.log10(1 - s11.re ** 2 - s11.im ** 2);
  expect(Math.abs(network.sDb[1][0] - 2 * realized + 20 * Math.log10(4 * Math.PI * 20))).toBeLessThan(0.1);
  expect(apart(network.s[1][0], network.s[0][1])).toBeLessThan(1e-9);
});
