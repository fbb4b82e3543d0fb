import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { designedBodies, optimize, parseScene, tolerance } from '../../dist/node.js';
import { evolve } from '../../engine/math/evolution.js';
import { seeded } from '../../engine/math/random.js';
import { folderWith, lenswave, ROOT } from '../cli/support.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, luneburg, luneburgFeed } from '../support/scenes.js';

const textOf = (scene) => JSON.stringify({ frequency: '10 GHz', ...scene });

it("the search finds the top of Rastrigin's function among its many lesser ones", async () => {
  const height = (point) =>
    -point.reduce((sum, share) => sum + (10 * share - 3) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (10 * share - 3)), 0);
  const { point } = await evolve({
    start: [0.9, 0.9],
    budget: 4000,
    random: seeded(1),
    score: async (points) => points.map(height),
  });
  for (const share of point) expectNear(share, 0.3, 1e-3);
});

longTest('three shells reach 32.15 dBi, and the scene that is written gives the same figure', async () => {
  const cwd = folderWith();
  const { code, stdout, stderr } = await lenswave(
    ['optimize', join(ROOT, 'scenes/optimize-three-shells.yaml'), '--json'],
    { cwd },
  );
  expect(code, stderr).toBe(0);
  const { runs, optimize: found } = JSON.parse(stdout);
  expectNear(found.startGainDbi, 29.99, 0.01);
  expect(runs[0].metrics.gainDbi).toBeGreaterThan(32.15);
  expect(readFileSync(join(cwd, 'optimize-three-shells.optimized.yaml'), 'utf8')).toMatch(/^# Three equal/);
  const again = await lenswave(['run', 'optimize-three-shells.optimized.yaml', '--json'], { cwd });
  expect(JSON.parse(again.stdout).runs[0].metrics).toEqual(runs[0].metrics);
});

it.each([
  [2, 1.4],
  [4, 1.16],
  [6, 1.1],
  [8, 1.075],
  [10, 1.04],
])('at %d λ it finds a B at least as good as the %d of Table 2', async (diameter, printed) => {
  const scene = { lens: luneburg(diameter), source: { type: 'huygens' }, spherical: { tolerance: '0.03 dB' } };
  const { runs } = await optimize(textOf({ ...scene, optimize: { vary: { 'lens.b': [1, 1.6] } } }));
  expect(runs[0].metrics.gainDbi).toBeGreaterThanOrEqual(
    (await run({ ...scene, lens: luneburg(diameter, { b: printed }) })).metrics.gainDbi,
  );
});

it('a sidelobe limit costs gain, the worst case is what counts, and a seed repeats', async () => {
  const search = (rest) =>
    optimize(
      textOf({
        lens: luneburg(6, { shells: 6 }),
        source: luneburgFeed,
        optimize: { vary: { 'source.taper': ['3 dB', '30 dB'], 'lens.shells': [4, 8] }, evaluations: 50, ...rest },
      }),
    );
  const [free, limited, worst] = [
    await search({}),
    await search({ maxSidelobe: '-24 dB' }),
    await search({ over: { 'source.gap': ['0.25 lambda', '2 lambda'] } }),
  ];
  expect(Math.max(...Object.values(limited.runs[0].metrics.highestSidelobeDb))).toBeLessThanOrEqual(-24);
  expect(limited.optimize.gainDbi).toBeLessThan(free.optimize.gainDbi);
  expect(worst.optimize.gainDbi).toBe(Math.min(...worst.runs.map(({ metrics }) => metrics.gainDbi)));
  expect([worst.runs.length, Number.isInteger(free.optimize.values['lens.shells'])]).toEqual([2, true]);
  expect(await search({})).toEqual(free);
});

it.each([
  [{ 'lens.bb': [1, 2] }, /Did you mean "b"/],
  [{ 'lens.diameter': [1, 2] }, /has no unit/],
  [{ 'lens.b': [2, 1] }, /not two rising numbers/],
])('a search of %j is refused', async (vary, message) => {
  await expect(optimize(textOf({ lens: luneburg(4), source: luneburgFeed, optimize: { vary } }))).rejects.toThrow(
    message,
  );
});

it("a small scatter spreads the gain by its slope, and a feed's matters less than a permittivity's", async () => {
  const sphere = (permittivity) => ({
    lens: { type: 'sphere', diameter: '2 lambda', material: { permittivity, lossTangent: 0.01 } },
    source: gaussian(10, 40, { gap: '0.2 lambda' }),
  });
  const gainAt = async (permittivity) => (await run(sphere(permittivity))).metrics.gainDbi;
  const slope = ((await gainAt(1.6 * 1.005)) - (await gainAt(1.6 * 0.995))) / 2;
  const { tolerance: found } = await tolerance(
    parseScene(
      textOf({ ...sphere(1.6), tolerance: { permittivity: '0.5%', feed: '1 um', samples: 300, maxLoss: '0 dB' } }),
    ),
  );
  expectNear(found.deviationDb / Math.abs(slope), 1, 0.12);
  expectNear(found.yield, 0.5, 0.09);
  expect(found.causes.map(({ cause }) => cause)).toEqual(['permittivity', 'feed']);
});

longTest('a shaped lens is made to its nominal shape, so a wrong permittivity costs it gain', async () => {
  const scene = {
    lens: conic('hyperbolic', 40, 30),
    source: gaussian(10, 28),
    rays: { count: 1000, powerThreshold: 0.1 },
    tolerance: { permittivity: '5%', samples: 10 },
  };
  expect(
    (await tolerance(parseScene(textOf(scene)), { backend: 'cpu' })).tolerance.causes[0].meanLossDb,
  ).toBeGreaterThan(0.2);
});

const scatterOf = (scene, errors) =>
  tolerance(
    parseScene(textOf({ source: gaussian(10, 60, { gap: '5 mm' }), ...scene, tolerance: { samples: 10, ...errors } })),
  );

it('radii scatter by their whole deviation, and a study says when shells cross', async () => {
  const lens = { type: 'luneburg', diameter: '120 mm', shells: 4 };
  const scene = parseScene(textOf({ lens, source: gaussian(10, 60) }));
  const errors = Array.from({ length: 400 }, (_, seed) => {
    const made = designedBodies({ ...scene, deviation: { thickness: 0.012, seed } });
    return made.at(-1).outline[0][1] - 0.06;
  });
  expectNear(Math.hypot(...errors) / Math.sqrt(errors.length), 0.012, 0.001);

  const [fine, rough] = [
    await scatterOf({ lens }, { thickness: '0.2 mm' }),
    await scatterOf({ lens }, { thickness: '20 mm' }),
  ];
  expect([fine.tolerance.yield, fine.runs[0].warnings]).toEqual([1, []]);
  expect(rough.tolerance.yield).toBeLessThan(0.8);
  expect(rough.runs[0].warnings.join()).toMatch(/clipped in \d+ of the 10 samples: a shell's radius/);
});

it.each([
  [/below that of air/, { permittivity: '20%' }],
  [/gap would have been wider/, { gap: '20 mm' }],
  [/feed would have entered/, { feed: '10 mm' }],
])('a tolerance study says when it clips: %s', async (warning, errors) => {
  const { runs, failed } = await scatterOf({ lens: luneburg(3, { shells: 4 }) }, errors);
  expect([runs[0].warnings.join(), failed]).toEqual([expect.stringMatching(warning), undefined]);
});
