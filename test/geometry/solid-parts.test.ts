import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { designedBodies, exportFiles, parseScene, simulate } from '../../dist/node.js';
import { partFacts } from '../../engine/build/part-facts.js';
import { buildProblem } from '../../engine/build/problem.js';
import { permittivityInBody } from '../../engine/geometry/medium.js';
import { enclosedVolume } from '../../engine/geometry/shapes/triangles.js';
import { linspace } from '../../engine/math/sampling.js';
import { same } from '../../engine/math/same.js';
import { checkScene } from '../../engine/scene/parse/check.js';
import { binaryStl, box, facets } from '../meshes/files.js';
import { run } from '../support/run.js';
import { dB, gaussian, luneburg, WAVELENGTH } from '../support/scenes.js';

const mm = (...lengths) => lengths.map((length) => `${length} mm`);
const LIT = { frequency: '10 GHz', source: { type: 'plane-wave' } };
const sceneOf = (parts, files = {}) => checkScene({ ...LIT, parts }, (name) => files[name]);
const CUBE = { type: 'box', material: 'ptfe', size: mm(20, 20, 20) };
const ROD = { type: 'cylinder', material: 'ptfe', diameter: '20 mm', height: '10 mm' };
const MESH = { type: 'mesh', material: 'ptfe', file: 'a.stl', unit: 'cm' };
const TRIANGLE = [mm(0, 0), mm(0, 30), mm(40, 0)];
const dxfCircle = [
  '0',
  'SECTION',
  '2',
  'ENTITIES',
  '0',
  'CIRCLE',
  '10',
  '5',
  '20',
  '0',
  '40',
  '10',
  '0',
  'ENDSEC',
  '0',
  'EOF',
].join('\n');
const FILES = {
  'a.stl': binaryStl(facets(box([1, 2, 3]))),
  'a.dxf': dxfCircle,
  'a.csv': 'x (cm), y (cm)\n0,0\n4,0\n0,3',
};

test.each([
  [{ ...CUBE, rotation: { z: '45 deg' } }, 8000, [20 * Math.SQRT2, 20 * Math.SQRT2, 20]],
  [{ ...CUBE, material: 'metal', size: mm(5, 0, 7) }, 0, [5, 0, 7]],
  [{ ...ROD, rotation: { x: '90 deg' } }, 1000 * Math.PI, [20, 10, 20]],
  [
    { type: 'ellipsoid', material: 'ptfe', size: mm(10, 20, 30), rotation: { x: '90 deg', z: '90 deg' } },
    1000 * Math.PI,
    [30, 10, 20],
  ],
  [{ type: 'extrusion', material: 'ptfe', outline: TRIANGLE, height: '2 mm' }, 1200, [40, 30, 2]],
  [{ type: 'extrusion', material: 'ptfe', outline: 'a.csv', height: '2 mm' }, 1200, [40, 30, 2]],
  [
    { type: 'extrusion', material: 'ptfe', outline: { path: 'a.dxf', unit: 'mm' }, height: '2 mm' },
    200 * Math.PI,
    [20, 20, 2],
  ],
  [{ ...MESH, scale: 2 }, 48000, [20, 40, 60]],
  [{ ...ROD, repeat: { count: [3, 2], pitch: '30 mm' }, rotation: { z: '90 deg' } }, 6000 * Math.PI, [50, 80, 10]],
  [
    { ...ROD, repeat: { count: [5, 5], pitch: '30 mm', grid: 'triangular', within: '60 mm', beyond: '1 mm' } },
    6000 * Math.PI,
    [80, 20 + 30 * Math.sqrt(3), 10],
  ],
  [{ lens: { type: 'luneburg', diameter: '30 mm', shells: 4 } }, 4500 * Math.PI, [30, 30, 30]],
  [
    { type: 'window', material: 'ptfe', diameter: '20 mm', thickness: '10 mm', z: '5 mm' },
    1000 * Math.PI,
    [20, 20, 10],
  ],
])('a part has its volume and its size as placed: %j', (part, volume, size) => {
  const [{ volumeM3, sizeM }] = partFacts(sceneOf([part], FILES));
  expect(Math.abs(1e9 * volumeM3 - volume)).toBeLessThanOrEqual(1e-3 * volume);
  sizeM.forEach((side, axis) => expect(1e3 * side).toBeCloseTo(size[axis], 2));
});

const tableOf = (table) => ({ ...ROD, material: { table } });

