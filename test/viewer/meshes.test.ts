/** A mesh that is not round, in a browser: rays first, the full-wave answer after, and both as the command line gives them. */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { folderWith, lenswave } from '../cli/support.js';
import { launch, served, settled } from './browser.js';

const server = await served();
const browsers = { 'with WebGPU': await launch(true), 'without WebGPU': await launch(false) };
afterAll(() => Promise.all([server.stop(), ...Object.values(browsers).map((browser) => browser.close())]));

/** A roof-shaped lens on a rectangle, 70 by 60 mm, with its ridge toward −z. */
const ROOF = `v -35 -30 14\nv 35 -30 14\nv 35 30 14\nv -35 30 14\nv 0 -30 0\nv 0 30 0
f 1 2 3 4\nf 1 4 6 5\nf 2 5 6 3\nf 1 5 2\nf 4 3 6\n`;

const sceneBy = (solver) => `frequency: 10 GHz
solver: ${solver}
fdtd: { accuracy: draft }
parts: [{ type: mesh, file: roof.obj, unit: mm, material: ptfe, position: [0 mm, 0 mm, 60 mm] }]
source: { type: gaussian, taper: 10 dB, taperAngle: 35 deg }
`;

async function opened(kind) {
  const page = await browsers[kind].newPage({ viewport: { width: 1366, height: 720 }, reducedMotion: 'reduce' });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.url);
  await settled(page);
  return page;
}

async function saved(page, id) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(id)]);
  return readFileSync(await download.path(), 'utf8');
}

const solvedBy = (page, solver) =>
  page.waitForSelector(`#results[data-state=final]:has-text("by the ${solver} solver")`, { timeout: 200_000 });

/** The page's run, and the command line's of the same scene, in f64 or WebAssembly. */
async function bothRuns(page) {
  const cwd = folderWith({ 'roof.obj': ROOF });
  writeFileSync(join(cwd, 'scene.yaml'), await saved(page, '#save-scene'));
  const { stdout } = await lenswave(['run', 'scene.yaml', '--backend', 'cpu', '--json'], { cwd });
  return [await saved(page, '#save-result'), stdout].map((json) => JSON.parse(json).runs[0]);
}

describe.each(Object.keys(browsers))('%s', { timeout: 300_000 }, (kind) => {
  test.each(['ray', 'fdtd-3d'])("%s gives the command line's gain", async (solver) => {
    const page = await opened(kind);
    if (kind === 'with WebGPU') await page.selectOption('#backend', 'gpu');
    const folder = folderWith({ 'roof.obj': ROOF, 'roof.yaml': sceneBy(solver) });
    await page.setInputFiles('#files', [join(folder, 'roof.yaml'), join(folder, 'roof.obj')]);
    await page.waitForSelector('#name:has-text("roof.yaml")');
    await solvedBy(page, solver);
    const [run, expected] = await bothRuns(page);
    expect([run.solver, expected.solver]).toEqual([solver, solver]);
    expect(run.backend.kind).toBe(kind === 'with WebGPU' ? 'gpu' : 'cpu');
    expect(Math.abs(run.metrics.gainDbi - expected.metrics.gainDbi)).toBeLessThan(0.02);
  });
});

test(
  'a dropped mesh is answered by rays, then full-wave, and its wave plays on any plane',
  { timeout: 300_000 },
  async () => {
    const page = await opened('without WebGPU');
    await page.evaluate(() => {
      const results = document.getElementById('results');
      globalThis.seen = new Set();
      new MutationObserver(() =>
        globalThis.seen.add(`${results.dataset.state} ${/by the (\S+) solver/.exec(results.textContent)?.[1]}`),
      ).observe(results, { attributes: true, childList: true, subtree: true });
    });
    await page.setInputFiles('#files', join(folderWith({ 'roof.obj': ROOF }), 'roof.obj'));
    await page.selectOption('[name=unit]', 'mm');
    await page.selectOption('[name=material]', 'ptfe');
    await page.getByRole('button', { name: 'OK' }).click();
    await solvedBy(page, 'fdtd-3d');
    expect(await page.evaluate(() => [...globalThis.seen].slice(-2))).toEqual(['coarse ray', 'final fdtd-3d']);
    expect(await page.textContent('#results')).toMatch(/The ray solver gives/);

    await page.click('#tab-field');
    await page.waitForSelector('#view[data-view=field] canvas');
    expect(await page.textContent('figcaption')).toMatch(/It is on the plane [xy] = 0 mm/);
    await page.selectOption('.plane select', 'xy');
    await page.waitForSelector('figcaption:has-text("plane z = 7 mm")', { timeout: 200_000 });
    await settled(page);
    expect(await page.textContent('figcaption')).toMatch(/field along x.*plane z = 7 mm/);
  },
);

test.each([true, false])(
  'workers share a grid only if the page is isolated: %s',
  { timeout: 300_000 },
  async (isolated) => {
    const page = await opened('without WebGPU');
    // The page's worker is given three cores, and tells of each worker that it starts.
    const preface = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 });
    self.Worker = new Proxy(Worker, {
      construct: (own, given) => (new BroadcastChannel('hands').postMessage(1), new own(...given)),
    });`;
    await page.route(isolated ? /\/worker\.js$/ : /\/(worker\.js)?$/, async (route) => {
      const response = await route.fetch();
      const headers = Object.entries(response.headers()).filter(([name]) => isolated || !/^cross-origin/.test(name));
      const body = (route.request().url().endsWith('.js') ? preface : '') + (await response.text());
      await route.fulfill({ response, body, headers: Object.fromEntries(headers) });
    });
    await page.goto('about:blank');
    await page.goto(server.url);
    await settled(page);
    const hands = await page.evaluateHandle(() => {
      const heard = [];
      return Object.assign(new BroadcastChannel('hands'), { heard, onmessage: ({ data }) => heard.push(data) });
    });
    // Tilted, it has no mirror plane, and is large enough to repay a second thread.
    const folder = folderWith({
      'roof.obj': ROOF,
      'roof.yaml': sceneBy('fdtd-3d')
        .replace('10 GHz', '36 GHz')
        .replace('ptfe', 'ptfe, rotation: { x: 9 deg, y: 7 deg }'),
    });
    await page.setInputFiles('#files', [join(folder, 'roof.yaml'), join(folder, 'roof.obj')]);
    await solvedBy(page, 'fdtd-3d');
    expect(await page.evaluate(() => crossOriginIsolated), 'isolated').toBe(isolated);
    expect(await hands.evaluate(({ heard }) => heard.length > 0), 'further workers').toBe(isolated);
    const [run, expected] = await bothRuns(page);
    expect(Math.abs(run.metrics.gainDbi - expected.metrics.gainDbi)).toBeLessThan(0.02);
  },
);
