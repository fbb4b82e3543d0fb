import { expect, test } from 'vitest';
import { resonantModes } from '../../dist/node.js';
import { SPEED_OF_LIGHT } from '../../engine/base/units.js';
import { abs, complex, polar, sub } from '../../engine/math/complex.js';
import { harmonicsIn, isolatingWeights } from '../../engine/math/harmonic-inversion.js';
import { seeded } from '../../engine/math/random.js';
import { LONG, longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';

test('damped sinusoids are told apart far within the resolution of a Fourier transform, and each is picked out', () => {
  const { uniform } = seeded(1);
  const given = [polar(0.999, 1), polar(0.97, 1.01), polar(0.8, 1.6)];
  const phasors = Array.from({ length: 10 }, () => given.map(() => [uniform() + 0.2, 6 * uniform()]));
  const samples = Array.from({ length: 50 }, (_, n) =>
    phasors.map((each) =>
      given.reduce(
        (sum, z, i) => sum + each[i][0] * abs(z) ** n * Math.cos(n * Math.atan2(z.im, z.re) + each[i][1]),
        1e-7 * (uniform() - 0.5),
      ),
    ),
  );
  const { factors, isCrowded } = harmonicsIn(samples, 5, 1e-6);
  expect([factors.length, isCrowded]).toEqual([6, false]);
  const found = given.map((z) => factors.find((factor) => abs(sub(factor, z)) < 1e-6));
  isolatingWeights(factors, found, samples.length).forEach((weights, i) => {
    const [re, im] = ['re', 'im'].map((half) =>
      weights.reduce((sum, weight, n) => sum + weight[half] * samples[n][0], 0),
    );
    expect(abs(sub(complex(re, im), polar(...phasors[0][i])))).toBeLessThan(1e-4);
  });
});

function expectModes({ modes, solver }, expected, frequencyShare, qShare) {
  expect([solver, modes.length]).toEqual(['fdtd-3d', expected.length]);
  modes.forEach(({ frequencyHz, q, accuracy }, i) => {
    expectNear(frequencyHz, expected[i].frequencyHz, Math.min(accuracy.frequencyHz, frequencyShare * frequencyHz));
    expectNear(q / expected[i].q, 1, qShare);
  });
}

const DRAFT = { fdtd: { accuracy: 'draft' } };

test('a brick of ε = 20 has one mode, where Meep finds it', async () => {
  const parts = [{ type: 'box', material: { permittivity: 20 }, size: ['12 mm', '10 mm', '6 mm'] }];
  const result = await resonantModes({ frequency: ['5.2 GHz', '6.2 GHz'], parts, ...(!LONG && DRAFT) });
  expectModes(result, [{ frequencyHz: 5.6595e9, q: 17.94 }], 0.005, 0.04);
});

longTest(
  'a turned, square metal cavity has the closed-form modes, each pair once, and the Q of its filling',
  async () => {
    const place = { position: ['5 mm', '0 mm', '-9 mm'], rotation: { x: '20 deg', z: '35 deg' } };
    const parts = [
      { type: 'box', material: 'metal', size: ['24 mm', '24 mm', '18 mm'], ...place },
      { type: 'box', material: { permittivity: 2, lossTangent: 0.01 }, size: ['20 mm', '20 mm', '14 mm'], ...place },
    ];
    const hertz = (...halves) =>
      (SPEED_OF_LIGHT / 2 / Math.SQRT2) * Math.hypot(...[0.02, 0.02, 0.014].map((side, i) => halves[i] / side));
    const result = await resonantModes({ frequency: ['7 GHz', '10 GHz'], parts, ...DRAFT }, { pictures: true });
    expectModes(
      result,
      [hertz(1, 1, 0), hertz(1, 0, 1)].map((frequencyHz) => ({ frequencyHz, q: 100 })),
      0.003,
      0.02,
    );
    // Across its z axis, E of the lowest is cos(πx/a)·cos(πy/a).
    const { view, columns, magnitude } = result.modes[0].maps[1];
    const [row, step] = [Math.floor(magnitude.length / columns / 2), (view.zMax - view.zMin) / columns];
    const at = (distance) => magnitude[row * columns + Math.floor(columns / 2 + distance / step)];
    expectNear(at(0.005) / at(0), 0.71, 0.05);
  },
);

longTest('the grid finds the modes of a cylinder that the finite elements do, and no others', async () => {
  const parts = [{ type: 'cylinder', diameter: '10.5 mm', height: '4.6 mm', material: { permittivity: 38 } }];
  const scene = { frequency: ['4.6 GHz', '7.95 GHz'], parts };
  expectModes(await resonantModes({ ...scene, solver: 'fdtd-3d' }), (await resonantModes(scene)).modes, 0.005, 0.05);
});
