/** Which files a scene in the page reads, with no browser. */

import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseScene } from '../../engine/scene/parse/index.js';
import { loaderOf } from '../../viewer/named-files.js';
import { fromFiles } from '../../viewer/page/dropped.js';
import { matches } from '../../viewer/page/example-search.js';
import { driven } from './support.js';

const fedBy = (path) => `frequency: 10 GHz\nsource: {type: file, path: ${path}}`;
const TWO_FEEDS = `frequency: 10 GHz
lens: {type: luneburg, diameter: 90 mm, shells: 3}
sources: [{type: file, path: a/feed.csv}, {type: file, path: b/feed.csv, scan: {theta: 20 deg}}]`;
const FEED = readFileSync('scenes/data/feed.csv', 'utf8');
const present = { file: 'old.yaml', text: fedBy('feed.csv'), files: { 'feed.csv': strToU8('old') } };

test('a newly opened scene has no file of the scene before', async () => {
  const { source } = await fromFiles([new File([fedBy('feed.csv')], 'new.yaml')], present);
  expect(() => loaderOf(source)('feed.csv')).toThrow('does not have it');
});

test('a dropped file stands for the path that the scene gave, and for no other', async () => {
  const { source } = await fromFiles([new File([fedBy('a/feed.csv')], 's.yaml'), new File(['a'], 'feed.csv')], present);
  expect(strFromU8(loaderOf(source)('a/feed.csv'))).toBe('a');
  expect(() => loaderOf({ ...source, text: fedBy('b/feed.csv') })('b/feed.csv')).toThrow('does not have it');
});

test('two paths that end in one name are never taken for one file', async () => {
  const [scene, feed] = [new File([TWO_FEEDS], 's.yaml'), new File(['a'], 'feed.csv')];
  const { source, doubtful } = await fromFiles([scene, feed], present);
  expect([source.files, doubtful[0].paths]).toEqual([{}, ['a/feed.csv', 'b/feed.csv']]);
  expect(() => loaderOf({ ...present, text: TWO_FEEDS })('b/feed.csv')).toThrow('does not have it');
  await expect(fromFiles([scene, feed, new File(['b'], 'feed.csv')], present)).rejects.toThrow('one at a time');
});

test('a file that is of unknown kind, or that the scene does not name, is remarked on', async () => {
  const photo = await fromFiles([new File([''], 'lens.png')], present);
  expect([photo.source, photo.remarks.join()]).toEqual([undefined, expect.stringMatching(/what to do with lens.png/)]);
  const table = await fromFiles([new File([''], 'other.csv')], present);
  expect(table.remarks.join()).toContain('does not name other.csv');
  const odd = await fromFiles([new File([''], 'feed.xyz')], { ...present, text: fedBy('feed.xyz') });
  expect([odd.remarks, Object.keys(odd.source.files)]).toEqual([[], ['feed.csv', 'feed.xyz']]);
});

test.each(['data/feed.csv', '../feed.csv', '/home/feed.csv'])('the zip runs again by itself, with %s', async (path) => {
  const { workshop, answer } = driven();
  await answer({ file: 'mine.yaml', text: fedBy(path), files: { [path]: strToU8(FEED) } });
  const zip = unzipSync(workshop.archive());
  expect(Object.keys(zip).filter((name) => /\.\.|\/\//.test(name))).toEqual([]);
  const again = parseScene(strFromU8(zip['scene/mine.yaml']), { load: (name) => zip[`scene/${name}`] });
  expect(again.source.type).toBe('file');
  expect(zip['report.html']).toBeDefined();
});

test.each([
  ['medical', 'coaxial-double-slot', 'luneburg-18-inch'],
  ['Multibeam', 'multibeam-lens', 'offset-feed'],
  ['multi-beam', 'design-wide-scan', 'offset-feed'],
  ['horns', 'corrugated-horn', 'eaton'],
  ['zoned lenses', 'zoned-elliptic', 'fish-eye'],
  ['77GHz automotive', 'radar-chip-lens', 'luneburg-reflector'],
  ['patches', 'patch-on-skin', 'eaton'],
])('the gallery finds for "%s" %s, and not %s', (query, ...names) => {
  const example = (name) => ({ file: `${name}.yaml`, text: readFileSync(`scenes/${name}.yaml`, 'utf8'), shelf: '' });
  expect(names.map((name) => matches(query, example(name)))).toEqual([true, false]);
});
