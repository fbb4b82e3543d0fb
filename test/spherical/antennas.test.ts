import { expect, it } from 'vitest';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, dB, gaussian, luneburg, luneburgFeed } from '../support/scenes.js';

// Table 2 of the article: the diameter, B, then the gains for A = B = 1, for A = 1 and for A² = B.
it.each([
  [2, 1.4, 14.79, 17.56, 16.85],
  [4, 1.16, 20.761, 22.7, 22.0],
  [6, 1.1, 24.34, 25.75, 25.17],
  [8, 1.075, 26.9, 27.98, 27.56],
  [10, 1.04, 28.78, 29.35, 29.26],
])('Luneburg lenses of %d λ have the gains of Table 2', async (diameter, b, ...gains) => {
  for (const [i, profile] of [{}, { b }, { a: Math.sqrt(b), b }].entries()) {
    const { metrics, solver } = await run({ lens: luneburg(diameter, profile), source: { type: 'huygens' } });
    expect(solver).toBe('spherical');
    expectNear(metrics.gainDbi, gains[i], 0.25);
  }
});

it('lossy shells match the Mie series in extended precision', async () => {
  const { metrics, power, absorptionByLayer } = await run({
    lens: luneburg(30, { shells: 20, lossTangent: 0.001 }),
    source: luneburgFeed,
  });
  expectNear(metrics.directivityDbi, 38.60339, 1e-4);
  expectNear(metrics.firstSidelobeDb.h, -20.10929, 1e-3);
  expectNear(power.absorbed, 0.1960348, 1e-6);
  expectNear(
    absorptionByLayer.reduce((sum, { share }) => sum + share, 0),
    0.1960348,
    1e-6,
  );
});

it('a strongly absorbing sphere has the efficiencies of Du, Applied Optics 43, 1951', async () => {
  const lens = {
    type: 'sphere',
    diameter: `${100 / Math.PI} lambda`,
    material: { permittivity: 1.25, lossTangent: 2.4 },
  };
  const { metrics } = await run({ lens, source: { type: 'plane-wave' } });
  expectNear(metrics.extinctionEfficiency, 2.097502, 2e-6);
  expectNear(metrics.scatteringEfficiency, 1.283697, 2e-6);
});

it('the breakdown of a large lens tends to its aperture integral', async () => {
  // For a field cos^q θ the taper efficiency is 2(2q + 1)/(q + 3/2)².
  const { efficiency } = await run({ lens: luneburg(150), source: { type: 'cos-q', q: 2 } });
  const { taper, ...others } = efficiency;
  expectNear(taper, 10 / 3.5 ** 2, 0.01);
  for (const factor of Object.values(others)) expectNear(factor, 1, 0.01);
});

it('the loss against the continuous lens is the difference of the two gains', async () => {
  const [stepped, smooth] = [
    await run({ lens: luneburg(15, { shells: 3 }), source: luneburgFeed }),
    await run({ lens: luneburg(15), source: luneburgFeed }),
  ];
  expectNear(stepped.efficiency.lossToContinuousDb, smooth.metrics.gainDbi - stepped.metrics.gainDbi, 0.005);
});

it('large open waveguides have the aperture efficiencies of their modes', async () => {
  const square = await run({ source: { type: 'rectangular-waveguide', width: '12 lambda', height: '12 lambda' } });
  expectNear(square.metrics.gainDbi, dB((8 / Math.PI ** 2) * 4 * Math.PI * 144), 0.05);
  const round = await run({ source: { type: 'circular-waveguide', radius: '8 lambda' } });
  expectNear(round.metrics.gainDbi, dB(0.8368 * (16 * Math.PI) ** 2), 0.05);
});

it.each([
  { type: 'rectangular-waveguide', size: 'WR-90' },
  { type: 'circular-waveguide', radius: '11 mm', polarization: 'lhcp' },
])('rays and the exact series agree on a large lens fed by %o', async (source) => {
  const scene = { lens: luneburg(40), source: { ...source, gap: '0.2 lambda' } };
  expectNear((await run(scene)).metrics.gainDbi, (await run({ ...scene, solver: 'ray' })).metrics.gainDbi, 0.25);
});

it.each([
  [{ lens: luneburg(8, { lossTangent: 0.001 }), source: gaussian(10, 60) }, /source.gap.*unbounded.*Give a gap/],
  [{ source: { type: 'rectangular-waveguide', size: 'WR-28' } }, /cut off/],
  [
    { solver: 'spherical', lens: conic('hyperbolic', 10, 10), source: gaussian(10, 20) },
    /only spherical lenses. Use fem, fdtd, fdtd-3d or ray/,
  ],
  [
    {
      solver: 'ray',
      lens: { type: 'elliptic', diameter: '1 m', focalLength: '1 m', material: 'ptfe' },
      source: { type: 'plane-wave' },
    },
    /plane wave only on a sphere/,
  ],
])('%j is refused', async (scene, words) => {
  await expect(run(scene)).rejects.toThrow(words);
});

// A wave that crosses the sphere once loses 1 − exp(−2πn·tanδ·D/λ) = 7% of its power, and few go round again.
it.each([
  { type: 'cos-q', qE: 7, qH: 6, gap: '0.01 lambda' },
  { type: 'cos-q', qE: 2.5, qH: 1.5, gap: '0.01 lambda' },
  { type: 'conical-horn', throatRadius: '0.427 lambda', apertureRadius: '0.701 lambda', length: '1.68 lambda' },
])('a pattern that touches a dense sphere gives it no false evanescent waves to absorb (%#)', async (source) => {
  const lens = { type: 'sphere', diameter: '6.51 lambda', material: { permittivity: 3.09, lossTangent: 0.001 } };
  const { power } = await run({ solver: 'spherical', lens, source });
  expectNear(power.absorbed, 0.07, 0.015);
});
