import { randomLcg } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { readMesh } from '../../engine/formats/meshes/index.js';
import type { Point } from '../../engine/geometry/curve.js';
import { startOf } from '../../engine/geometry/revolved/body.js';
import { axisOf, rigidOf } from '../../engine/geometry/rigid.js';
import { roundForm, triangles, volume } from '../../engine/geometry/shapes/index.js';
import { turnedTriangles } from '../../engine/geometry/shapes/revolved.js';
import {
  insideOut,
  joinedTriangles,
  mappedTriangles,
  placedTriangles,
} from '../../engine/geometry/shapes/triangles.js';
import { linspace, total } from '../../engine/math/sampling.js';
import { cross, plus } from '../../engine/math/vector.js';
import { LONG } from '../support/long.js';
import { binaryStl, box, cut, facets, manifold } from './files.js';

const random = randomLcg(7);
const anywhere = () => rigidOf([random(), random(), random()], { x: 6 * random(), y: 6 * random(), z: 6 * random() });

/** Through a file, so in single precision. */
const formOf = (surface, place = anywhere(), sheet = false) =>
  roundForm(readMesh('a.stl', binaryStl(facets(placedTriangles(surface, place))), { unit: 1, sheet }).mesh);

const paraboloid = (rings): Point[] => linspace(0, 1, rings).map((rho) => [rho, 0.7 - 0.5 * rho * rho]);
const lens = (sectors = 64, rings = 13) => turnedTriangles([...paraboloid(rings), [1, 0], [0, 0]], sectors);
const LENS_VOLUME = Math.PI * 0.45;
const rod = (radius, height, sectors, place = rigidOf()) =>
  placedTriangles(
    turnedTriangles(
      [
        [0, height / 2],
        [radius, height / 2],
        [radius, -height / 2],
        [0, -height / 2],
      ],
      sectors,
    ),
    place,
  );
const ball = (diameter) => triangles({ kind: 'ellipsoid', size: [diameter, diameter, diameter] }, 0.004 * diameter);
const torus = (tube) =>
  turnedTriangles(
    linspace(0, 2 * Math.PI, 25)
      .slice(1)
      .map((angle) => [1 + tube * Math.sin(angle), tube * Math.cos(angle)]),
    48,
  );

/** The same lens, with its vertices slid about on its surface, as a mesher of free surfaces leaves them. */
const irregularLens = () =>
  mappedTriangles(lens(), ([x, y, z]) => {
    const rho = Math.hypot(x, y);
    const [slid, phi] = [
      rho > 0.01 && rho < 0.99 ? rho + 0.05 * (random() - 0.5) : rho,
      Math.atan2(y, x) + 0.05 * (random() - 0.5),
    ];
    return [slid * Math.cos(phi), slid * Math.sin(phi), z && 0.7 - 0.5 * slid * slid];
  });

const geodesicBall = () => {
  const { vertProperties, triVerts } = manifold.Manifold.sphere(1, 48).getMesh();
  return { vertices: Float64Array.from(vertProperties), indices: triVerts };
};

describe('a mesh is round, about its own axis and with the volume of the smooth body, if it is', () => {
  test.each([
    ['a lens', lens(), LENS_VOLUME, 1e-5],
    ['a coarse lens', lens(24, 6), LENS_VOLUME, 3e-4],
    ['a lens of uneven facets', irregularLens(), LENS_VOLUME, 1e-3],
    ['a rod with the inertia of a ball', rod(1, Math.sqrt(3), 40), Math.PI * Math.sqrt(3), 1e-5],
    ['a rod whose normals are spread as evenly', rod(1, 2, 40), 2 * Math.PI, 1e-5],
    ['a lens with a coarse bore', cut(lens(), rod(0.1, 3, 16)), LENS_VOLUME - Math.PI * 0.006975, 1e-3],
    ['a half ball', cut(geodesicBall(), box([3, 3, 2], [0, 0, -1])), (2 * Math.PI) / 3, 1e-3],
    [
      'a ball that is cut off between its vertices',
      cut(geodesicBall(), box([3, 3, 2], [0, 0, -1.5])),
      1.125 * Math.PI,
      2e-3,
    ],
    ['a rod with a cavity', joinedTriangles([rod(1, 3, 40), insideOut(rod(0.5, 1, 40))]), 2.75 * Math.PI, 1e-5],
    ['a ring round a rod', joinedTriangles([torus(0.2), rod(0.5, 1, 40)]), 0.08 * Math.PI ** 2 + Math.PI / 4, 1e-3],
  ])('%s', (_, surface, expected, tolerance) => {
    const place = anywhere();
    const { bodyFromAxis, outlines, facetError } = formOf(surface, place)!;
    expect(Math.hypot(...cross(axisOf(bodyFromAxis, 2), axisOf(place, 2)))).toBeLessThan(tolerance);
    expect(Math.hypot(...cross(plus(bodyFromAxis.translation, -1, place.translation), axisOf(place, 2)))).toBeLessThan(
      tolerance,
    );
    expect(Math.abs(total(outlines.map((edges) => volume({ kind: 'revolved', edges }))) / expected - 1)).toBeLessThan(
      tolerance,
    );
    expect(facetError).toBeLessThan(0.01);
  });
});

