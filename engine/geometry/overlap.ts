/** Which bodies of the surrounding medium cut something, and which change nothing. */

import type { Metres } from '../base/units.js';
import type { Complex } from '../math/complex.js';
import { plus, type Vector } from '../math/vector.js';
import { type Body, isVoid, withLayers } from './body.js';
import { compose, invert } from './rigid.js';
import {
  type Bounds,
  bounds,
  contains,
  intersect,
  isSheet,
  type Shape,
  sizeOf,
  triangles,
  type Triangles,
} from './shapes/index.js';
import { meshOf } from './shapes/mesh.js';
import { placedTriangles } from './shapes/triangles.js';

/** Surfaces are followed to this share of a body's size. */
const FINENESS = 1e-3;

/** A shell that crosses no surface is wholly inside or outside, so a few of its corners speak for all. A box has 18 edges. */
const CORNERS_A_TEST = 6;

const areApart = (a: Bounds, b: Bounds, slack: Metres): boolean =>
  [0, 1, 2].some((axis) => a.min[axis] >= b.max[axis] - slack || b.min[axis] >= a.max[axis] - slack);

const surfaces = new WeakMap<Shape, { size: Metres; facets: Triangles; mesh: Shape }>();

/** A shape's facets, and the same as a mesh, through which lines are traced far more quickly than through curves. */
function surfaceOf(shape: Shape): { size: Metres; facets: Triangles; mesh: Shape } {
  if (!surfaces.has(shape)) {
    const size = Math.hypot(...sizeOf(bounds(shape)));
    const facets = triangles(shape, FINENESS * size);
    surfaces.set(shape, { size, facets, mesh: shape.kind === 'mesh' ? shape : meshOf(facets, isSheet(shape)) });
  }
  return surfaces.get(shape)!;
}

/** Whether the first body's surface has a corner in the second, or an edge that passes through the second's surface. */
function entersInto(body: Body, other: Body): boolean {
  const [{ size, facets }, { mesh }, box] = [surfaceOf(body.shape), surfaceOf(other.shape), bounds(other.shape)];
  const { vertices, indices } = placedTriangles(facets, compose(invert(other.worldFromBody), body.worldFromBody));
  const corner = (place: number): Vector => {
    const at = 3 * indices[place];
    return [vertices[at], vertices[at + 1], vertices[at + 2]];
  };
  const crosses = ({ distance }: { distance: number }): boolean => distance > 0 && distance < 1;
  let tested = 0;
  return indices.some((vertex, place) => {
    const next = place % 3 === 2 ? place - 2 : place + 1;
    // Two triangles share each edge of a solid.
    if (vertex > indices[next] && !isSheet(body.shape)) return false;
    const [from, to] = [corner(place), corner(next)];
    const [min, max] = [Math.min, Math.max].map((end) => from.map((at, axis) => end(at, to[axis])) as Vector);
    if (areApart({ min, max }, box, -1e-9 * size)) return false;
    const isInside = tested++ % CORNERS_A_TEST === 0 && contains(mesh, from);
    return isInside || intersect(mesh, from, plus(to, -1, from)).some(crosses);
  });
}

/** Bodies that only touch may count either way. */
function overlap(a: Body, b: Body): boolean {
  for (const [body, other] of [
    [a, b],
    [b, a],
  ]) {
    const box = bounds(body.shape);
    const seen = bounds(other.shape, compose(invert(body.worldFromBody), other.worldFromBody));
    if (areApart(box, seen, 1e-9 * Math.hypot(...sizeOf(box)))) return false;
  }
  return entersInto(a, b) || entersInto(b, a);
}

/** The bodies, without those parts of the surrounding medium that cut no earlier body. */
export function withoutIdleVoids(bodies: readonly Body[], background: Complex): Body[] {
  const solid: Body[] = [];
  const cutting = new Set<number | undefined>();
  const isEmptyPart = (body: Body): boolean => body.owner === 'part' && isVoid(body, background);
  if (!bodies.some(isEmptyPart)) return [...bodies];
  for (const body of withLayers(bodies)) {
    if (!isEmptyPart(body)) solid.push(body);
    // One hole that cuts keeps all the copies of its part, so that a grid of thousands is judged quickly.
    else if (!cutting.has(body.part) && solid.some((other) => overlap(body, other))) cutting.add(body.part);
  }
  return bodies.filter((body) => !isEmptyPart(body) || cutting.has(body.part));
}
