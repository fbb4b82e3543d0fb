// A feed's field must be right on every side of it, and whichever way it faces.
import { describe, expect, test } from 'vitest';
import { buildRevolved } from '../../engine/build/problem.js';
import { drivesOf } from '../../engine/solvers/fem/drives/index.js';
import { modelOf } from '../../engine/solvers/fem/elements/model.js';
import { leakOf } from '../../engine/solvers/fem/extinction.js';
import { meshOf } from '../../engine/solvers/fem/mesh/index.js';
import { planOf } from '../../engine/solvers/fem/plan.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, dB, gaussian, sceneOf, WAVELENGTH } from '../support/scenes.js';

const waves = (length) => `${length} lambda`;
const point = (...lengths) => lengths.map(waves);
const fem = (scene, options = { cuts: false }) => run({ solver: 'fem', ...scene }, 'cpu', options);
const AIR = { permittivity: 1.0001 };
const tube = (material, radius) => ({
  type: 'tube',
  material,
  innerDiameter: waves(2 * radius),
  from: waves(-0.5),
  to: waves(0.5),
  thickness: waves(0.2),
});
const plate = (material, z, thickness = 0.2, diameter = 3) => ({
  type: 'window',
  material,
  diameter: waves(diameter),
  z: waves(z),
  thickness: waves(thickness),
});
const PATCH = { type: 'patch', substrate: { material: 'ptfe', thickness: '0.75 mm' } };

describe('bodies of air', () => {
  // The directivity of cos^q θ is 2(2q + 1).
  test.each([
    ['a plate behind', 1, plate(AIR, -0.5)],
    ['a tube round', 6, tube(AIR, 1)],
    [
      'a dome over',
      0,
      { type: 'dome', material: AIR, radius: waves(1.5), z: waves(0), thickness: waves(0.2), angle: '120 deg' },
    ],
  ])('%s a cos-q feed leaves its directivity, and has a field map', async (_, q, part) => {
    const { metrics, convergence, fieldMap } = await fem(
      { source: { type: 'cos-q', q }, parts: [part] },
      { pictures: true },
    );
    expectNear(metrics.gainDbi, dB(2 * (2 * q + 1)), 0.005);
    expect(convergence.incidentResidual).toBeLessThan(1e-3);
    expect(fieldMap.re.every(Number.isFinite)).toBe(true);
  });

  test('a slab that holds the feed leaves its directivity', async () => {
    const { metrics } = await fem({ source: { type: 'cos-q', q: 4 }, parts: [plate(AIR, -0.4, 0.8)] });
    expectNear(metrics.gainDbi, dB(18), 0.03);
  });

  test('a tube that cramps a patch changes its lens by less than the error bar, which stays small', async () => {
    const antenna = { lens: conic('hyperbolic', 3, 2.5), source: PATCH };
    const [free, cramped] = [await fem(antenna), await fem({ ...antenna, parts: [tube(AIR, 0.8)] })];
    expectNear(cramped.metrics.gainDbi, free.metrics.gainDbi, Math.min(0.08, cramped.accuracy.gainDb));
    expect(cramped.accuracy.gainDb).toBeLessThan(0.3);
  });
});

test('a narrow beam is refused a tube that no such feed could fit in', async () => {
  await expect(fem({ source: gaussian(10, 15), parts: [tube('metal', 0.4)] })).rejects.toThrow(
    /crosses the feed's plane/,
  );
});

test('the check of the incident field finds all the power of a source that lies inside a body', () => {
  const problemOf = (z) =>
    buildRevolved(
      sceneOf({ source: { type: 'huygens', offset: point(0, 0, z) }, parts: [plate('ptfe', -0.5, 1, 1.5)] }),
      1e10,
    );
  const { domain, request, level } = planOf(problemOf(-1), false);
  const model = modelOf(domain, meshOf(request), level.degree);
  const leakFrom = (z) => {
    const { excitations, ...problem } = problemOf(-1);
    const [drive] = drivesOf({ ...problem, bodies: [] }, [{ ...excitations[0], position: [0, 0, z * WAVELENGTH] }]);
    const fieldOf = drive.incident(model.boundary.samples, drive.orders);
    return drive.orders.reduce((sum, order) => sum + leakOf(model, order, fieldOf(order)), 0);
  };
  expectNear(leakFrom(0), 1, 1e-3);
  expect(leakFrom(-1)).toBeLessThan(1e-8);
});

