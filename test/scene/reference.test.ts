import { readdirSync, readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { LIMITS } from '../../engine/base/limits.js';
import { CATALOGUE } from '../../engine/materials/catalogue.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { sceneJsonSchema } from '../../engine/scene/schema/json-schema.js';
import { parseScene } from '../../engine/scene/parse/index.js';

const page = readFileSync(new URL('../../docs/scene.md', import.meta.url), 'utf8');
const others = readdirSync(new URL('../../docs', import.meta.url))
  .filter((name) => name.endsWith('.md'))
  .map((name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8'));
const examples = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
const published = z.fromJSONSchema(sceneJsonSchema());

test('the published JSON Schema is current', async () => {
  const style = await resolveConfig(new URL('../../docs/scene.schema.json', import.meta.url));
  const text = await format(JSON.stringify(sceneJsonSchema(), null, 2), { ...style, parser: 'json' });
  await expect(text).toMatchFileSnapshot('../../docs/scene.schema.json');
});

test("the parser and the JSON Schema both accept the reference's examples", () => {
  expect(examples.length).toBeGreaterThan(0);
  for (const text of examples) {
    expect(() => parseScene(text)).not.toThrow();
    expect(published.safeParse(readDocument(text)).error).toBeUndefined();
  }
});

test.each([
  { frequency: 10 },
  { frequency: '10 mm' },
  { source: undefined },
  { source: { type: 'gaussian' } },
  { lens: { type: 'luneburg', diameter: '1 m', shell: 3 } },
  { rays: { count: 10 } },
])('the JSON Schema refuses %o', (keys) => {
  expect(published.safeParse({ frequency: '1 GHz', source: { type: 'dipole' }, ...keys }).success).toBe(false);
});

test('the reference names every key, material and limit', () => {
  const keys = new Set<string>();
  JSON.stringify(sceneJsonSchema(), (key, value: object) => {
    if (key === 'properties') Object.keys(value).forEach((name) => keys.add(name));
    return value;
  });
  for (const name of [...keys, ...CATALOGUE.keys()]) expect(page + others.join()).toMatch(new RegExp(`[\`.]${name}\``));
  for (const limit of Object.values(LIMITS)) expect(page + others.join()).toContain(limit.toLocaleString('en-US'));
});
