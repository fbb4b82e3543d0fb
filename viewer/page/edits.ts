/** What a slider, or a drag in the section, does to a scene's text. */

import { sideOf } from '../../engine/geometry/section.js';
import { clamp } from '../../engine/math/sampling.js';
import type { SectionPoint } from '../../engine/result.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { editedText, valueAt } from '../../engine/scene/edit/index.js';
import { toDegrees } from '../../engine/base/units.js';
import { type Edit, withEdits } from '../edited-text.js';
import type { FeedMount, Handle, Knob } from '../protocol.js';
import { millimetres, rounded, withShift, withTurn } from './placing.js';

/** A change of frequency holds the design, as a sweep does: otherwise each would have a lens built for it. */
export function withKnob(text: string, { steps, unit }: Knob, value: number): string {
  const { frequency, designFrequency } = readDocument(text);
  const holds = steps.join() === 'frequency' && designFrequency === undefined;
  return editedText(text, [
    ...(holds ? [[['designFrequency'], frequency] as const] : []),
    [steps, unit ? `${value} ${unit}` : value],
  ]);
}

/** The nearest place to `wanted` that a handle can take. A coordinate that has moved by less than the `grain` stays. */
export function reachOf(handle: Handle, wanted: SectionPoint, grain: number): SectionPoint {
  return wanted.map((value, axis) => {
    const from = handle.at[axis];
    if (Math.abs(value - from) < grain) return from;
    if ('shift' in handle || 'turn' in handle) return value;
    if ('mount' in handle) return axis === 0 && 'inFace' in handle.mount && handle.mount.inFace ? from : value;
    const binding = handle.bindings.find((candidate) => candidate.axis === axis);
    if (!binding) return from;
    // An outline lies on one side of the axis.
    const { between: [low, high] = [-Infinity, Infinity] } = binding;
    return clamp(value, Math.max(low + grain, axis ? 0 : -Infinity), high - grain);
  }) as SectionPoint;
}

/** The section is the plane of the axis and the feed, with the side toward +x upward. The feed stays in it. */
function withFeedAt(text: string, mount: FeedMount, from: SectionPoint, to: SectionPoint, grain: number): string {
  const [{ steps }, [z, across]] = [mount, to];
  if ('offset' in mount) {
    const [x, y, depth] = mount.offset;
    const azimuth = x ? Math.atan(y / x) : y ? Math.PI / 2 : 0;
    const written = (valueAt(readDocument(text), [...steps, 'offset']) ?? []) as unknown[];
    const offset = [across * Math.cos(azimuth), across * Math.sin(azimuth), depth + z - from[0]].map((length, i) => {
      const axis = i < 2 ? 1 : 0;
      return (to[axis] === from[axis] && written[i]) || millimetres(length, grain);
    });
    return withEdits(text, [[[...steps, 'offset'], offset]]);
  }
  const theta =
    Number(toDegrees(Math.atan2(-across, -z)).toFixed(1)) * sideOf(Math.cos(mount.phi), Math.sin(mount.phi));
  return editedText(text, [
    [[...steps, 'gap'], millimetres(Math.max(0, Math.hypot(z, across) - mount.radius), grain)],
    theta || mount.phi ? [[...steps, 'scan', 'theta'], `${theta + 0} deg`] : [[...steps, 'scan'], undefined],
  ]);
}

/** A length is written in the unit that it had, to about the `grain`. A coordinate that has not moved keeps its digits. */
export function withHandleAt(text: string, handle: Handle, wanted: SectionPoint, grain: number): string {
  const to = reachOf(handle, wanted, grain);
  if (to.every((value, axis) => value === handle.at[axis])) return text;
  if ('mount' in handle) return withFeedAt(text, handle.mount, handle.at, to, grain);
  if ('shift' in handle) return withShift(text, handle.shift, [to[0] - handle.at[0], to[1] - handle.at[1]], grain);
  if ('turn' in handle) return withTurn(text, handle.turn, handle.at, to);
  const document = readDocument(text);
  const named = handle.tables.filter(([steps]) => typeof valueAt(document, steps) === 'string');
  const edits = handle.bindings
    .filter(({ axis }) => to[axis] !== handle.at[axis])
    .map(({ steps, axis, origin, factor, unit }): Edit => [
      steps,
      `${rounded((to[axis] - origin) * factor, grain * factor)} ${unit}`,
    ]);
  return withEdits(withEdits(text, named), edits);
}

export const withSolver = (text: string, name: string): string =>
  editedText(text, [[['solver'], name === 'auto' ? undefined : name]]);
