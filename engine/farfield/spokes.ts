/** Half great circles out from a beam's peak, along which its main lobe is sampled. */

import type { Radians } from '../base/units.js';
import { anglesOf, directionOf, frameToward, rotate, type Vector } from '../math/vector.js';
import type { FarField } from './far-field.js';
import type { Peak } from './peak.js';
import { gainOf, sampleToward } from './probe.js';

/** The direction at an angle from a centre. The heading is measured round the centre, from its Ludwig-3 x vector. */
export function awayFrom(centre: Vector, angle: Radians, heading: Radians): Vector {
  const { theta, phi } = anglesOf(centre);
  return rotate(frameToward(theta, phi), directionOf(angle, heading));
}

/** Equal steps round the peak, from 0. */
export const headingsOf = (count: number): Radians[] =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);

/** Over this step a pattern's phase turns by 45° at most, and no lobe can hide. */
export const spokeStep = ({ degree }: FarField): Radians => Math.PI / (4 * Math.max(degree, 8));

/** The angle at which a level first falls through 0, or 90° if it does not. Its step is halved so often, and then interpolated. */
export function edgeOf(level: (angle: Radians) => number, step: Radians, halvings: number): Radians {
  let inner = { angle: 0, level: level(0) };
  while (inner.angle < Math.PI / 2) {
    const angle = Math.min(inner.angle + step, Math.PI / 2);
    let outer = { angle, level: level(angle) };
    if (outer.level >= 0) {
      inner = outer;
      continue;
    }
    for (let i = 0; i < halvings; i++) {
      const between = (inner.angle + outer.angle) / 2;
      const middle = { angle: between, level: level(between) };
      if (middle.level < 0) outer = middle;
      else inner = middle;
    }
    return inner.angle + ((outer.angle - inner.angle) * inner.level) / (inner.level - outer.level);
  }
  return Math.PI / 2;
}

/** The angle from the peak to half its power, along one heading. */
export const halfPowerAngle = (field: FarField, peak: Peak, heading: Radians, halvings = 4): Radians =>
  edgeOf(
    (angle) => gainOf(sampleToward(field, awayFrom(peak.direction, angle, heading))) - peak.value / 2,
    spokeStep(field),
    halvings,
  );
