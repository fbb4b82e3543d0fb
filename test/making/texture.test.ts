/** Matching grooves and holes that have a pitch. */
import { expect, test } from 'vitest';
import { designedBodies, exportFiles, parseScene } from '../../dist/node.js';
import { cross } from '../../engine/geometry/polyline.js';
import { enclosedVolume } from '../../engine/geometry/shapes/triangles.js';
import { volumeOf } from '../../engine/lenses/lattice/solid.js';
import { idealFill, texturedPermittivity } from '../../engine/materials/texture.js';
import { solveCell } from '../../validation/lattices/cell.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { conic, gaussian, WAVELENGTH, zoning } from '../support/scenes.js';

test("grooves follow Rytov's series in the pitch", () => {
  const [solid, fill, pitch] = [2.53, 0.4, 0.05];
  const [along, across] = [1 + fill * (solid - 1), 1 / (fill / solid + 1 - fill)];
  const second = (Math.PI * pitch * fill * (1 - fill)) ** 2 / 3;
  const found = texturedPermittivity('grooves', solid, fill, pitch);
  expectNear((found[0] - along) / (second * (solid - 1) ** 2), 1, 0.01);
  expectNear((found[1] - across) / (second * (1 - 1 / solid) ** 2 * across ** 3 * along), 1, 0.01);
});

test.each([
  [2.53, 0.7],
  [2.53, 0.3],
  [11.7, 0.4],
])("fine holes in %d at a fill of %d follow Rayleigh's formula, as Perrins extended it", (solid, fill) => {
  const [open, t] = [1 - fill, (solid + 1) / (solid - 1)];
  const higher = (0.305827 * open ** 4 * t) / (t * t - 1.402958 * open ** 8) + (0.013362 * open ** 8) / t;
  const [across, , along] = texturedPermittivity('holes', solid, fill, 1e-3);
  expectNear(across / (solid * (1 - (2 * open) / (t + open - higher))), 1, 0.002);
  expectNear(along, 1 + fill * (solid - 1), 1e-3);
});

longTest("what a coarse pitch adds to holes is what the lattices' solver of voxels finds", () => {
  const [size, solid, pitch] = [32, 11.7, 0.2];
  const isSolid = (i) => Math.hypot(Math.floor(i / size ** 2) - 15.5, (Math.floor(i / size) % size) - 15.5) > 13.6;
  const voxels = Uint8Array.from({ length: size ** 3 }, (_, i) => Number(isSolid(i)));
  const cell = { size, solid: voxels, fill: voxels.reduce((sum, one) => sum + one, 0) / size ** 3 };
  const [fine, coarse] = [1e-3, pitch].map((own) => texturedPermittivity('holes', solid, cell.fill, own)[0]);
  const air = 2 * Math.PI * pitch;
  const added = solveCell(cell, { air, bloch: air * Math.sqrt(coarse) })(solid) - solveCell(cell)(solid);
  expectNear((coarse - fine) / added, 1, 0.05);
});

test.each(['grooves', 'holes'])('the ideal fill of coarse %s is lower, and has the ideal index', (kind) => {
  const fill = idealFill(kind, 6, 0.25);
  const [along, across] = texturedPermittivity(kind, 6, fill, 0.25);
  expectNear(along * across, 6, 1e-9);
  expect(fill).toBeLessThan(idealFill(kind, 6) - 0.02);
});

const source = gaussian(10, 35);
const layer = (type, pitch = 0.25, rest = {}) => ({ type, pitch: `${pitch} lambda`, ...rest });
const sceneOf = (lens) => parseScene({ frequency: '10 GHz', lens, source });

