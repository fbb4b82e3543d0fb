/** Rays through solids, against closed forms, the round tracer and finite elements. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { hyperbolicMesh } from '../../bench/lens-mesh.js';
import { stlOf } from '../../engine/making/stl.js';
import { integers } from '../../engine/math/sampling.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run, runs } from '../support/run.js';
import { conic, dB, gaussian, luneburg, luneburgFeed, total, WAVELENGTH, zoning } from '../support/scenes.js';

const waves = (...lengths) => lengths.map((length) => `${length} lambda`);
const box = (size, position, material, rest = {}) => ({
  type: 'box',
  size: waves(...size),
  position: waves(...position),
  material,
  ...rest,
});
const traced = async (scene, backend = 'cpu', count = 9000, options = {}) =>
  (await runs({ solver: 'ray', rays: { count }, ...scene }, backend, { cuts: false, ...options }))[0];
const gainOf = ({ metrics }) => metrics.gainDbi;

/** Far too small to matter, but it has no axis, so that a round lens beside it is traced as a solid. */
const speckAt = (z) => box([0.01, 0.01, 0.01], [1, 1, z], { permittivity: 1.01 });

const folder = mkdtempSync(join(tmpdir(), 'solid-rays-'));
afterAll(() => rmSync(folder, { recursive: true }));

function meshPart(diameter, facet) {
  const [file, { vertices, indices }] = [join(folder, `${diameter}.stl`), hyperbolicMesh(diameter, facet)];
  writeFileSync(file, stlOf({ vertices: vertices.map((length) => 1e3 * WAVELENGTH * length), triangles: indices }));
  return { type: 'mesh', file, unit: 'mm', material: { permittivity: 2.53 } };
}

describe('a round lens that is traced as a solid has the gain of the round tracer', () => {
  test.each([
    [
      'coated and lossy',
      conic('hyperbolic', 14, 12, { matching: 'grooves', material: { permittivity: 2.53, lossTangent: 0.003 } }),
      gaussian(10, 27),
      12,
    ],
    [
      'of metal plates',
      {
        type: 'metal-plate',
        diameter: '12 lambda',
        focalLength: '16 lambda',
        plateSpacing: '0.62 lambda',
        minThickness: '0.5 lambda',
      },
      gaussian(10, 22),
      16,
    ],
  ])('%s', async (_, lens, source, z) => {
    const [round, solid] = [await traced({ lens, source }), await traced({ lens, source, parts: [speckAt(z - 1)] })];
    expectNear(gainOf(solid), gainOf(round), 0.05);
    expectNear(solid.power.absorbed, round.power.absorbed, 0.003);
    expectNear(total(solid.power), 1, 0.005);
  });

  test('with its dark rings', async () => {
    const scene = { lens: conic('elliptic', 28, 24, zoning('refracting')), source: gaussian(12, 35) };
    const [{ shadow: round, metrics }, solid] = [
      await traced(scene),
      await traced({ ...scene, parts: [speckAt(15)] }, 'cpu', 20_000, { pictures: true }),
    ];
    const dark =
      round.rings.reduce((sum, { innerM, outerM }) => sum + outerM ** 2 - innerM ** 2, 0) / (14 * WAVELENGTH) ** 2;
    expectNear(gainOf(solid), metrics.gainDbi, 0.1);
    expect(dark).toBeGreaterThan(0.1);
    expectNear(solid.shadow.areaFraction, dark, 0.04);
    expect(solid.shadow.map.levelDb).toContain(-60);
    expect(solid.section.rays.length).toBeGreaterThan(40);
  });

  const asMesh = (diameter, facet, count) => async () => {
    const source = gaussian(10, 23);
    const round = await run({ solver: 'ray', lens: conic('hyperbolic', diameter, diameter), source });
    const mesh = await traced({ parts: [meshPart(diameter, facet), speckAt(diameter)], source }, 'cpu', count);
    expectNear(gainOf(mesh), gainOf(round), 0.03);
    expectNear(mesh.metrics.firstSidelobeDb.e, round.metrics.firstSidelobeDb.e, 0.5);
    expect(mesh.aperture.rmsPhaseErrorDeg).toBeLessThan(0.5);
  };
  // These facets fall short of the surface by up to 0.03 λ.
  test('in facets of 1.5 λ', asMesh(20, 1.5, 20_000));
  longTest('of 100 λ, in facets of 1 λ', asMesh(100, 1, 500_000));
});

