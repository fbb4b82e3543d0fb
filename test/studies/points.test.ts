import { expect, test } from 'vitest';
import { planSweep, type Variation } from '../../engine/studies/points.js';
import { readValues } from '../../engine/studies/values.js';
import { luneburg, luneburgFeed, WAVELENGTH } from '../support/scenes.js';

const document = { frequency: '10 GHz', lens: luneburg(6, { shells: 4 }), source: luneburgFeed };
const plan = (...variations: Variation[]) => planSweep(document, variations);

test.for<[string, unknown[]]>([
  ['2..4,10', [2, 3, 4, 10]],
  ['3..1', [3, 2, 1]],
  ['-0.3..0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
  ['500MHz..1GHz:250MHz', ['0.5 GHz', '0.75 GHz', '1 GHz']],
  ['0..1 lambda:3points', ['0 lambda', '0.5 lambda', '1 lambda']],
  ['1e-4, ray', [1e-4, 'ray']],
])('%s lists its values', ([text, values]) => expect(readValues(text)).toEqual(values));

test('the last key changes fastest, and the frequency leaves the lens as built', () => {
  const { tasks } = plan(['lens.shells', '2,none'], ['frequency', '8GHz,12GHz']);
  expect(tasks.map(({ frequency }) => frequency)).toEqual([8e9, 12e9, 8e9, 12e9]);
  expect(tasks.map(({ scene }) => Reflect.get(scene.lens!, 'shells'))).toEqual([2, 2, undefined, undefined]);
  for (const { scene } of tasks) expect(Reflect.get(scene.lens!, 'diameter')).toBeCloseTo(6 * WAVELENGTH, 12);
});

test("a scene's band is the last key", () => {
  const band = { ...document, frequency: ['8 GHz', '9 GHz'], designFrequency: '10 GHz' };
  const { sweep, tasks } = planSweep(band, [['lens.shells', '2,3']]);
  expect(sweep.keys).toEqual(['lens.shells', 'frequency']);
  expect(tasks[3].values).toEqual({ 'lens.shells': 3, frequency: '9 GHz' });
});

test('one layer changes, though it shares its material with another', () => {
  const material = { permittivity: 2 };
  const lens = { type: 'layered-sphere', layers: ['1 cm', '2 cm'].map((radius) => ({ radius, material })) };
  const { tasks } = planSweep({ ...document, lens }, [['lens.layers[1].material.permittivity', '3']]);
  expect(tasks[0].scene.lens).toMatchObject({ layers: [{ material }, { material: { permittivity: 3 } }] });
  expect(material.permittivity).toBe(2);
});

test.for<[string, string, RegExp]>([
  ['lens.shels', '2..3', /Did you mean "shells"/],
  ['lens.shells', '0,-1', /With lens.shells = 0: .*too small/],
  ['lens.shells', '1..1e12', /limit is 10000/],
  ['lens.shells', '2,', /missing/],
  ['lens.shells', '1..5:0', /zero/],
  ['lens.shells.x', '1', /no part "x"/],
  ['frequency', '8..12', /no unit/],
  ['frequency', '8GHz..12GHz:5', /units .* do not agree/],
  ['source.gap', '1mm..2lambda:3points', /do not agree/],
  ['__proto__.x', '1', /not known/],
])('%s=%s is refused', ([key, values, message]) => expect(() => plan([key, values])).toThrow(message));

test('too many combinations, and a key given twice, are refused', () => {
  expect(() => plan(['lens.shells', '1..200'], ['frequency', '1..200GHz'])).toThrow(/40000 runs/);
  expect(() => plan(['lens.shells', '1'], ['lens.shells', '2'])).toThrow(/twice/);
});
