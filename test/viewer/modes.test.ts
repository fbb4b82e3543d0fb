import { expect, test } from 'vitest';
import { driven } from './support.js';

const SPHERE = 'frequency: [4 GHz, 7 GHz]\nlens: { type: sphere, diameter: 10 mm, material: { permittivity: 38 } }\n';
const hasModes = ({ drawing }) => drawing.tables;

test('a scene with no source is drawn, and its modes are found when they are asked for', async () => {
  const { answer } = driven();
  const drawn = await answer(SPHERE, {}, 'solve', ({ refusal }) => refusal);
  expect(drawn.refusal.message).toMatch(/no source.*Modes/);
  expect(drawn.views.map(({ id }) => id)).toEqual(expect.arrayContaining(['section', 'modes']));
  const { drawing } = await answer(SPHERE, { view: 'modes' }, 'solve', hasModes);
  // The poles of the Mie series.
  expect(drawing.tables[0].slice(1).map(([, frequency, q]) => [frequency.slice(0, 6), q])).toEqual([
    ['4.7605', '46.34'],
    ['6.7175', '43.18'],
    ['6.8869', '533.2'],
  ]);
  expect(drawing.plots).toHaveLength(1 + 3 * 4);
});

test('with a source the scene is solved too, and a search that is refused says why', async () => {
  const lit = await driven().answer(`${SPHERE}source: { type: plane-wave }`, { view: 'modes' });
  expect([lit.view, lit.drawing.tables[0].length, lit.headlines.length > 0]).toEqual(['modes', 4, true]);
  const wide = await driven().answer(`${SPHERE.replace('4 GHz', '4 MHz')}source: { type: plane-wave }`, {
    view: 'modes',
  });
  expect(wide.drawing.intro).toMatch(/ratio 1750/);
});