test("a prism turns the beam by Snell's law", async () => {
  const [slope, index] = [0.25, 1.5];
  const outline = [
    [-9, 0],
    [9, 0],
    [9, 0.5 + 18 * slope],
    [-9, 0.5],
  ].map((point) => waves(...point));
  const prism = {
    type: 'extrusion',
    outline,
    height: '18 lambda',
    material: { permittivity: index ** 2 },
    position: waves(0, 0, 18),
    rotation: { x: '90 deg', z: '30 deg' },
  };
  const { beam } = (await traced({ lens: conic('hyperbolic', 14, 14), parts: [prism], source: gaussian(20, 23) }))
    .metrics;
  const wedge = Math.atan(slope);
  expectNear(beam.thetaDeg, ((Math.asin(index * Math.sin(wedge)) - wedge) * 180) / Math.PI, 0.15);
  expectNear(beam.phiDeg, 30, 0.5);
});

test('a wall of two layers passes what its transfer matrix says', async () => {
  const layers = [
    [2.3, 0.3],
    [4, 0.05],
  ];
  let [e, h] = [
    { re: 1, im: 0 },
    { re: 1, im: 0 },
  ];
  for (const [permittivity, thickness] of layers.toReversed()) {
    const n = Math.sqrt(permittivity);
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of(2 * Math.PI * n * thickness));
    [e, h] = [
      [e, h, 1 / n],
      [h, e, n],
    ].map(([a, b, factor]) => ({ re: cos * a.re - factor * sin * b.im, im: cos * a.im + factor * sin * b.re }));
  }
  const parts = layers.map(([permittivity, thickness], i) =>
    box([24, 24, thickness], [0, 0, 12 + (i ? 0.3 : 0) + thickness / 2], { permittivity }),
  );
  const { metrics } = await traced({ parts, source: gaussian(25, 45) }, 'cpu', 30_000);
  expectNear(metrics.partsLossDb, dB(((e.re + h.re) ** 2 + (e.im + h.im) ** 2) / 4), 0.05);
});

test('a dipole before metal has the echo of its image, and the gain that finite elements find', async () => {
  const [height, source] = [1.125, { type: 'dipole' }];
  const disc = {
    type: 'cylinder',
    diameter: '12 lambda',
    height: '0 lambda',
    position: waves(0, 0, height),
    material: 'metal',
  };
  const { network, metrics } = await traced({ parts: [disc, speckAt(height + 0.2)], source }, 'cpu', 16_000);
  // Friis, from an image of the opposite sign.
  const x = 4 * Math.PI * height;
  expectNear(network.s[0][0].re, (0.75 * Math.sin(x)) / x, 0.008);
  expectNear(network.s[0][0].im, (0.75 * Math.cos(x)) / x, 0.008);
  // That echo lowers the dipole's resistance by a tenth, which is 0.46 dB of its gain.
  expectNear(
    metrics.gainDbi,
    gainOf(await traced({ parts: [disc], source, solver: 'fem', fem: { accuracy: 'draft' } })),
    0.25,
  );
});

test('the feeds of a lens are coupled as finite elements find', async () => {
  const lens = conic('hyperbolic', 8, 7);
  const sources = [-0.6, 0.6].map((x) => gaussian(10, 28, { offset: waves(x, 0, 0) }));
  const draft = { solver: 'fem', fem: { accuracy: 'draft' } };
  const [wave, round, solid] = [
    await traced({ lens, sources, ...draft }),
    await traced({ lens, sources }),
    await traced({ lens, sources, parts: [speckAt(7)] }),
  ];
  for (const { network } of [round, solid])
    for (const [i, row] of wave.network.s.entries())
      for (const [j, { re, im }] of row.entries())
        expectNear(Math.hypot(network.s[i][j].re - re, network.s[i][j].im - im), 0, 0.05);
  expect(Math.hypot(wave.network.s[0][1].re, wave.network.s[0][1].im)).toBeGreaterThan(0.15);

  const alone = { lens, source: gaussian(10, 28) };
  const [[[truth]], [[echo]]] = [await traced({ ...alone, ...draft }), await traced(alone)].map(
    ({ network }) => network.s,
  );
  expectNear(Math.hypot(echo.re - truth.re, echo.im - truth.im), 0, 0.05);
});

