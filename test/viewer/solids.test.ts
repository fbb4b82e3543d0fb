/** Solids and turned bodies in the viewer's worker, with no browser. Volumes and places are those of closed forms. */

import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { enclosedVolume } from '../../engine/geometry/shapes/triangles.js';
import { withHandleAt } from '../../viewer/page/edits.js';
import { tetrahedronObj } from './browser.js';
import { driven, textsOf } from './support.js';

const scene = (...parts) => `frequency: 10 GHz
solver: fem
source: {type: huygens, offset: [0 mm, 0 mm, -90 mm]}
parts:
${parts.map((part) => `  - {${part}}`).join('\n')}`;
const BOX = 'type: box, size: [60 mm, 50 mm, 10 mm], material: ptfe';

const refused = (source, outlook, ready = () => true) =>
  driven().answer(source, outlook, 'solve', (answer) => answer.refusal && ready(answer));
const modelOf = async (text) =>
  (await refused(text, { view: 'cutaway' }, ({ drawing }) => drawing.solid)).drawing.solid.antenna;
const volumeOf = ({ positions, indices }) => enclosedVolume({ vertices: positions, indices });

test('a scene that its solver does not take is drawn beside its refusal, in the plane that is chosen', async () => {
  const plane = { name: 'xy', turnDeg: 0, share: 0.75 };
  const { refusal, views, drawing, headlines } = await refused(scene(BOX), { plane });
  expect(refusal.message).toContain('parts.0');
  expect([views.map(({ id }) => id), headlines]).toEqual([['section', 'place', 'cutaway'], []]);
  expect(drawing.plots[0].caption).toContain('plane z = 2.5 mm');
  expect(textsOf(drawing.plots[0])).toEqual(expect.arrayContaining(['x (mm)', 'y (mm)']));
});

test('the 3-D view of a turned plate lacks exactly its holes', async () => {
  const turn = 'rotation: {x: 20 deg, y: 35 deg}';
  const holes = `type: box, size: [1 mm, 1 mm, 30 mm], material: vacuum, repeat: {count: [12, 10], pitch: 4 mm}, ${turn}`;
  const { surfaces, uncut } = await modelOf(scene(`${BOX}, ${turn}`, holes));
  expect([surfaces.length, uncut]).toEqual([1, false]);
  expect(1e9 * volumeOf(surfaces[0])).toBeCloseTo(60 * 50 * 10 - 120 * 10, 0);
});

test('a cut goes through a metal sheet, and spares a body that comes after it', async () => {
  const slot = 'type: box, size: [30 mm, 10 mm, 40 mm], material: vacuum';
  const sheet = `type: box, size: [60 mm, 50 mm, 0 mm], material: metal`;
  const { surfaces, uncut } = await modelOf(scene(sheet, slot, BOX));
  const thickness = 2 * Math.max(...surfaces[0].positions.filter((_, i) => i % 3 === 2));
  expect(uncut).toBe(false);
  expect((1e6 * volumeOf(surfaces[0])) / thickness).toBeCloseTo(60 * 50 - 30 * 10, 1);
  expect(1e9 * volumeOf(surfaces[1])).toBeCloseTo(30_000, 1);
});

test.each(['auto', 'yz', 'xy'])('a part follows its handles in the plane %s', async (name) => {
  const text = scene(`${BOX}, position: [1 cm, 0 cm, 2 cm], rotation: {x: 10 deg, y: 25 deg}`);
  const handlesOf = async (edited, held) =>
    (await refused(edited, { view: 'place', plane: { name, turnDeg: 0 }, held })).drawing.plots[0].handles;
  const { list, ...held } = await handlesOf(text);
  const [middle, lever] = list;
  const to = [middle.at[0] + 0.007, middle.at[1] - 0.004];
  const [moved] = (await handlesOf(withHandleAt(text, middle, to, 1e-5), held)).list;
  expect(Math.hypot(moved.at[0] - to[0], moved.at[1] - to[1])).toBeLessThan(2e-5);

  const bearing = ({ at, turn: { pivot } }) => (Math.atan2(at[1] - pivot[1], at[0] - pivot[0]) * 180) / Math.PI;
  const angle = ((bearing(lever) + 30) * Math.PI) / 180;
  const round = [lever.turn.pivot[0] + Math.cos(angle), lever.turn.pivot[1] + Math.sin(angle)];
  const [, turned] = (await handlesOf(withHandleAt(text, lever, round, 1e-5), held)).list;
  expect((bearing(turned) - bearing(lever) + 360) % 360).toBeCloseTo(30, 1);
});

test('a turn in the plane xz writes one angle, even past a right angle', async () => {
  const text = scene(`${BOX}, rotation: {y: 80 deg}`);
  const [, lever] = (await refused(text, { view: 'place' })).drawing.plots[0].handles.list;
  const [z, x] = lever.at;
  expect(parse(withHandleAt(text, lever, [z - x, x + z], 1e-5)).parts[0].rotation).toEqual({ y: '125 deg' });
});

test('a mesh by itself gets a scene with a feed before it, or joins the present one', async () => {
  const { workshop } = driven();
  const mesh = { name: 'my #1.obj', bytes: strToU8(tetrahedronObj(6)), unit: 'cm', material: 'pla' };
  const alone = await workshop.placeMesh(mesh, '24 GHz');
  expect(parse(alone.text).source.offset).toEqual(['30 mm', '30 mm', '-60 mm']);
  expect(1e6 * volumeOf((await modelOf({ ...alone, text: `${alone.text}solver: fem` })).surfaces[0])).toBeCloseTo(
    6 ** 3 / 6,
    3,
  );
  const joined = await workshop.placeMesh(mesh, { file: 'a.yaml', text: `# Mine\n${scene(BOX)}`, files: {} });
  expect(joined.text).toContain('# Mine');
  expect((await modelOf(joined)).surfaces).toHaveLength(2);
});

test('the wave of a tilted lens has its rays about the same axis, and says so', async () => {
  const text = `frequency: 10 GHz
lens: {type: hyperbolic, diameter: 3 lambda, focalLength: 3 lambda, material: ptfe, rotation: {y: 40 deg}}
source: {type: huygens, rotation: {y: 40 deg}}
fem: {accuracy: draft}\ncrossCheck: none`;
  const [wave] = (await driven().answer(text, { view: 'field' })).drawing.plots;
  expect(wave.caption).toContain('runs along (0.64, 0, 0.77)');
  // Each ray ends level, as it leaves along the axis of the picture.
  const rays = [...wave.svg.matchAll(/<path d="M([^"Z]*)"[^>]*stroke-opacity="0.7"/g)];
  expect(rays.length).toBeGreaterThan(8);
  for (const [, points] of rays) {
    const [before, last] = points
      .split(' ')
      .slice(-2)
      .map((point) => Number(point.split(',')[1]));
    expect(Math.abs(last - before)).toBeLessThan(0.5);
  }
});
