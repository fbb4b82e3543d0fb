import { expect, test } from 'vitest';
import { exportFiles, parseScene, simulate } from '../../dist/node.js';
import { LONG } from '../support/long.js';
import { conic, gaussian, luneburg, zoning } from '../support/scenes.js';
import { STEP_BALL } from './files.js';

const BY_FEM = { frequency: '10 GHz', solver: 'fem', fem: { accuracy: 'draft' } };
const solved = async (scene, load?) =>
  (await simulate(parseScene({ ...BY_FEM, ...scene }, { load }), { backend: 'cpu', cuts: false })).runs[0];

const TURN = { x: '25 deg', y: '-40 deg' };
const FEED = gaussian(10, 30);
const CASES = [
  [
    'zoned, and turned with its feed',
    { lens: conic('hyperbolic', 8, 4, { ...zoning('inactive'), rotation: TURN }), source: { ...FEED, rotation: TURN } },
  ],
  [
    'of spherical shells',
    { lens: luneburg(2, { shells: 2 }), source: gaussian(10, 60, { gap: '0.5 lambda' }) },
    { offset: ['0 mm', '0 mm', '-1.5 lambda'], gap: undefined },
  ],
  ['hyperbolic', { lens: conic('hyperbolic', 16, 12), source: FEED }],
  ['elliptic, with matching layers', { lens: conic('elliptic', 8, 8, { matching: 'quarter-wave' }), source: FEED }],
  ['zoned on its curved face', { lens: conic('hyperbolic', 16, 12, zoning('refracting')), source: FEED }],
  [
    'a zone plate',
    { lens: { type: 'zone-plate', diameter: '10 lambda', focalLength: '6 lambda', material: 'ptfe' }, source: FEED },
  ],
  [
    'of ten shells',
    { lens: luneburg(6, { shells: 10 }), source: gaussian(10, 60, { gap: '0.5 lambda' }) },
    { offset: ['0 mm', '0 mm', '-3.5 lambda'], gap: undefined },
  ],
];

test.each(CASES.slice(0, LONG ? undefined : 1).map(([name, scene, moved = {}]) => [name, scene, moved]))(
  'a lens that is exported and read back gives its own gain: %s',
  async (_, scene, moved) => {
    const files = exportFiles(parseScene({ ...BY_FEM, ...scene }));
    const rows = files[0].content.trim().split(/\r?\n/).slice(1);
    const parts = rows
      .map((row) => row.split(','))
      .map(([, file, permittivity]) => ({ type: 'mesh', file, material: { permittivity } }));
    const load = (name) => files.find((file) => file.name === name).content;
    const [designed, read] = [
      await solved(scene),
      await solved({ parts, source: { ...scene.source, ...moved } }, load),
    ];
    expect(Math.abs(read.metrics.gainDbi - designed.metrics.gainDbi)).toBeLessThan(0.02);
    expect(read.warnings.filter((warning) => /mesh|unit/.test(warning))).toEqual(
      parts.map(() => expect.stringMatching(/is round to within its facets/)),
    );
  },
);

test('a ball from a STEP file, in its own unit, scatters as the Mie series says', async () => {
  const source = { type: 'plane-wave' };
  const parts = [{ type: 'mesh', file: 'ball.STEP', material: 'ptfe' }];
  const [read, exact] = [
    await solved({ parts, source, solver: 'auto' }, () => STEP_BALL),
    await solved({ lens: { type: 'sphere', diameter: '40 mm', material: 'ptfe' }, source, solver: 'spherical' }),
  ];
  expect(read.solver).toBe('spherical');
  expect(read.metrics.monostaticRcsDbsm).toBeCloseTo(exact.metrics.monostaticRcsDbsm, 3);
});
