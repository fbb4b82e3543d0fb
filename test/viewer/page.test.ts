import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, afterEach, beforeEach, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith, ROOT, smallLens, withScene } from '../cli/support.js';
import { choose, hyperbolicLens, launch, served, settled, until } from './browser.js';

const server = await served();
const browsers = { 'with WebGPU': await launch(true), 'without WebGPU': await launch(false) };
afterAll(() => Promise.all([server.stop(), ...Object.values(browsers).map((browser) => browser.close())]));

let page;
let errors;

function usePage(kind) {
  beforeEach(async () => {
    errors = [];
    page = await browsers[kind].newPage({ viewport: { width: 1366, height: 720 }, reducedMotion: 'reduce' });
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'request',
      (request) =>
        /^http/.test(request.url()) && !request.url().startsWith('http://127.0.0.1:') && errors.push(request.url()),
    );
    await page.goto(server.url);
    await settled(page);
  });
  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
}

const gain = async () => parseFloat(await page.textContent('#headlines dd'));
const slider = (key) => page.getByRole('slider', { name: key, exact: true });

async function saved(id) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(id)]);
  return readFileSync(await download.path());
}

async function type(text) {
  await page.getByRole('textbox').fill(text);
}

async function centreOf(selector) {
  const { x, y, width, height } = await page.locator(selector).first().boundingBox();
  return [x + width / 2, y + height / 2];
}

const SHELLS_TO_SEARCH = `frequency: 10 GHz
lens:
  type: layered-sphere
  layers:
    - { radius: 1.5 lambda, material: { permittivity: 1.2 } } # the core
    - { radius: 3 lambda, material: { permittivity: 1.1 } }
source: { type: huygens, gap: 5 mm }
optimize: { vary: { lens.layers.*.material.permittivity: [1.05, 2.5] }, evaluations: 100000 }
`;

async function view(id) {
  await page.click(`#tab-${id}`);
  await page.waitForSelector(`#view[data-view=${id}]`);
  await settled(page);
}

/** The command line's run of the scene on the page, in f64. */
async function commandLine() {
  const { stdout } = await withScene(await saved('#save-scene'), ['run', 'scene.yaml', '--backend', 'cpu', '--json']);
  return JSON.parse(stdout).runs[0];
}

