// Expected values are those of the same antenna, standing upright at the origin, or come from geometry.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildProblem } from '../../engine/build/problem.js';
import { placeDirection, placePoint, rigidOf } from '../../engine/geometry/rigid.js';
import { extentOf } from '../../engine/geometry/revolved/body.js';
import { anglesOf } from '../../engine/math/vector.js';
import { asRevolved } from '../../engine/problem/revolved.js';
import { asSpheres } from '../../engine/problem/spheres.js';
import { solverNamed } from '../../engine/solvers/list.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, sceneOf } from '../support/scenes.js';

const metres = (point) => point.map((length) => `${length} m`);
const radians = (turns) => Object.fromEntries(Object.entries(turns).map(([axis, angle]) => [axis, `${angle} rad`]));
const problemOf = (scene, form?) => buildProblem(sceneOf(scene), 1e10, form);

const LENS = conic('hyperbolic', 2, 1.5);
const BALL = { type: 'sphere', diameter: '30 mm', material: { permittivity: 2.5 } };
const WINDOW = { type: 'window', material: 'ptfe', diameter: '60 mm', z: '70 mm', thickness: '2 mm' };
const GUIDE = { type: 'circular-waveguide', radius: '11 mm', wallThickness: '1 mm' };
const DRAFT = { fem: { accuracy: 'draft' }, fdtd: { accuracy: 'draft' }, rays: { count: 4000 }, crossCheck: 'none' };

const [SHIFT, TURN] = [[0.4, -0.3, 0.7], { x: 0.5, y: 2.1, z: -0.8 }];

/** The whole scene turned and moved. Its feed is at the origin, or `behind` it. */
function placed({ parts = [], source, probes, ...scene }, shift, turn, behind = 0) {
  const [motion, rotation] = [rigidOf(shift, turn), radians(turn)];
  return {
    ...scene,
    ...(parts.length && { parts: parts.map((part) => ({ ...part, rotation, position: metres(shift) })) }),
    source: { ...source, rotation, offset: metres(placePoint(motion, [0, 0, -behind])) },
    probes: probes?.map((point) => metres(placePoint(motion, point))),
  };
}

test('wherever a lens, a window and their feed stand, they have the same outlines about their axis', () => {
  const scene = { parts: [{ lens: LENS }, WINDOW], source: gaussian(10, 40) };
  const upright = asRevolved(problemOf(scene));
  const [length, angle] = [3, 6].map((most) => fc.integer({ min: -1000, max: 1000 }).map((i) => (most * i) / 1000));
  fc.assert(
    fc.property(fc.tuple(length, length, length), fc.record({ x: angle, y: angle, z: angle }), (shift, turn) => {
      const { bodies, excitations } = asRevolved(problemOf(placed(scene, shift, turn)));
      expect(bodies).toEqual(upright.bodies);
      expect(excitations[0]).toMatchObject({ position: [0, 0, 0], worldFromFeed: [1, 0, 0, 0, 1, 0, 0, 0, 1] });
    }),
    { seed: 3, numRuns: 30 },
  );
});

test.each([
  ['spherical', { parts: [{ lens: BALL }], source: gaussian(10, 60) }, 0.03],
  ['ray', { parts: [{ lens: LENS }], source: gaussian(10, 40) }, 0],
  ['fdtd', { parts: [{ lens: BALL }], source: { type: 'huygens' } }, 0.03],
  ['fem', { parts: [{ lens: LENS }], source: GUIDE, probes: [[0.01, 0.005, 0.02]] }, 0],
])('by %s, turning and moving a whole scene only turns its beam and its field', async (solver, given, behind) => {
  const scene = { ...given, ...DRAFT, solver };
  const before = await run(placed(scene, [0, 0, 0], {}, behind), 'cpu', { cuts: false });
  const after = await run(placed(scene, SHIFT, TURN, behind), 'cpu', { cuts: false });
  const motion = rigidOf(SHIFT, TURN);
  for (const key of ['gainDbi', 'peakCrossPolarDb', 's11Db', 'partsLossDb'])
    expectNear(after.metrics[key] ?? 0, before.metrics[key] ?? 0, 1e-3);
  for (const plane of ['e', 'h']) expectNear(after.metrics.hpbwDeg[plane], before.metrics.hpbwDeg[plane], 1e-3);
  const { theta, phi } = anglesOf(placeDirection(motion, [0, 0, 1]));
  expectNear(after.metrics.beam.thetaDeg, (theta * 180) / Math.PI, 1e-3);
  expectNear(after.metrics.beam.phiDeg, ((phi * 180) / Math.PI + 360) % 360, 1e-3);
  after.axis.worldFromFrame.forEach((entry, i) => behind || expectNear(entry, motion.rotation[i], 1e-9));
  if (!scene.probes) return;
  const [was, is] = [before, after].map(({ probes: [{ e }] }) => [e.x.re, e.y.re, e.z.re]);
  placeDirection(motion, was).forEach((part, axis) => expectNear(is[axis], part, 1e-4 * before.probes[0].eVPerM));
});

