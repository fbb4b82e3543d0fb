/** Where power enters an antenna that is solved with its metal. A port is plain data, and carries its own frame. */

import type { Metres, Ohms } from '../base/units.js';
import { compose, placePoint, type Rigid } from '../geometry/rigid.js';
import type { Complex } from '../math/complex.js';
import type { Vector } from '../math/vector.js';

/** Inside the metal, about the z axis of the port's frame. */
export type CrossSection =
  /** `width` lies along y, and `height` along x, which is the electric field of TE10. */
  | { kind: 'rectangle'; width: Metres; height: Metres }
  | { kind: 'circle'; radius: Metres }
  | { kind: 'coaxial'; inner: Metres; outer: Metres };

/** A waveguide or a coaxial line. Its walls and its filling are among the problem's bodies. */
export interface GuidePort {
  kind: 'guide';
  /** Its origin is the middle of the reference plane, at which S is taken. The incident wave travels along its +z. */
  worldFromPort: Rigid;
  section: CrossSection;
  /** Relative to the background. */
  filling: Complex;
  /** The z, 0 or less, behind which the line holds nothing but its filling. */
  clear: Metres;
  /** The z of the wall that closes the line. A round horn's guide has none, and runs back for ever. */
  back?: Metres;
  /** The incident wave, as a mixture of the line's dominant modes. Their squares add up to 1. */
  mixture: Complex[];
}

/** A thin source with a resistance in series, between two points of metal. Its voltage is that of `to` over `from`. */
export interface LumpedPort {
  kind: 'lumped';
  from: Vector;
  to: Vector;
  /** Of the wire that it stands for, which sets its inductance. */
  radius: Metres;
  impedance: Ohms;
}

export type FeedPort = GuidePort | LumpedPort;

/** The port after a motion of the whole world, or as seen from another frame. */
export const movedPort = (port: FeedPort, motion: Rigid): FeedPort =>
  port.kind === 'guide'
    ? { ...port, worldFromPort: compose(motion, port.worldFromPort) }
    : { ...port, from: placePoint(motion, port.from), to: placePoint(motion, port.to) };

/** Whether a point across the line lies between its conductors. */
export function isInSection(section: CrossSection, x: Metres, y: Metres): boolean {
  if (section.kind === 'rectangle') return 2 * Math.abs(x) < section.height && 2 * Math.abs(y) < section.width;
  const radius = Math.hypot(x, y);
  return section.kind === 'circle' ? radius < section.radius : radius > section.inner && radius < section.outer;
}

/** How far the section reaches from its axis, along x and along y. */
export function halfSizesOf(section: CrossSection): [Metres, Metres] {
  if (section.kind === 'rectangle') return [section.height / 2, section.width / 2];
  const radius = section.kind === 'circle' ? section.radius : section.outer;
  return [radius, radius];
}
