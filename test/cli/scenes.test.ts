import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseScene, simulate } from '../../dist/node.js';
import { present, QUANTITIES } from '../../engine/report/quantities.js';
import { LONG } from '../support/long.js';
import { gaussian, total } from '../support/scenes.js';
import { ROOT } from './support.js';

const folder = join(ROOT, 'scenes');
const scenes = readdirSync(folder, { recursive: true }).filter((name) => /\.ya?ml$/.test(name));

const solved = [];

/** The long mode solves each as it is written. Here the elements are a draft, and only the starters get a second solver. */
const quickly = ({ crossCheck }, name) =>
  !LONG && { fem: { accuracy: 'draft' }, crossCheck: crossCheck ?? (name.startsWith('starters') ? undefined : 'none') };

test.each(scenes)('scenes/%s runs, focuses its feed and accounts for all the power', async (name) => {
  const scene = parseScene(readFileSync(join(folder, name), 'utf8'), { file: join(folder, name) });
  const frequencies = scene.lens?.zoning
    ? scene.frequencies.filter((_, i) => i % 2 === 0)
    : [scene.frequencies[scene.frequencies.length >> 1]];
  const { runs } = await simulate(
    {
      ...scene,
      frequencies,
      rays: { ...scene.rays, count: 4000 },
      fdtd: { accuracy: 'draft' },
      ...quickly(scene, name),
    },
    { cuts: false, backend: LONG || name.startsWith('luneburg') ? 'auto' : 'cpu' },
  );
  solved.push(...runs);
  const [{ power, metrics, focus }] = runs;
  expect(Object.keys(metrics)).not.toEqual([]);
  if (power) expect(total(power)).toBeCloseTo(1, 2);
  if (scene.lens && power && !focus && scene.lens.type !== 'fish-eye')
    expect(metrics.apertureEfficiency).toBeGreaterThan(0.1);
});

const BALL = { frequency: '10 GHz', lens: { type: 'sphere', diameter: '1.5 lambda', material: 'ptfe' } };
const SPOT = { type: 'hyperbolic', diameter: '5 lambda', focalLength: '4 lambda', material: 'rexolite' };

test.each([
  [
    ['convergence.cells', 'convergence.fieldChange'],
    { ...BALL, source: { type: 'huygens', gap: '10 mm' }, solver: 'fdtd', fdtd: { accuracy: 'draft' } },
  ],
  [
    ['metrics.groupDelayS', 'metrics.beamPlanes.tiltDeg'],
    {
      frequency: ['10 GHz', '10.1 GHz'],
      source: {
        type: 'array',
        element: { type: 'huygens' },
        elements: [0, 1, 2].flatMap((row) =>
          [0, 1, 2, 3, 4, 5].map((i) => ({
            offset: [16 * i - 12 * row, 12 * i + 16 * row, 0].map((mm) => `${mm} mm`),
          })),
        ),
      },
    },
  ],
  [
    ['metrics.latticeLossDb'],
    {
      frequency: '10 GHz',
      lens: { type: 'luneburg', diameter: '0.8 lambda', shells: 2 },
      printing: { material: 'pla', solve: 'lattice' },
      source: { type: 'huygens', gap: '0.8 lambda' },
      fdtd: { accuracy: 'draft' },
    },
  ],
  [['crossCheck.monostaticRcsDbsm'], { ...BALL, source: { type: 'plane-wave' }, crossCheck: 'fem' }],
  [
    ['focus.widthM.offset'],
    {
      frequency: '10 GHz',
      lens: SPOT,
      source: gaussian(10, 20, { offset: ['0.2 lambda', '0 mm', '-4 lambda'] }),
      fieldMap: { to: '16 lambda' },
      fem: { accuracy: 'draft' },
    },
  ],
])('a further scene gives %s, which no example does', async (keys, scene) => {
  const { runs } = await simulate(scene, { backend: 'cpu', cuts: false });
  solved.push(...runs);
  expect(present(QUANTITIES, runs).map(({ key }) => key)).toEqual(expect.arrayContaining(keys));
});

test('every quantity is found by some example, and is described in the manual', () => {
  const page = readFileSync(join(ROOT, 'docs/results.md'), 'utf8');
  const keysOf = (quantities) => quantities.map(({ key }) => key);
  expect(keysOf(present(QUANTITIES, solved))).toEqual(keysOf(QUANTITIES));
  for (const key of keysOf(QUANTITIES)) expect(page).toContain(`\`${key.replace(/\.(re|im)$/, '')}\``);
});
