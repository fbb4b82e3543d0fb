/** What moving or turning a feed or a part writes in a scene's text. */

import { toDegrees, toRadians } from '../../engine/base/units.js';
import { compose, frameAlong, invert, type Rigid, rigidOf } from '../../engine/geometry/rigid.js';
import { clamp } from '../../engine/math/sampling.js';
import type { SectionPoint } from '../../engine/result.js';
import { valueAt } from '../../engine/scene/edit/index.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { withEdits } from '../edited-text.js';
import type { Shift, Turn } from '../protocol.js';

/** To the decimal place of the `grain`, since the hand means nothing by the digits beyond. */
export const rounded = (value: number, grain: number): number =>
  Number(value.toFixed(clamp(Math.ceil(-Math.log10(grain)), 0, 20))) + 0;

export const millimetres = (metres: number, grain: number): string => `${rounded(1000 * metres, 1000 * grain)} mm`;

/** `by` is in the picture. A coordinate that does not change keeps its digits and its unit. */
export function withShift(text: string, { steps, from, right, up }: Shift, by: SectionPoint, grain: number): string {
  const written = (valueAt(readDocument(text), steps) ?? []) as unknown[];
  const moved = from.map((start, axis) => {
    const change = by[0] * right[axis] + by[1] * up[axis];
    return (Math.abs(change) < 1e-3 * grain && written[axis]) || millimetres(start + change, grain);
  });
  return withEdits(text, [[steps, moved]]);
}

/** The turns about x, then y, then z that make a rotation, in degrees. Of the two such sets, that with the least in x and z. */
function anglesOf({ rotation: m }: Rigid): number[] {
  const y = Math.asin(clamp(-m[2], -1, 1));
  if (Math.abs(m[2]) > 1 - 1e-12) return [Math.atan2(-m[7], m[4]), y, 0].map(toDegrees);
  const first = [Math.atan2(m[5], m[8]), y, Math.atan2(m[1], m[0])];
  const second = [Math.atan2(-m[5], -m[8]), (y < 0 ? -Math.PI : Math.PI) - y, Math.atan2(-m[1], -m[0])];
  const size = ([x, , z]: number[]): number => Math.abs(x) + Math.abs(z);
  return (size(first) <= size(second) ? first : second).map(toDegrees);
}

/** By whole degrees, as far as the lever has gone round from `start` to `end`. */
export function withTurn(
  text: string,
  { steps, from, pivot, normal }: Turn,
  start: SectionPoint,
  end: SectionPoint,
): string {
  const bearing = ([z, x]: SectionPoint): number => toDegrees(Math.atan2(x - pivot[1], z - pivot[0]));
  const degrees = Math.round(bearing(end) - bearing(start));
  if (!degrees) return text;
  const about = frameAlong(normal);
  const turn = compose(about, compose(rigidOf(undefined, { z: toRadians(degrees) }), invert(about)));
  const angles = anglesOf(compose(turn, rigidOf(undefined, from))).map((angle) => rounded(angle, 0.01));
  const entries = angles.flatMap((angle, axis) => (angle ? [['xyz'[axis], `${angle} deg`]] : []));
  return withEdits(text, [[steps, entries.length ? Object.fromEntries(entries) : undefined]]);
}
