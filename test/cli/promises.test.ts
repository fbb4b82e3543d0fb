import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as browser from '../../dist/index.js';
import * as node from '../../dist/node.js';
import { ROOT } from './support.js';

/** Names may be added here, and never taken away. */
const PROMISED = `GpuError InputError beamTilt bestFocus compare coveredMicrostripPermittivity designedBodies
  eatonPermittivity exportFiles fishEyePermittivity insulatedLine linePattern luneburgPermittivity
  microstripPermittivity optimize parseScene patchLength patchResonance permittivityOf plateIndex
  resonantModes resonatorDiameter resonatorFrequency resonatorHeight resultFiles simulate smallErrorPattern sweep
  tolerance useCadLibraries writePattern zoneDepth zonedBandwidthPercent`.split(/\s+/);
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

test('both entries export what is promised and no more, and the manual names it all', () => {
  for (const entry of [node, browser]) expect(Object.keys(entry).sort()).toEqual(PROMISED.toSorted());
  const manual = pages.map(textOf).join();
  expect(PROMISED.filter((name) => !manual.includes(name))).toEqual([]);
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = [...textOf(page).matchAll(/\]\((?!https?:)([\w./-]+)(?:#[\w-]+)?\)/g)].map(([, path]) => path);
  expect(targets.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([]);
});
