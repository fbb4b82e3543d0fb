import { describe, expect, test } from 'vitest';
import { circularArc, type Point } from '../../engine/geometry/curve.js';
import { edgesRound } from '../../engine/geometry/revolved/body.js';
import { compose, frameAlong, invert, placePoint, rigidOf, UNMOVED } from '../../engine/geometry/rigid.js';
import { extrusionOf } from '../../engine/geometry/shapes/extrusion.js';
import * as shapes from '../../engine/geometry/shapes/index.js';
import { meshOf } from '../../engine/geometry/shapes/mesh.js';
import { borderLinks, doubleArea } from '../../engine/geometry/shapes/slice.js';
import { enclosedVolume, reachOfVertices } from '../../engine/geometry/shapes/triangles.js';
import { linspace, total } from '../../engine/math/sampling.js';
import { dot, plus, type Vector } from '../../engine/math/vector.js';
import { randomLcg } from 'd3-random';

const square = (half: number): Point[] => [
  [half, half],
  [half, -half],
  [-half, -half],
  [-half, half],
];
const frame = extrusionOf([square(1), square(0.5)], 0.8);

/** Each with its volume in closed form. */
const SOLIDS: [string, shapes.Shape, number][] = [
  ['box', { kind: 'box', size: [1, 0.5, 2] }, 1],
  ['cylinder', { kind: 'cylinder', diameter: 2, height: 0.5 }, Math.PI / 2],
  ['ellipsoid', { kind: 'ellipsoid', size: [1, 2, 1.5] }, Math.PI / 2],
  ['square frame', frame, 2.4],
  ['its mesh', meshOf(shapes.triangles(frame, 1)), 2.4],
  [
    'cone',
    {
      kind: 'revolved',
      edges: edgesRound([
        [0, 1],
        [1, -0.5],
        [0, -0.5],
      ]),
    },
    Math.PI / 2,
  ],
  [
    'torus',
    { kind: 'revolved', edges: [{ role: 'face', curve: { ...circularArc(0.3, 0, 2 * Math.PI), centre: [0.7, 0] } }] },
    2 * Math.PI ** 2 * 0.7 * 0.09,
  ],
];

test('a rotation turns right-handedly about x, then y, then z, and the position moves it after', () => {
  const quarter = Math.PI / 2;
  expect(placePoint(rigidOf([1, 2, 3], { x: quarter }), [0, 1, 0])).toEqual([1, 2, 4]);
  expect(placePoint(rigidOf(undefined, { x: quarter, y: quarter, z: quarter }), [0, 1, 0])).toEqual([0, 1, 0]);
  const rigid = rigidOf([1, 2, 3], { x: 0.3, y: -1, z: 2 });
  placePoint(compose(invert(rigid), rigid), [4, 5, 6]).forEach((x, i) => expect(x).toBeCloseTo(4 + i, 12));
  placePoint(frameAlong([0, -2, 0]), [0, 0, 1]).forEach((x, i) => expect(x).toBeCloseTo([0, -1, 0][i], 12));
});

describe.each(SOLIDS)('a %s', (_, shape, volume) => {
  const random = randomLcg(1);
  const vector = () => [0, 0, 0].map(() => 2 * random() - 1) as Vector;
  const place = rigidOf([0.1, 0.2, 0.3], { x: 0.4, y: 0.9, z: -2 });

  test('has its volume, within closed triangles that fill its bounds', () => {
    const surface = shapes.triangles(shape, 1e-3, place);
    expect(shapes.volume(shape)).toBeCloseTo(volume, 9);
    expect(enclosedVolume(surface) / volume).toBeCloseTo(1, 2);
    expect(borderLinks(surface)).toEqual([]);
    expect(shapes.bounds(shape, place).max[0]).toBeCloseTo(reachOfVertices(surface.vertices, [1, 0, 0]), 2);
    expect(shapes.bounds(shape, place).min[2]).toBeCloseTo(-reachOfVertices(surface.vertices, [0, 0, -1]), 2);
  });

  test('is entered and left in turn by any line, just where it starts and stops containing it', () => {
    const lines = linspace(0, 1, 40).map(() => [vector(), vector()]);
    lines.push(
      [
        [0, 0, 0],
        [0, 0, 1],
      ],
      [
        [0, 0, 0],
        [1, 0, 0],
      ],
      [
        [0.75, 0.75, 0],
        [0, 0, 1],
      ],
    );
    for (const [origin, direction] of lines) {
      const crossings = shapes.intersect(shape, origin, direction);
      expect(crossings.length % 2).toBe(0);
      crossings.forEach(({ distance, normal }, i) => {
        const point = plus(origin, distance, direction);
        expect(dot(normal, direction) > 0).toBe(i % 2 === 1);
        expect([-1e-5, 1e-5].map((step) => shapes.contains(shape, plus(point, step, normal)))).toEqual([true, false]);
      });
      expect(shapes.contains(shape, origin)).toBe(crossings.filter(({ distance }) => distance > 0).length % 2 === 1);
    }
  });

  test('has slices whose areas add up to its volume', () => {
    const areas = linspace(-2, 2, 81).map((z) => {
      const { loops } = shapes.slice(shape, { ...place, translation: [0, 0, z] }, 2e-3);
      return total(loops.map(doubleArea)) / 2;
    });
    expect(Math.abs((0.05 * total(areas)) / volume - 1)).toBeLessThan(0.01);
  });
});

test('a sheet is a line in a plane across it, and a face in its own plane', () => {
  const sheet: shapes.Shape = { kind: 'box', size: [2, 0, 3] };
  expect(shapes.slice(sheet, UNMOVED, 1e-3).lines.map((line) => [line[0][0], line.at(-1)![0]].sort())).toEqual([
    [-1, 1],
  ]);
  expect(shapes.slice(sheet, rigidOf(undefined, { x: Math.PI / 2 }), 1e-3).loops.map(doubleArea)).toEqual([12]);
  expect(shapes.intersect(sheet, [0, -1, 0], [0.1, 1, 0]).map(({ distance }) => distance)).toEqual([1]);
});

test('a spheroid is round about its odd axis, and a ball about any', () => {
  const form = (size: Vector) => shapes.roundForm({ kind: 'ellipsoid', size });
  expect(form([3, 1, 1])!.bodyFromAxis.rotation.slice(6)).toEqual([1, 0, 0]);
  expect(form([1, 3, 1])!.bodyFromAxis.rotation.slice(6)).toEqual([0, 1, 0]);
  expect([form([1, 1, 1])!.anyAxis, form([1, 1, 2])!.anyAxis, form([1, 2, 3])]).toEqual([true, undefined, undefined]);
});
