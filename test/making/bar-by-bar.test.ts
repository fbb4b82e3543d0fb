import { expect, test } from 'vitest';
import { exportFiles, parseScene } from '../../dist/node.js';
import { buildProblem } from '../../engine/build/problem.js';
import { boundsOfBodies } from '../../engine/geometry/body.js';
import { volume } from '../../engine/geometry/shapes/index.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { gaussian, sceneOf } from '../support/scenes.js';

const LENS = { type: 'luneburg', diameter: '36 mm', shells: 3 };
const sceneWith = (printing, rest = {}) => ({
  frequency: '10 GHz',
  lens: LENS,
  printing: { material: { permittivity: 2.7 }, solve: 'lattice', ...printing },
  source: gaussian(10, 50, { gap: '15 mm' }),
  ...rest,
});

test("the lattice holds the design's plastic, stands where its lens does, and is the same over a band", () => {
  const lens = { ...LENS, position: ['10 mm', '0 mm', '5 mm'] };
  const scene = sceneOf(sceneWith({}, { lens, frequency: ['9 GHz', '10 GHz'] }));
  const [low, high] = scene.frequencies.map((frequency) => buildProblem(scene, frequency));
  expect([scene.solver, low.bodies.length, low.bodies[0].medium.permittivity.re]).toEqual(['fdtd-3d', 1, 2.7]);
  expect(high.bodies[0].shape.hash).toBe(low.bodies[0].shape.hash);
  const shellVolume = (i) => (4 / 3) * Math.PI * 0.006 ** 3 * ((i + 1) ** 3 - i ** 3);
  const designed = low.lens.printed.fills.reduce((sum, { fill }, i) => sum + fill * shellVolume(i), 0);
  expectNear(volume(low.bodies[0].shape) / designed, 1, 0.03);
  const { min, max } = boundsOfBodies(low.bodies);
  [0.01, 0, 0.005].forEach((middle, axis) => expectNear((min[axis] + max[axis]) / 2, middle, 1e-5));
});

test('asking for it changes no exported file', () => {
  const filesOf = (solve) => exportFiles(parseScene(sceneWith({ solve }))).filter(({ name }) => !name.endsWith('.3mf'));
  const [lattice, medium] = [filesOf('lattice'), filesOf('medium')];
  expect(lattice.map(({ name }) => name)).toEqual(medium.map(({ name }) => name));
  lattice.forEach(({ content }, i) => expect(Buffer.from(content).equals(Buffer.from(medium[i].content))).toBe(true));
});

test.each([
  [sceneWith({ lattice: 'none' }), /no bars to solve/],
  [sceneWith({}, { solver: 'fem' }), /fem solver does not take a lattice/],
  [
    sceneWith(
      {},
      {
        lens: { type: 'hyperbolic', diameter: '60 mm', focalLength: '60 mm', material: 'ptfe' },
        source: gaussian(10, 25),
      },
    ),
    /Only spheres, discs/,
  ],
])('what has no lattice to solve is refused: %#', (scene, message) => expect(() => parseScene(scene)).toThrow(message));

longTest('a small lattice has the gain of the series for its design, and the run says what is left', async () => {
  const [lattice, medium] = [await run(sceneWith({})), await run(sceneWith({ solve: 'medium' }))];
  expect([lattice.solver, medium.solver]).toEqual(['fdtd-3d', 'spherical']);
  expectNear(lattice.metrics.gainDbi, medium.metrics.gainDbi, 0.2);
  expectNear(lattice.metrics.latticeLossDb, medium.metrics.gainDbi - lattice.metrics.gainDbi, 1e-6);
});
