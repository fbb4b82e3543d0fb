import { expect, test } from 'vitest';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const solve = (solver, scene) =>
  run({ frequency: '30 GHz', solver, rays: { count: 4000 }, ...scene }, 'cpu', { cuts: false });
const hyperbolic = (diameter, focalLength, material) => ({
  type: 'hyperbolic',
  diameter: `${diameter} mm`,
  focalLength: `${focalLength} mm`,
  material,
});
const disc = (material, diameter, z) => ({
  type: 'window',
  material,
  diameter: `${diameter} mm`,
  thickness: '0.5 mm',
  z: `${z} mm`,
});

test("an array's power is shared out by its summed pattern", async () => {
  const elements = [-2.5, 2.5].flatMap((x) => [-2.5, 2.5].map((y) => ({ offset: [`${x} mm`, `${y} mm`, '0 mm'] })));
  const { power, metrics } = await solve('ray', {
    lens: hyperbolic(60, 25, { permittivity: 2.5, lossTangent: 0.1 }),
    source: { type: 'array', element: { type: 'huygens' }, elements },
  });
  // The spillover is the array factor's integral outside the rim, and the rest is by the finite elements.
  expectNear(power.spillover, 0.317, 0.02);
  expectNear(power.absorbed, 0.426, 0.02);
  expectNear(metrics.gainDbi, 18.54, 0.3);
});

longTest('an array heats a sphere as the series says', async () => {
  const scene = {
    lens: { type: 'sphere', diameter: '3 lambda', material: { permittivity: 2.5, lossTangent: 0.05 } },
    source: {
      type: 'array',
      element: { type: 'huygens' },
      gap: '2 lambda',
      elements: [0, 180].map((phi) => ({ scan: { theta: '4.5 deg', phi: `${phi} deg` } })),
    },
  };
  const { power } = await solve('spherical', scene);
  expectNear((await solve('ray', scene)).power.absorbed, power.absorbed, 0.005);
  expectNear((await solve('fem', scene)).power.absorbed, power.absorbed, 0.03);
});

test.each([
  ['a small reflector', disc('metal', 10, -3), 8],
  ['a plate that all but shorts it', disc('metal', 40, -1.2), 15],
])('the bar holds the gain of the finite elements for a dipole with %s', async (_, part, widest) => {
  const scene = { source: { type: 'dipole' }, parts: [part], lens: hyperbolic(60, 45, 'rexolite') };
  const [rays, truth] = [await solve('ray', scene), await solve('fem', scene)];
  expectNear(rays.metrics.gainDbi, truth.metrics.gainDbi, rays.accuracy.gainDb);
  expect(rays.accuracy.gainDb).toBeLessThan(widest);
  expect(rays.warnings.join()).toMatch(/part/);
});

test.each([
  ['a lens', hyperbolic(60, 45, 'rexolite')],
  ['a sphere', { type: 'luneburg', diameter: '40 mm' }],
])('a disc of air behind the feed of %s moves neither the gain nor its bar', async (_, lens) => {
  const scene = { source: { type: 'dipole' }, lens };
  const [bare, housed] = [
    await solve('ray', scene),
    await solve('ray', { ...scene, parts: [disc({ permittivity: 1.001 }, 30, -40)] }),
  ];
  expectNear(housed.metrics.gainDbi, bare.metrics.gainDbi, 0.001);
  expectNear(housed.accuracy.gainDb, bare.accuracy.gainDb, 0.01);
});

test("the face in which a Gutman lens's feed lies is taken for no step", async () => {
  const { accuracy, warnings } = await solve('ray', {
    lens: { type: 'gutman', diameter: '20 lambda', focalRadius: '6 lambda' },
    source: { type: 'gaussian', taper: '10 dB', taperAngle: '55 deg' },
  });
  expect(accuracy.gainDb).toBeLessThan(2);
  expect(warnings.join()).not.toMatch(/zones|steps/);
});
