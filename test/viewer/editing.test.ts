/** That nothing a user has typed, dropped or searched for is lost or mixed up, in a browser. */

import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { parse } from 'yaml';
import { hyperbolicLens, launch, served, settled, tetrahedronObj, until } from './browser.js';

const [server, browser] = [await served(), await launch(false)];
afterAll(() => Promise.all([server.stop(), browser.close()]));

let page;
let errors;
beforeEach(async () => {
  errors = [];
  page = await browser.newPage({ viewport: { width: 1366, height: 720 }, reducedMotion: 'reduce' });
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.url);
  await page.waitForSelector('h1:text("18-inch")');
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const SPHERE = 'frequency: 10 GHz\nlens: {type: luneburg, diameter: 90 mm, shells: 3}\nsource: {type: huygens}\n';
const text = async () => (await page.locator('.cm-line').allTextContents()).join('\n');
const choose = (files) =>
  page.setInputFiles(
    '#files',
    Object.entries(files).map(([name, content]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })),
  );

async function open(scene, state = 'final') {
  await choose({ 'mine.yaml': scene });
  await page.waitForSelector('h1:text("mine.yaml")');
  await settled(page, state);
}

async function press(...keys) {
  await page.focus('.cm-content');
  for (const key of keys) await page.keyboard.press(key);
}

test('Undo stays within a scene, a reload keeps the last key, and a typed scene has a name of its own', async () => {
  await open(SPHERE);
  await press('Control+z');
  expect(await text()).toBe(SPHERE);
  await press('Control+End', '#');
  await page.reload();
  await settled(page);
  expect(await text()).toBe(`${SPHERE}#`);
  await press('Control+a');
  await page.keyboard.insertText('frequency: 30 Gz\nsource: {type: huygens}');
  await settled(page, 'failed');
  expect(await page.textContent('h1')).toBe('scene.yaml');
  expect(await page.textContent('#fault')).toContain('Did you mean "GHz"?');
  await press('Control+z');
  await page.waitForSelector('h1:text("mine.yaml")');
});

test('a guide opens its example while the text has an error', async () => {
  await settled(page);
  await press('Control+End', '[');
  await settled(page, 'failed');
  await page.click('#guide-luneburg');
  await page.waitForSelector('#view[data-view=luneburg]');
  expect(await page.textContent('#fault')).toBe('');
});

test('the page asks which of two paths a file is, and speaks of a file that it cannot use', async () => {
  const feeds = 'sources: [{type: file, path: a/feed.csv}, {type: file, path: b/feed.csv}]';
  await open(SPHERE.replace('source: {type: huygens}', feeds), 'failed');
  await choose({ 'feed.csv': readFileSync('scenes/data/feed.csv') });
  await page.selectOption('.question select', 'a/feed.csv');
  await page.getByRole('button', { name: 'OK' }).click();
  await page.waitForSelector('#fault:has-text("b/feed.csv")');
  await choose({ 'photo.png': '' });
  await page.waitForSelector('#notice:has-text("photo.png")');
});

test("a slider, the backend, Back and typing all keep a running search's best design", async () => {
  const given = `frequency: 10 GHz
lens: {type: sphere, diameter: 120 mm, material: {permittivity: 1.1}}
source: {type: huygens, gap: 5 mm}
optimize: {vary: {lens.material.permittivity: [1.05, 3]}, evaluations: 100000}
`;
  const permittivity = async () => parse(await text()).lens.material.permittivity;
  await open(given);
  const interruptions = [
    () => page.getByRole('slider', { name: 'Feed: Gap' }).press('ArrowRight'),
    () => page.selectOption('#backend', 'cpu'),
    () => page.goBack().then(() => page.goForward()),
    () => press('Control+End', '#').then(() => page.goBack()),
  ];
  for (const interrupt of interruptions) {
    await page.click('#search');
    await page.waitForSelector('[data-state=searching] [data-name=search]');
    await interrupt();
    await until(async () => (await permittivity()) > 1.5);
    await page.goBack();
    await until(async () => (await permittivity()) === 1.1);
    await settled(page);
  }
});

test('a warning moves no plot, and a level drag writes nothing sideways', async () => {
  await open(hyperbolicLens(6, 'solver: ray'));
  const top = async () => (await page.locator('[data-name=section] svg').boundingBox()).y;
  const [before, { x, y }] = [await top(), await page.locator('.feed').boundingBox()];
  expect(await page.textContent('#warned')).not.toBe('');
  await page.mouse.move(x + 4, y + 4);
  await page.mouse.down();
  await page.mouse.move(x + 24, y + 4, { steps: 2 });
  await page.evaluate(() => (document.getElementById('notice').textContent = 'This moves the page.'));
  await page.mouse.move(x + 34, y + 4, { steps: 2 });
  await page.mouse.up();
  await settled(page);
  expect(parse(await text()).source.offset.join()).toMatch(/^0 mm,0 mm,\d+(\.\d)? mm$/);
  await page.selectOption('#solver', 'fem');
  await page.selectOption('#backend', 'cpu');
  await settled(page);
  expect([await page.textContent('#warned'), await top()]).toEqual(['', before]);
});

test('on a phone the words keep their size, and the wave lies on its panel', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open(hyperbolicLens(4));
  await page.click('#tab-field');
  const box = (selector) => page.locator(`[data-name=wave] ${selector}`).first().boundingBox();
  const [wave, panel, label] = [await box('canvas'), await box('rect[data-x]'), await box('text[text-anchor]')];
  for (const side of ['x', 'y', 'width', 'height']) expect(Math.abs(wave[side] - panel[side])).toBeLessThan(1.5);
  expect(label.height).toBeGreaterThan(12);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('a mesh that is dropped by itself is asked about, and drawn in section and in 3-D', async () => {
  await choose({ 'corner.obj': tetrahedronObj(6) });
  await page.selectOption('[name=unit]', 'cm');
  await page.selectOption('[name=material]', 'ptfe');
  await page.getByRole('button', { name: 'OK' }).click();
  await page.waitForSelector('#name:has-text("corner.obj")');
  expect(await text()).toMatch(/file: corner.obj\s+unit: cm\s+material: ptfe/);
  await page.selectOption('.plane select', 'xy');
  await page.waitForSelector('figcaption:has-text("plane z = 30 mm")');
  await page.click('#tab-cutaway');
  await page.waitForSelector('.solid canvas[aria-label^=Cutaway]');
});

test("on a phone a report's plots keep words that can be read", async () => {
  await open(SPHERE);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save-plots')]);
  const report = strFromU8(unzipSync(readFileSync(await download.path()))['report.html']);
  await page.goto('about:blank');
  await page.setViewportSize({ width: 360, height: 700 });
  await page.setContent(report);
  expect((await page.locator('svg text[text-anchor]').first().boundingBox()).height).toBeGreaterThan(11);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
