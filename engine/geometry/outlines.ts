/** Bodies as lines over a map of the field. */

import type { Metres } from '../base/units.js';
import type { SectionPoint } from '../result.js';
import { outlinesAbout, strayFrom, symmetryOf } from './axis.js';
import { type Body, boundsOfBodies, withLayers } from './body.js';
import { compose, invert, type Rigid, UNMOVED } from './rigid.js';
import { outlinesInSection } from './section.js';
import { sizeOf, slice } from './shapes/index.js';

/** In the plane that holds the z axis and a unit vector across it. Endless feed lines stop at z = `back`. */
export function outlinesOnPlane(bodies: readonly Body[], [x, y]: [number, number], back: Metres): SectionPoint[][] {
  const isUpright = (body: Body): boolean =>
    symmetryOf(body) !== undefined && strayFrom({ point: [0, 0, 0], direction: [0, 0, 1] }, body) < 1e-12;
  if (bodies.every(isUpright))
    return outlinesInSection(
      bodies.flatMap((body) => outlinesAbout(body, UNMOVED)),
      back,
    );
  const worldFromPlane: Rigid = { rotation: [0, 0, 1, x, y, 0, -y, x, 0], translation: [0, 0, 0] };
  const tolerance = 5e-4 * Math.max(...sizeOf(boundsOfBodies(bodies)));
  return withLayers(bodies).flatMap(({ shape, worldFromBody }) => {
    const { loops, lines } = slice(shape, compose(invert(worldFromPlane), worldFromBody), tolerance);
    return [...loops, ...lines.map((line) => [...line, ...line.toReversed()])];
  });
}
