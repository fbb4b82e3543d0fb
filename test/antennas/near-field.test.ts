import { expect, test } from 'vitest';
import { focusGridOf, mapGridOf, pointsOfMap } from '../../engine/build/probes.js';
import { buildProblem } from '../../engine/build/problem.js';
import { reachOf } from '../../engine/problem/reach.js';
import { focusIn } from '../../engine/run/focal-spot.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, luneburg, WAVELENGTH } from '../support/scenes.js';

const point = (...parts) => parts.map((part) => `${part} lambda`);
const sizeOf = ({ re, im }) => Math.hypot(re, im);

test('a probe reads the field of a short dipole, by the closed form', async () => {
  const [x, y, z] = [2, -3, 12];
  const [{ e, eVPerM }] = (await run({ source: { type: 'dipole' }, probes: [point(x, y, z)] })).probes;
  const r = Math.hypot(x, y, z);
  // 1 W and a directivity of 1.5 give √(η·1.5/2π)/r across the dipole, and the part of x̂ that is across r̂ elsewhere.
  const broadside = Math.sqrt((376.73 * 1.5) / (2 * Math.PI)) / (r * WAVELENGTH);
  expectNear(eVPerM / broadside, Math.sqrt(1 - (x / r) ** 2), 0.01);
  expectNear(sizeOf(e.z) / broadside, (x * z) / r ** 2, 0.01);
  expectNear(sizeOf(e.y) / broadside, Math.abs(x * y) / r ** 2, 0.01);
});

test('a Gaussian beam spreads as its waist says, and couples wholly to itself', async () => {
  const [waist, z] = [2, 20];
  const source = { type: 'gaussian', waist: `${waist} lambda`, polarization: 'rhcp' };
  const radius = waist * Math.hypot(1, z / (Math.PI * waist ** 2));
  const { probeLines, gaussianBeam } = await run({
    source,
    gaussianBeam: 'best',
    probes: [{ from: point(0, 0, z), to: point(radius, 0, z), points: 2 }],
  });
  const [onAxis, atRadius] = probeLines[0].points.map(({ eVPerM }) => eVPerM);
  expectNear((onAxis * radius * WAVELENGTH) / Math.sqrt((4 * 376.73) / Math.PI), 1, 0.01);
  expectNear(atRadius / onAxis, 1 / Math.E, 0.01);
  expectNear(gaussianBeam.coupling, 1, 1e-6);
  expectNear(gaussianBeam.waistM / WAVELENGTH, waist, 1e-3);
  expectNear(gaussianBeam.zM / WAVELENGTH, 0, 0.01);
});

test("two Gaussian beams couple by Kogelnik's formula", async () => {
  const [a, b, z] = [3, 4, 20];
  const { gaussianBeam } = await run({
    source: { type: 'gaussian', waist: `${a} lambda` },
    gaussianBeam: { waist: `${b} lambda`, z: `${z} lambda` },
  });
  expectNear(gaussianBeam.coupling, 4 / ((a / b + b / a) ** 2 + (z / (Math.PI * a * b)) ** 2), 2e-3);
});

test.each([
  [
    'a shaped lens',
    { lens: conic('hyperbolic', 4, 4), source: gaussian(10, 35, { offset: point(0.4, 0.2, 0), polarization: 'y' }) },
    'fem',
  ],
  [
    'a scanned sphere',
    {
      lens: luneburg(4, { shells: 3, lossTangent: 0.01 }),
      source: gaussian(10, 60, { gap: '0.5 lambda', scan: { theta: '20 deg', phi: '50 deg' } }),
    },
    'spherical',
  ],
])(
  'the field of %s is the same from the elements and from the pattern, where the one hands over to the other',
  async (_, scene, other) => {
    const front =
      scene.lens.type === 'luneburg'
        ? 2
        : 4 + (await run({ ...scene, solver: 'ray', rays: { count: 1000 } })).lens.thicknessM / WAVELENGTH;
    const probes = [front + 3.999, front + 4.001].map((z) => point(0.5, 0.7, z));
    const near = (await run({ ...scene, solver: 'fem', probes })).probes[0];
    const far = (await run({ ...scene, solver: other, probes })).probes[1];
    for (const axis of ['x', 'y', 'z'])
      expect(Math.hypot(near.e[axis].re - far.e[axis].re, near.e[axis].im - far.e[axis].im)).toBeLessThan(
        0.03 * near.eVPerM,
      );
  },
);