test.each([
  [{ ...CUBE, size: mm(5, 0, 7) }, /only metal can be a sheet/],
  [{ ...CUBE, material: 'metal', size: mm(5, 0, 0) }, /only a line or a point/],
  [{ ...MESH, sheet: true }, /only metal can be a sheet/],
  [{ ...MESH, file: 'a.csv' }, /parts\.0\.file: In a\.csv: .*Give a \.stl/],
  [
    { type: 'extrusion', material: 'ptfe', outline: [...TRIANGLE, mm(40, 30)], height: '2 mm' },
    /crosses itself at \[20 mm, 15 mm\]/,
  ],
  [{ ...ROD, repeat: { count: [200, 200], pitch: '30 mm' } }, /40000 bodies, and the limit is 20000/],
  [{ ...ROD, repeat: { count: [20000, 20000, 20000], pitch: '30 mm' } }, /the limit is 20000/],
  [tableOf({ rho: mm(0, 2, 4), permittivity: [3, 2, 1] }), /runs from ρ = 0 mm to 4 mm, and the part from 0 mm to 10/],
  [tableOf({ rho: mm(0, 10), z: mm(-5, 5), permittivity: [3, 2, 1] }), /4 points, and there are 3/],
  [tableOf({ rho: mm(10, 0), permittivity: [3, 2] }), /do not ascend/],
])('%j is refused', (part, cause) => expect(() => sceneOf([part], FILES)).toThrow(cause));

test('a mesh whose size suggests the wrong unit draws a warning', () => {
  const warnings = (unit) => buildProblem(sceneOf([{ ...MESH, unit }], FILES), 1e10).warnings;
  expect(['mm', 'cm', 'm'].map(warnings)).toEqual([
    [expect.stringMatching(/3 mm across.*Check its unit/)],
    [],
    [expect.stringMatching(/3 m across/)],
  ]);
});

test('a mesh is written down and compared by its hash, and crosses to a worker whole', () => {
  const [scene, other] = [3, 4].map((side) => sceneOf([MESH], { 'a.stl': binaryStl(facets(box([1, 2, side]))) }));
  const copy = structuredClone(scene);
  expect(JSON.stringify(copy.parts).length).toBeLessThan(250);
  expect([same(scene, copy), same(scene, other), JSON.stringify(scene) === JSON.stringify(other)]).toEqual([
    true,
    false,
    false,
  ]);
  expect(partFacts(copy)[0].volumeM3).toBeCloseTo(6e-6, 12);
});

test("the manual's examples are valid", () => {
  const page = readFileSync(new URL('../../docs/solids.md', import.meta.url), 'utf8');
  const scenes = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parseScene(text));
  expect(scenes.map(({ parts }) => parts.length)).toEqual([1, 3, 1]);
});