/** A plate whose index falls as a parabola from its middle, as a table in x and y. */
function gradedPlate(size, rest) {
  const places = integers(-6, 6).map((i) => (i * size) / 12);
  const permittivity = places.flatMap((y) => places.map((x) => 3 - (1.2 * (x * x + y * y)) / size ** 2));
  return box([size, size, 1.5], [0, 0, 9], { table: { x: waves(...places), y: waves(...places), permittivity } }, rest);
}

test('a table in x and y bends rays as the same profile in ρ does', async () => {
  const [source, radii] = [gaussian(25, 22), integers(0, 12).map((i) => i / 2)];
  const table = { rho: waves(...radii), permittivity: radii.map((rho) => 3 - (1.2 * rho * rho) / 100) };
  const disc = {
    type: 'cylinder',
    diameter: '10 lambda',
    height: '1.5 lambda',
    position: waves(0, 0, 9),
    material: { table },
  };
  // The same outline, since the feed's near field is taken at the far side of the bodies.
  const [round, square, plain] = [
    await traced({ parts: [disc], source }),
    await traced({ parts: [{ ...disc, material: gradedPlate(10).material, rotation: { z: '20 deg' } }], source }),
    await traced({ parts: [{ ...disc, material: { permittivity: 3 } }], source }),
  ];
  expectNear(gainOf(square), gainOf(round), 0.1);
  expect(gainOf(square)).toBeGreaterThan(gainOf(plain) + 1);
});

describe('the two backends agree', () => {
  const agree = (scene) => async () => {
    const [gpu, cpu] = [await traced(scene(), 'gpu', 6000), await traced(scene(), 'cpu', 6000)];
    expectNear(gainOf(gpu), gainOf(cpu), 0.01);
    for (const key of Object.keys(cpu.power)) expectNear(gpu.power[key], cpu.power[key], 1e-3);
    expectNear(gpu.aperture.rmsPhaseErrorDeg, cpu.aperture.rmsPhaseErrorDeg, 0.1);
  };
  const hole = { type: 'ellipsoid', size: waves(2, 3, 9), position: waves(1, 0, 11), material: 'vacuum' };
  const strip = box([1, 9, 0], [-2, 0, 8], 'metal', { rotation: { y: '20 deg' } });
  const cover = {
    type: 'lens',
    lens: conic('hyperbolic', 12, 60, { matching: 'quarter-wave' }),
    position: waves(0.5, 0, -45),
  };
  test(
    'on a mesh, a hole, a sheet and a coated lens, from a turned feed',
    agree(() => ({
      parts: [meshPart(10, 1), box([1, 1, 1], [0, 2, 11], { permittivity: 4, lossTangent: 0.01 }), strip, hole, cover],
      source: gaussian(10, 23, { rotation: { x: '5 deg', z: '40 deg' } }),
    })),
  );
  longTest(
    'on a Luneburg lens that is cut, before a table',
    agree(() => ({
      lens: luneburg(8, { shells: 10 }),
      parts: [box([9, 3, 9], [0, 4, 0], 'vacuum'), gradedPlate(10, { rotation: { x: '10 deg' } })],
      source: luneburgFeed,
    })),
  );
});

test('bodies too large for the sums are refused at once', async () => {
  await expect(traced({ parts: [box([900, 900, 2], [0, 0, 900], 'ptfe')], source: gaussian(10, 23) })).rejects.toThrow(
    /ray solver takes up to 400/,
  );
});
