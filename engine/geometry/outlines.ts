/** Bodies as lines over a map of the field. */

import type { Metres } from '../base/units.js';
import type { SectionPoint } from '../result.js';
import { outlinesAbout, strayFrom, symmetryOf } from './axis.js';
import type { Body } from './body.js';
import { UNMOVED } from './rigid.js';
import { edgesAsOutlines, outlinesInSection } from './section.js';
import { slicedBodies } from './sliced.js';

/** In the plane that holds the z axis and a unit vector across it. Endless feed lines stop at z = `back`. */
export function outlinesOnPlane(bodies: readonly Body[], [x, y]: [number, number], back: Metres): SectionPoint[][] {
  const isUpright = (body: Body): boolean =>
    symmetryOf(body) !== undefined && strayFrom({ point: [0, 0, 0], direction: [0, 0, 1] }, body) < 1e-12;
  if (bodies.every(isUpright))
    return outlinesInSection(
      bodies.flatMap((body) => outlinesAbout(body, UNMOVED)),
      back,
    );
  return edgesAsOutlines(slicedBodies(bodies, { ...UNMOVED, rotation: [x, y, 0, -y, x, 0, 0, 0, 1] }));
}
