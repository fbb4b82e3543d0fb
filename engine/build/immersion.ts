/** What a feed touches: nothing, a dielectric that it radiates into, or something that it cannot work against. */

import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import { liesOn, outlinesAbout, symmetryOf } from '../geometry/axis.js';
import { envelopeOf } from '../geometry/envelope.js';
import { asDesigned, type Body, bodyHolding, bodyOf, isVoid, nameOf, withLayers } from '../geometry/body.js';
import { permittivityAt } from '../geometry/medium.js';
import { endOf, type RevolvedBody, startOf } from '../geometry/revolved/body.js';
import { metalRing } from '../geometry/revolved/polygon-body.js';
import { axisOf, compose, invert, placePoint, type Rigid } from '../geometry/rigid.js';
import { intersect, isSheet } from '../geometry/shapes/index.js';
import { type Complex, ONE } from '../math/complex.js';
import { same } from '../math/same.js';
import { dot, plus, rotate, type Vector } from '../math/vector.js';
import type { Mount } from '../problem/excitation.js';
import type { Immersion } from '../sources/radiator.js';

type Stance = Pick<Mount, 'position' | 'worldFromFeed'>;

/** Points this near, as a share of the bodies' size, touch. Outlines are known to a tenth of it. */
const TOUCHING = 1e-4;

/** The flat faces across the axis at z, each by its least and greatest radius, and its own z. */
const flatsAt = ({ edges }: RevolvedBody, z: Metres, hair: Metres): [Metres, Metres, Metres][] =>
  edges.flatMap((edge) => {
    const [from, to] = [startOf(edge), endOf(edge)];
    const isFlat = edge.curve.kind === 'line' && Math.max(Math.abs(from[1] - z), Math.abs(to[1] - z)) <= hair;
    return isFlat ? [[Math.min(from[0], to[0]), Math.max(from[0], to[0]), from[1]]] : [];
  });

/** The z, in the feed's frame, of a flat face of a body that lies across the beam within a hair of the feed. */
function faceAt(body: Body, feedFromWorld: Rigid, position: Vector, hair: Metres): Metres | undefined {
  const feedFromBody = compose(feedFromWorld, body.worldFromBody);
  const bodyFromFeed = invert(feedFromBody);
  const [drawn, aim] = [asDesigned(body), axisOf(bodyFromFeed, 2)];
  if (drawn) {
    if (Math.hypot(aim[0], aim[1]) > 1e-9) return undefined;
    const [x, y, z] = placePoint(bodyFromFeed, position);
    const flat = flatsAt(drawn, z, hair).find(([from, to]) => Math.hypot(x, y) >= from && Math.hypot(x, y) <= to);
    return flat && Math.sign(aim[2]) * flat[2] + feedFromBody.translation[2];
  }
  // A curved face is square to the beam at one point only.
  const [here, ...beside] = ([0, 1, -1] as const).map((side) =>
    intersect(body.shape, placePoint(bodyFromFeed, plus(position, side * hair, [7, 3, 0])), aim).find(
      ({ distance, normal }) => Math.abs(distance) <= hair && Math.abs(dot(normal, aim)) > 1 - 1e-10,
    ),
  );
  return here && beside.some(Boolean) ? position[2] + here.distance : undefined;
}

/** That of a medium that a feed can radiate into, where the feed is. */
function permittivityRound({ medium, worldFromBody }: Body, point: Vector): Complex | undefined {
  if (medium.kind !== 'uniform' && medium.kind !== 'graded' && medium.kind !== 'gridded') return undefined;
  const [x, y, z] = placePoint(invert(worldFromBody), point);
  return permittivityAt(medium, [Math.hypot(x, y), z]);
}

/** A feed may touch a dielectric ball, and is then still outside it. */
function isOutsideBall(body: Body, point: Vector): boolean {
  const symmetry = body.medium.kind === 'metal' || body.shape.kind === 'mesh' ? undefined : symmetryOf(body);
  if (!symmetry?.anyAxis) return false;
  const outer = envelopeOf([body], invert(symmetry.worldFromAxis)).front;
  return Math.hypot(...plus(point, -1, symmetry.worldFromAxis.translation)) >= outer * (1 - 1e-10);
}

