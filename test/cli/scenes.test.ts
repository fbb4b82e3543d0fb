import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import type { Result } from '../../engine/result.js';
import { lenswave, ROOT } from './support.js';

const scenes = readdirSync(join(ROOT, 'scenes'), { recursive: true, encoding: 'utf8' }).filter((name) =>
  /\.ya?ml$/.test(name),
);

test.concurrent.for(scenes)('scenes/%s focuses its feed and accounts for all the power', async (name, { expect }) => {
  const { code, stdout, stderr } = await lenswave(['run', join('scenes', name), '--json']);
  expect(code, stderr).toBe(0);
  const { runs }: Result = JSON.parse(stdout);
  for (const { power } of runs) expect(Object.values(power).reduce((a, b) => a + b)).toBeCloseTo(1, 2);
  const best = Math.max(...runs.map(({ metrics }) => metrics.apertureEfficiency ?? NaN));
  expect(best).toBeGreaterThan(0.1);
  expect(best).toBeLessThan(1.05);
});
