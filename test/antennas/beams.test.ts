import { describe, expect, test } from 'vitest';
import { parseScene } from '../../dist/node.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, dB, gaussian, luneburg } from '../support/scenes.js';

const QUICK = { rays: { count: 4000 }, fem: { accuracy: 'draft' } };
const along = (x) => [`${x} lambda`, '0 mm', '0 mm'];
const SPHERE = luneburg(4, { shells: 3, lossTangent: 0.02 });
const BY_SPHERE = gaussian(10, 60, { gap: '0.5 lambda' });
const SHAPED = conic('hyperbolic', 4, 4, { material: { permittivity: 2.53, lossTangent: 0.02 } });
const CASES = [
  ['spherical', SPHERE, BY_SPHERE, (step) => ({ scan: { theta: `${12 * step} deg`, phi: '30 deg' } })],
  ['fem', SPHERE, BY_SPHERE, (step) => ({ scan: { theta: `${12 * step} deg`, phi: '30 deg' } })],
  ['ray', SHAPED, gaussian(10, 35), (step) => ({ offset: along(0.6 * step) })],
  ['fem', SHAPED, gaussian(10, 35), (step) => ({ offset: along(0.6 * step) })],
];

describe.each(CASES)('by %s (%#)', (solver, lens, element, placeAt) => {
  const solve = (keys) => run({ ...QUICK, solver, lens, ...keys }, 'cpu', { cuts: false });

  test('one element alone, or twice in one place, is that source', async () => {
    const { metrics, power } = await solve({ source: { ...element, ...placeAt(1) } });
    for (const elements of [[{ amplitude: 3, phase: '40 deg' }], [{}, { amplitude: 0.5, phase: '70 deg' }]]) {
      const array = await solve({
        source: { type: 'array', element, elements: elements.map((own) => ({ ...own, ...placeAt(1) })) },
      });
      expectNear(array.metrics.gainDbi, metrics.gainDbi, 0.002);
      expectNear(array.power.absorbed, power.absorbed, 2e-4);
    }
  });

  test('each of several beams is its feed alone, and mirrored beams cross on the axis', async () => {
    const { beams, crossovers } = await solve({
      sources: { left: { ...element, ...placeAt(-1) }, right: { ...element, ...placeAt(1) } },
    });
    const alone = await run({ ...QUICK, solver, lens, source: { ...element, ...placeAt(1) } });
    expect(beams.map(({ name }) => name)).toEqual(['left', 'right']);
    for (const { metrics } of beams) expectNear(metrics.gainDbi, alone.metrics.gainDbi, 0.005);
    const [{ thetaDeg, coDbi }] = alone.cuts;
    expectNear(crossovers[0].gainDbi, coDbi[thetaDeg.indexOf(0)], 0.02);
    expectNear(crossovers[0].spacingDeg, 2 * alone.metrics.beam.thetaDeg, 0.01);
  });
});

test('two dipoles side by side have the directivity that their mutual resistance gives', async () => {
  const x = 2 * Math.PI * 0.6;
  const mutual = 1.5 * (Math.sin(x) / x + Math.cos(x) / x ** 2 - Math.sin(x) / x ** 3);
  const elements = [-0.3, 0.3].map((y) => ({ offset: ['0 mm', `${y} lambda`, '0 mm'] }));
  expectNear(
    (await run({ source: { type: 'array', element: { type: 'dipole' }, elements } })).metrics.directivityDbi,
    dB(3 / (1 + mutual)),
    0.002,
  );
});

test('the beam leans away from the element that leads', async () => {
  const elements = [-1, 0, 1].map((step) => ({ offset: along(0.5 * step), phase: `${-45 * step} deg` }));
  const { cuts } = await run({
    source: { type: 'array', element: { type: 'cos-q', q: 0 }, elements },
    cuts: { phi: ['0 deg'], step: '0.1 deg' },
  });
  const [{ thetaDeg, coDbi }] = cuts;
  expectNear(thetaDeg[coDbi.indexOf(Math.max(...coDbi))], (Math.asin(0.25) * 180) / Math.PI, 0.1);
});

test('an array by a lossy sphere has the same gain by the series and by finite elements', async () => {
  const elements = [
    { scan: { theta: '-10 deg' } },
    { scan: { theta: '15 deg', phi: '60 deg' }, amplitude: 0.7, phase: '50 deg' },
  ];
  const scene = { lens: SPHERE, source: { type: 'array', element: BY_SPHERE, elements } };
  const [exact, fem] = [await run({ ...scene, solver: 'spherical' }), await run({ ...scene, solver: 'fem' })];
  expectNear(fem.metrics.directivityDbi, exact.metrics.directivityDbi, 0.02);
  expectNear(fem.metrics.gainDbi, exact.metrics.gainDbi, fem.accuracy.gainDb);
});

test.each([
  [{ sources: [{ type: 'huygens' }, { type: 'huygens', gap: '1 mm' }] }, ['sources', 1, 'gap']],
  [
    {
      sources: [
        { name: 'a', type: 'huygens' },
        { name: 'a', type: 'dipole' },
      ],
    },
    ['sources', 1, 'name'],
  ],
  [{ sources: [{ type: 'huygens' }], source: { type: 'huygens' } }, ['sources']],
  [
    { source: { type: 'array', element: { type: 'huygens' }, elements: [{}, { gap: '3 mm' }] } },
    ['source', 'elements', 1, 'gap'],
  ],
])('a fault names the feed that has it: %j', (keys, path) => {
  expect(() => parseScene({ frequency: '10 GHz', lens: SHAPED, ...keys })).toThrow(expect.objectContaining({ path }));
});
