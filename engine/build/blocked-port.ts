/** The line behind a port must hold nothing but its own mode. */

import { refuse } from '../base/messages.js';
import { describeLength } from '../base/units.js';
import { liesOn, outlinesAbout, symmetryOf } from '../geometry/axis.js';
import { type Body, holds } from '../geometry/body.js';
import { bodyAt, polygonOf, type RevolvedBody } from '../geometry/revolved/body.js';
import { axisOf, compose, invert, placePoint, type Rigid } from '../geometry/rigid.js';
import { intersect } from '../geometry/shapes/index.js';
import { integers } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { Port } from '../sources/structure.js';

type Line = Extract<Port, { kind: 'line' }>;

/** Lengths within this share of the line's radius are equal. */
const HAIR = 1e-6;

function outlineBlocks(body: RevolvedBody, { outer, plane }: Line): boolean {
  const hair = HAIR * outer;
  return (
    polygonOf(body).some((to, i, all) => {
      const [[rho0, z0], [rho1, z1]] = [all.at(i - 1)!, to];
      if (Math.min(z0, z1) >= plane - hair || (body.sheet && !i)) return false;
      // The least radius of the stretch that lies behind the port's plane.
      const crossing = rho0 + ((rho1 - rho0) * (plane - z0)) / (z1 - z0);
      return Math.min(z0 < plane ? rho0 : crossing, z1 < plane ? rho1 : crossing) < outer - hair;
    }) || bodyAt([body], [outer / 2, plane - hair]) !== undefined
  );
}

/** A body off the axis is sought along lines that run back through the guide, spread over its section as a sunflower's seeds are. */
function solidBlocks(body: Body, { outer, plane }: Line, worldFromPort: Rigid): boolean {
  const bodyFromPort = compose(invert(body.worldFromBody), worldFromPort);
  return integers(0, 40).some((i) => {
    const [radius, angle] = [0.99 * outer * Math.sqrt(i / 40), 2.4 * i];
    const start: Vector = [radius * Math.cos(angle), radius * Math.sin(angle), plane - HAIR * outer];
    return (
      holds(body, placePoint(worldFromPort, start)) ||
      intersect(body.shape, placePoint(bodyFromPort, start), axisOf(bodyFromPort, 2)).some(
        ({ distance }) => distance < 0,
      )
    );
  });
}

export function refuseBlockedPort(port: Port, worldFromPort: Rigid, parts: readonly Body[]): void {
  if (port.kind !== 'line') return;
  const axis = { point: worldFromPort.translation, direction: axisOf(worldFromPort, 2) };
  const blocking = parts.find((body) =>
    symmetryOf(body) && liesOn(axis, body, port.outer)
      ? outlinesAbout(body, invert(worldFromPort)).some((outline) => outlineBlocks(outline, port))
      : solidBlocks(body, port, worldFromPort),
  );
  if (blocking)
    refuse(
      `The part cuts through the feed's port: the guide of radius ${describeLength(port.outer)} that runs back from z = ${describeLength(port.plane)}.`,
      'Give the part an opening of that radius or more, or move it ahead of that z.',
      ['parts', blocking.part!],
    );
}
