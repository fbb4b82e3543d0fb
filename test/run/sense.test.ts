import { expect, test } from 'vitest';
import { disagreement } from '../../engine/run/cross-check.js';
import { checkedForSense } from '../../engine/run/sense.js';
import { buildProblem } from '../../engine/build/problem.js';
import { conic, dB, gaussian, sceneOf } from '../support/scenes.js';

const problem = buildProblem(sceneOf({ lens: conic('hyperbolic', 20, 20), source: gaussian(10, 23) }), 1e10);
const beamOf = (apertureEfficiency) => ({ gainDbi: dB(apertureEfficiency * (20 * Math.PI) ** 2), apertureEfficiency });
const efficiency = {
  spillover: 0.9,
  absorption: 1,
  reflection: 0.9,
  polarization: 1,
  taper: 0.9,
  phase: 0.98,
  diffraction: 0.98,
};
const SOUND = {
  solver: 'ray',
  warnings: [],
  metrics: beamOf(0.7),
  accuracy: { gainDb: 0.3 },
  power: { radiated: 1, absorbed: 0 },
  efficiency,
};
const checked = (change) => checkedForSense({ ...SOUND, ...change }, problem, problem.excitations[0]);

test('a sound run passes as it is', () => expect(checked({})).toEqual(SOUND));

test.each([
  [{ metrics: beamOf(2.87) }, /aperture efficiency of 287%/],
  [{ efficiency: { ...efficiency, taper: 6.85 } }, /taper efficiency is 685%/],
  [{ metrics: { ...SOUND.metrics, returnLossDb: -5 } }, /return loss of -5 dB/],
  [{ metrics: { ...SOUND.metrics, s11Db: 1 } }, /S11 of \+1 dB/],
  [{ metrics: { inputImpedanceOhm: { re: -3, im: 0 } } }, /resistance is -3/],
  [{ power: { radiated: 1.3, absorbed: 0 } }, /make 130%/],
  [{ power: { radiated: 1.2, absorbed: -0.2 } }, /absorbed power is -20%/],
])('an impossible run says that it is wrong, and why: %j', (change, cause) => {
  const { warnings, impossible, accuracy, metrics } = checked(change);
  expect(warnings[0]).toMatch(/^This result is wrong/);
  expect(warnings[0]).toMatch(cause);
  expect(impossible).toHaveLength(1);
  if (metrics.gainDbi) expect(accuracy.gainDb).toBeGreaterThan(10);
});

test('a breakdown that does not explain the gain says so', () => {
  expect(checked({ efficiency: { ...efficiency, diffraction: 9.26 } }).warnings).toEqual([
    expect.stringMatching(/breakdown is wrong.*926%/),
  ]);
});

test('two solvers disagree only beyond the sum of their error bars', () => {
  const at = (solver, gainDbi, gainDb) => ({ solver, metrics: { gainDbi }, accuracy: { gainDb } });
  expect(disagreement(at('fem', 30, 0.1), at('ray', 30.5, 0.41))).toBeUndefined();
  expect(disagreement(at('fem', 30, 0.1), at('ray', 29.5, 0.39))).toMatch(
    /30.00 dBi ± 0.1 dB by fem, and 29.50 dBi ± 0.39 dB by ray/,
  );
});
