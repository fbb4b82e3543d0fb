/** Sums over triangles, and changes of their frame. */

import type { Metres } from '../../base/units.js';
import { cross, dot, plus, times, type Vector } from '../../math/vector.js';
import { placePoint, type Rigid } from '../rigid.js';
import type { Triangles } from './kind.js';

export const trianglesFrom = (vertices: ArrayLike<number>, indices: ArrayLike<number>): Triangles => ({
  vertices: Float64Array.from(vertices),
  indices: Uint32Array.from(indices),
});

export const vertexAt = (vertices: Float64Array, vertex: number): Vector => [
  vertices[3 * vertex],
  vertices[3 * vertex + 1],
  vertices[3 * vertex + 2],
];

export const unit = (vector: Vector): Vector => times(1 / (Math.sqrt(dot(vector, vector)) || 1), vector);

/** A triangle's outward normal, whose length is twice its area. */
export function areaNormal({ vertices, indices }: Triangles, triangle: number): Vector {
  const first = vertexAt(vertices, indices[3 * triangle]);
  return cross(
    plus(vertexAt(vertices, indices[3 * triangle + 1]), -1, first),
    plus(vertexAt(vertices, indices[3 * triangle + 2]), -1, first),
  );
}

export function mappedTriangles({ vertices, indices }: Triangles, map: (point: Vector) => Vector): Triangles {
  const mapped = new Float64Array(vertices.length);
  for (let vertex = 0; 3 * vertex < vertices.length; vertex++) {
    const point = map(vertexAt(vertices, vertex));
    for (let axis = 0; axis < 3; axis++) mapped[3 * vertex + axis] = point[axis];
  }
  return { vertices: mapped, indices };
}

export const placedTriangles = (surface: Triangles, rigid: Rigid): Triangles =>
  mappedTriangles(surface, (point) => placePoint(rigid, point));

export const scaledTriangles = (surface: Triangles, factors: Vector): Triangles =>
  mappedTriangles(surface, (point) => [factors[0] * point[0], factors[1] * point[1], factors[2] * point[2]]);

/** The triangles of several surfaces in one list. */
export function joinedTriangles(surfaces: readonly Triangles[]): Triangles {
  if (surfaces.length === 1) return surfaces[0];
  const vertices = new Float64Array(surfaces.reduce((sum, surface) => sum + surface.vertices.length, 0));
  const indices = new Uint32Array(surfaces.reduce((sum, surface) => sum + surface.indices.length, 0));
  let [vertexCount, corner] = [0, 0];
  for (const surface of surfaces) {
    vertices.set(surface.vertices, 3 * vertexCount);
    for (const index of surface.indices) indices[corner++] = vertexCount + index;
    vertexCount += surface.vertices.length / 3;
  }
  return { vertices, indices };
}

export function reachOfVertices(vertices: Float64Array, [x, y, z]: Vector): Metres {
  let most = -Infinity;
  for (let at = 0; at < vertices.length; at += 3)
    most = Math.max(most, x * vertices[at] + y * vertices[at + 1] + z * vertices[at + 2]);
  return most;
}

/** By the divergence theorem. It is negative if the triangles face inward. */
export function enclosedVolume(surface: Triangles): number {
  const { vertices, indices } = surface;
  const apex = vertexAt(vertices, indices[0]);
  let sum = 0;
  for (let triangle = 0; 3 * triangle < indices.length; triangle++)
    sum += dot(plus(vertexAt(vertices, indices[3 * triangle]), -1, apex), areaNormal(surface, triangle));
  return sum / 6;
}

export function areaOf(surface: Triangles): number {
  let sum = 0;
  for (let triangle = 0; 3 * triangle < surface.indices.length; triangle++) {
    const normal = areaNormal(surface, triangle);
    sum += Math.sqrt(dot(normal, normal)) / 2;
  }
  return sum;
}

export function centreOf({ vertices, indices }: Triangles, triangle: number): Vector {
  const sum = plus(vertexAt(vertices, indices[3 * triangle]), 1, vertexAt(vertices, indices[3 * triangle + 1]));
  return times(1 / 3, plus(sum, 1, vertexAt(vertices, indices[3 * triangle + 2])));
}

export const insideOut = ({ vertices, indices }: Triangles): Triangles => ({ vertices, indices: indices.toReversed() });

/** With a copy of just the vertices that the triangles use. */
export function compacted({ vertices, indices }: Triangles): Triangles {
  // A table of every vertex is quicker, unless the triangles use few of them.
  const table = 30 * indices.length > vertices.length ? new Uint32Array(vertices.length / 3) : undefined;
  const [few, used]: [Map<number, number>, number[]] = [new Map(), []];
  const renumbered = indices.map((vertex) => {
    if (table) return (table[vertex] ||= used.push(vertex)) - 1;
    return (few.get(vertex) ?? few.set(vertex, used.push(vertex)).get(vertex)!) - 1;
  });
  return {
    vertices: new Float64Array(3 * used.length).map((_, at) => vertices[3 * used[Math.floor(at / 3)] + (at % 3)]),
    indices: renumbered,
  };
}

export function extentOfTriangles({ vertices }: Triangles): { min: Vector; max: Vector } {
  const [min, max] = [Infinity, -Infinity].map((start): Vector => [start, start, start]);
  for (let at = 0; at < vertices.length; at++) {
    min[at % 3] = Math.min(min[at % 3], vertices[at]);
    max[at % 3] = Math.max(max[at % 3], vertices[at]);
  }
  return { min, max };
}

/**
 * With each vertex moved a little way outward, along the mean of its triangles' normals weighted by their angles there.
 * Faces that rounding has left a hair apart then overlap, so that joining or cutting leaves no crack and no film.
 */
export function grown(surface: Triangles, distance: Metres): Triangles {
  const [{ vertices, indices }, sums] = [surface, new Float64Array(surface.vertices.length)];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const corners = [0, 1, 2].map((k) => vertexAt(vertices, indices[3 * triangle + k]));
    const normal = areaNormal(surface, triangle);
    const area = Math.sqrt(dot(normal, normal));
    for (let k = 0; area && k < 3; k++) {
      const angle = Math.atan2(
        area,
        dot(plus(corners[(k + 1) % 3], -1, corners[k]), plus(corners[(k + 2) % 3], -1, corners[k])),
      );
      for (let axis = 0; axis < 3; axis++) sums[3 * indices[3 * triangle + k] + axis] += (angle * normal[axis]) / area;
    }
  }
  let vertex = 0;
  return mappedTriangles(surface, (point) => plus(point, distance, unit(vertexAt(sums, vertex++))));
}
