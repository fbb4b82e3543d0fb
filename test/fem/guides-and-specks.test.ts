import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const solve = (scene) => run({ solver: 'fem', ...scene }, 'cpu', { cuts: false });
const ring = (material, [inner, outer], [back, front], unit) => ({
  material,
  outline: [
    [inner, back],
    [outer, back],
    [outer, front],
    [inner, front],
  ].map((point) => point.map((length) => `${length} ${unit}`)),
});

test('the gain of an open guide does not depend on how much of it is meshed', async () => {
  const source = { type: 'circular-waveguide', radius: '0.32 lambda', wallThickness: '0.02 lambda' };
  // Nearly air, so that the box must hold it. With 16 λ of the guide meshed, and no currents beyond, the gain is 7.35 dBi.
  const behind = ring({ permittivity: 1.00001 }, [1.2, 1.4], [-2.25, -2.05], 'lambda');
  const [short, long] = [await solve({ source }), await solve({ source, parts: [behind] })];
  expectNear(short.metrics.gainDbi, long.metrics.gainDbi, 0.008);
  expectNear(short.metrics.gainDbi, 7.345, 0.015);
});

test('a shorted guide is refused, with the S11 of its transmission line', async () => {
  const load = [
    ring({ permittivity: 4, lossTangent: 0.05 }, [0, 10], [-20, -10], 'mm'),
    ring('metal', [0, 10], [-10, -8], 'mm'),
  ];
  await expect(solve({ source: { type: 'circular-waveguide', radius: '10 mm', load } })).rejects.toThrow(
    /radiates nothing.*S11 is -0.68/,
  );
});

test("a slender spheroid has Rayleigh's cross-section", async () => {
  const [a, c, permittivity, k] = [0.006, 0.3, 6, (2 * Math.PI) / 29.9792458];
  const e = Math.sqrt(1 - (a / c) ** 2);
  const across = (1 - ((1 - e * e) / e ** 2) * (Math.atanh(e) / e - 1)) / 2;
  const polarizability = ((4 / 3) * Math.PI * a * a * c * (permittivity - 1)) / (1 + across * (permittivity - 1));
  const outline = Array.from({ length: 91 }, (_, i) =>
    [a * Math.sin((i * Math.PI) / 90), -c * Math.cos((i * Math.PI) / 90)].map((mm) => `${mm.toFixed(12)} mm`),
  );
  const { metrics } = await solve({
    source: { type: 'plane-wave', polarization: 'y', scan: { theta: '90 deg' } },
    parts: [{ outline, material: { permittivity } }],
  });
  expectNear(metrics.monostaticRcsDbsm, 10 * Math.log10((1e-6 * k ** 4 * polarizability ** 2) / (4 * Math.PI)), 0.05);
});

test('a small disc takes from the wave what Rayleigh says it scatters', async () => {
  const { metrics } = await solve({
    frequency: '100 MHz',
    parts: [{ type: 'window', material: 'metal', diameter: '10 mm', z: '0 mm' }],
    source: { type: 'plane-wave' },
  });
  const ka = (2 * Math.PI * 5) / 2997.92458;
  expectNear(metrics.extinctionEfficiency / ((128 * ka ** 4) / (27 * Math.PI ** 2)), 1, 0.02);
});
