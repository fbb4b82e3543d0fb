import { expect, test } from 'vitest';
import { progressOf, sharesPulse } from '../../engine/run/costs.js';
import { planOf, stagesOf } from '../../engine/run/plan.js';
import { chooseRoute } from '../../engine/run/route.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const lens = { type: 'hyperbolic', diameter: '9 lambda', focalLength: '6 lambda', material: 'ptfe' };
const horn = { type: 'conical-horn', throatRadius: '12 mm', apertureRadius: '20 mm', length: '30 mm' };
const parts = [{ type: 'window', material: 'ptfe', diameter: '9 lambda', thickness: '3 mm', z: '11 lambda' }];

function planned(keys, backend = 'cpu', lean = false) {
  const scene = parseScene({ frequency: '10 GHz', ...keys });
  const members = [{ frequency: 1e10, pictures: false, farField: false }];
  return planOf({ scene, route: chooseRoute([{ scene, frequency: 1e10 }], backend), members, lean }, backend);
}
const named = (plan) => stagesOf(plan).map(({ name, solver }) => `${name} by ${solver}`);

test('a horn before a housed lens is a list of stages, in plain data', () => {
  const plan = planned({ lens, parts, source: horn });
  expect(named(plan)).toEqual([
    ...['feed-alone by fem', 'antenna by fem'],
    ...['feed-alone by fem', 'check by ray'],
    ...['feed-alone by fem', 'without-parts by fem'],
  ]);
  expect(structuredClone(plan)).toEqual(plan);
  const ends = [...progressOf(plan).values()].flat();
  expect(ends).toEqual(ends.toSorted((a, b) => a - b));
  expect([ends[0], ends.at(-1)]).toEqual([0, 1]);
  expect(named(planned({ lens, parts, source: horn }, 'cpu', true))).toEqual(['feed-alone by fem', 'antenna by fem']);
});

test('on the gpu backend the horn of a hybrid goes to a solver with shaders, whose band shares a pulse', () => {
  const plan = planned({ lens, source: horn, solver: 'ray' }, 'gpu');
  expect(named(plan)).toEqual(['feed-alone by fdtd', 'antenna by ray']);
  expect(sharesPulse(stagesOf(plan))).toBe(true);
});

test('a guide by a dense sphere is solved with it if that is quick, and as a hybrid if not', () => {
  const source = { type: 'circular-waveguide', radius: '11 mm', wallThickness: '1 mm', gap: '5 mm' };
  const antennaOf = (diameter) => planned({ source, lens: { type: 'sphere', diameter, material: 'rexolite' } }).antenna;
  expect(antennaOf('120 mm')).toMatchObject({ solver: 'fem', feed: 'structure' });
  expect(antennaOf('9 m')).toMatchObject({ solver: 'spherical', feed: 'pattern' });
});

test('a horn that is solved with its sphere still gives the heat of each layer, as the series did', async () => {
  const layers = [3, 2].map((permittivity, i) => ({
    radius: `${20 * (i + 1)} mm`,
    material: { permittivity, lossTangent: 0.02 },
  }));
  const scene = { lens: { type: 'layered-sphere', layers }, source: { ...horn, gap: '60 mm' } };
  const [whole, hybrid] = [await run(scene, 'cpu', { cuts: false }), await run({ ...scene, solver: 'spherical' })];
  expect([whole.solver, Object.keys(whole.power)]).toEqual(['fem', ['radiated', 'absorbed']]);
  hybrid.absorptionByLayer.forEach(({ share }, i) => expectNear(whole.absorptionByLayer[i].share / share, 1, 0.2));
});

test('a horn that is solved with its lens keeps the efficiency factors that the hybrid gave', async () => {
  const { solver, efficiency, metrics } = await run({ lens, source: horn }, 'cpu', { cuts: false });
  expect(solver).toBe('fem');
  const product = Object.values(efficiency).reduce((all, factor) => all * factor);
  expectNear(product, metrics.apertureEfficiency, 1e-9);
  expectNear(efficiency.diffraction, 1, 0.15);
});
