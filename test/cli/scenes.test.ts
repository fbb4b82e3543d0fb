import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseScene, simulate } from '../../dist/node.js';
import { total } from '../support/scenes.js';
import { ROOT } from './support.js';

const folder = join(ROOT, 'scenes');
const scenes = readdirSync(folder, { recursive: true }).filter((name) => /\.ya?ml$/.test(name));

test.each(scenes)('scenes/%s runs, focuses its feed and accounts for all the power', async (name) => {
  const scene = parseScene(readFileSync(join(folder, name), 'utf8'));
  const frequencies = [scene.frequencies[scene.frequencies.length >> 1]];
  const [{ power, metrics }] = (await simulate({ ...scene, frequencies }, { cuts: false })).runs;
  expect(Object.keys(metrics)).not.toEqual([]);
  if (power) expect(total(power)).toBeCloseTo(1, 2);
  if (scene.lens && power) expect(metrics.apertureEfficiency).toBeGreaterThan(0.1);
});
