/** What a feed touches: nothing, a dielectric that it radiates into, or something that it cannot work against. */

import { type RevolvedBody, bodyAt, endOf, extentOf, startOf } from '../geometry/revolved/body.js';
import { withCoatings } from '../geometry/revolved/coatings.js';
import { metalRing } from '../geometry/revolved/polygon-body.js';
import type { Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import type { Immersion } from '../sources/radiator.js';
import { describeLength, type Metres } from '../base/units.js';

/** Points this near, as a share of the bodies' size, touch. Outlines are known to a tenth of it. */
const TOUCHING = 1e-4;

/** The flat faces across the axis at z, each by its least and greatest radius. */
const flatsAt = ({ edges }: RevolvedBody, z: Metres, hair: Metres): [Metres, Metres][] =>
  edges.flatMap((edge) => {
    const [from, to] = [startOf(edge), endOf(edge)];
    const isFlat = edge.curve.kind === 'line' && Math.max(Math.abs(from[1] - z), Math.abs(to[1] - z)) <= hair;
    return isFlat ? [[Math.min(from[0], to[0]), Math.max(from[0], to[0])]] : [];
  });

const describePoint = (point: Vector): string => `[${point.map((part) => describeLength(part)).join(', ')}]`;

/** `nameOf` says which body of the scene one is. A feed that is within a hair of a face is put in it, at the z that is returned. */
export function immersionAt(
  given: readonly RevolvedBody[],
  position: Vector,
  nameOf: (body: RevolvedBody) => string,
): (Immersion & { z: Metres }) | undefined {
  if (!given.length) return undefined;
  const [[x, y, z], bodies] = [position, withCoatings(given)];
  const { zMin, zMax, rhoMax } = extentOf(given);
  const [rho, hair] = [Math.hypot(x, y), TOUCHING * (zMax - zMin || rhoMax)];
  const covers = (body: RevolvedBody): boolean => flatsAt(body, z, hair).some(([from, to]) => rho >= from && rho <= to);
  const [behind, here, ahead] = [-hair, 0, hair].map((shift) => bodyAt(bodies, [rho, z + shift]));
  const source = `The source, at ${describePoint(position)},`;
  const path = ['source', 'offset'];

  const metal = [behind, here, ahead, ...bodies.filter((body) => body.sheet && covers(body))].find(
    (body) => body?.medium.kind === 'metal',
  );
  if (metal)
    refuse(
      `${source} is inside the metal of ${nameOf(metal)}, or on it.`,
      'Move the source clear of the metal, or cut an opening round it.',
      path,
    );
  if (!behind && !here && !ahead) return undefined;
  const touched = (ahead ?? here ?? behind)!;
  if (touched.medium.kind !== 'uniform')
    refuse(
      `${source} is inside ${nameOf(touched)} or on it, which is not a uniform dielectric there.`,
      `Keep it before that body: a z offset below ${describeLength(zMin)} is always clear.`,
      path,
    );
  const { permittivity } = touched.medium;
  if (ahead && behind && JSON.stringify(ahead.medium) === JSON.stringify(behind.medium))
    return { permittivity, lies: 'within', z };
  if (ahead && !behind && covers(ahead)) {
    const face = ahead.edges.map(startOf).find(([, level]) => Math.abs(level - z) <= hair)!;
    return { permittivity, lies: 'face', z: face[1] };
  }
  return refuse(
    `${source} lies on a face of ${nameOf(touched)} that is curved, looks forward or has a dielectric behind it.`,
    'A feed can lie in a flat base, across the axis. Otherwise move it a little into the dielectric or out of it.',
    path,
  );
}

/** The metal sheet that holds a slot feed, over every flat face at z. */
export const sheetOver = (bodies: readonly RevolvedBody[], z: Metres): RevolvedBody[] => {
  const radii = bodies.flatMap((body) => (body.medium.kind === 'metal' ? [] : flatsAt(body, z, 1e-12).flat()));
  return metalRing(Math.min(...radii), Math.max(...radii), z, z).map((body) => ({ ...body, owner: 'feed' }));
};