describe('a filling', () => {
  const BALL = { type: 'ellipsoid', size: mm(1, 1, 1) };

  test("of three permittivities scatters, in a small ball, by Rayleigh's law for the one along the field", async () => {
    const rayleigh = (permittivity) =>
      dB(
        4 * Math.PI * ((2 * Math.PI) / WAVELENGTH) ** 4 * 0.5e-3 ** 6 * ((permittivity - 1) / (permittivity + 2)) ** 2,
      );
    for (const [rotation, permittivity] of [
      [{}, 2],
      [{ y: '90 deg' }, 4],
      [{ x: '90 deg' }, 2],
    ]) {
      const { solver, metrics } = await run({
        ...LIT,
        parts: [{ ...BALL, rotation, material: { permittivity: [2, 2, 4] } }],
      });
      expect([solver, Math.abs(metrics.monostaticRcsDbsm - rayleigh(permittivity)) < 0.05]).toEqual(['fem', true]);
    }
  });

  test("from a table in ρ and z gives a Luneburg lens the exact series's gain", async () => {
    const [rhos, zs] = [linspace(0, 45, 16), linspace(-45, 45, 31)];
    const rows = zs.flatMap((z) => rhos.map((rho) => [z, rho, 3 - (rho * rho + z * z) / 45 ** 2]));
    const text = `z (mm), rho (mm), permittivity\n${rows.reverse().join('\n')}`;
    const source = { type: 'huygens', offset: mm(0, 0, -60) };
    const parts = [{ type: 'ellipsoid', size: mm(90, 90, 90), material: { table: 'a.csv' } }];
    const { runs } = await simulate(parseScene({ ...LIT, parts, source, solver: 'fem' }, { load: () => text }), {
      backend: 'cpu',
      cuts: false,
    });
    const profile = linspace(0, 45, 46).map((radius) => ({
      radius: `${radius} mm`,
      index: Math.sqrt(3 - (radius / 45) ** 2),
    }));
    const exact = await run({
      lens: { type: 'graded-sphere', profile },
      source: { type: 'huygens', gap: '15 mm' },
      solver: 'spherical',
    });
    expect(Math.abs(runs[0].metrics.gainDbi - exact.metrics.gainDbi)).toBeLessThan(0.02);
  });

  test('from a table in x, y and z is linear between its points', () => {
    const table = {
      x: mm(-10, 10),
      y: mm(-10, 0, 10),
      permittivity: [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    };
    const [{ medium }] = buildProblem(sceneOf([{ ...CUBE, material: { table, lossTangent: 0.1 } }]), 1e10).bodies;
    expect(permittivityInBody(medium, [0.005, 0.005, 0])).toEqual({
      re: expect.closeTo(4.75),
      im: expect.closeTo(-0.475),
    });
  });

  test.each([
    ['fem', CUBE, /parts\.0 \(a box\) is not a body of revolution/],
    ['fem', { ...ROD, material: { permittivity: [2, 3, 3] } }, /permittivity of parts\.0/],
    ['fem', tableOf({ x: mm(-10, 10), permittivity: [2, 3] }), /permittivity of parts\.0/],
    ['ray', { ...ROD, material: { permittivity: [2, 2, 3] } }, /no anisotropic material, and parts\.0/],
    ['fdtd', { ...ROD, material: { permittivity: [2, 2, 3] } }, /no anisotropic material, and parts\.0/],
    ['fdtd', tableOf({ rho: mm(0, 10), permittivity: [2, 3] }), /no graded material, and parts\.0/],
    ['spherical', { ...BALL, material: { permittivity: [2, 2, 3] } }, /Use fem/],
  ])('or a shape that %s cannot take is refused by name (%#)', async (solver, part, cause) => {
    await expect(run({ solver, parts: [part], source: gaussian(10, 30, { offset: mm(0, 0, -60) }) })).rejects.toThrow(
      cause,
    );
  });
});

describe('export', () => {
  const made = (scene) => designedBodies(parseScene({ ...LIT, ...scene }));
  const volumes = (bodies) => bodies.map(({ surface }) => 1e9 * enclosedVolume(surface));

  test('takes vacuum and later solids out of what they cover, and leaves alone what they only touch', () => {
    const holes = {
      ...ROD,
      material: 'vacuum',
      diameter: '2 mm',
      height: '30 mm',
      repeat: { count: [4, 4], pitch: '4 mm' },
    };
    const [inset, lid] = [
      { ...CUBE, size: mm(2, 2, 2), position: mm(9, 9, 0) },
      { ...ROD, position: mm(0, 0, 15) },
    ];
    const bodies = made({ parts: [CUBE, holes, inset, lid] });
    expect(bodies.map(({ name, surface }) => [name, Boolean(surface)])).toEqual([
      ['part-1', true],
      ['part-2', true],
      ['part-3', false],
    ]);
    expect(volumes(bodies.slice(0, 2))).toEqual([expect.closeTo(8000 - 320 * Math.PI - 8, -0.5), expect.closeTo(8, 3)]);
    expect(bodies[2].outline.map(([, z]) => Number(z.toFixed(9)))).toEqual([0.02, 0.02, 0.01, 0.01]);
  });

  test('cuts every shell of a lens, and keeps its outline where it is still round', () => {
    const scene = {
      lens: luneburg(2, { shells: 2 }),
      parts: [{ ...CUBE, material: 'vacuum', size: mm(99, 99, 40), position: mm(0, 0, 20) }],
    };
    const bodies = made(scene);
    expect(volumes(bodies).reduce((a, b) => a + b) / ((2 / 3) * Math.PI * (1e3 * WAVELENGTH) ** 3)).toBeCloseTo(1, 2);
    expect(bodies.map(({ outline }) => Math.max(...outline.map(([, z]) => z)))).toEqual([
      expect.closeTo(0, 6),
      expect.closeTo(0, 6),
    ]);
    expect(() => exportFiles(parseScene({ ...LIT, ...scene, printing: { material: 'pla' } }))).toThrow(
      /cuts into the lens/,
    );
  });
});
