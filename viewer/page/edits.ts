/** What a slider, or a drag of the feed, does to a scene's text. */

import { sideOf } from '../../engine/geometry/section.js';
import type { SectionPoint } from '../../engine/result.js';
import { readDocument } from '../../engine/scene/document.js';
import { editedText } from '../../engine/scene/edit.js';
import { brief, toDegrees } from '../../engine/units.js';
import type { FeedMount, Knob } from '../protocol.js';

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
export function withFeedAt(text: string, mount: FeedMount, [z, across]: SectionPoint): string {
  if ('offset' in mount) {
    const [x, y] = mount.offset;
    const azimuth = x ? Math.atan(y / x) : y ? Math.PI / 2 : 0;
    const offset = [across * Math.cos(azimuth), across * Math.sin(azimuth), z];
    return editedText(text, [[['source', 'offset'], offset.map(millimetres)]]);
  }
  const theta =
    Number(toDegrees(Math.atan2(-across, -z)).toFixed(1)) * sideOf(Math.cos(mount.phi), Math.sin(mount.phi));
  return editedText(text, [
    [['source', 'gap'], millimetres(Math.max(0, Math.hypot(z, across) - mount.radius))],
    theta || mount.phi ? [['source', 'scan', 'theta'], `${theta + 0} deg`] : [['source', 'scan'], undefined],
  ]);
}