const describePoint = (point: Vector): string => `[${point.map((part) => describeLength(part)).join(', ')}]`;

/** A feed that is within a hair of a face is put in it, at the z of its own frame that is returned. */
export function immersionAt(
  all: readonly Body[],
  { position, worldFromFeed }: Stance,
): (Immersion & { z: Metres }) | undefined {
  const point = rotate(worldFromFeed, position);
  const given = all.filter((body) => !isOutsideBall(body, point));
  if (!given.length) return undefined;
  const feedFromWorld = invert({ rotation: worldFromFeed, translation: [0, 0, 0] });
  const [bodies, { radius, back, front }] = [withLayers(given), envelopeOf(given, feedFromWorld)];
  const hair = TOUCHING * (front - back || radius);
  const faceOf = (body: Body): Metres | undefined => faceAt(body, feedFromWorld, position, hair);
  const holders = [-hair, 0, hair].map((shift) =>
    bodyHolding(bodies, rotate(worldFromFeed, plus(position, shift, [0, 0, 1]))),
  );
  const [behind, here, ahead] = holders.map((body) => (body && !isVoid(body, ONE) ? body : undefined));
  const source = `The source, at ${describePoint(point)},`;
  const path = ['source', 'offset'];

  const sheets = bodies.filter((body) => isSheet(body.shape) && faceOf(body) !== undefined);
  const metal = [behind, here, ahead, ...sheets].find((body) => body?.medium.kind === 'metal');
  if (metal)
    refuse(
      `${source} is inside the metal of ${nameOf(metal)}, or on it.`,
      'Move the source clear of the metal, or cut an opening round it.',
      path,
    );
  if (!behind && !here && !ahead) return undefined;
  const touched = (ahead ?? here ?? behind)!;
  const permittivity = permittivityRound(touched, point);
  // The face may be that of a cut, which a later body of the surrounding medium has made.
  const face = ahead && !behind ? (faceOf(ahead) ?? (holders[0] && faceOf(holders[0]))) : undefined;
  if (permittivity && face !== undefined) return { permittivity, lies: 'face', z: face };
  if (touched.medium.kind !== 'uniform')
    refuse(
      `${source} is inside ${nameOf(touched)} or on it, which is not a uniform dielectric there.`,
      `Put it flush with a flat base, or keep it before that body: a z offset below ${describeLength(back)} is always clear.`,
      path,
    );
  if (ahead && behind && same(ahead.medium, behind.medium))
    return { permittivity: touched.medium.permittivity, lies: 'within', z: position[2] };
  return refuse(
    `${source} lies on a face of ${nameOf(touched)} that is curved, looks forward or has a dielectric behind it.`,
    'A feed can lie in a flat base, across its beam. Otherwise move it a little into the dielectric or out of it.',
    path,
  );
}

/** The metal sheet that holds a slot feed, over every flat face of the round base that the feed lies in. */
export function sheetOver(bodies: readonly Body[], { position, worldFromFeed }: Stance): Body[] {
  const { radius } = envelopeOf(bodies);
  const base = bodyHolding(bodies, rotate(worldFromFeed, plus(position, 1e-3 * TOUCHING * radius, [0, 0, 1])));
  const centre = base && symmetryOf(base)?.worldFromAxis.translation;
  const direction = rotate(worldFromFeed, [0, 0, 1]);
  const point = centre ? plus(centre, -dot(centre, direction), direction) : position;
  const worldFromSheet: Rigid = { rotation: worldFromFeed, translation: point };
  const radii = bodies
    .filter((body) => body.medium.kind !== 'metal' && symmetryOf(body) && liesOn({ point, direction }, body, radius))
    .flatMap((body) => outlinesAbout(body, invert(worldFromSheet)))
    .flatMap((outline) => flatsAt(outline, position[2], 1e-12).flatMap(([from, to]) => [from, to]));
  if (!centre || !radii.length)
    refuse(
      'Slots are cut in a metal sheet over a round base, and this base is not round.',
      'Use a dipole, or put the slots on a round lens.',
      ['source', 'type'],
    );
  return metalRing(Math.min(...radii), Math.max(...radii), position[2], position[2]).map((body) =>
    bodyOf({ ...body, owner: 'feed' }, worldFromSheet),
  );
}