test('a plane wave reaches a moved body later, by the path to it', async () => {
  const at = (x, z) => ({
    ...DRAFT,
    solver: 'fem',
    parts: [{ lens: BALL, position: metres([x, 0, z]) }],
    source: { type: 'plane-wave' },
    probes: [metres([x, 0, z + 0.02])],
  });
  const [here, there] = [await run(at(0, 0)), await run(at(0.05, 0.0299792458 / 4))];
  expectNear(there.metrics.monostaticRcsDbsm, here.metrics.monostaticRcsDbsm, 1e-6);
  // A quarter of a wave later is a factor of −j.
  expectNear(there.probes[0].e.x.re, here.probes[0].e.x.im, 1e-6);
  expectNear(there.probes[0].e.x.im, -here.probes[0].e.x.re, 1e-6);
});

test('a sphere is one wherever its centre lies, and the exact solver takes only a feed that faces it', async () => {
  const parts = [{ lens: { ...BALL, diameter: '200 mm' }, position: metres([0.2, 0, 0]) }];
  const objection = (source) => solverNamed('spherical').objection(problemOf({ parts, source }));
  expect(asSpheres(problemOf({ parts, source: { type: 'huygens' } })).spheres.layers).toHaveLength(1);
  expect(objection({ type: 'huygens' })).toMatch(/faces its centre/);
  const aimed = await run({ parts, source: gaussian(10, 30, { rotation: { y: '90 deg' } }) });
  const plain = await run({ lens: parts[0].lens, source: gaussian(10, 30, { gap: '100 mm' }) });
  expect(aimed).toMatchObject({ solver: 'spherical', metrics: { beam: { thetaDeg: 90, phiDeg: 0 } } });
  expectNear(aimed.metrics.gainDbi, plain.metrics.gainDbi, 1e-6);
  expect(aimed.impossible).toBeUndefined();
});

test('two balls lie on the line through their centres', () => {
  const parts = [0.05, 0.1].map((at) => ({ lens: BALL, position: metres([0.6 * at, 0.8 * at, 0.1]) }));
  const { bodies, worldFromAxis } = asRevolved(problemOf({ parts, source: { type: 'huygens' } }));
  expectNear(Math.abs(worldFromAxis.rotation[7]), 0.8, 1e-12);
  const { zMin, zMax } = extentOf(bodies);
  expectNear(zMax - zMin, 0.08, 1e-12);
});

test('a body off the axis is named, unless it is air that cuts nothing', () => {
  const revolved = (part) => asRevolved(problemOf({ lens: LENS, parts: [part], source: gaussian(10, 40) }));
  const tilted = { ...WINDOW, rotation: { y: '5 deg' } };
  expect(revolved(tilted).objection).toMatch(/parts\.0 does not lie on the axis of the lens/);
  expect(revolved({ ...tilted, material: 'vacuum' }).bodies).toHaveLength(1);
  const hole = { ...WINDOW, material: 'vacuum', diameter: '1 mm', z: '0 mm', thickness: '200 mm' };
  expect(revolved({ ...hole, position: metres([0.01, 0, 0]) }).objection).toMatch(/no common axis/);
  expect(revolved({ ...hole, position: metres([0.031, 0, 0]) }).bodies).toHaveLength(1);
  expect(revolved(hole).bodies).toHaveLength(2);
});

