// Small round antennas, which the finite elements solve too. They give the expected values.
import { describe, expect, test } from 'vitest';
import { resultFiles } from '../../dist/node.js';
import { normalOf } from '../../engine/geometry/section-plane.js';
import { canvasOf } from '../../engine/solvers/fdtd-3d/findings/picture.js';
import { gridOf, planOf } from '../../engine/solvers/fdtd-3d/plan/plan.js';
import { LONG } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run, runs } from '../support/run.js';
import { gaussian } from '../support/scenes.js';
import { problemOf, waves } from './support.js';

const disc = (material, z = 1.3) => ({
  type: 'cylinder',
  diameter: '1.2 lambda',
  height: '0.4 lambda',
  position: waves(0, 0, z),
  material,
});
const LOSSY = { permittivity: 2.5, lossTangent: 0.1 };
const huygens = { type: 'huygens' };
const table = { rho: waves(0, 0.3, 0.6), permittivity: [3, 2.5, 1.2] };

const QUICK = {
  'a uniaxial disc, in a circular wave': {
    parts: [disc({ permittivity: [2, 2, 3.5], lossTangent: 0.05 })],
    source: gaussian(10, 50, { polarization: 'rhcp' }),
  },
  'a dipole within a lossless body': { parts: [disc({ permittivity: 2 }, 0.05)], source: { type: 'dipole' } },
};
const SLOW = {
  'a graded disc and a cos-q feed': { parts: [disc({ table })], source: { type: 'cos-q', q: 2 } },
  'a plate behind a feed': { parts: [disc(LOSSY), disc('metal', -0.6)], source: huygens },
  'a phased array': {
    parts: [disc(LOSSY)],
    source: {
      type: 'array',
      element: huygens,
      elements: [{ offset: waves(0.3, 0, 0) }, { offset: waves(-0.3, 0, 0), phase: '60 deg' }],
    },
  },
};

test.each(Object.entries({ ...QUICK, ...(LONG && SLOW) }))('takes %s', async (_, scene) => {
  const [ours, exact] = [await run({ ...scene, solver: 'fdtd-3d' }), await run({ ...scene, solver: 'fem' })];
  expectNear(ours.metrics.gainDbi, exact.metrics.gainDbi, 0.12);
  expectNear(ours.power.absorbed, exact.power.absorbed, 0.005);
});

test('gives a band from one pulse, in a material that conducts', async () => {
  const scene = {
    frequency: { from: '8 GHz', to: '12 GHz', points: 3 },
    designFrequency: '10 GHz',
    parts: [disc({ permittivity: 2.5, conductivity: '0.2 S/m' })],
    source: huygens,
  };
  const [ours, exact] = [await runs({ ...scene, solver: 'fdtd-3d' }), await runs({ ...scene, solver: 'fem' })];
  expect(new Set(ours.map(({ convergence }) => convergence.steps)).size).toBe(1);
  ours.forEach(({ metrics }, i) => expectNear(metrics.gainDbi, exact[i].metrics.gainDbi, 0.1));
});

describe('probes', () => {
  const scene = {
    density: '1200 kg/m3',
    parts: [{ type: 'ellipsoid', size: waves(1.2, 1.2, 1.2), position: waves(0, 0, 1.6), material: LOSSY }],
    source: huygens,
  };

  test('give the field in a body, beside it and beyond the grid, and SAR', async () => {
    const probes = [waves(0.1, -0.15, 1.7), waves(-0.8, 0.5, 1.5), waves(0.3, 0.2, -0.5), waves(4, 0, 2)];
    const [ours, exact] = [
      await run({ ...scene, probes, solver: 'fdtd-3d' }),
      await run({ ...scene, probes, solver: 'fem' }),
    ];
    ours.probes.forEach(({ e }, i) => {
      const { e: expected, eVPerM } = exact.probes[i];
      const misses = ['x', 'y', 'z'].flatMap((axis) =>
        ['re', 'im'].map((part) => e[axis][part] - expected[axis][part]),
      );
      expect(Math.hypot(...misses) / eVPerM).toBeLessThan(0.04);
    });
    // σ = ωε₀ε·tan δ.
    const [{ eVPerM, sarWPerKg }, inAir] = ours.probes;
    expectNear(sarWPerKg / ((0.13908 * eVPerM ** 2) / 2 / 1200), 1, 1e-4);
    expect(inAir.sarWPerKg).toBeUndefined();
    expect(ours.warnings).toEqual([]);
  });

  test('are drawn, and warned of where they cross a face', async () => {
    const probes = [{ corner: waves(-0.8, 0, 0.8), opposite: waves(0.8, 0, 2.4), points: [15, 15] }];
    const own = await run({ ...scene, probes, solver: 'fdtd-3d', fdtd: { accuracy: 'draft' } }, 'cpu', {
      pictures: true,
    });
    expect(own.warnings.join()).toMatch(/within a cell or two of a face/);
    const names = (await resultFiles({ version: 1, runs: [own] })).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['probe-plane-1-sar.svg', 'field.svg']));
  });
});

test('the field is drawn in the H plane, unless the E plane shows the true form of the body', () => {
  const normalFor = (part) => {
    const plan = planOf(
      problemOf({ source: { type: 'huygens' }, parts: [{ ...part, material: 'ptfe', position: waves(0, 0, 2) }] }),
    );
    return normalOf(canvasOf(plan, gridOf(plan, 1)).worldFromPlane).map((part) => Math.round(Math.abs(part)));
  };
  expect(normalFor({ type: 'box', size: waves(2, 2, 1) })).toEqual([1, 0, 0]);
  expect(normalFor({ type: 'cylinder', diameter: '1 lambda', height: '2 lambda', rotation: { x: '90 deg' } })).toEqual([
    0, 1, 0,
  ]);
});
