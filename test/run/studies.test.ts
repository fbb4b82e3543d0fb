// Faults that lay between a study and a solver. Each expectation is a fact of physics, or another route's answer.
import { describe, expect, test } from 'vitest';
import { bestFocus, compare, parseScene, simulate, sweep, tolerance, writePattern } from '../../dist/node.js';
import { LONG } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run, runs } from '../support/run.js';
import { conic, gaussian, luneburg } from '../support/scenes.js';

const textOf = (scene) =>
  JSON.stringify({ frequency: '10 GHz', fdtd: { accuracy: 'draft' }, fem: { accuracy: 'draft' }, ...scene });
const CPU = { backend: 'cpu' };
const SMALL = { lens: conic('hyperbolic', 3, 3), source: gaussian(10, 30) };
const HORN = { type: 'conical-horn', throatRadius: '12 mm', apertureRadius: '18 mm', length: '25 mm' };

describe('a tolerance study', () => {
  test.each(['fdtd', 'fem'])('by %s feels a scatter of 20%% in permittivity', async (solver) => {
    const scene = parseScene(textOf({ ...SMALL, solver, tolerance: { permittivity: '20%', samples: 10 } }));
    const { gainsDbi, deviationDb } = (await tolerance(scene, CPU)).tolerance;
    expect(new Set(gainsDbi).size).toBe(10);
    expect(deviationDb).toBeGreaterThan(0.05);
  });

  test.each([
    ['a pattern', SMALL.source],
    ['an open waveguide', { type: 'circular-waveguide', radius: '12 mm' }],
    ['a horn', HORN],
  ])('finds that a micrometre costs nothing, with %s as the feed', async (_, source) => {
    const scene = parseScene(textOf({ ...SMALL, source, tolerance: { feed: '1 um', samples: 10 } }));
    const { nominalGainDbi, gainsDbi } = (await tolerance(scene, CPU)).tolerance;
    for (const gain of gainsDbi) expectNear(gain, nominalGainDbi, 0.01);
  });

  test('finds nothing to scatter in the thickness of a metal sheet', async () => {
    const lens = conic('zone-plate', 4, 1.5, { material: 'metal' });
    const scene = parseScene(textOf({ ...SMALL, lens, solver: 'fem', tolerance: { thickness: '1 mm', samples: 10 } }));
    const { nominalGainDbi, gainsDbi } = (await tolerance(scene, CPU)).tolerance;
    for (const gain of gainsDbi) expectNear(gain, nominalGainDbi, 1e-6);
  });

  test('moves a horn that touches a sphere', async () => {
    const scene = parseScene(
      textOf({ lens: luneburg(6, { shells: 4 }), source: HORN, tolerance: { feed: '10 mm', samples: 10 } }),
    );
    expect((await tolerance(scene, CPU)).tolerance.deviationDb).toBeGreaterThan(0.01);
  });
});

test('the best focus of a horn by a sphere is clear of the sphere, and no worse than touching it', async () => {
  const scene = parseScene(textOf({ lens: luneburg(3, { shells: 2 }), source: HORN, fem: { accuracy: 'draft' } }));
  const [[best], [touching]] = [(await bestFocus(scene, CPU)).runs, (await simulate(scene, CPU)).runs];
  expect(best.metrics.gainDbi).toBeGreaterThan(touching.metrics.gainDbi - 0.05);
  expect(parseFloat(best.values['source.gap']) / 1000).toBeGreaterThan(-best.metrics.phaseCentreM);
});

test('a sweep and a band each keep to one solver', async () => {
  const swept = await sweep(
    textOf({ ...SMALL, source: gaussian(10, 30, { offset: ['0 mm', '0 mm', '0 mm'] }), rays: { count: 2000 } }),
    { 'source.offset.0': ['0 mm', '1 um'] },
    { backend: 'gpu' },
  );
  expect(swept.runs.map(({ solver }) => solver)).toEqual(['ray', 'ray']);
  // The lens is 3 wavelengths across at the one end, where a grid is quick, and 9 at the other.
  const band = await runs({
    ...SMALL,
    frequency: ['10 GHz', '30 GHz'],
    designFrequency: '10 GHz',
    fdtd: { accuracy: 'draft' },
    fem: { accuracy: 'draft' },
  });
  expect(new Set(band.map(({ solver }) => solver)).size).toBe(1);
});

test.each([
  ['auto', 'cpu'],
  ['auto', 'gpu'],
  ['fdtd', 'cpu'],
  ['ray', 'cpu'],
])('an open waveguide is where its offset puts it, by %s on the %s', async (solver, backend) => {
  const gainAt = async (z) => {
    const source = { type: 'circular-waveguide', radius: '12 mm', offset: ['0 mm', '0 mm', z] };
    return (await run({ solver, lens: conic('hyperbolic', 4, 2), source, fdtd: { accuracy: 'draft' } }, backend))
      .metrics.gainDbi;
  };
  // Twice as far as the focus, it is out of focus and spills more.
  expect((await gainAt('0 mm')) - (await gainAt('-2 lambda'))).toBeGreaterThan(0.5);
});

test('FDTD asks a file only for the frequencies of the scene', async () => {
  const band = { frequency: ['9.5 GHz', '10.5 GHz'], designFrequency: '10 GHz' };
  const feed = writePattern(await runs({ ...band, source: SMALL.source }, 'cpu', { farField: true }), 'ffs');
  const solved = async (source) =>
    (await simulate(parseScene(textOf({ ...SMALL, ...band, solver: 'fdtd', source }), { load: () => feed }), CPU)).runs;
  const [fromFile, direct] = [await solved({ type: 'file', path: 'feed.ffs' }), await solved(SMALL.source)];
  fromFile.forEach(({ metrics }, i) => expectNear(metrics.gainDbi, direct[i].metrics.gainDbi, 0.1));
});

const SMALL_AND_DENSE = {
  lens: { type: 'sphere', diameter: '1.4 lambda', material: { permittivity: 14.36, lossTangent: 0.0053 } },
  source: { type: 'huygens', gap: '0.3 lambda' },
};

test.each([
  ['a bare dipole', { source: { type: 'dipole' } }],
  ...(LONG ? [['a small dense sphere', SMALL_AND_DENSE]] : []),
  [
    'a dipole by a lossy sphere',
    {
      lens: { type: 'sphere', diameter: '2 lambda', material: { permittivity: 4, lossTangent: 0.3 } },
      source: { type: 'dipole', gap: '0.05 lambda' },
    },
  ],
])("FDTD's error bar holds the exact gain of %s", async (_, scene) => {
  const [exact, grid] = [await run({ ...scene, solver: 'spherical' }), await run({ ...scene, solver: 'fdtd' })];
  const error = Math.abs(grid.metrics.gainDbi - exact.metrics.gainDbi);
  expect(grid.accuracy.gainDb).toBeGreaterThan(error);
  expect(grid.accuracy.gainDb).toBeLessThan(5 * error);
});

test('a comparison gives every solver an error bar, and marks whether each keeps within it', async () => {
  const { runs: compared } = await compare(
    parseScene(textOf({ lens: luneburg(3, { shells: 3 }), source: gaussian(10, 60, { gap: '0.5 lambda' }) })),
    CPU,
  );
  expect(compared.map(({ solver }) => solver)).toEqual(['spherical', 'fem', 'fdtd', 'ray']);
  for (const { accuracy, difference } of compared.slice(1)) {
    expect(difference.beyondErrorBars).toBe(false);
    expect(Math.abs(difference.metrics.gainDbi)).toBeLessThan(accuracy.gainDb + compared[0].accuracy.gainDb);
  }
});