test('balls and their shells are round about any axis', () => {
  expect(formOf(geodesicBall())).toMatchObject({
    anyAxis: true,
    outlines: [[{ curve: { radii: [expect.closeTo(1, 6), expect.closeTo(1, 6)] } }]],
  });
  const { outlines, anyAxis } = formOf(joinedTriangles([ball(2), insideOut(ball(1))]))!;
  expect([anyAxis, volume({ kind: 'revolved', edges: outlines[0] })]).toEqual([
    true,
    expect.closeTo((7 * Math.PI) / 6, 5),
  ]);
});

test('real edges are kept, however shallow, and a straight side stays straight beside a fillet', () => {
  const fillet = linspace(0, Math.PI / 2, 7).map((angle): Point => [
    0.9 + 0.1 * Math.sin(angle),
    0.9 + 0.1 * Math.cos(angle),
  ]);
  const [edges] = formOf(
    turnedTriangles([[0, 1], ...fillet, [1, 0.1], [0.6, 0.03], [0.3, 0], [0, 0]], 90),
    rigidOf(),
  )!.outlines;
  expect(edges.map((edge) => [edge.curve.kind, Number(startOf(edge)[0].toFixed(5))])).toEqual([
    ['line', 0],
    ['spline', 0.9],
    ['line', 1],
    ['line', 1],
    ['line', 0.6],
    ['line', 0.3],
  ]);
});

test('a dish of no thickness is round, unless it has a slot or corners', () => {
  const dish = turnedTriangles(paraboloid(13), 64, false);
  expect(formOf(dish, anywhere(), true)).toMatchObject({ sheet: true, outlines: [[{ curve: { kind: 'spline' } }]] });
  expect(
    formOf({ ...dish, indices: dish.indices.filter((_, i) => Math.floor(i / 3) !== 500) }, anywhere(), true),
  ).toBeUndefined();
  expect(
    formOf(
      turnedTriangles(
        [
          [0, 0],
          [1, 0],
        ],
        6,
        false,
      ),
      anywhere(),
      true,
    ),
  ).toBeUndefined();
});

const sideways = (position) => rigidOf(position, { y: Math.PI / 2 });

test.each([
  ['a cube', box([1, 1, 1])],
  ['a hexagonal prism', rod(1, 1, 6)],
  ['a prism of 16 sides', rod(1, 1, 16)],
  ['a lens with a flat', cut(lens(), box([1, 3, 3], [1.4, 0, 0]))],
  ['a lens with a flat of 0.3% of its diameter', cut(lens(180), box([1, 3, 3], [1.494, 0, 0]))],
  [
    'a lens with four such flats',
    cut(
      lens(180),
      ...[0, 1, 2, 3].map((i) =>
        placedTriangles(box([1, 3, 3], [1.494, 0, 0]), rigidOf(undefined, { z: (i * Math.PI) / 2 })),
      ),
    ),
  ],
  ['a lens with a side hole', cut(lens(), rod(0.02, 0.3, 16, sideways([1, 0, 0.1])))],
  ['a lens with a pinhole beside its axis', cut(lens(), rod(0.004, 3, 12, rigidOf([0.5, 0.1, 0])))],
  ['a lens with a hexagonal socket', cut(lens(), rod(0.06, 0.2, 6))],
  ['a lens with a bore a little off its axis', cut(lens(), rod(0.2, 3, 64, rigidOf([0.005, 0, 0])))],
  ['a lens that is 0.5% oval', mappedTriangles(lens(180), ([x, y, z]) => [1.005 * x, y, z])],
  ['a lens with 0.2% of astigmatism', mappedTriangles(lens(), ([x, y, z]) => [x, y, z && z + 0.004 * (x * x - y * y)])],
  ['a lens with a wedge of 0.5°', mappedTriangles(lens(), ([x, y, z]) => [x, y, z || 0.0087 * x])],
  [
    'a fluted rod',
    mappedTriangles(rod(1, 1, 480), ([x, y, z]) => [
      ...[x, y].map((at) => at * (1 + 0.003 * Math.cos(48 * Math.atan2(y, x)))),
      z,
    ]),
  ],
  [
    'a thin dome with a window',
    cut(ball(2), ball(1.996), box([0.3, 0.3, 3], [0.5, 0, 1.5]), box([3, 3, 2], [0, 0, -1])),
  ],
  ['two rods side by side', joinedTriangles([rod(1, 1, 40), rod(0.05, 0.05, 40, rigidOf([0, -1.2, 0]))])],
  ['a ball with two flats', cut(geodesicBall(), box([3, 3, 2], [0, 0, -1.5]), box([2, 3, 3], [1.95, 0, 0]))],
])('%s is not round', (_, surface) => {
  expect(formOf(surface)).toBeUndefined();
  if (LONG) expect(formOf(surface, rigidOf())).toBeUndefined();
});
