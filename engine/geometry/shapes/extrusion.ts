import earcut from 'earcut';
import type { Metres } from '../../base/units.js';
import { total } from '../../math/sampling.js';
import { plus, type Vector } from '../../math/vector.js';
import type { Point } from '../curve.js';
import { encloses } from '../revolved/body.js';
import type { Crossing, ShapeKind, Triangles } from './kind.js';
import { roundFormOfFacets } from './round/index.js';
import { borderLinks, doubleArea } from './slice.js';
import { trianglesFrom, unit } from './triangles.js';

/** Polygons of x and y, drawn out along z by half the height each way. With no height it is a sheet. */
export interface Extrusion {
  kind: 'extrusion';
  /** They do not cross. Each has the inside on its left: it runs anticlockwise, or clockwise round a hole. */
  loops: Point[][];
  height: Metres;
}

/** From polygons that run either way round. One that lies within an odd number of others is a hole. */
export function extrusionOf(polygons: readonly Point[][], height: Metres): Extrusion {
  const loops = polygons.map((polygon) => {
    const isHole = polygons.filter((other) => other !== polygon && encloses(other, polygon[0])).length % 2 === 1;
    return doubleArea(polygon) < 0 === isHole ? polygon : polygon.toReversed();
  });
  return { kind: 'extrusion', loops, height };
}

const covers = ({ loops }: Extrusion, [x, y]: Vector): boolean =>
  loops.reduce((inside, loop) => inside !== encloses(loop, [x, y]), false);

function intersect(shape: Extrusion, origin: Vector, direction: Vector): Crossing[] {
  const top = shape.height / 2;
  const crossings = (direction[2] ? (top ? [-1, 1] : [1]) : [])
    .map((side): Crossing => ({ distance: (side * top - origin[2]) / direction[2], normal: [0, 0, side] }))
    .filter(({ distance }) => covers(shape, plus(origin, distance, direction)));
  const leftOf = ([x, y]: Point): number => direction[0] * (y - origin[1]) - direction[1] * (x - origin[0]);
  for (const loop of shape.loops) {
    loop.forEach((a, i) => {
      const b = loop[(i + 1) % loop.length];
      if (leftOf(a) > 0 === leftOf(b) > 0) return;
      const [x, y] = [b[1] - a[1], a[0] - b[0]];
      const distance = (x * (a[0] - origin[0]) + y * (a[1] - origin[1])) / (x * direction[0] + y * direction[1]);
      if (Math.abs(origin[2] + distance * direction[2]) < top) crossings.push({ distance, normal: unit([x, y, 0]) });
    });
  }
  return crossings;
}

/** The anticlockwise triangles that fill loops, as indices into all their points in turn. */
export function filling(loops: readonly Point[][]): number[] {
  let count = 0;
  const rings = loops.map((loop) => ({ loop, area: doubleArea(loop), indices: loop.map(() => count++) }));
  const outers = rings.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const groups = new Map(outers.map((outer) => [outer, [outer]]));
  for (const hole of rings.filter(({ area }) => area < 0)) {
    const outer = outers.find(({ loop, area }) => area > -hole.area && encloses(loop, hole.loop[0]));
    if (outer) groups.get(outer)!.push(hole);
  }
  return [...groups.values()].flatMap((group) => {
    let start = 0;
    const holeStarts = group.slice(0, -1).map(({ loop }) => (start += loop.length));
    const indices = group.flatMap((ring) => ring.indices);
    return earcut(group.flatMap(({ loop }) => loop).flat(), holeStarts).map((corner) => indices[corner]);
  });
}

function triangles({ loops, height }: Extrusion): Triangles {
  const points = loops.flat();
  const level = (z: Metres): number[] => points.flatMap(([x, y]) => [x, y, z]);
  const top = trianglesFrom(level(height / 2), filling(loops));
  if (!height) return top;
  const below = (vertex: number): number => vertex + points.length;
  // The walls hang from the border of the top as it was filled, so the surface is closed whatever points that left out.
  const walls = borderLinks(top).flatMap(([from, to]) => [to, from, below(from), to, below(from), below(to)]);
  return trianglesFrom(
    [...top.vertices, ...level(-height / 2)],
    [...top.indices, ...top.indices.toReversed().map(below), ...walls],
  );
}

export const EXTRUSION: ShapeKind<Extrusion> = {
  reach: ({ loops, height }, [x, y, z]) =>
    loops.flat().reduce((most, point) => Math.max(most, x * point[0] + y * point[1]), -Infinity) +
    (height * Math.abs(z)) / 2,
  contains: (shape, point) => 2 * Math.abs(point[2]) < shape.height && covers(shape, point),
  intersect,
  triangles,
  volume: ({ loops, height }) => (height * total(loops.map(doubleArea))) / 2,
  isSheet: ({ height }) => !height,
  roundForm: (shape) => roundFormOfFacets(triangles(shape), !shape.height),
  scaled: ({ loops, height }, factors) => ({
    kind: 'extrusion',
    loops: loops.map((loop) => loop.map(([x, y]): Point => [factors[0] * x, factors[1] * y])),
    height: factors[2] * height,
  }),
};