test('a solver that cannot give the field near an antenna leaves it blank, and says so', async () => {
  const { probes, warnings } = await run({
    solver: 'ray',
    rays: { count: 1000 },
    lens: conic('hyperbolic', 4, 4),
    source: gaussian(10, 35),
    probes: [point(0, 0, 2)],
  });
  expect(probes[0].eVPerM).toBeUndefined();
  expect(warnings.join()).toMatch(/1 of the 1 points .* left blank/);
});

test('a focus is where the strongest probe is, and as wide as the probes across it say', async () => {
  const lens = conic('hyperbolic', 6, 6);
  const scene = { crossCheck: 'none', lens, source: gaussian(10, 25, { offset: point(0, 0, -6) }) };
  const { focus, fieldMap } = await run({ ...scene, fieldMap: { to: '30 lambda' } }, 'cpu', { pictures: true });
  expectNear(fieldMap.view.zMax, 30 * WAVELENGTH, 1e-9);
  const at = (x, y, dz) => [x, y, focus.positionM[2] + dz].map((part) => `${part} m`);
  const { probes } = await run({
    ...scene,
    probes: [at(0, 0, 0), at(0, 0, -0.02), at(0, 0, 0.02), at(focus.widthM.e / 2, 0, 0), at(0, focus.widthM.h / 2, 0)],
  });
  const [top, before, after, e, h] = probes.map(({ eVPerM }) => eVPerM / focus.eVPerM);
  expectNear(top, 1, 0.01);
  expect(Math.max(before, after)).toBeLessThan(top);
  for (const edge of [e, h]) expectNear(edge, Math.SQRT1_2, 0.01);
});

test.each([
  ['wide', 6, 1, { to: '40 lambda', width: '400 lambda' }],
  ['long', 6, 1, { to: '2000 lambda' }],
  ['as wide as a large lens', 200, 0.6, { to: '400 lambda' }],
])("a Gaussian beam's waist is measured rightly in a window that is %s", async (_, diameter, waist, fieldMap) => {
  const keys = { frequency: '10 GHz', lens: luneburg(diameter), source: gaussian(10, 60) };
  const scene = parseScene({ ...keys, fieldMap });
  const problem = buildProblem({ ...scene, fieldMap: undefined }, 10e9);
  const [place, range] = [1.5 * diameter, Math.PI * waist ** 2];
  const strengthsOn = async (grid) =>
    pointsOfMap(grid).map(([x, y, z]) => {
      const spread = Math.hypot(1, (z / WAVELENGTH - place) / range);
      return Math.exp(-((Math.hypot(x, y) / WAVELENGTH / waist / spread) ** 2)) / spread;
    });
  const grid = focusGridOf(mapGridOf(scene.fieldMap, problem), problem);
  const { focus, warnings } = await focusIn(grid, await strengthsOn(grid), reachOf(problem), strengthsOn);
  expect(warnings).toEqual([]);
  expectNear(focus.positionM[2] / WAVELENGTH, place, 0.01 * range);
  expectNear(focus.widthM.h / WAVELENGTH / (waist * Math.sqrt(2 * Math.LN2)), 1, 0.01);
  expectNear(focus.depthM / WAVELENGTH / (2 * range), 1, 0.01);
});

longTest('a focus in a wide window is as wide as probes say', async () => {
  const scene = { lens: luneburg(12), source: gaussian(10, 25, { gap: '6 lambda' }) };
  const { positionM, widthM, eVPerM } = (await run({ ...scene, fieldMap: { to: '40 lambda', width: '300 lambda' } }))
    .focus;
  const at = (x, y) => [x, y, positionM[2]].map((part) => `${part} m`);
  const { probes } = await run({ ...scene, probes: [at(0, 0), at(widthM.e / 2, 0), at(0, widthM.h / 2)] });
  probes.forEach((probe, i) => expectNear(probe.eVPerM / eVPerM, i ? Math.SQRT1_2 : 1, 0.01));
});

test.each([
  [/fieldMap.to: The map reaches 13343 wavelengths/, { fieldMap: { to: '400 m' } }],
  [/fieldMap.width: The map reaches/, { fieldMap: { to: '1 m', width: '400 m' } }],
  [/probes.0: The probe lies/, { probes: [point(0, 0, 9e5)] }],
  [
    /With 100000 points, the probes reach/,
    { probes: [{ from: point(0, 0, 9), to: point(0, 0, 9000), points: 100000 }] },
  ],
])('%s, and is refused', (message, keys) =>
  expect(async () => run({ source: { type: 'dipole' }, ...keys })).rejects.toThrow(message),
);
