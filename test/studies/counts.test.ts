import { expect, it } from 'vitest';
import { editedText } from '../../engine/scene/edit/index.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { optimizeWith } from '../../engine/studies/optimize.js';
import { planSweep } from '../../engine/studies/points.js';
import { DesignSpace } from '../../engine/studies/search/space.js';
import { sweepWith } from '../../engine/studies/sweep.js';
import { inTurn } from '../../engine/studies/tasks.js';
import { toleranceWith } from '../../engine/studies/tolerance.js';
import { WAVELENGTH } from '../support/scenes.js';

const LENS = { type: 'hyperbolic', diameter: '4 lambda', focalLength: '3 lambda', material: 'ptfe' };
const SCENE = { frequency: '10 GHz', lens: LENS, source: { type: 'huygens' } };
const VARY = { 'lens.focalLength': ['2 lambda', '5 lambda'] };
const band = (points) => ({ frequency: { from: '9 GHz', to: '11 GHz', points }, designFrequency: '10 GHz' });
const many = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const array = (count, pitchMm) => ({
  type: 'array',
  element: { type: 'huygens' },
  elements: many(count, (i) => ({ offset: [`${i * pitchMm} mm`, '0 mm', '0 mm'] })),
});
const text = (keys) => JSON.stringify({ ...SCENE, ...keys });
const line = (points) => [{ from: ['0 m', '0 m', '1 m'], to: ['0 m', '0 m', '2 m'], points }];

const unsolved = () => Promise.reject(new Error('It was not refused before solving.'));
const search = (optimize, keys?) => optimizeWith(unsolved, text({ optimize: { vary: VARY, ...optimize }, ...keys }));
const offsets = Object.fromEntries(many(5, (i) => [`parts.${i}.z`, many(72, (k) => `${k} mm`)]));

it.each([
  [
    /10000 samples times 11 frequencies make 110000/,
    () => toleranceWith(unsolved, parseScene(text({ ...band(11), tolerance: { permittivity: '1%', samples: 10000 } }))),
  ],
  [/72 values of parts.4.z make 1934917632, and the limit is 2001/, () => search({ over: offsets })],
  [/100000 evaluations times 21 runs/, () => search({ evaluations: 100000 }, band(21))],
  [/array spans 333.6 wavelengths at 10 GHz/, () => parseScene(text({ source: array(2, 10000) }))],
  [/100 feeds times 2001 frequencies/, () => parseScene(text({ ...band(2001), source: array(100, 1) }))],
  [/There are 1100 feeds/, () => parseScene(text({ source: undefined, sources: many(11, () => array(100, 1)) }))],
  [/100000 probe points times 11 frequencies/, () => parseScene(text({ ...band(11), probes: line(100000) }))],
  [
    /200 runs times 6000 probe points/,
    () => sweepWith(unsolved, text({ probes: line(6000) }), { frequency: '1..200GHz' }),
  ],
  [
    /200 runs times 54003 points of cuts/,
    () =>
      sweepWith(
        inTurn({}),
        text({ lens: undefined, cuts: { step: '0.02 deg' } }),
        { frequency: '1..200GHz' },
        { cuts: true, backend: 'cpu' },
      ),
  ],
])('%s is refused', (message, work) => expect(async () => work()).rejects.toThrow(message));

it.each([{ vary: VARY, over: { frequency: ['8 GHz', '12 GHz'] } }, { vary: { frequency: ['8 GHz', '12 GHz'] } }])(
  'a search that changes the frequency keeps one lens: %j',
  (optimize) => {
    const space = new DesignSpace(text({ optimize }));
    const scenes = [...space.pointsAt(), ...space.pointsAt([0.9])].map(({ scene }) => scene);
    for (const { lens } of [...scenes, parseScene(space.textAt([0.9]))])
      expect(lens.diameter).toBeCloseTo(4 * WAVELENGTH, 12);
  },
);

it.each([
  'frequency: 10 GHz\nsources:\n  left: &feed {type: huygens}\n  20: *feed\n  3: {type: dipole}',
  '{"frequency": "10 GHz", "sources": {"left": {"type": "huygens"}, "20": {"type": "huygens"}, "3": {"type": "dipole"}}}',
])('beams keep the order in which they are written, through a sweep and an edit', (written) => {
  const [swept] = planSweep(readDocument(written), [['sources.20.polarization', 'y']]).tasks;
  const edited = parseScene(editedText(written, [[['sources', '20', 'polarization'], 'y']]));
  for (const { sources } of [parseScene(written), swept.scene, edited])
    expect(sources.map(({ name }) => name)).toEqual(['left', '20', '3']);
});
