/** What the views say, and what a drag writes, with no browser. */

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { comparedApertures } from '../../engine/plots/figures/aperture.js';
import { drawChart } from '../../engine/plots/chart/chart.js';
import { linspace } from '../../engine/math/sampling.js';
import { withHandleAt } from '../../viewer/page/edits.js';
import { Solved } from '../../viewer/worker/solved.js';
import { hyperbolicLens } from './browser.js';
import { driven, textsOf } from './support.js';

function handlesOf(text) {
  const solved = new Solved({ file: 'scene.yaml', text, files: {} });
  return solved.sketchAt(solved.scene.frequencies[0]).handles;
}

test('a drag writes no digits finer than the hand, and leaves alone a coordinate that has not moved', () => {
  const text = hyperbolicLens(6).replace('25 deg', '25 deg, offset: [0.25 lambda, 0 mm, 0 mm]');
  const [feed] = handlesOf(text);
  const offsetAt = (z, x) => parse(withHandleAt(text, feed, [z, x], 1e-3)).source.offset;
  expect(offsetAt(-1.038e-6, 0.0203817)).toEqual(['20 mm', '0 mm', '0 mm']);
  expect(offsetAt(0.0123456, feed.at[1] + 2e-4)).toEqual(['0.25 lambda', '0 mm', '12 mm']);
});

test('no drag of a part, however far, makes a size negative or a scene that cannot be read', () => {
  const text = `${hyperbolicLens(4)}parts:
  - { type: dome, radius: 200 mm, thickness: 3 mm, z: 60 mm, material: ptfe }
  - { type: stop, z: 60 mm, opening: 100 mm, diameter: 160 mm, thickness: 2 mm, material: metal }
  - { type: tube, from: 70 mm, to: 110 mm, innerDiameter: 150 mm, thickness: 2 mm, material: metal }`;
  const handles = handlesOf(text).filter((handle) => handle.bindings);
  expect(handles).toHaveLength(5);
  for (const handle of handles)
    for (const far of [-0.4, 0.4]) {
      const moved = withHandleAt(text, handle, [far, far], 1e-3);
      const [dome, stop, tube] = parse(moved).parts.map((part) => (key) => parseFloat(part[key]));
      const sizes = [dome('radius'), stop('opening'), stop('diameter') - stop('opening'), tube('to') - tube('from')];
      expect(Math.min(...sizes, tube('innerDiameter'))).toBeGreaterThan(0);
    }
});

test('the Shadowing guide states what the zones cost', async () => {
  const text = `${readFileSync('scenes/zoned-elliptic.yaml', 'utf8')}solver: ray\nrays: {count: 2000}`;
  const { drawing } = await driven().answer(text, { view: 'shadowing' });
  const [, zoned, plain] = drawing.tables[0].find(([label]) => label === 'Gain').map(parseFloat);
  expect(Number(/zones cost this lens ([\d.]+) dB/.exec(drawing.intro)[1])).toBeCloseTo(plain - zoned, 1);
});

test('two apertures that differ only at the middle are drawn at one level, on the same axes', () => {
  const positionM = linspace(-0.1, 0.1, 41);
  const runWith = (rest) => {
    const amplitudeDb = positionM.map((_, i) => (i === 20 ? 0 : rest));
    return { metrics: {}, aperture: { profiles: [{ plane: 'e', positionM, amplitudeDb, phaseDeg: positionM }] } };
  };
  const figures = comparedApertures([runWith(0), runWith(13)]);
  const [even, dipped] = figures.map((figure) => /<path d="M([^ ]*)/.exec(String(drawChart(figure, 'a')))[1]);
  expect(figures[0].panels[0].y.domain).toEqual(figures[1].panels[0].y.domain);
  expect(dipped).toBe(even);
});

test('a pin names its scene and frequency, and Band draws it', async () => {
  const sphere = (name, shells) => `name: ${name}\nfrequency: [9 GHz, 10 GHz, 11 GHz]
lens: {type: luneburg, diameter: 90 mm, shells: ${shells}}\nsource: {type: huygens}`;
  const { workshop, answer } = driven();
  await answer(sphere('Five shells', 5));
  workshop.pin(true);
  const { pinned, drawing } = await answer(sphere('Two shells', 2), { view: 'band', run: 'last' });
  expect(pinned).toBe('Five shells, at 11 GHz');
  expect(textsOf(drawing.plots[0])).toEqual(expect.arrayContaining(['Gain (dBi)', 'Now', 'Pinned: Five shells']));
});

test('a search for a mask charts its margin, and tells the page its best design as it goes', async () => {
  const text = `frequency: 10 GHz
lens: {type: sphere, diameter: 90 mm, material: {permittivity: 2}}
source: {type: huygens}
optimize:
  vary: {lens.material.permittivity: [1.1, 4]}
  mask: [{from: 0 deg, to: 20 deg, min: 8 dBi, max: 10 dBi}]
  evaluations: 100000`;
  const { workshop, answer } = driven();
  const { drawing, design } = await answer(text, {}, 'search', (found) => found.drawing.plots.length === 3);
  workshop.stop();
  expect(textsOf(drawing.plots[2])).toContain('Margin within the mask (dB)');
  expect(parse(design).optimize).toEqual(parse(text).optimize);
  expect(String(parse(design).lens.material.permittivity)).toBe(drawing.tables[0][1][2]);
});

test('on a phone a plot is drawn to fit, with its title in lines', async () => {
  const { drawing } = await driven().answer(hyperbolicLens(4), { view: 'field', width: 340 });
  expect(drawing.plots.map(({ svg }) => /width="(\d+)"/.exec(svg)[1])).toEqual(['340', '340']);
  const title = 'Monostatic cross-section against frequency';
  const axis = { domain: [0, 1] };
  const svg = String(drawChart({ title, panels: [{ x: axis, y: axis, height: 99, marks: [] }] }, 'a', 340));
  expect(textsOf({ svg }).slice(0, 2).join(' ')).toBe(title);
});