test('a lens solved with its exported grooves has the gain of its design', async () => {
  const material = { permittivity: 4 };
  const lens = conic('hyperbolic', 4, 3, { material, matching: { entry: layer('grooves'), exit: layer('grooves') } });
  const [{ outline }, ...others] = designedBodies(sceneOf(lens));
  const gainOf = async (own) =>
    (await run({ lens: own, source, solver: 'fem', fem: { accuracy: 'draft' } }, 'cpu', { cuts: false })).metrics
      .gainDbi;
  const points = outline.map((point) => point.map((length) => `${length} m`));
  const [designed, cut] = [await gainOf(lens), await gainOf({ type: 'outline', material, outline: points })];
  expect(others).toEqual([]);
  expectNear(cut, designed, 0.1);
  expect(designed - (await gainOf({ ...lens, matching: undefined }))).toBeGreaterThan(0.4);
});

test.each([
  ['grooves', conic('hyperbolic', 12, 6, zoning('refracting'))],
  ['grooves', conic('meniscus', 8, 8)],
  ['holes', conic('elliptic', 4, 4, zoning('inactive'))],
  ['holes', conic('plano-convex', 4, 4, { position: ['5 mm', '0 mm', '0 mm'], rotation: { x: '20 deg' } })],
])('%s leave their fill of the layers, in an outline that does not cross itself: %j', (type, bare) => {
  const faces = (own) => ({ ...bare, matching: { entry: own, exit: own } });
  const volumeIn = (lens) => designedBodies(sceneOf(lens)).reduce((sum, { outline }) => sum + volumeOf(outline), 0);
  const thickness = '0.2 lambda';
  const [{ outline, surface }] = designedBodies(sceneOf(faces(layer(type, 0.2, { fill: 0.45, thickness }))));
  const [solid, layers] = [volumeIn(bare), volumeIn(faces({ type, thickness })) - volumeIn(bare)];
  // Less is cut by a rim or a riser, where no whole hole or ridge fits.
  expectNear(((surface ? enclosedVolume(surface) : volumeOf(outline)) - solid) / layers, 0.45, 0.08);
  const sides = outline.map((point, i) => [point, outline[(i + 1) % outline.length]]);
  expect(sides.filter((side, i) => sides.slice(i + 2).some((other) => cross(...side, ...other)))).toEqual([]);
});

test('holes in a flat face are listed on a square grid, with the diameter that leaves their fill', () => {
  const lens = conic('hyperbolic', 3, 3, { matching: { exit: layer('holes', 0.25, { fill: 0.6 }) } });
  const files = exportFiles(sceneOf(lens));
  expect(files.map(({ name }) => name)).toEqual(['parts.csv', 'profile.csv', 'profile.dxf', 'holes.csv', 'lens.stl']);
  const rows = files[3].content
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const pitch = 250 * WAVELENGTH;
  // Gauss's circle problem: 97 points of the grid lie within 5.5 of its centre.
  expect(rows.length).toBe(97);
  for (const [, x, y, , ux, uy, uz, diameter] of rows) {
    for (const place of [x, y]) expectNear(place / pitch, Math.round(place / pitch), 1e-5);
    expect([ux, uy, uz]).toEqual([0, 0, -1]);
    expectNear((Math.PI * diameter ** 2) / 4 / pitch ** 2, 0.4, 1e-6);
  }
});

test('a coarse pitch is warned of, and a grating is refused', async () => {
  const lens = (entry) => conic('hyperbolic', 2, 2, { matching: { entry } });
  const { warnings } = await run({
    lens: lens(layer('grooves', 0.5)),
    source,
    fem: { accuracy: 'draft' },
    crossCheck: 'none',
  });
  expect(warnings.join()).toMatch(/coarse enough to diffract.*under 11.57 mm/);
  expect(() => sceneOf(lens(layer('holes', 0.7)))).toThrow(/matching.entry.pitch.*grating/);
  expect(() => sceneOf(lens(layer('quarter-wave')))).toThrow(/takes no pitch/);
  expect(() => sceneOf(lens(layer('holes', 0.2, { fill: 0.2 })))).toThrow(/run into one another/);
  expect(() => exportFiles(sceneOf(lens(layer('holes', 0.005))))).toThrow(/more than can be exported/);
});