describe.each(Object.keys(browsers))('%s', (kind) => {
  usePage(kind);

  test.each([
    ['spherical', smallLens(), 'Lens: Number of shells', '2', 'cpu'],
    ['fem', hyperbolicLens(6), 'Lens: Diameter', '7.2', 'cpu'],
    ['ray', hyperbolicLens(12, 'solver: ray'), 'Frequency', '10.5', kind === 'with WebGPU' ? 'gpu' : 'cpu'],
  ])("a slider moves the gain by %s to the command line's", async (solver, scene, name, value, backend) => {
    await type(scene);
    await settled(page);
    const before = await gain();
    await slider(name).fill(value);
    await settled(page);
    const [run] = JSON.parse(await saved('#save-result')).runs;
    const expected = await commandLine();
    expect([run.solver, expected.solver, run.backend.kind]).toEqual([solver, solver, backend]);
    expect(Math.abs(run.metrics.gainDbi - expected.metrics.gainDbi)).toBeLessThan(0.01);
    expect(Math.abs((await gain()) - expected.metrics.gainDbi)).toBeLessThan(0.01);
    expect(Math.abs(expected.metrics.gainDbi - before)).toBeGreaterThan(0.1);
    expect(await page.textContent('#headlines dd')).toMatch(/^[\d.]+ dBi ± [\d.]+ dB$/);
  });

  test('a search redraws the lens, and when it is stopped the scene holds its best design', async () => {
    await type(SHELLS_TO_SEARCH);
    await settled(page);
    const before = await gain();
    await page.click('#search');
    await until(async () => parseFloat(await page.textContent('[data-state=searching] dd')) > before + 1);
    const shadesIn = (name) =>
      page.$$eval(`[data-name=${name}] g[clip-path] path`, (paths) => paths.map((path) => path.getAttribute('fill')));
    expect(await shadesIn('best')).not.toEqual(await shadesIn('given'));
    await page.click('#stop');
    await settled(page);
    expect(await page.textContent('.intro')).toContain('was stopped');
    expect(await page.textContent('[data-name=best] title')).toBe(`Best: ${(await gain()).toFixed(2)} dBi`);
    expect(Math.abs((await commandLine()).metrics.gainDbi - (await gain()))).toBeLessThan(0.01);
    expect(String(await saved('#save-scene'))).toMatch(/# the core[^]*optimize:/);
    await page.goBack();
    await page.waitForSelector(`[data-state=final] dd:text("${before.toFixed(2)} dBi")`);
  });
});

describe('the page', () => {
  usePage('without WebGPU');

  test('a bad scene shows its error in place, and no figures', async () => {
    await type(smallLens().replace('300 mm', '300'));
    await settled(page, 'failed');
    expect(await page.textContent('#fault')).toMatch(/^Line 4: lens\.diameter: .*unit/);
    expect(await page.textContent('.cm-lintRange-error')).toContain('diameter');
    expect(await page.textContent('#headlines')).toBe('');
    expect(await page.isDisabled('#save-result')).toBe(true);
    await type(smallLens());
    await settled(page);
    expect(await page.textContent('#fault')).toBe('');
  });

  test("markup in a scene's name and in an error stays text", async () => {
    const name = '<img src=x onerror=alert(1)><b id=made>';
    await type(smallLens('10 GHz', `name: "${name}"`));
    await settled(page);
    expect(await page.textContent('h1')).toBe(name);
    expect(strFromU8(unzipSync(await saved('#save-plots'))['report.html'])).toContain('&lt;img src=x');
    await type(smallLens('10 GHz', '"<b id=made>": 1'));
    await settled(page, 'failed');
    expect(await page.textContent('#fault')).toContain('<b id=made>');
    expect(await page.locator('#made, img[src=x]').count()).toBe(0);
  });

  test('dragging the feed round a sphere turns the beam the other way, and keeps the gain', async () => {
    const before = await gain();
    const [[x, y], [centre]] = [await centreOf('.feed'), await centreOf('[data-name=section] g[clip-path] path')];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(centre - (centre - x) * Math.cos(Math.PI / 6), y - (centre - x) / 2, { steps: 4 });
    await page.mouse.up();
    await settled(page);
    const { beam } = JSON.parse(await saved('#save-result')).runs[0].metrics;
    expect(Math.abs(beam.thetaDeg - 30)).toBeLessThan(1);
    expect(Math.abs(beam.phiDeg)).toBeCloseTo(180, 1);
    expect(Math.abs((await gain()) - before)).toBeLessThan(0.3);
    expect((await centreOf('.feed'))[1]).toBeLessThan(y - 20);
  });

  test('the keyboard moves a slider, the feed, the tabs and the read-out', async () => {
    await type(`${readFileSync(join(ROOT, 'scenes/offset-feed.yaml'), 'utf8')}solver: ray`);
    await settled(page);
    await slider('Feed: Exponent, E plane').press('ArrowRight');
    await settled(page);
    await page.locator('.feed').press('Shift+ArrowDown');
    await settled(page);
    const text = String(await saved('#save-scene'));
    expect(text).toMatch(/qE: 12\.1 # the field/);
    expect(Number(/offset:\s*(?:\[|-)\s*(-[\d.]+) mm/.exec(text)[1])).toBeLessThan(-25);
    await page.locator('#tab-section').press('ArrowLeft');
    await page.waitForSelector('#view[data-view=facts]');
    await choose(page, 'luneburg-18-inch');
    await view('cuts');
    await page.locator('[data-name=main-beam] .holder').press('ArrowRight');
    expect(await page.textContent('[data-name=main-beam] output')).toMatch(`θ = 0°\nφ = 0°: ${await gain()} dBi`);
  });

  test('a pinned result stands beside the next, and a link holds the scene', async () => {
    const before = await gain();
    await page.click('#pin');
    await slider('Lens: Number of shells').fill('3');
    await settled(page);
    expect(await page.textContent('.pinned')).toMatch(`pinned: ${before} dBi ±`);
    expect(await page.textContent('[data-name=main-beams]')).toContain('Pinned');
    const after = await gain();
    await page.click('#link');
    const link = page.url();
    await page.goto('about:blank');
    await page.goto(link);
    await settled(page);
    expect(await gain()).toBe(after);
    await page.goto(link.slice(0, -40));
    await page.waitForSelector('#notice:has-text("damaged")');
  });

  test('a dropped scene asks for its data file, and then gives what the gallery’s example does', async () => {
    const drop = async (name, path) =>
      page.dispatchEvent('.cm-content', 'drop', {
        dataTransfer: await page.evaluateHandle(
          ([own, text]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], own));
            return transfer;
          },
          [name, readFileSync(join(ROOT, path), 'utf8')],
        ),
      });
    await drop('mine.yaml', 'scenes/feed-from-file.yaml');
    await settled(page, 'failed');
    expect(await page.textContent('#fault')).toContain('data/feed.csv');
    await drop('feed.csv', 'scenes/data/feed.csv');
    await settled(page);
    const dropped = await gain();
    await page.goto(server.url);
    await page.click('#examples');
    await page.getByRole('searchbox').fill('Tabulated FEED');
    expect(await page.locator('.card:visible').count()).toBe(1);
    await page.waitForSelector('.card img[src^="data:image/svg"]', { state: 'attached' });
    await page.click('.card:visible');
    await page.waitForSelector('h1:text("tabulated feed")');
    await settled(page);
    expect(await gain()).toBe(dropped);
  });

  test('a link of the first release opens, with its file', async () => {
    await page.goto('about:blank');
    await page.goto(server.url + readFileSync(join(ROOT, 'test/release/link.txt'), 'utf8').trim());
    await settled(page);
    expect(await page.textContent('h1')).toBe('Own outline in two materials');
    expect(await gain()).toBeGreaterThan(28);
  });

  test('a dragged point follows the hand, and changes only its own numbers', async () => {
    const outline = '[[0 mm, 60 mm], [6 cm, 8 cm], [60 mm, 90 mm], [0 mm, 90 mm]]';
    await type(
      `frequency: 10 GHz\nsource: { type: huygens }\nlens: { type: outline, material: ptfe, outline: ${outline} }`,
    );
    await settled(page);
    await view('shape');
    const point = (i) => centreOf(`[aria-label$="point ${i}"]`);
    const [before, first, second, last] = [await gain(), await point(1), await point(2), await point(4)];
    const pixelsInCm = (last[0] - first[0]) / 3;
    await page.mouse.move(...second);
    await page.mouse.down();
    await page.mouse.move(second[0] - pixelsInCm, second[1] + 2 * pixelsInCm, { steps: 3 });
    await page.mouse.up();
    await settled(page);
    const rows = parse(String(await saved('#save-scene'))).lens.outline;
    expect(rows.with(1, 0)).toEqual(parse(outline).with(1, 0));
    expect(rows[1].join()).toMatch(/^[\d.]+ cm,[\d.]+ cm$/);
    expect(parseFloat(rows[1][0])).toBeCloseTo(4, 1);
    expect(parseFloat(rows[1][1])).toBeCloseTo(7, 1);
    expect(await gain()).not.toBe(before);
  });

  test('the wave leaves the lens at a wavelength a cycle, pauses, and lies under the rays', async () => {
    await type(hyperbolicLens(6));
    await settled(page);
    await view('field');
    /** Red less blue along the axis, over the last two wavelengths, as a phasor of their spatial frequency. */
    const crest = () =>
      page.evaluate(() => {
        const canvas = document.querySelector('canvas.wave');
        const [from, to] = document.querySelector('[data-name=wave] [data-x]').dataset.x.split(' ').map(Number);
        const cells = (canvas.width * 29.98) / (to - from);
        const { data } = canvas.getContext('2d').getImageData(0, canvas.height >> 1, canvas.width, 1);
        let [re, im] = [0, 0];
        for (let i = Math.round(canvas.width - 2 * cells); i < canvas.width; i++) {
          re += (data[4 * i] - data[4 * i + 2]) * Math.cos((2 * Math.PI * i) / cells);
          im += (data[4 * i] - data[4 * i + 2]) * Math.sin((2 * Math.PI * i) / cells);
        }
        return (Math.atan2(im, re) * 180) / Math.PI;
      });
    const start = await crest();
    await slider('Phase').fill('90');
    const later = await crest();
    expect(Math.abs(((later - start + 360) % 360) - 90)).toBeLessThan(15);
    await page.getByRole('button', { name: 'Play' }).click();
    await expect.poll(crest, { timeout: 20_000 }).not.toBe(later);
    await page.getByRole('button', { name: 'Pause' }).click();
    const paused = await crest();
    await page.waitForTimeout(200);
    expect(await crest()).toBe(paused);
    const lines = () => page.locator('[data-name=wave] g[clip-path] path').count();
    const withRays = await lines();
    await page.getByLabel('Rays and shadows').uncheck();
    await expect.poll(lines, { timeout: 20_000 }).toBeLessThan(withRays - 8);
  });

  test('Stop ends a long finite-element run, and keeps the answer of the rays', async () => {
    await type(hyperbolicLens(40, 'solver: fem').replace('25 deg', '25 deg, offset: [3 lambda, 0 mm, 0 mm]'));
    await settled(page, 'coarse');
    await page.waitForSelector('#stage:has-text("the elements")');
    await page.click('#stop');
    await settled(page, 'stopped');
    expect(await page.textContent('#status')).toMatch(/^Stopped at a coarse answer.* ray solver/);
    expect(await page.textContent('#headlines dd')).toMatch(/^≈ \d/);
    expect(await page.isDisabled('#save-result')).toBe(true);
    await page.selectOption('#solver', 'ray');
    await settled(page);
    expect(String(await saved('#save-scene'))).toContain('solver: ray');
  });

  test('further workers share the orders of a feed off the axis, and change nothing', async () => {
    // The page's worker is given three cores, and tells of each worker that it starts.
    const preface = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 });
      self.Worker = new Proxy(Worker, {
        construct: (own, given) => (new BroadcastChannel('hands').postMessage(1), new own(...given)),
      });`;
    await page.route('**/worker.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: preface + (await response.text()) });
    });
    await page.reload();
    const hands = await page.evaluateHandle(() => {
      const heard = [];
      return Object.assign(new BroadcastChannel('hands'), { heard, onmessage: ({ data }) => heard.push(data) });
    });
    await type(hyperbolicLens(28, 'solver: fem').replace('25 deg', '25 deg, offset: [6 lambda, 0 mm, 0 mm]'));
    await page.waitForSelector('[data-state=final] #status:has-text("fem")', { timeout: 100_000 });
    expect(await hands.evaluate(({ heard }) => heard.length)).toBeGreaterThanOrEqual(2);
    const [{ metrics }] = JSON.parse(await saved('#save-result')).runs;
    expect(metrics.gainDbi).toBeCloseTo((await commandLine()).metrics.gainDbi, 6);
  });

  test('a served scene opens with the file that it names', async () => {
    const scene = 'frequency: 10 GHz\nsource: {type: file, path: a.csv}';
    const rows = Array.from({ length: 37 }, (_, i) => [
      5 * i,
      ...Array(2).fill((1 + Math.cos((i * Math.PI) / 36)) / 2),
    ]);
    const folder = folderWith({ 's.yaml': scene, 'a.csv': ['theta (deg),E (field),H (field)', ...rows].join('\n') });
    const own = await served([join(folder, 's.yaml')]);
    await page.goto(own.url);
    await settled(page).finally(own.stop);
    // A Huygens source's pattern.
    expect(await gain()).toBeCloseTo(10 * Math.log10(3), 1);
  });

  test('a new scene cancels a long full-wave run', async () => {
    await type(
      `${readFileSync(join(ROOT, 'scenes/zoned-elliptic.yaml'), 'utf8')}solver: fdtd\nfdtd: {cellsPerWavelength: 40}`,
    );
    await page.waitForSelector('#stage:has-text("Stepping")');
    await type(smallLens());
    await settled(page);
    expect(await page.textContent('#status')).toContain('spherical');
    await page.evaluate(() => (document.getElementById('stage').textContent = 'idle'));
    await page.waitForTimeout(500);
    expect(await page.textContent('#stage')).toBe('idle');
  });

  test('the guides set a zoned lens beside its twin, and rays beside the exact answer', async () => {
    const rows = async (guide) => {
      await page.click(`#guide-${guide}`);
      await page.waitForSelector(`#results[data-state=final] #view[data-view=${guide}] table`, { timeout: 100_000 });
      return page.$$eval('#view tr', (lines) =>
        lines.map((line) => [...line.children].map((cell) => cell.textContent)),
      );
    };
    const own = await gain();
    const [, exact, , , traced] = (await rows('luneburg')).find(([shells]) => shells === '10').map(parseFloat);
    expect(exact).toBe(own);
    expect(Math.abs(traced - exact)).toBeLessThan(1);
    const shortfall = async () => {
      const [, zoned, plain] = (await rows('shadowing')).find(([label]) => label === 'Gain').map(parseFloat);
      return plain - zoned;
    };
    const atDesign = await shortfall();
    expect(atDesign).toBeGreaterThan(0.5);
    await slider('Frequency').fill('12');
    expect(await shortfall()).toBeGreaterThan(atDesign + 2);
  });

  test('a zoned lens that cannot be made whole keeps its own answer in the guide', async () => {
    await type(
      'frequency: 10 GHz\nsource: {type: huygens}\nlens: {type: metal-plate, diameter: 26 lambda, focalLength: 20 lambda, plateSpacing: 0.62 lambda, zoning: {surface: refracting, minThickness: 0.4 lambda}}',
    );
    await settled(page);
    await view('shadowing');
    expect(await gain()).toBeGreaterThan(20);
    expect(await page.textContent('#view .warnings')).toContain('cannot be solved without its zones');
  });

  test.each([
    'luneburg-scanned',
    'insulated-dipole',
    'choked-waveguide',
    'multibeam-lens',
    'coated-sphere-echo',
    'cubic-phase-error',
  ])('every view of %s shows something', async (example) => {
    await choose(page, example);
    await settled(page);
    for (const id of await page.$$eval('[role=tab]', (tabs) => tabs.map((tab) => tab.id.slice(4)))) {
      if (id === 'luneburg') continue;
      await view(id);
      await page.locator('#view :is(svg, canvas, table):visible').first().waitFor();
      expect(await page.innerHTML('#view')).not.toMatch(/NaN[ ,"<]|undefined/);
    }
  });
});
