/** What ports ask of the bodies round them: a clear line behind a guide's plane, and metal where one must end. */

import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import { type Body, bodyHolding, holds, nameOf } from '../geometry/body.js';
import { axisOf, compose, invert, placePoint, type Rigid } from '../geometry/rigid.js';
import { bounds, intersect, isSheet } from '../geometry/shapes/index.js';
import { abs, ONE, sub } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import { dot, plus, times, type Vector } from '../math/vector.js';
import { type GuidePort, halfSizesOf, isInSection, type LumpedPort } from '../sources/ports.js';

/** The bodies that may reach into a box of some frame. */
const near = (bodies: readonly Body[], worldFromFrame: Rigid, least: Vector, most: Vector): Body[] =>
  bodies.filter(({ shape, worldFromBody }) => {
    const { min, max } = bounds(shape, compose(invert(worldFromFrame), worldFromBody));
    return least.every((_, axis) => min[axis] <= most[axis] && max[axis] >= least[axis]);
  });

/** The distances along a line at which it meets a body's surface. */
function distancesTo({ shape, worldFromBody }: Body, origin: Vector, direction: Vector): Metres[] {
  const bodyFromWorld = invert(worldFromBody);
  const start = placePoint(bodyFromWorld, origin);
  const along = plus(placePoint(bodyFromWorld, plus(origin, 1, direction)), -1, start);
  return intersect(shape, start, along).map(({ distance }) => distance);
}

/** The metal sheets that a line crosses where no later body has opened them. */
function sheetsAlong(bodies: readonly Body[], origin: Vector, direction: Vector): { body: Body; distance: Metres }[] {
  return bodies.flatMap((body, i) =>
    (isSheet(body.shape) ? distancesTo(body, origin, direction) : [])
      .filter((distance) =>
        bodies
          .slice(i + 1)
          .every((later) => later.medium.kind === 'metal' || !holds(later, plus(origin, distance, direction))),
      )
      .map((distance) => ({ body, distance })),
  );
}

/** The line is searched along so many lines each way, from its middle to its wall. */
const LINES = 5;
/** Lengths within this share of the line's size are equal. */
const HAIR = 1e-6;
/** The share of the line behind its plane that must be clear, for the port's wave to start in. */
const LEAST_CLEAR = 0.25;

/** The port, with how far back a rod or a plug reaches into its line. It refuses one that leaves the line no room. */
export function withClearLine(port: GuidePort, all: readonly Body[]): GuidePort {
  const { worldFromPort, section, filling, back = 0 } = port;
  const [x, y] = halfSizesOf(section);
  const [hair, forward] = [HAIR * Math.max(x, y), axisOf(worldFromPort, 2)];
  const bodies = near(all, worldFromPort, [hair - x, hair - y, back + hair], [x - hair, y - hair, -hair]);
  const isFilling = (body?: Body): boolean =>
    body
      ? body.medium.kind === 'uniform' && abs(sub(body.medium.permittivity, filling)) < 1e-9
      : abs(sub(ONE, filling)) < 1e-9;
  let first: { z: Metres; body?: Body } = { z: 0 };
  const shares = integers(-LINES, LINES).map((i) => (0.98 * i) / LINES + 1e-3);
  for (const [u, v] of shares.flatMap((u) => shares.map((v) => [u * x, v * y]))) {
    if (!isInSection(section, 1.01 * u, 1.01 * v) || !isInSection(section, 0.99 * u, 0.99 * v)) continue;
    const origin = placePoint(worldFromPort, [u, v, 0]);
    const isWithin = (z: Metres): boolean => z > back + hair && z < first.z - hair;
    const ends = [back, ...bodies.flatMap((body) => distancesTo(body, origin, forward).filter(isWithin)), first.z];
    ends.sort((a, b) => a - b);
    for (let i = 1; i < ends.length; i++) {
      const body = bodyHolding(bodies, plus(origin, (ends[i - 1] + ends[i]) / 2, forward));
      if (ends[i] - ends[i - 1] > hair && !isFilling(body) && ends[i - 1] < first.z) first = { z: ends[i - 1], body };
    }
    for (const { body, distance } of sheetsAlong(bodies, origin, forward))
      if (isWithin(distance)) first = { z: distance, body };
  }
  if (first.z < (1 - LEAST_CLEAR) * back) {
    const name = !first.body || first.body.owner === 'feed' ? "a feed's own body" : nameOf(first.body);
    refuse(
      `The line behind the port is ${describeLength(-back)} long, and ${name} reaches ${describeLength(-first.z)} back into it.`,
      'Keep the line clear: move that body, cut an opening in it with a later part of vacuum, or give a longer guideLength.',
      ['source'],
    );
  }
  return { ...port, clear: first.z };
}

/** The mouth of a horn that is solved with its metal. */
export interface Mouth {
  centre: Vector;
  forward: Vector;
  radius: Metres;
  metal: Body[];
}

