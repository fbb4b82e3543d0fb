import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designedBodies, exportFiles, parseScene } from '../../dist/node.js';
import { buildProblem } from '../../engine/build/problem.js';
import { mixtureOf, printingOf } from '../../engine/materials/printing.js';
import { longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { gaussian, luneburg } from '../support/scenes.js';

const SOLID = { permittivity: 2.7, lossTangent: 0.01 };
const sceneOf = (keys) => parseScene({ frequency: '10 GHz', source: gaussian(10, 60), ...keys });
const fileOf = (scene, name) => exportFiles(scene).find((file) => file.name === name).content;
/** test/making/lattice.test.ts checks this against other solvers. */
const mixtureIn = (scene) => mixtureOf(printingOf(scene), 10e9);

function trianglesOf(stl) {
  const view = new DataView(stl.buffer, stl.byteOffset);
  return Array.from({ length: view.getUint32(80, true) }, (_, i) =>
    [0, 1, 2].map((corner) => [0, 1, 2].map((axis) => view.getFloat32(96 + 50 * i + 12 * corner + 4 * axis, true))),
  );
}

/** Every edge is used once each way, and all the triangles hang together. */
function expectOneWatertightPiece(triangles) {
  const ids = new Map();
  const faces = triangles.map((corners) =>
    corners.map((corner) => ids.get(`${corner}`) ?? ids.set(`${corner}`, ids.size).size - 1),
  );
  const edges = new Set(faces.flatMap((face) => face.map((from, i) => from * ids.size + face[(i + 1) % 3])));
  expect(edges.size).toBe(3 * faces.length);
  expect([...edges].filter((edge) => !edges.has((edge % ids.size) * ids.size + Math.floor(edge / ids.size)))).toEqual(
    [],
  );
  const roots = [...ids.values()];
  const rootOf = (id) => {
    while (roots[id] !== id) id = roots[id] = roots[roots[id]];
    return id;
  };
  for (const [a, b, c] of faces) roots[rootOf(a)] = roots[rootOf(b)] = rootOf(c);
  expect(new Set(roots.map(rootOf)).size).toBe(1);
}

/** The share of solid in each region, from the stretches within the surface of many lines along z. It knows nothing of the lattice. */
function fillsOf(triangles, radius, [from, to], regionOf) {
  const LINES = 220;
  const placeOf = (i) => radius * ((2 * (i + 0.4321)) / LINES - 1);
  const indexOf = (x) => ((x / radius + 1) * LINES) / 2 - 0.4321;
  const crossings = Array.from({ length: LINES ** 2 }, () => []);
  for (const [a, b, c] of triangles) {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    const [xs, ys] = [0, 1].map((axis) => [
      Math.ceil(indexOf(Math.min(a[axis], b[axis], c[axis]))),
      indexOf(Math.max(a[axis], b[axis], c[axis])),
    ]);
    for (let i = xs[0]; i <= xs[1] && area; i++) {
      for (let j = ys[0]; j <= ys[1]; j++) {
        const [x, y] = [placeOf(i) - a[0], placeOf(j) + 1e-4 - a[1]];
        const [u, v] = [(x * (c[1] - a[1]) - y * (c[0] - a[0])) / area, (y * (b[0] - a[0]) - x * (b[1] - a[1])) / area];
        if (u >= 0 && v >= 0 && u + v < 1)
          crossings[i * LINES + j].push([a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]), -Math.sign(area)]);
      }
    }
  }
  const [solid, all] = [[], []];
  crossings.forEach((own, line) => {
    const rho = Math.hypot(placeOf(Math.floor(line / LINES)), placeOf(line % LINES));
    for (let step = 0; step < 60; step++) {
      const z = from + ((to - from) * (step + ((line * 0.618) % 1))) / 60;
      const region = regionOf(rho, z);
      if (region === undefined) continue;
      all[region] = (all[region] ?? 0) + 1;
      solid[region] = (solid[region] ?? 0) + own.reduce((depth, [level, way]) => depth + (level < z ? way : 0), 0);
    }
  });
  return all.map((count, region) => solid[region] / count);
}

// With a centre that is one cell deep, and with one that is all but solid.
test.each([
  [2.7, '6 mm'],
  [2, '6 mm'],
])(
  'the lattice of a Luneburg lens is one watertight piece, with the fill of each shell: %d, %s',
  (permittivity, cell) => {
    const scene = sceneOf({
      lens: { type: 'luneburg', diameter: '60 mm', shells: 4 },
      printing: { material: { permittivity }, minFill: '10%', cell },
    });
    const triangles = trianglesOf(fileOf(scene, 'lattice.stl'));
    expectOneWatertightPiece(triangles);
    const fills = fillsOf(triangles, 30, [-30, 30], (rho, z) =>
      Math.hypot(rho, z) < 30 ? Math.floor(Math.hypot(rho, z) / 7.5) : undefined,
    );
    expect(fills).toHaveLength(4);
    fills.forEach((fill, shell) => expectNear(fill, mixtureIn(scene).fillFor(2 - ((shell + 0.5) / 4) ** 2), 0.02));
  },
);

