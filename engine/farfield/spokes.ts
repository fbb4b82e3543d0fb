/** Half great circles out from a beam's peak, along which its main lobe is sampled. */

import type { Radians } from '../base/units.js';
import { bisect } from '../math/search.js';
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

/** The angle at which a level first falls through 0, or 90° if it does not. */
export function edgeOf(level: (angle: Radians) => number, step: Radians, refinements: number): Radians {
  for (let inner = 0; inner < Math.PI / 2; inner += step) {
    const outer = Math.min(inner + step, Math.PI / 2);
    if (level(outer) < 0) return bisect(level, inner, outer, refinements);
  }
  return Math.PI / 2;
}

/** The angle from the peak to half its power, along one heading. */
export const halfPowerAngle = (field: FarField, peak: Peak, heading: Radians, refinements = 12): Radians =>
  edgeOf(
    (angle) => gainOf(sampleToward(field, awayFrom(peak.direction, angle, heading))) - peak.value / 2,
    spokeStep(field),
    refinements,
  );