/** Whether the second horn's wall stands in the first one's opening. Two horns may share a wall. */
function cutsInto({ centre, forward, radius, metal }: Mouth, other: Mouth): boolean {
  const apart = plus(other.centre, -1, centre);
  const across = plus(apart, -dot(apart, forward), forward);
  if (Math.hypot(...apart) > 3 * (radius + other.radius)) return false;
  if (Math.hypot(...across) < HAIR * radius) return Math.hypot(...apart) < HAIR * radius;
  const [origin, direction] = [plus(centre, -0.01 * radius, forward), times(1 / Math.hypot(...across), across)];
  const [walls, others] = [metal, other.metal].map((bodies) =>
    bodies.flatMap((body) => distancesTo(body, origin, direction)),
  );
  const [back, ahead] = [-1, 1].map((way) => way * Math.min(...walls.map((at) => way * at).filter((at) => at > 0)));
  return Number.isFinite(ahead - back) && others.some((at) => at > 0.98 * back && at < 0.98 * ahead);
}

/** Why some horns cannot all be there at once, if they cannot. */
export function clashAmong(mouths: readonly Mouth[]): string | undefined {
  for (const mouth of mouths) {
    const other = mouths.find((each) => each !== mouth && cutsInto(mouth, each));
    if (other)
      return `The horns at ${describePoint(mouth.centre)} and ${describePoint(other.centre)} cut into each other, so they cannot be solved together.`;
  }
  return undefined;
}

/** Whether there is metal within `reach` of a point, along a direction or against it. */
function meetsMetal(bodies: readonly Body[], point: Vector, direction: Vector, reach: Metres): boolean {
  return (
    [-1, 0, 1].some((side) => bodyHolding(bodies, plus(point, side * reach, direction))?.medium.kind === 'metal') ||
    sheetsAlong(bodies, point, direction).some(({ distance }) => Math.abs(distance) <= reach)
  );
}

const describePoint = (point: Vector): string => `[${point.map((part) => describeLength(part)).join(', ')}]`;

/** A lumped port's ends may miss their metal by this share of its length. */
const TOUCHING = 1e-3;
/** They lie in no plane of the axes, so each crosses any sheet that is drawn along those. */
const SLANTS = [-1, 1].flatMap((x) => [-1, 1].map((y): Vector => [0.53 * x, 0.59 * y, 0.61]));

export function checkLumpedPort({ from, to }: LumpedPort, all: readonly Body[]): void {
  const span = plus(to, -1, from);
  const reach = TOUCHING * Math.hypot(...span);
  const touches = (point: Vector): boolean =>
    // A point on a sheet's rim is tried from a little beyond the port's end too.
    [0, TOUCHING, -TOUCHING].some((share) =>
      SLANTS.some((slant) =>
        [-0.3, 0.3].some((side) =>
          SLANTS.some((aside) =>
            meetsMetal(bodies, plus(plus(point, share, span), side * reach, aside), slant, 2 * reach),
          ),
        ),
      ),
    );
  const corner = (pick: (a: number, b: number) => number, margin: Metres): Vector =>
    from.map((part, axis) => pick(part, to[axis]) + margin) as Vector;
  const still: Rigid = { rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1], translation: [0, 0, 0] };
  const bodies = near(all, still, corner(Math.min, -4 * reach), corner(Math.max, 4 * reach));
  for (const [key, point] of Object.entries({ from, to }))
    if (!touches(point))
      refuse(
        `The port's end at ${describePoint(point)} touches no metal.`,
        'Put each end on a metal part, such as a ground plane and a patch.',
        ['source', key],
      );
  const along = times(1 / Math.hypot(...span), span);
  if (integers(1, 19).every((i) => bodyHolding(bodies, plus(from, i / 20, span))?.medium.kind === 'metal'))
    refuse('The port lies wholly in metal, which shorts it.', 'Leave a gap in the metal for it.', ['source', 'from']);
  const crossed = sheetsAlong(bodies, from, along).find(
    ({ distance }) => distance > 4 * reach && distance < reach / TOUCHING - 4 * reach,
  );
  if (crossed)
    refuse(
      `The port passes through the metal of ${nameOf(crossed.body)}.`,
      'End it there, or cut an opening with a later part of vacuum.',
      ['source', 'to'],
    );
}

/** A drawn guide's wall must lie within this share of the port's size from where the port has it. */
const FIT = 0.02;

/** Refuses a port on the end of a drawn guide, unless the guide's walls are there on every side. */
export function checkDrawnGuide({ worldFromPort, section }: GuidePort, parts: readonly Body[]): void {
  const [x, y] = halfSizesOf(section);
  const reach = FIT * Math.min(x, y);
  for (const [axis, side] of [0, 1].flatMap((axis) => [-1, 1].map((side) => [axis, side]))) {
    const outward = times(side, axisOf(worldFromPort, axis));
    const wall = plus(placePoint(worldFromPort, [1e-3 * reach, 1e-3 * reach, reach]), axis ? y : x, outward);
    const isOpen = bodyHolding(parts, plus(wall, -reach, outward))?.medium.kind !== 'metal';
    if (!isOpen || !meetsMetal(parts, wall, outward, reach))
      refuse(
        `The port does not fit a guide: ${isOpen ? 'there is no metal' : 'metal reaches into its opening'} at ${describePoint(wall)}, where the wall should be.`,
        "Give the inside sizes of the drawn guide, and put the port on the middle of its end, facing along it. The electric field lies along the port's x.",
        ['source'],
      );
  }
}
