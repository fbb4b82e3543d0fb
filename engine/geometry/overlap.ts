/** Which bodies of the surrounding medium cut something, and which change nothing. */

import type { Metres } from '../base/units.js';
import type { Complex } from '../math/complex.js';
import { plus, type Vector } from '../math/vector.js';
import { type Body, isVoid, withLayers } from './body.js';
import { compose, invert } from './rigid.js';
import { type Bounds, bounds, contains, intersect, sizeOf, triangles } from './shapes/index.js';

/** Surfaces are followed to this share of a body's size. */
const FINENESS = 1e-3;

const areApart = (a: Bounds, b: Bounds, slack: Metres): boolean =>
  [0, 1, 2].some((axis) => a.min[axis] >= b.max[axis] - slack || b.min[axis] >= a.max[axis] - slack);

/** Whether an edge of the first body's surface lies in the second, or passes through it. */
function entersInto(body: Body, other: Body): boolean {
  const size = Math.hypot(...sizeOf(bounds(body.shape)));
  const { vertices, indices } = triangles(
    body.shape,
    FINENESS * size,
    compose(invert(other.worldFromBody), body.worldFromBody),
  );
  const corner = (place: number): Vector =>
    [...vertices.subarray(3 * indices[place], 3 * indices[place] + 3)] as Vector;
  const box = bounds(other.shape);
  return indices.some((_, place) => {
    const [from, to] = [corner(place), corner(place % 3 === 2 ? place - 2 : place + 1)];
    const [min, max] = [Math.min, Math.max].map((end) => from.map((at, axis) => end(at, to[axis])) as Vector);
    if (areApart({ min, max }, box, -1e-9 * size)) return false;
    const crosses = ({ distance }: { distance: number }): boolean => distance > 0 && distance < 1;
    return contains(other.shape, from) || intersect(other.shape, from, plus(to, -1, from)).some(crosses);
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
