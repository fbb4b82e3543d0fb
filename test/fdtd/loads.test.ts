import { expect, test } from 'vitest';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const solve = (solver, source) => run({ solver, source }, 'cpu', { cuts: false });
const inMm = (points) => points.map((point) => point.map((length) => `${length} mm`));
const plug = (material, back, front) => ({
  material,
  outline: inMm([
    [0, back],
    [10, back],
    [10, front],
    [0, front],
  ]),
});
const guide = (...load) => ({ type: 'circular-waveguide', radius: '10 mm', load });

test('behind a plug that absorbs 99.8% the gain is that of the finite elements', async () => {
  const source = guide(plug({ permittivity: 4, lossTangent: 1 }, -15, 0));
  const [stepped, truth] = [await solve('fdtd', source), await solve('fem', source)];
  expectNear(stepped.metrics.gainDbi, truth.metrics.gainDbi, 0.25);
  expectNear(stepped.metrics.directivityDbi, truth.metrics.directivityDbi, 0.25);
  expect(stepped.accuracy.gainDb).toBeGreaterThan(0.25);
});

test('a shorted guide is refused', async () => {
  const source = guide(plug({ permittivity: 4, lossTangent: 0.05 }, -20, -10), plug('metal', -10, -8));
  await expect(solve('fdtd', source)).rejects.toThrow(/radiates nothing/);
});

test('a drawn guide whose wall is a hair thicker than the feed guide takes no shorter step', async () => {
  const source = {
    type: 'horn',
    outline: inMm([
      [11, 0],
      [11, 20],
      [25, 60],
      [28, 60],
      [14, 20],
      [14, 0],
      [11, 0],
    ]),
  };
  const [stepped, truth] = [await solve('fdtd', source), await solve('fem', source)];
  expect(stepped.convergence.steps).toBeLessThan(3000);
  expectNear(stepped.metrics.gainDbi, truth.metrics.gainDbi, 0.1);
});
