/** Words for pictures that are drawn in a plane, or about an axis, other than the scene's own. */

import { describeLength } from '../base/units.js';
import { axisOf } from '../geometry/rigid.js';
import { normalOf, rigidFrom } from '../geometry/section-plane.js';
import type { Vector } from '../math/vector.js';
import type { FieldMap, LocalFrame, Section } from '../result.js';

const tidy = (value: number, places: number): number => Number(value.toFixed(places)) + 0;
const lengthText = (metres: number): string => describeLength(tidy(metres, 7));
const directionText = (direction: Vector): string =>
  `(${direction.map((part) => String(tidy(part, 2)).replace('-', '−')).join(', ')})`;

/** Which of the scene's axes a direction lies along, or −1. */
const axisAlong = (direction: Vector): number => direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);

/** "y", "−y", or the direction's parts. */
function nameOf(direction: Vector): string {
  const axis = axisAlong(direction);
  return axis < 0 ? directionText(direction) : `${direction[axis] < 0 ? '−' : ''}${'xyz'[axis]}`;
}

/** The titles of a picture's two axes. */
export function axisLabels({ frame, slice }: Pick<Section | FieldMap, 'frame' | 'slice'>): [right: string, up: string] {
  if (!frame) return ['Along the axis, z', 'Across the axis'];
  if (!slice) return ["Along the bodies' axis", 'Across the axis'];
  const [right, up] = [2, 0].map((side) => nameOf(axisOf(rigidFrom(frame), side)).replace(/^\(/, 'Along ('));
  return [right, up];
}

/** "the plane y = 5 mm" */
export function describePlaneOf(frame: LocalFrame): string {
  const normal = normalOf(rigidFrom(frame));
  const axis = axisAlong(normal);
  return axis < 0
    ? `the plane through (${frame.originM.map(lengthText).join(', ')}) with the normal ${directionText(normal)}`
    : `the plane ${'xyz'[axis]} = ${lengthText(frame.originM[axis])}`;
}

/** A sentence with a space before it, or nothing where the axis is the scene's z. */
export const aboutAxis = (frame?: LocalFrame): string =>
  frame
    ? ` It is drawn about the bodies' own axis, which runs along ${nameOf(axisOf(rigidFrom(frame), 2))} through (${frame.originM.map(lengthText).join(', ')}).`
    : '';