test('FDTD objects to a feed that is tilted against the axis, and fem to a horn that is, but rays take it', () => {
  const rotation = { x: '10 deg' };
  const tilted = problemOf({ lens: LENS, source: gaussian(10, 40, { rotation }) });
  expect(solverNamed('fdtd').objection(tilted)).toMatch(/along the bodies' axis/);
  expect(solverNamed('ray').objection(tilted)).toBeUndefined();
  const horn = problemOf({ lens: LENS, source: { ...GUIDE, rotation } }, { as: 'structure' });
  expect(solverNamed('fem').objection(horn)).toMatch(/the lens does not lie on the axis of the feed/);
});

test("an earlier body leaves a later lens's matching layers in place", async () => {
  const lens = { lens: { ...LENS, material: { permittivity: 6 }, matching: 'quarter-wave' } };
  const foam = { ...WINDOW, material: { permittivity: 1.0001 }, diameter: '75 mm', z: '30 mm', thickness: '45 mm' };
  const gain = async (parts) =>
    (await run({ ...DRAFT, solver: 'fem', parts, source: gaussian(10, 40) }, 'cpu', { cuts: false })).metrics.gainDbi;
  expectNear(await gain([foam, lens]), await gain([lens]), 0.05);
});

test("an array's rotation turns its elements about its own place", () => {
  const elements = [-0.01, 0.01].map((x) => ({ offset: metres([x, 0, 0]) }));
  const source = { type: 'array', element: { type: 'huygens' }, elements };
  const turned = { ...source, offset: metres([0, 0.1, 0]), rotation: { y: '90 deg' } };
  const [{ feed }] = problemOf({ source: turned }).excitations[0].elements;
  const frame = { rotation: feed.worldFromFeed, translation: [0, 0, 0] };
  placeDirection(frame, feed.position).forEach((at, axis) => expectNear(at, [0, 0.1, 0.01][axis], 1e-12));
  expectNear(placeDirection(frame, [0, 0, 1])[0], 1, 1e-12);
});

test('by rays, the focus and the Gaussian beam of a turned antenna are those of the upright one, turned', async () => {
  const scene = {
    ...DRAFT,
    solver: 'ray',
    parts: [{ lens: conic('hyperbolic', 8, 4) }],
    source: gaussian(10, 20),
    probes: [[0.01, 0, 0.5]],
    fieldMap: { to: '0.6 m' },
    gaussianBeam: 'best',
  };
  const motion = rigidOf([0, 0, 0], TURN);
  const before = await run(placed(scene, [0, 0, 0], {}, 0.12), 'cpu', { cuts: false });
  const after = await run(placed(scene, [0, 0, 0], TURN, 0.12), 'cpu', { cuts: false });
  placePoint(motion, before.focus.positionM).forEach((at, axis) => expectNear(after.focus.positionM[axis], at, 1e-5));
  expectNear(after.focus.widthM.h, before.focus.widthM.h, 1e-5);
  expectNear(after.gaussianBeam.coupling, before.gaussianBeam.coupling, 1e-5);
  const [was, is] = [before, after].map(({ probes: [{ e }] }) => [e.x.re, e.y.re, e.z.re]);
  placeDirection(motion, was).forEach((part, axis) => expectNear(is[axis], part, 1e-4 * before.probes[0].eVPerM));
});

test("behind a faint tilted window, a Gaussian feed couples to its own beam and not to the window's axis", async () => {
  const window = { ...WINDOW, material: { permittivity: 1.01 }, z: '0 mm', position: metres([0.02, 0, 0.06]) };
  const parts = [{ ...window, rotation: { y: '30 deg' } }];
  const source = { type: 'gaussian', waist: '30 mm' };
  const { gaussianBeam } = await run({ ...DRAFT, solver: 'fem', parts, source, gaussianBeam: 'best' });
  expectNear(gaussianBeam.coupling, 1, 1e-3);
  expectNear(gaussianBeam.waistM, 0.03, 1e-4);
  expectNear(gaussianBeam.zM, 0, 1e-3);
});

test('a feed may touch a ball that is a part, as it may the lens', async () => {
  const plain = await run({ lens: BALL, source: gaussian(10, 60) });
  const ellipsoid = { type: 'ellipsoid', size: metres([0.03, 0.03, 0.03]), material: BALL.material };
  for (const part of [{ lens: BALL }, ellipsoid]) {
    const { metrics } = await run({ parts: [{ ...part, position: metres([0, 0, 0.015]) }], source: gaussian(10, 60) });
    expectNear(metrics.gainDbi, plain.metrics.gainDbi, 1e-6);
  }
});
