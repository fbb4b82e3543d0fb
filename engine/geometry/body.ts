/** A body is a shape, a place and a medium. In a list of bodies, the later counts where two overlap. */

import type { Complex } from '../math/complex.js';
import type { Vector } from '../math/vector.js';
import type { Medium } from './medium.js';
import { bodyAt, type Ownership, type RevolvedBody } from './revolved/body.js';
import { groupsOf, withCoatings } from './revolved/coatings.js';
import { compose, invert, isUnmoved, placePoint, type Rigid, UNMOVED } from './rigid.js';
import { type Bounds, bounds, contains, joinedBounds, type Shape } from './shapes/index.js';

export interface Body extends Ownership {
  shape: Shape;
  worldFromBody: Rigid;
  /** In the body's frame. */
  medium: Medium;
}

/** Whatever is cached on a designer's body is found again through this. */
const designed = new WeakMap<Body, RevolvedBody>();

/** A designer's body, put in its place. */
export function bodyOf(revolved: RevolvedBody, worldFromBody: Rigid = UNMOVED): Body {
  const { edges, sheet, ...rest } = revolved;
  const body: Body = { shape: { kind: 'revolved', edges, ...(sheet && { sheet }) }, worldFromBody, ...rest };
  designed.set(body, revolved);
  return body;
}

/** A body that was drawn as an outline, in its own frame. */
export function asDesigned(body: Body): RevolvedBody | undefined {
  const { shape, worldFromBody, ...rest } = body;
  if (shape.kind !== 'revolved') return undefined;
  if (!designed.has(body)) designed.set(body, { edges: shape.edges, ...(shape.sheet && { sheet: true }), ...rest });
  return designed.get(body);
}

/** The body after a motion of the whole world, or as seen from another frame. */
export function movedBody(body: Body, motion: Rigid): Body {
  const moved = { ...body, worldFromBody: compose(motion, body.worldFromBody) };
  if (designed.has(body)) designed.set(moved, designed.get(body)!);
  return moved;
}

export const ofLens = <Member extends Ownership>(bodies: readonly Member[]): Member[] =>
  bodies.filter(({ owner }) => !owner);
export const ofFeed = <Member extends Ownership>(bodies: readonly Member[]): Member[] =>
  bodies.filter(({ owner }) => owner === 'feed');

/** As a message names it: "the lens", "the feed" or "parts.2". */
export const nameOf = ({ owner, part }: Ownership): string =>
  owner === 'part' ? (part === undefined ? 'a part' : `parts.${part}`) : `the ${owner ?? 'lens'}`;

export const boundsOfBodies = (bodies: readonly Body[]): Bounds =>
  joinedBounds(bodies.map(({ shape, worldFromBody }) => bounds(shape, worldFromBody)));

export function holds(body: Body, point: Vector): boolean {
  const [drawn, [x, y, z]] = [
    asDesigned(body),
    isUnmoved(body.worldFromBody) ? point : placePoint(invert(body.worldFromBody), point),
  ];
  return drawn ? bodyAt([drawn], [Math.hypot(x, y), z]) !== undefined : contains(body.shape, [x, y, z]);
}

/** The body that counts at a point, if any does. */
export const bodyHolding = (bodies: readonly Body[], point: Vector): Body | undefined =>
  bodies.findLast((body) => holds(body, point));

const isCoated = ({ shape }: Body): boolean => shape.kind === 'revolved' && shape.edges.some(({ coating }) => coating);

/** The bodies as a wave meets them, with each matching layer as a body of its own. */
export const withLayers = (bodies: readonly Body[]): Body[] =>
  groupsOf(bodies).flatMap((group) => {
    if (!group.some(isCoated)) return group;
    const layered = group.map((body) =>
      isCoated(body) ? withCoatings([asDesigned(body)!]).map((each) => bodyOf(each, body.worldFromBody)) : [body],
    );
    return [...layered.flatMap((each) => each.slice(0, -1)), ...layered.map((each) => each.at(-1)!)];
  });

/** Whether it is filled with the surrounding medium, so that it matters only where it cuts an earlier body. */
export const isVoid = (body: Body, background: Complex): boolean =>
  body.medium.kind === 'uniform' &&
  Math.abs(body.medium.permittivity.re - background.re) < 1e-12 &&
  body.medium.permittivity.im === background.im &&
  !isCoated(body);