// A ring of air hides the sphere's symmetry, so the feed is solved tilted. The series solves it on the axis.
test.each([
  ['a touching Huygens source', { type: 'huygens' }],
  ['a guide', { type: 'rectangular-waveguide', size: 'WR-90', gap: waves(0.3) }],
  ['a circularly polarised Gaussian', gaussian(10, 50, { gap: waves(0.3), polarization: 'rhcp' })],
])('%s, scanned round a sphere and solved tilted, has the gain of the Mie series', async (_, feed) => {
  const scene = {
    lens: { type: 'sphere', diameter: waves(1.2), material: { permittivity: 2 } },
    source: { ...feed, scan: { theta: '50 deg', phi: '30 deg' } },
  };
  const exact = await run({ ...scene, solver: 'spherical' }, 'cpu', { cuts: false });
  const { metrics, convergence } = await fem({ ...scene, parts: [plate(AIR, 0.7, 0.2, 1)] });
  expect(convergence.orders).toBeGreaterThan(3);
  expectNear(metrics.gainDbi, exact.metrics.gainDbi, 0.02);
  expectNear(metrics.beam.thetaDeg, 50, 0.1);
});

describe('probes near a source that lies in the mesh', () => {
  /** From the source, in wavelengths. Half a wavelength off the axis, the first two lie on its own circle. */
  const AROUND = [
    [-1, 0, 0],
    [-0.5, 0.5, 0],
    [-1.03, 0, 0.03],
    [-0.2, 0.3, 0.15],
    [0.25, 0, 0],
    [0, 0, 0.4],
  ];
  const probesOf = async (source, part, x) => {
    // The field jumps across the face, so every probe is a hair inside it.
    const probes = AROUND.map(([byX, y, z]) => point(x + byX, y, z + 0.002));
    const solved = await fem({ source: { ...source, offset: point(x, 0, 0) }, parts: [part], probes });
    return solved.probes.map(({ eVPerM }) => eVPerM);
  };

  test('in a body of air they read the closed form of a dipole', async () => {
    const fields = await probesOf({ type: 'dipole' }, plate(AIR, 0, 0.6, 2.4), 0.5);
    AROUND.forEach((offset, i) => {
      const [range, cos] = [2 * Math.PI * Math.hypot(...offset), offset[0] / Math.hypot(...offset)];
      const radial = 4 * cos ** 2 * (range ** -4 + range ** -6);
      const transverse = (1 - cos ** 2) * (range ** -2 - range ** -4 + range ** -6);
      const expected =
        ((2 * Math.PI) / WAVELENGTH) * Math.sqrt(((1.5 * 376.73) / (2 * Math.PI)) * (radial + transverse));
      expectNear(fields[i] / expected, 1, 0.04);
    });
  });

  // The base is wide and lossy, so its rim hardly matters, and the source on the axis has no ring.
  for (const source of [{ type: 'dipole' }, { type: 'twin-slot', length: waves(0.2), spacing: waves(0.1) }]) {
    longTest(`in a dense base they read the same for a ${source.type} on the axis and off it`, async () => {
      const base = plate({ permittivity: 4, lossTangent: 0.15 }, 0, 2, 9);
      const [centred, aside] = [await probesOf(source, base, 0), await probesOf(source, base, 0.5)];
      // The heat that is left out differs, so each field is taken against that at the last probe.
      aside.forEach((field, i) => expectNear(field / aside.at(-1) / (centred[i] / centred.at(-1)), 1, 0.06));
    });
  }
});
