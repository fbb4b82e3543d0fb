import fc from 'fast-check';
import { expect, it } from 'vitest';
import { designedBodies, exportFiles, parseScene } from '../../dist/node.js';
import { readDxfLoop } from '../../engine/formats/dxf/flat-loop.js';
import { expectNear } from '../support/near.js';
import { arc, dxf, HEMISPHERES, line, polyline, rectangle } from './drawings.js';

const KEYS = { frequency: '10 GHz', source: { type: 'huygens' } };
const drawn = (text, keys) =>
  parseScene(
    { ...KEYS, lens: { type: 'outline', material: 'ptfe', outline: keys ? { path: 'a.dxf', ...keys } : 'a.dxf' } },
    { load: () => text },
  );

/** By Pappus's theorem, in cubic millimetres. */
const volumeOf = (outline) =>
  Math.abs(
    outline.reduce((sum, [a, from], i) => {
      const [b, to] = outline[(i + 1) % outline.length];
      return sum + (1e9 * Math.PI * (a * a + a * b + b * b) * (to - from)) / 3;
    }, 0),
  );

it.each(Object.keys(HEMISPHERES))('a hemisphere drawn with %s is one', (name) => {
  const [{ outline }] = designedBodies(drawn(...HEMISPHERES[name]));
  for (const [rho, z] of outline) if (z > 0.05 + 1e-9) expectNear(Math.hypot(rho, z - 0.05), 0.03, 3e-6);
  expectNear(volumeOf(outline) / ((2 / 3) * Math.PI * 30 ** 3), 1, 2e-3);
});

it('an exported drawing states its unit in a version that has one, and reads back', () => {
  const lens = { type: 'hyperbolic', diameter: '100 mm', focalLength: '100 mm', material: 'ptfe' };
  const scene = parseScene({ ...KEYS, lens });
  const { content } = exportFiles(scene).find(({ name }) => name === 'profile.dxf');
  expect(content).toMatch(/\$ACADVER\n1\nAC1015\n.*\$INSUNITS\n70\n4\n/s);
  const [before, after] = [scene, drawn(content)].map((own) => volumeOf(designedBodies(own)[0].outline));
  expectNear(after / before, 1, 2e-3);
});

const box = (z) =>
  polyline(
    [
      [0, z],
      [9, z],
      [9, z + 5],
      [0, z + 5],
    ],
    8,
    `at ${z}`,
  );
const nested = (name, inner) => [0, 'BLOCK', 2, name, Array(50).fill(inner), 0, 'ENDBLK'];
const insert = (name) => [0, 'INSERT', 2, name, 10, 0, 20, 0];

const dome = (x, radius = 30, base = 50, ...more) => [
  line(x - radius, base, x + radius, base, ...more),
  arc(x, base, radius, 0, 180, ...more),
];

it.each([
  [/holds 2 outlines.*loop 2 spans x = -50 to 50/, dxf([dome(0), rectangle(-50, 20, 50, 90)])],
  [/holds 2 outlines.*"core"/, dxf([dome(0), dome(0, 10, 55, 8, 'core')])],
  [/loose end spans x = 40 to 60.*loop: 1/, dxf([dome(0), line(40, 0, 60, 0)])],
  [/symmetrical about x = 30 mm.*ring.*origin: \[30 mm, 0 mm\]/, dxf(dome(30))],
  [/symmetrical about x = 4 mm.*origin: \[4 mm, 0 mm\]/, dxf(dome(4))],
  [/symmetrical about y = 0.*axis: x/, dxf([line(50, -30, 50, 30), arc(50, 0, 30, 270, 90)])],
  [
    /halves do not mirror each other: they differ at ρ = 30/,
    dxf(
      polyline([
        [-30, 40],
        [30, 40],
        [30, 60],
        [-25, 60],
        [-30, 45],
      ]),
    ),
  ],
  [/off or frozen.*"at 10"/, dxf(box(10), { tables: [0, 'LAYER', 2, 'at 10', 70, 1] })],
  [/does not state its unit.*unit: mm/, dxf(box(10), { units: 0 })],
  [
    /line \d+: The outline has a loose end at ρ = 29/,
    dxf([line(0, 50, 29, 50), arc(0, 50, 30, 0, 90)].reverse().concat([line(30, 50, 29.5, 50)])),
  ],
  [/branches at ρ = 9, z = 10/, dxf([box(10), line(9, 10, 20, 10)])],
  [
    /holds 2 outlines: loop 1 spans x = 0 to 9, y = 10 to 15, on layer "at 10"; loop 2.*layer: NAME/,
    dxf([box(10), box(30)]),
  ],
  [
    /both sides of the axis.*axis: x/,
    dxf(
      polyline([
        [-5, 10],
        [9, 10],
        [9, 20],
      ]),
    ),
  ],
  [/REGION cannot be read/, dxf([box(10), 0, 'REGION'])],
  [/does not lie in the xy plane/, dxf(line(0, 0, 5, 5, 30, 0, 31, 4))],
  [/binary DXF/, 'AutoCAD Binary DXF\r\n'],
  [/cut short/, dxf(box(10)).slice(0, -22)],
  [
    /limit of 100000 entities/,
    dxf(insert('C'), { blocks: [nested('A', [0, 'POINT']), nested('B', insert('A')), nested('C', insert('B'))] }),
  ],
  [/limit of 20000 points/, dxf(Array(900).fill(arc(0, 50, 30, 0, 359)))],
])('a drawing is refused with %s', (message, text) => {
  expect(() => drawn(text)).toThrow(message);
});