test('so is that of any flat lens, even with solid beside the thinnest', () => {
  const level = fc.oneof(fc.constantFrom(1.17, 2.7), fc.double({ min: 1.17, max: 2.7, noNaN: true }));
  const table = fc.array(fc.array(level, { minLength: 4, maxLength: 4 }), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(table, fc.constantFrom('4 mm', '8 mm'), (permittivity, cell) => {
      const lens = { type: 'flat-grin', diameter: '60 mm', thickness: '20 mm', focalLength: '40 mm', permittivity };
      const scene = sceneOf({ lens, printing: { material: SOLID, minFill: 0.1, cell } });
      const triangles = trianglesOf(fileOf(scene, 'lattice.stl'));
      expectOneWatertightPiece(triangles);
      const fills = fillsOf(triangles, 30, [40, 60], (rho, z) =>
        rho < 30 ? 4 * Math.floor((z - 40) / 10) + Math.floor(rho / 7.5) : undefined,
      );
      permittivity.flat().forEach((level, region) => expectNear(fills[region], mixtureIn(scene).fillFor(level), 0.03));
    }),
    { seed: 3, numRuns: 4, endOnFailure: true },
  );
});

const gyroidHasItsFills = (lens, extent, regionOf) => async () => {
  const keys = { lens, printing: { material: SOLID, minFill: '10%', lattice: 'gyroid', cell: '6 mm' } };
  const triangles = trianglesOf(fileOf(sceneOf(keys), 'lattice.stl'));
  expectOneWatertightPiece(triangles);
  const fills = fillsOf(triangles, 18, extent, regionOf);
  const wanted = buildProblem(sceneOf(keys), 10e9).lens.printed.fills;
  expect(fills).toHaveLength(wanted.length);
  wanted.forEach(({ fill }, region) => expectNear(fills[region], fill, 0.03));
};

test(
  'a gyroid disc is one watertight piece, with the fill of each ring',
  gyroidHasItsFills(
    { type: 'flat-grin', diameter: '36 mm', thickness: '6 mm', focalLength: '40 mm', permittivity: [[2.2, 1.25]] },
    [40, 46],
    (rho) => (rho < 18 ? Math.floor(rho / 9) : undefined),
  ),
);

longTest(
  'so is a gyroid sphere',
  gyroidHasItsFills({ type: 'luneburg', diameter: '36 mm', shells: 2 }, [-18, 18], (rho, z) =>
    Math.hypot(rho, z) < 18 ? Math.floor(Math.hypot(rho, z) / 9) : undefined,
  ),
);

test('a printed lens is held to its printer, and loses as its fill says', async () => {
  // A table that is the average by volume.
  const printing = {
    material: SOLID,
    minFill: '30%',
    measured: [{ fill: '50%', permittivity: 1.85, lossTangent: 0.0135 / 1.85 }],
  };
  const printed = { lens: luneburg(4, { shells: 2 }), printing, source: gaussian(10, 60, { gap: '0.5 lambda' }) };
  // The ideal shells are 1.9375 and 1.4375, and the second would need a fill of 26%.
  const layers = [0.9375 / 1.7, 0.3].map((fill, i) => ({
    radius: `${i + 1} lambda`,
    material: { permittivity: 1 + 1.7 * fill, lossTangent: (0.027 * fill) / (1 + 1.7 * fill) },
  }));
  const [own, byHand] = [
    await run(printed),
    await run({ source: printed.source, lens: { type: 'layered-sphere', layers } }),
  ];
  expectNear(own.metrics.gainDbi, byHand.metrics.gainDbi, 1e-9);
  expectNear(own.power.absorbed, byHand.power.absorbed, 1e-9);
  expect(own.warnings.join()).toMatch(/held to the 1.51 to 2.7 that can be printed/);
  expect(designedBodies(sceneOf(printed)).map(({ permittivity }) => permittivity.toFixed(4))).toEqual([
    '1.9375',
    '1.5100',
  ]);
});

test('a continuous lens is exported as a lattice, and one too fine is refused at once', () => {
  const scene = (cell) =>
    sceneOf({
      lens: { type: 'luneburg', diameter: '40 mm' },
      source: gaussian(10, 60, { gap: '5 mm' }),
      printing: { material: 'pla', minFill: '10%', cell },
    });
  expect(exportFiles(scene('6 mm')).map(({ name }) => name)).toEqual(['fills.3mf', 'lattice.stl', 'lattice.csv']);
  expect(() => exportFiles(scene('0.01 mm'))).toThrow(/million triangles.*Give a cell of/);
});

test('solid PLA in a Luneburg lens is not made in silence, and the hint leads to printing', async () => {
  const { warnings } = await run({
    lens: luneburg(4, { shells: 4, materials: ['PLA'] }),
    source: gaussian(10, 60, { gap: '0.5 lambda' }),
  });
  expect(warnings.join()).toMatch(/used solid.*printing: \{material/);
  expect(() => sceneOf({ lens: luneburg(4, { material: 'PLA' }) })).toThrow(/printing: \{material/);
});
