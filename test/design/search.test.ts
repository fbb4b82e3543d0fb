/** Whole searches by gradients, on lenses of a few wavelengths. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { journalled } from '../../cli/journal.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { optimizeWith } from '../../engine/studies/optimize.js';
import { folderWith } from '../cli/support.js';
import { expectNear } from '../support/near.js';
import { feed, search, simulate, solve, waves, whole } from './support.js';

const disc = { diameter: waves(3), focalLength: waves(1.5) };
const flat = (optimize = {}, rest = {}) => ({
  lens: { type: 'flat-grin', ...disc, thickness: waves(0.6), permittivity: [[1.5, 1.5, 1.5, 1.5]] },
  source: feed(),
  optimize: { vary: { 'lens.permittivity.*.*': [1, 4] }, evaluations: 10, ...optimize },
  ...rest,
});
const warningsOf = ({ runs }) => runs[0].warnings.join('\n');

const plain = flat({}, { solver: 'auto', fem: undefined });
const bests = [];
const uncut = await search(plain, { onProgress: ({ best }) => best && bests.push(best.gainDbi) });

test('a uniform disc becomes a lens, whose scene gives the gain that was reported from a finer mesh', async () => {
  const { method, accuracy, gainDbi, startGainDbi, values, history, scene } = uncut.optimize;
  expect([method, accuracy]).toEqual(['gradient', 'normal']);
  expect(gainDbi).toBeGreaterThan(startGainDbi + 3);
  expect(values['lens.permittivity.0.0']).toBeGreaterThan(values['lens.permittivity.0.2']);
  expect(bests).toEqual([...new Set(history.map((step) => step.gainDbi))].sort((a, b) => a - b));
  expect((await simulate(readDocument(scene)))[0].metrics.gainDbi).toBe(gainDbi);
  expect(warningsOf(uncut)).not.toMatch(/sharply tuned/);
});

test('a search that is cut short resumes from its journal, and ends with the same design', async () => {
  const [file, text] = [join(folderWith(), 'journal.jsonl'), JSON.stringify(whole(plain))];
  let steps = 0;
  const counted = (most) => (tasks, options, keep) =>
    tasks[0]?.tangents && ++steps > most ? Promise.reject(new Error('Cut short')) : solve(tasks, options, keep);
  const run = (own) => optimizeWith(own, text, { backend: 'cpu', cuts: false });
  await expect(run(journalled(counted(6), file))).rejects.toThrow('Cut short');
  steps = 0;
  const resumed = await run(journalled(counted(Infinity), file));
  expect(steps).toBe(4);
  expect(resumed.optimize.history).toEqual(uncut.optimize.history);
});

test('the worst frequency of a band counts, within what the printer can make, and loose making is warned of', async () => {
  const printing = { material: { permittivity: 2.7, lossTangent: 0.02 }, minFill: '50%' };
  const band = { frequency: ['9 GHz', '11 GHz'], designFrequency: '10 GHz' };
  const result = await search(flat({}, { ...band, printing, tolerance: { permittivity: '20%', feed: waves(0.4) } }));
  const found = Object.values(result.optimize.values);
  // By MPB, bars that fill half a cell keep 0.755/1.8 of the solid's excess permittivity, and a little more as the cell grows.
  expect(Math.min(...found)).toBeCloseTo(1 + (1.7 * 0.755) / 1.8, 1);
  expect(Math.max(...found)).toBe(2.7);
  expect(result.optimize.gainDbi).toBe(Math.min(...result.runs.map(({ metrics }) => metrics.gainDbi)));
  expect(result.runs[0].power.absorbed).toBeGreaterThan(0.02);
  expect(warningsOf(result)).toMatch(/sharply tuned in tolerance/);
});

test('a mask that needs more power than there is ends with the nearest design, and says what it misses', async () => {
  // A cone of ±40° holds 11.7% of all directions, so no gain over it can pass 9.32 dBi.
  const result = await search(flat({ mask: [{ from: '0 deg', to: '40 deg', min: '15 dBi' }] }));
  const [{ value, startValue, met }] = result.optimize.limits;
  expect([met, result.optimize.feasible]).toEqual([false, false]);
  expect(value).toBeGreaterThan(15 - 9.32);
  expect(value).toBeLessThan(startValue - 1);
  expect(warningsOf(result)).toMatch(
    /No design was found that meets the mask.* dB below its lower limit, [\d.]+° from/,
  );
});

test('bounds that leave nothing to print are held at the nearest that can be', async () => {
  const result = await search(
    flat({ vary: { 'lens.permittivity.0.0': [3, 4] } }, { printing: { material: { permittivity: 2.7 } } }),
  );
  expect(result.optimize.values).toEqual({ 'lens.permittivity.0.0': 2.7 });
  expect(warningsOf(result)).toMatch(/leave nothing that can be printed.* 2\.7/);
});

test('a free-form lens ends against its limit of thickness, and is nowhere too thin', async () => {
  const lens = { type: 'free-form', ...disc, material: { permittivity: 2.5 }, minThickness: waves(0.1), points: 3 };
  const optimize = { vary: { 'lens.thickness.*': [0, 2].map(waves) }, maxThickness: waves(0.9), evaluations: 24 };
  const { feasible, values, limits, gainDbi, startGainDbi } = (await search({ lens, source: feed(), optimize }))
    .optimize;
  expect(feasible).toBe(true);
  expect(limits[0].value / limits[0].limit).toBeGreaterThan(0.95);
  expect(gainDbi).toBeGreaterThan(startGainDbi);
  expect(Math.min(...Object.values(values).map(parseFloat))).toBeGreaterThanOrEqual(0.1);
});

test('a sphere that is tuned to a resonance is warned of', async () => {
  const result = await search({
    solver: 'spherical',
    lens: { type: 'sphere', diameter: waves(1), material: { permittivity: 20 } },
    source: { type: 'dipole', gap: waves(0.1) },
    optimize: { vary: { 'lens.material.permittivity': [15, 25] }, evaluations: 40 },
  });
  expect(result.optimize.method).toBe('evolution');
  expect(warningsOf(result)).toMatch(/sharply tuned in frequency/);
});

test('a free-form lens that is left to its designer is the hyperbolic lens', async () => {
  const shape = { ...disc, focalLength: waves(3), material: { permittivity: 2.5 } };
  const [free, conic] = [
    { type: 'free-form', minThickness: waves(0.2), points: 8 },
    { type: 'hyperbolic', edgeThickness: waves(0.2) },
  ];
  const gainOf = async (lens) =>
    (await simulate(whole({ lens: { ...shape, ...lens }, source: feed() })))[0].metrics.gainDbi;
  expectNear(await gainOf(free), await gainOf(conic), 0.02);
});

const plate = { type: 'grooved-plate', ...disc, thickness: waves(1), material: 'ptfe', minThickness: waves(0.2) };
const wide = { ...flat().lens, permittivity: [Array(101).fill(2)] };

test.each([
  [flat({}, { lens: wide, solver: 'ray' }), /101 keys vary, and without gradients the limit is 100/],
  [flat({ method: 'gradient', vary: { 'lens.rings': [2, 6] } }, { lens: plate }), /lens.rings is a whole number/],
  [flat({ vary: { 'lens.diameter.*': [1, 2] } }), /no list at "lens.diameter"/],
  [flat({ maximize: 'margin' }), /without optimize.mask/],
  [flat({ maxS11: '-20 dB' }), /no port/],
  [flat({ toward: ['0 deg', '5 deg'] }), /2 directions, for 1 beam/],
  [
    flat({ vary: { 'lens.thickness': [1, 2].map(waves) } }, { lens: { ...plate, rings: 6, minFeature: waves(0.3) } }),
    /no more than 5 rings/,
  ],
  [
    flat({ vary: { 'lens.thickness': [1, 2].map(waves) } }, { lens: { ...plate, depths: [waves(0.9)] } }),
    /less than minThickness/,
  ],
])('a search is refused: %#', async (scene, message) => {
  await expect(search(scene)).rejects.toThrow(message);
});
