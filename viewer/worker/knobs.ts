/** The numbers of a scene that are worth a slider, and how far each may go. */

import { scaleLinear } from 'd3-scale';
import { readDocument } from '../../engine/scene/parse/document.js';
import { nominalFrequency } from '../../engine/base/frequencies.js';
import { isMapping } from '../../engine/base/messages.js';
import type { Scene } from '../../engine/scene/types.js';
import { type Measure, measureOf, sizeIn } from '../../engine/studies/values.js';
import { freeSpaceWavelength } from '../../engine/base/units.js';
import { isIndex } from '../../engine/plots/key-names.js';
import type { Knob } from '../protocol.js';
import { nameOf } from './names.js';

const BLOCKS = ['frequency', 'lens', 'source', 'parts', 'sources', 'medium'];
const MOST_KNOBS = 32;
/** A longer list is a table of data. */
const LONGEST_LIST = 6;
/** Their points are dragged in the section. */
const DRAWN = /^(outline|innerWall)$/;
const COUNTS = /^(shells|points|set|rings|levels|count|solid|loop)$/;

/** The last step that is not a place in a list. */
const keyOf = (steps: string[]): string => steps.findLast((step) => !isIndex(step))!;

function rangeOf(steps: string[], { size, unit }: Measure, scene: Scene): [min: number, max: number] {
  const key = keyOf(steps);
  const wavelength = sizeIn(unit, { size: freeSpaceWavelength(nominalFrequency(scene)), unit: 'm' }) ?? 1;
  const degree = sizeIn(unit, { size: 1, unit: 'deg' });
  if (COUNTS.test(key)) return [/^(points|levels)$/.test(key) ? 2 : 1, Math.max(20, 2 * size)];
  if (steps[0] === 'frequency') return [0.7 * size, 1.3 * size];
  if (key === 'offset' || key === 'position' || (steps[0] === 'parts' && /^(z|from|to)$/.test(key)))
    return [size - 3 * wavelength, size + 3 * wavelength];
  if (key === 'gap') return [0, size + 3 * wavelength];
  if (degree && (key === 'phase' || steps.includes('rotation')))
    return [Math.min(size, -180 * degree), Math.max(size, 180 * degree)];
  if (degree && (steps.includes('scan') || !size)) return [Math.min(size, -90 * degree), Math.max(size, 90 * degree)];
  if (/^(permittivity|material)$/.test(key) && size >= 1) return [1, 1.5 * size];
  if (key === 'lossTangent') return [0, 2 * size || 0.01];
  return size ? [Math.min(0.5 * size, 1.5 * size), Math.max(0.5 * size, 1.5 * size)] : [0, wavelength];
}

function knobOf(steps: string[], measure: Measure, scene: Scene): Omit<Knob, 'group' | 'label'> {
  const [low, high] = rangeOf(steps, measure, scene);
  const ticks = scaleLinear([low, high], [0, 1]).ticks(100);
  const step = COUNTS.test(keyOf(steps)) ? 1 : Number((ticks[1] - ticks[0]).toPrecision(1));
  // The stops are counted from the scene's own value, so that a slider can always come back to it.
  const stop = (end: number): number =>
    Number((measure.size + step * Math.trunc(((1 + 1e-9) * (end - measure.size)) / step)).toPrecision(12));
  return { steps, unit: measure.unit, value: measure.size, min: stop(low), max: stop(high), step };
}

export function knobsOf(text: string, scene: Scene): Knob[] {
  const visit = (node: unknown, steps: string[]): Knob[] => {
    if (DRAWN.test(steps.at(-1)!) || (Array.isArray(node) && node.length > LONGEST_LIST)) return [];
    if (Array.isArray(node) || isMapping(node))
      return Object.entries(node).flatMap(([key, item]) => visit(item, [...steps, key]));
    const measure = typeof node === 'number' || typeof node === 'string' ? measureOf(node) : undefined;
    return measure ? [{ ...knobOf(steps, measure, scene), ...nameOf(steps, scene) }] : [];
  };
  const document = readDocument(text);
  return BLOCKS.flatMap((block) => visit(document[block], [block])).slice(0, MOST_KNOBS);
}
