import { expect, test } from 'vitest';
import { convergenceOf, SPHERES } from '../../validation/fdtd-3d/convergence.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, dB, gaussian } from '../support/scenes.js';
import { solveOn, waves } from './support.js';

test.each(Object.entries(SPHERES))("converges on Mie's series to second order, in %s", async (_, sphere) => {
  const { errors, order } = await convergenceOf(sphere, [0.7, 2]);
  expect(errors[1]).toBeLessThan(0.008);
  expect(order).toBeGreaterThan(1.7);
});

// The gain is that of an independent FDTD program, extrapolated from two grids. A run that stops in the lull is 0.13 dB high.
test('waits for the wave that crosses a lens from rim to rim', async () => {
  const parts = [
    { type: 'ellipsoid', material: { permittivity: 2.53 }, position: waves(0, 0, 4), size: waves(6, 4.4, 1.6) },
  ];
  const { peak, errorDb } = await solveOn({ parts, source: gaussian(10, 35) }, 1.3);
  expectNear(dB(peak.value), 21.609, 0.05);
  expect(errorDb).toBeLessThan(0.15);
});

// The gain is by finite elements. The rims of the rings make the error fall only as the size of a cell.
test('allows in its error bar for a foil whose rim is not along the grid', async () => {
  const scene = {
    lens: { type: 'zone-plate', diameter: '2.53 lambda', focalLength: '0.9 lambda', material: 'metal' },
    source: { type: 'pyramidal-horn', size: 'WR-90', apertureWidth: '40 mm', apertureHeight: '30 mm', length: '50 mm' },
  };
  const [exact, { peak, errorDb }] = [await run({ ...scene, solver: 'fem' }), await solveOn(scene, 1)];
  expectNear(dB(peak.value), exact.metrics.gainDbi, Math.min(errorDb, 0.15));
  expect(errorDb).toBeLessThan(0.3);
});

// The gain is by the exact series. With cells of λ/24 at the feed it is 0.35 dB high.
test('resolves a Gaussian feed that touches a dense sphere', async () => {
  const layers = [
    { radius: '0.7 lambda', material: { permittivity: 3, lossTangent: 0.004 } },
    { radius: '1.4 lambda', material: { permittivity: 2.08 } },
  ];
  const scene = { lens: { type: 'layered-sphere', layers }, source: { type: 'gaussian', waist: '0.49 lambda' } };
  const [exact, { peak, errorDb }] = [await run({ ...scene, solver: 'spherical' }), await solveOn(scene, 1)];
  expectNear(dB(peak.value), exact.metrics.gainDbi, Math.min(errorDb, 0.2));
});

longTest('gives the 12 λ hyperbolic lens the gain of FEniCSx, however it is turned', async () => {
  const rotation = { x: '40 deg', y: '-25 deg' };
  const { metrics } = await run({
    solver: 'fdtd-3d',
    parts: [{ type: 'lens', lens: conic('hyperbolic', 12, 12), rotation }],
    source: gaussian(10, 23, { rotation }),
  });
  expectNear(metrics.gainDbi, 29.847, 0.1);
});
