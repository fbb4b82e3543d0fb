/** Searches by the system figures, each on an antenna whose best design is known in closed form. */
import { expect, test } from 'vitest';
import { optimize as search } from '../../dist/node.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { waves } from './support.js';

const best = async (scene, optimize) =>
  search(
    {
      frequency: '10 GHz',
      solver: 'spherical',
      ...scene,
      optimize: { method: 'evolution', evaluations: 60, ...optimize },
    },
    { backend: 'cpu', cuts: false },
  );
const valueIn = ({ optimize }) => parseFloat(Object.values(optimize.values)[0]);

longTest('two dipoles a quarter wave apart have the least behind them in quadrature', async () => {
  const elements = [
    { offset: [0, 0, 0].map(waves) },
    { offset: [0, 0, 0.25].map(waves), amplitude: 0.5, phase: '-50 deg' },
  ];
  const found = await best(
    { source: { type: 'array', element: { type: 'dipole' }, elements } },
    { vary: { 'source.elements.1.phase': ['-130 deg', '-40 deg'] }, maximize: 'front-to-back', evaluations: 50 },
  );
  expectNear(found.optimize.goal.valueDb, 10 * Math.log10(9), 0.1);
});

test('G/T is best where the beam looks at the zenith', async () => {
  const found = await best(
    { source: { type: 'cos-q', q: 0.5, rotation: { x: '0 deg' } }, noise: { sky: '10 K', elevation: '60 deg' } },
    { vary: { 'source.rotation.x': ['-60 deg', '10 deg'] }, maximize: 'g-over-t' },
  );
  expectNear(valueIn(found), -30, 1);
  expectNear(found.optimize.goal.valueDb, 10 * Math.log10(4 / 10), 0.02);
  expect(found.runs[0].noise.gOverTDbPerK).toBeCloseTo(found.optimize.goal.valueDb, 6);
});

test('a limit on the axial ratio holds back the gain', async () => {
  const found = await best(
    { source: { type: 'cos-q', qE: 2, qH: 2, polarization: 'rhcp' } },
    { vary: { 'source.qH': [2, 8] }, maxAxialRatio: '2 dB' },
  );
  expect(found.optimize.feasible).toBe(true);
  expectNear(found.runs[0].metrics.worstAxialRatioDb, 2, 0.1);
});

longTest('a limit on the boresight error brings a lens back before its feed', async () => {
  const parts = [{ lens: { type: 'luneburg', diameter: waves(1.2), shells: 1 }, position: [0.2, 0, 1].map(waves) }];
  const found = await best(
    { solver: 'fem', fem: { accuracy: 'draft' }, parts, source: { type: 'huygens' } },
    { vary: { 'parts.0.position.0': [-0.2, 0.3].map(waves) }, maxBoresightError: '3 deg', evaluations: 40 },
  );
  const [{ startValue, value, met }] = found.optimize.limits;
  expectNear(startValue, (Math.atan(0.2) * 180) / Math.PI, 3);
  expect([met, value]).toEqual([true, found.runs[0].metrics.boresightErrorDeg]);
});

const sphere = {
  frequency: ['9.5 GHz', '10 GHz', '10.5 GHz'],
  designFrequency: '10 GHz',
  lens: { type: 'sphere', diameter: waves(1.5), material: { permittivity: 2.5 } },
  source: { type: 'huygens', gap: waves(0.5) },
};
const thinning = { vary: { 'lens.material.permittivity': [1.05, 2.5] }, evaluations: 20 };

test("a band's limits are on what its runs report", async () => {
  const { optimize, runs } = await best(sphere, { ...thinning, maxDelaySpread: '1 ps', maxPhaseCentreTravel: '4 mm' });
  const spreadOf = (values) => Math.max(...values) - Math.min(...values);
  const [delay, travel] = optimize.limits;
  expect([optimize.feasible, delay.startValue > delay.limit]).toEqual([true, true]);
  expectNear(delay.value, spreadOf(runs.map(({ metrics }) => metrics.groupDelayS)), 1e-18);
  expectNear(travel.value, spreadOf(runs.map(({ wavefront }) => wavefront.centreM[2])), 1e-9);
});

test.each([
  [{}, { maximize: 'g-over-t' }, /without noise/],
  [{}, { minGOverT: '3 dB/K' }, /without a sky/],
  [{}, { maxBoresightError: '1 deg' }, /It needs parts/],
  [{}, { maxDelaySpread: '1 ps', method: 'gradient' }, /has no gradient/],
  [{ frequency: '10 GHz' }, { maxPhaseCentreTravel: '1 mm' }, /only one frequency/],
  [{ frequency: ['5 GHz', '10 GHz', '15 GHz'] }, { maxDelaySpread: '1 ps' }, /Give three or more, at most/],
])('%j with %j is refused', (scene, optimize, message) =>
  expect(best({ ...sphere, ...scene }, { ...thinning, ...optimize })).rejects.toThrow(message),
);
