// Expected values are the lenses' own laws, and the gain (πD/λ)² of a uniform aperture.
import { expect, test } from 'vitest';
import { parseScene, tolerance, bestFocus } from '../../dist/node.js';
import { buildProblem } from '../../engine/build/problem.js';
import { bodyHolding, boundsOfBodies } from '../../engine/geometry/body.js';
import { permittivityAt } from '../../engine/geometry/medium.js';
import { invert, placePoint } from '../../engine/geometry/rigid.js';
import { placesOf } from '../../engine/problem/excitation.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, sceneOf } from '../support/scenes.js';

const problemOf = (scene, deviation?) => buildProblem({ ...sceneOf(scene), deviation }, 1e10);

function permittivityIn({ bodies }, point) {
  const { medium, worldFromBody } = bodyHolding(bodies, point);
  const [x, y, z] = placePoint(invert(worldFromBody), point);
  return permittivityAt(medium, [Math.hypot(x, y), z]).re;
}

test("a cylindrical Luneburg lens has Luneburg's profile about y, and its feed goes round its rim", () => {
  const lens = { type: 'cylindrical-luneburg', diameter: '200 mm', height: '10 mm' };
  const source = { type: 'dipole', gap: '10 mm', scan: { theta: '30 deg' } };
  const problem = problemOf({ lens, source });
  expectNear(permittivityIn(problem, [0.03, 0.004, -0.04]), 1.75, 1e-4);
  expectNear(permittivityIn(problemOf({ lens: { ...lens, shells: 5 }, source }), [0.045, 0, 0]), 1.75, 1e-12);
  boundsOfBodies(problem.bodies).max.forEach((at, axis) => expectNear(at, [0.1, 0.005, 0.1][axis], 1e-9));
  placesOf(problem.excitations[0])[0].forEach((at, axis) =>
    expectNear(at, [-0.055, 0, -0.055 * 3 ** 0.5][axis], 1e-12),
  );
  expect(() => problemOf({ lens, source: { ...source, scan: { theta: '30 deg', phi: '90 deg' } } })).toThrow(
    /xz plane/,
  );
});

test("Gutman's lens has his profile, and its feed lies in its base, in shells too", () => {
  const scene = { lens: { type: 'gutman', diameter: '200 mm' }, source: { type: 'dipole' } };
  const problem = problemOf(scene);
  expectNear(permittivityIn(problem, [0, 0, 0.05]), 5, 1e-12);
  for (const { excitations } of [problem, problemOf({ ...scene, lens: { ...scene.lens, shells: 10 } })]) {
    expect(excitations[0].immersion.lies).toBe('face');
    expectNear(excitations[0].immersion.permittivity.re, 4, 1e-9);
  }
});

test.each([
  ['gutman', 0.1],
  ['flat-luneburg', 10],
])('a %s lens collimates a flush feed, and scans as the feed slides', async (type, phaseErrorDeg) => {
  const scene = { lens: { type, diameter: '8 lambda' }, solver: 'ray', rays: { count: 2000 } };
  const ahead = await run({ ...scene, source: gaussian(10, 50) }, 'cpu', { cuts: false });
  expect(ahead.aperture.rmsPhaseErrorDeg).toBeLessThan(phaseErrorDeg);
  expect(ahead.metrics.apertureEfficiency).toBeGreaterThan(0.7);
  const source = gaussian(10, 50, { scan: { theta: '10 deg', phi: '90 deg' } });
  const { beam } = (await run({ ...scene, source }, 'cpu', { cuts: false })).metrics;
  expectNear(beam.thetaDeg, 10, 0.6);
  expectNear(beam.phiDeg, 90, 0.1);
});

test('a lens is tilted about its own middle, and its feed stays where it was', () => {
  const scene = { lens: conic('hyperbolic', 4, 4), source: gaussian(10, 25) };
  const middleOf = ({ min, max }) => min.map((at, axis) => (at + max[axis]) / 2);
  const middle = middleOf(boundsOfBodies(problemOf(scene).bodies));
  const { lens, excitations } = problemOf(scene, { tilt: 0.05, seed: 2 });
  placePoint(lens.worldFromLens, middle).forEach((at, axis) => expectNear(at, middle[axis], 1e-12));
  expect(lens.worldFromLens.rotation[8]).toBeLessThan(1 - 1e-5);
  expect(placesOf(excitations[0])).toEqual([[0, 0, 0]]);
});

const BALL = { type: 'sphere', diameter: '90 mm', material: 'rexolite' };
const study = (scene) => parseScene(JSON.stringify({ frequency: '10 GHz', ...scene }));

test('a tolerance study scatters a part that stands for the lens as it does the lens', async () => {
  const block = { tolerance: { permittivity: '5%', samples: 10 } };
  const asLens = await tolerance(study({ ...block, lens: BALL, source: { type: 'huygens', gap: '15 mm' } }));
  const parts = [{ lens: BALL, position: ['60 mm', '0 mm', '0 mm'] }];
  const asPart = await tolerance(study({ ...block, parts, source: { type: 'huygens', rotation: { y: '90 deg' } } }));
  expect(asLens.tolerance.deviationDb).toBeGreaterThan(0.01);
  asPart.tolerance.gainsDbi.forEach((gain, i) => expectNear(gain, asLens.tolerance.gainsDbi[i], 1e-6));
});

test('the focus of a placed part is sought along the beam', async () => {
  const lens = { type: 'luneburg', diameter: '120 mm', focalLength: '60 mm', shells: 8 };
  const [upright] = (await bestFocus(study({ lens, source: gaussian(10, 30) }))).runs;
  const parts = [{ lens, position: ['130 mm', '0 mm', '0 mm'] }];
  const [turned] = (await bestFocus(study({ parts, source: gaussian(10, 30, { rotation: { y: '90 deg' } }) }))).runs;
  expectNear(turned.metrics.gainDbi, upright.metrics.gainDbi, 1e-3);
  expectNear(70 - parseFloat(turned.values['source.offset.0']), parseFloat(upright.values['source.gap']), 0.5);
});
