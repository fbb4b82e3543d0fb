import { expect, test } from 'vitest';
import { buildProblem } from '../../engine/build/problem.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { solverNamed } from '../../engine/solvers/list.js';
import { longTest } from '../support/long.js';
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

longTest('a shorted guide is refused', async () => {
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

test('a dome that is listed after a metal tube, and does not touch it, is no cut', () => {
  const tube = {
    material: 'metal',
    outline: inMm([
      [30, 0],
      [33, 0],
      [33, 40],
      [30, 40],
    ]),
  };
  const objection = (radius) => {
    const dome = { type: 'dome', material: 'ptfe', radius: `${radius} mm`, thickness: '5 mm', z: '0 mm' };
    const scene = parseScene({ frequency: '10 GHz', source: { type: 'huygens' }, parts: [tube, dome] });
    return solverNamed('fdtd').objection(buildProblem(scene, 1e10));
  };
  expect(objection(80)).toBeUndefined();
  expect(objection(40)).toMatch(/cannot cut metal/);
});
