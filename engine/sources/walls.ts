/** What horns and waveguides share: a wall, chokes, loads and the guide that feeds them. */

import { InputError } from '../errors.js';
import { type RevolvedBody, extentOf } from '../geometry/revolved/body.js';
import { checkedPolygon } from '../geometry/revolved/drawn.js';
import { METAL, uniform } from '../geometry/medium.js';
import { metalRing, polygonBody } from '../geometry/revolved/polygon-body.js';
import type { DesignContext } from '../lenses/design.js';
import { describeLength, type Metres } from '../base/units.js';
import type { Choke, Load } from './horn-types.js';
import type { Structure } from './structure.js';
import { circularWarnings } from './waveguides.js';

/** In wavelengths. */
export const USUAL_WALL = 0.1;

/** Eq. 35: how much of its flare a profiled horn has made, at a share of its length. */
export const profiled = (along: number): number => (3 - 2 * along) * along * along;

/** Cups round a tube, each with its floor and its outer wall. */
export function chokeBodies(chokes: readonly Choke[] = [], tube: Metres, wall: Metres): RevolvedBody[] {
  return chokes.flatMap(({ radius, depth, rim }, i) => {
    const inner = i ? chokes[i - 1].radius + wall : tube;
    if (radius <= inner) {
      throw new InputError(
        ['source', 'chokes', i, 'radius'],
        `A radius of ${describeLength(radius)} leaves no groove.`,
        `List the chokes from the innermost out, and give this one more than ${describeLength(inner)}.`,
      );
    }
    const floor = rim - depth;
    const behind = Math.min(floor, i ? chokes[i - 1].rim - chokes[i - 1].depth : floor);
    return [
      metalRing(inner - wall, radius + wall, behind - wall, floor),
      metalRing(radius, radius + wall, floor, rim),
      metalRing(inner - wall, inner, behind - wall, i ? chokes[i - 1].rim : floor),
    ].flat();
  });
}

/** Chokes round a mouth at z = 0. A horn narrows behind that, so a collar gives the first groove its inner side. */
export function collaredChokes(chokes: readonly Choke[] | undefined, tube: Metres, wall: Metres): RevolvedBody[] {
  const floor = chokes ? chokes[0].rim - chokes[0].depth : 0;
  return [...chokeBodies(chokes, tube, wall), ...(floor < 0 ? metalRing(tube - wall, tube, floor, 0) : [])];
}

export function loadBodies(loads: readonly Load[] = [], { working }: DesignContext): RevolvedBody[] {
  return loads.map(({ material, outline }, i) => {
    const path = loads.length > 1 ? ['source', 'load', i] : ['source', 'load'];
    return polygonBody(
      material === 'metal' ? METAL : uniform(working.permittivity(material, [...path, 'material'])),
      checkedPolygon(outline, [...path, 'outline']),
    );
  });
}

export function fedByGuide(
  key: string,
  radius: Metres,
  plane: Metres,
  bodies: RevolvedBody[],
  { working }: DesignContext,
): Structure {
  const clear = Math.min(plane, extentOf(bodies).zMin);
  const port = { kind: 'line', inner: 0, outer: radius, filling: 1, clear, plane } as const;
  return { order: 1, bodies, port, warnings: circularWarnings(key, radius, working.wavelength, 1) };
}
