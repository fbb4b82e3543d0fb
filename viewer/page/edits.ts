/** What a slider, or a drag in the section, does to a scene's text. */

import { sideOf } from '../../engine/geometry/section.js';
import type { SectionPoint } from '../../engine/result.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { editedText, valueAt } from '../../engine/scene/edit/index.js';
import { brief, toDegrees } from '../../engine/base/units.js';
import { type Edit, withEdits } from '../edited-text.js';
import type { FeedMount, Handle, Knob } from '../protocol.js';

/** A change of frequency holds the design, as a sweep does: otherwise each would have a lens built for it. */
export function withKnob(text: string, { steps, unit }: Knob, value: number): string {
  const { frequency, designFrequency } = readDocument(text);
  const holds = steps.join() === 'frequency' && designFrequency === undefined;
  return editedText(text, [
    ...(holds ? [[['designFrequency'], frequency] as const] : []),
    [steps, unit ? `${value} ${unit}` : value],
  ]);
}

const millimetres = (metres: number): string => `${brief(Math.abs(metres) < 1e-7 ? 0 : 1000 * metres)} mm`;

/** The section is the plane of the axis and the feed, with the side toward +x upward. The feed stays in it. */
function withFeedAt(text: string, mount: FeedMount, [z, across]: SectionPoint): string {
  const { steps } = mount;
  if ('offset' in mount) {
    const [x, y] = mount.offset;
    const azimuth = x ? Math.atan(y / x) : y ? Math.PI / 2 : 0;
    const offset = [across * Math.cos(azimuth), across * Math.sin(azimuth), z];
    return withEdits(text, [[[...steps, 'offset'], offset.map(millimetres)]]);
  }
  const theta =
    Number(toDegrees(Math.atan2(-across, -z)).toFixed(1)) * sideOf(Math.cos(mount.phi), Math.sin(mount.phi));
  return editedText(text, [
    [[...steps, 'gap'], millimetres(Math.max(0, Math.hypot(z, across) - mount.radius))],
    theta || mount.phi ? [[...steps, 'scan', 'theta'], `${theta + 0} deg`] : [[...steps, 'scan'], undefined],
  ]);
}

/** A length is written in the unit that it had, to about the `grain`. A coordinate that has not moved keeps its digits. */
export function withHandleAt(text: string, handle: Handle, to: SectionPoint, grain: number): string {
  if ('mount' in handle) return withFeedAt(text, handle.mount, to);
  const document = readDocument(text);
  const named = handle.tables.filter(([steps]) => typeof valueAt(document, steps) === 'string');
  const edits = handle.bindings
    .filter(({ axis }) => to[axis] !== handle.at[axis] || !to[axis])
    .map(({ steps, axis, origin, factor, unit }): Edit => {
      const places = Math.max(0, Math.ceil(-Math.log10(grain * factor)));
      return [steps, `${Number(((to[axis] - origin) * factor).toFixed(places)) + 0} ${unit}`];
    });
  return withEdits(withEdits(text, named), edits);
}

export const withSolver = (text: string, name: string): string =>
  editedText(text, [[['solver'], name === 'auto' ? undefined : name]]);