const circle = (radius) => [0, 'CIRCLE', 10, 0, 20, 50, 40, radius];

it.each([
  [/read as a hollow body/, dxf([circle(30), circle(20)]), { loop: [1, 2] }, (4 / 3) * Math.PI * (30 ** 3 - 20 ** 3)],
  [/ring with a hole of radius 10 mm/, dxf(rectangle(10, 50, 30, 55)), { origin: ['0 mm', '0 mm'] }, Math.PI * 800 * 5],
])('a drawing that may be meant otherwise warns %s, until the scene confirms it', (warning, text, keys, volume) => {
  const [doubted, confirmed] = [drawn(text), drawn(text, keys)];
  expect([doubted.warnings, confirmed.warnings]).toEqual([[expect.stringMatching(warning)], undefined]);
  expect(doubted.lens).toEqual(confirmed.lens);
  expectNear(volumeOf(designedBodies(confirmed)[0].outline) / volume, 1, 2e-3);
});

it("a ring's section may be drawn on both sides of the axis", () => {
  const scene = drawn(dxf([rectangle(10, 50, 30, 55), rectangle(-30, 50, -10, 55)]));
  expectNear(volumeOf(designedBodies(scene)[0].outline), Math.PI * 800 * 5, 1e-6);
  expect(scene.warnings).toBeUndefined();
});

it('a spline of fit points has no curvature at its ends', () => {
  // Through (−1, 0), (0, 1) and (1, 0) the natural cubic is y = 1 − 3x²/2 + |x|³/2. A parabola lies up to 0.07 above.
  const text = dxf([line(-1, 0, 1, 0), 0, 'SPLINE', [11, -1, 21, 0, 11, 0, 21, 1, 11, 1, 21, 0]], { units: 6 });
  const points = readDxfLoop(text);
  expect(points.length).toBeGreaterThan(50);
  for (const [x, y] of points) expectNear(y, 1 - 1.5 * x * x + 0.5 * Math.abs(x) ** 3, 1e-9);
});

it('a flat loop comes whole and anticlockwise, wherever it lies and in whatever order its sides are drawn', () => {
  const corners = [
    [0, 0],
    [40, 0],
    [40, 10],
    [10, 10],
    [10, 30],
    [0, 30],
  ];
  const place = fc.integer({ min: -100, max: 100 });
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
  const holds = (left, bottom, sides, backward) => {
    const at = (i) => [corners[i % 6][0] + left, corners[i % 6][1] + bottom];
    const text = dxf([
      sides.map((i) => (i === backward ? line(...at(i + 1), ...at(i)) : line(...at(i), ...at(i + 1)))),
      circle(500),
    ]);
    const points = readDxfLoop(text, { loop: 1 });
    const area = points.reduce((sum, [x], i) => sum + (x * (points[(i + 1) % 6][1] - points.at(i - 1)[1])) / 2, 0);
    expect(points).toHaveLength(6);
    expectNear(area, 600e-6, 1e-15);
    expect(() => readDxfLoop(text)).toThrow(/holds 2 outlines/);
  };
  fc.assert(fc.property(place, place, order, fc.nat(5), holds), { seed: 1, numRuns: 20 });
});
