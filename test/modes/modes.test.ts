import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resonantModes, resultFiles } from '../../dist/node.js';
import { SPEED_OF_LIGHT, VACUUM_PERMITTIVITY } from '../../engine/base/units.js';
import { seeded } from '../../engine/math/random.js';
import { folderWith, lenswave } from '../cli/support.js';
import { LONG, longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';

const band = (from, to) => ({ frequency: [`${from} GHz`, `${to} GHz`] });
const sphere = (material) => ({ lens: { type: 'sphere', diameter: '10 mm', material } });
const DRAFT = { fem: { accuracy: 'draft' } };

function expectModes({ modes }, expected, frequencyShare, qShare) {
  expect(modes).toHaveLength(expected.length);
  modes.forEach(({ frequencyHz, q }, i) => {
    expectNear(frequencyHz / expected[i].frequencyHz, 1, frequencyShare);
    expectNear(q / expected[i].q, 1, qShare);
  });
}

const listed = (...pairs) => pairs.map(([gigahertz, q]) => ({ frequencyHz: 1e9 * gigahertz, q }));

test('a sphere of ε = 38 rings at the poles of the Mie series, which were found by another program', async () => {
  const result = await resonantModes({ ...band(4, 7), ...sphere({ permittivity: 38 }) });
  expectModes(result, listed([4.7605, 46.342], [6.7175, 43.176], [6.887, 533.191]), 2e-5, 2e-5);
  expect(result.modes.map(({ family, degree, multiplicity }) => [family, degree, multiplicity])).toEqual([
    ['TE', 1, 3],
    ['TM', 1, 3],
    ['TE', 2, 5],
  ]);
});

test("a whispering-gallery mode's Q is that of its material, or as high as can be measured", async () => {
  const scene = (lossTangent) => ({ ...band(100, 103.5), ...sphere({ permittivity: 9.8, lossTangent }) });
  const lossless = (await resonantModes(scene(0), { minQ: 1e9 })).modes;
  const lossy = (await resonantModes(scene(1e-5), { minQ: 9.9e4 })).modes;
  const sharpest = lossy.reduce((best, mode) => (mode.degree > best.degree ? mode : best));
  expect(sharpest.degree).toBeGreaterThan(20);
  expectNear(sharpest.q, 1.01e5, 0.01e5);
  expect(lossless.length).toBeGreaterThan(0);
  expect(Math.max(...lossless.map(({ q }) => q))).toBeLessThan(1e14);
});

function randomSphere(seed) {
  const { uniform } = seeded(seed);
  const material = () => ({
    permittivity: 6 + 14 * uniform(),
    conductivity: `${uniform() < 0.5 ? 0 : 0.2 * uniform()} S/m`,
  });
  const layers = [2 + uniform(), 4, 5].map((radius) => ({ radius: `${radius} mm`, material: material() }));
  const parts = seed % 2 ? [{ type: 'ellipsoid', size: ['3 mm', '3 mm', '3 mm'], material: 'metal' }] : undefined;
  const from = 8 + 6 * uniform();
  return { ...band(from, 1.3 * from), lens: { type: 'layered-sphere', layers }, parts };
}

test.each(LONG ? Array.from({ length: 10 }, (_, i) => i + 1) : [1])(
  'the finite elements find all the modes of a random layered sphere, and no others: seed %i',
  async (seed) => {
    const scene = randomSphere(seed);
    const [exact, found] = [await resonantModes(scene), await resonantModes({ ...scene, solver: 'fem' })];
    expect(exact.solver).toBe('spherical');
    expectModes(found, exact.modes, 5e-4, 0.02);
    found.modes.forEach(({ frequencyHz, q, accuracy, multiplicity }, i) => {
      expect(multiplicity).toBe(exact.modes[i].multiplicity);
      expectNear(frequencyHz, exact.modes[i].frequencyHz, accuracy.frequencyHz + exact.modes[i].accuracy.frequencyHz);
      expectNear(q, exact.modes[i].q, accuracy.q + exact.modes[i].accuracy.q);
    });
  },
);

longTest('so they do for a graded sphere', async () => {
  const scene = { ...band(42, 50), designFrequency: '60 GHz', lens: { type: 'fish-eye', diameter: '10 mm' } };
  const exact = await resonantModes(scene);
  expect(exact.modes.length).toBeGreaterThan(0);
  expectModes(await resonantModes({ ...scene, solver: 'fem' }), exact.modes, 5e-4, 0.02);
});

const PLACE = { position: ['3 mm', '-7 mm', '20 mm'], rotation: { x: '40 deg', y: '15 deg' } };

/** 20 mm across and 12 mm long inside. */
const cavity = (material) => ({
  parts: [
    { type: 'cylinder', diameter: '22 mm', height: '14 mm', material: 'metal', ...PLACE },
    { type: 'cylinder', diameter: '20 mm', height: '12 mm', material, ...PLACE },
  ],
});

/** TM010 and TE111, from the zeros of J₀ and J₁′. */
const cavityHz = (permittivity) =>
  [2.404826 / 0.01, Math.hypot(1.841184 / 0.01, Math.PI / 0.012)].map(
    (k) => (k * SPEED_OF_LIGHT) / (2 * Math.PI * Math.sqrt(permittivity)),
  );

test('a tilted metal cavity with a conducting filling rings as a damped oscillator does', async () => {
  const damping = 0.05 / (4 * Math.PI * 4 * VACUUM_PERMITTIVITY);
  const expected = cavityHz(4)
    .map((undamped) => Math.sqrt(undamped ** 2 - damping ** 2))
    .map((frequencyHz) => ({ frequencyHz, q: frequencyHz / (2 * damping) }));
  const scene = { ...band(5.5, 7.9), ...cavity({ permittivity: 4, conductivity: '0.05 S/m' }), ...DRAFT };
  const result = await resonantModes(scene, { pictures: true });
  expectModes(result, expected, 1e-4, 2e-3);

  // E of TM010 is J₀(2.405·ρ/a) along the axis, and so crosses the plane that is at right angles to it.
  const { view, columns, magnitude, arrows } = result.modes[0].maps[1];
  const row = magnitude.length / columns / 2;
  const step = (view.zMax - view.zMin) / columns;
  const at = (rho) => magnitude[Math.floor(row) * columns + Math.floor(columns / 2 + rho / step)];
  expectNear(at(0.005) / at(0), 0.6699, 0.03);
  expect(at(0.0105)).toBe(0);
  for (const { along } of arrows) expect(Math.hypot(...along)).toBeLessThan(0.01);
  for (const { text } of await resultFiles(result))
    expect(text.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined/);
});

longTest('an empty cavity has no loss to measure', async () => {
  const { modes } = await resonantModes({ ...band(11, 15.5), ...cavity('vacuum') });
  expect(modes.map(({ qIsLowerBound }) => qIsLowerBound)).toEqual([true, true]);
  modes.forEach(({ frequencyHz, q }, i) => {
    expectNear(frequencyHz / cavityHz(1)[i], 1, 1e-5);
    expect(q).toBeGreaterThan(1e6);
  });
});

longTest("the cylinder of Glisson, Kajfez and James has the poles of Schab's published T-matrices", async () => {
  const parts = [{ type: 'cylinder', diameter: '10.5 mm', height: '4.6 mm', material: { permittivity: 38 } }];
  const expected = listed([4.857, 40.9], [6.34, 31.2], [6.646, 49.9], [7.533, 76.7], [7.757, 337]);
  expectModes(await resonantModes({ ...band(4, 8), parts }), expected, 3e-4, 0.015);
});

longTest('both solvers draw the same field in a sphere', async () => {
  const scene = { ...band(4.5, 7), ...sphere({ permittivity: 38 }) };
  const exact = await resonantModes(scene, { pictures: true });
  const found = await resonantModes({ ...scene, solver: 'fem' }, { pictures: true });
  exact.modes.forEach(({ maps }, i) =>
    maps.forEach(({ magnitude }, k) => {
      const others = found.modes[i].maps[k].magnitude;
      expect(Math.max(...magnitude.map((level, at) => Math.abs(level - others[at])))).toBeLessThan(0.02);
    }),
  );
});

test.each([
  [{ ...band(4, 8) }, /no body that could resonate/],
  [{ ...band(0.01, 8), ...sphere('ptfe') }, /ratio 800/],
  [{ ...band(100, 400), ...sphere('alumina') }, /more than 500 modes/],
  [{ ...band(100, 400), ...sphere('alumina'), solver: 'fem' }, /too many wavelengths across/],
  [{ ...band(4, 8), ...cavity('ptfe'), solver: 'spherical' }, /only spherical lenses/],
])('a search that cannot be made is refused: %#', async (scene, message) => {
  await expect(resonantModes(scene)).rejects.toThrow(message);
});

test('the command needs no source, and writes a table, a report and two plots of each mode', async () => {
  const cwd = folderWith({ 'scene.yaml': JSON.stringify({ frequency: '5 GHz', ...sphere({ permittivity: 38 }) }) });
  const { stdout } = await lenswave(['modes', 'scene.yaml', '--out', 'out'], { cwd });
  expect(stdout).toMatch(/1 mode from 3.75 GHz to 6.25 GHz[^]*4\.7605\d+ +46\.34 +TE, n = 1 +3/);
  expect(readdirSync(join(cwd, 'out'))).toEqual(
    expect.arrayContaining(['mode-1-e.png', 'mode-1-h.svg', 'modes.csv', 'modes.svg', 'report.html']),
  );
  expect(JSON.parse(readFileSync(join(cwd, 'out/result.json'), 'utf8')).modes).toHaveLength(1);
});
