/** The keys that a search may set, each between its bounds. */

import { InputError } from '../../errors.js';
import { LIMITS } from '../../base/limits.js';
import { clamp } from '../../math/sampling.js';
import { bisect } from '../../math/search.js';
import { type Mapping, quote, refuse } from '../../base/messages.js';
import type { SweepValue } from '../../result.js';
import { stepsOf, valueAt, withValue } from '../../scene/edit/index.js';
import type { OptimizeSettings } from '../../scene/study-types.js';
import type { Scene } from '../../scene/types.js';
import { brief } from '../../base/units.js';
import { measureOf, sizeIn } from '../values.js';
import { makeable } from './making.js';

export interface Variable {
  key: string;
  steps: string[];
  /** The key of `vary` that names it. */
  pattern: string;
  whole: boolean;
  /** The value at a share of the way from the lower bound to the upper. It is rounded, and a further small share is not. */
  at(share: number, further?: number): SweepValue;
  /** Where the scene's own value lies, or the middle. */
  start: number;
}

function refuseMany(count: number): void {
  if (count > LIMITS.searchedKeys)
    refuse(`${count} keys vary, and the limit is ${LIMITS.searchedKeys}.`, 'Vary fewer.', ['optimize', 'vary']);
}

function expanded(document: Mapping, steps: string[], path: string[]): string[][] {
  const star = steps.indexOf('*');
  if (star < 0) return [steps];
  const list = valueAt(document, steps.slice(0, star));
  if (!Array.isArray(list))
    refuse(
      `The scene has no list at ${quote(steps.slice(0, star).join('.'))}.`,
      'Put the * where a list of the scene has its index.',
      path,
    );
  return list.flatMap((_, i) => expanded(document, steps.with(star, String(i)), path));
}

/** Of a longer list of keys, only the first is tried on the scene's reader, and the values have fewer digits. */
const TRIED_KEYS = 12;

/** `check` throws whatever the scene's reader would. The notes tell of bounds that leave nothing that can be made. */
export function variablesOf(
  document: Mapping,
  scene: Scene,
  vary: OptimizeSettings['vary'],
  check: (edited: Mapping) => void,
): { variables: Variable[]; notes: string[] } {
  const notes = new Set<string>();
  const variables = Object.entries(vary).flatMap(([pattern, bounds]) => {
    const path = ['optimize', 'vary', pattern];
    const [lower, upper] = bounds.map(measureOf);
    const least = lower && upper && sizeIn(upper.unit, lower);
    if (!upper || least === undefined || !(least < upper.size))
      refuse('The bounds are not two rising numbers of one kind.', 'Write them as in [1.05, 2] or [5 mm, 2 cm].', path);
    const { size: most, unit } = upper;
    const written = (size: number): SweepValue => (unit ? `${size} ${unit}` : size);

    /** The reader's own objection to a value between the bounds shows a wrong key, a wrong unit or a whole number. */
    const rangeOf = (steps: string[]): { low: number; high: number; whole: boolean } => {
      const objectionTo = (size: number): InputError | undefined => {
        try {
          return void check(withValue(document, steps, written(size)));
        } catch (error) {
          if (error instanceof InputError) return error;
          throw error;
        }
      };
      const inside = least + (most - least) / Math.PI;
      const objection = objectionTo(inside);
      if (objection && /whole number/.test(objection.problem)) return { low: least, high: most, whole: true };
      if (objection) refuse(`${objection.path.join('.')}: ${objection.problem}`, objection.cure, path);
      // A bound that lies beyond the key's own range is brought back to it.
      const [from, to] = [least, most].map((bound) => {
        if (!/is (too|negative)/.test(objectionTo(bound)?.problem ?? '')) return bound;
        const share = bisect((fraction) => (objectionTo(inside + fraction * (bound - inside)) ? 1 : -1), 0, 1, 20);
        return inside + (share - 2e-6) * (bound - inside);
      });
      const { range, why } = makeable(scene, steps, unit) ?? { range: [from, to], why: '' };
      const [low, high] = [from, to].map((bound) => clamp(bound, range[0], range[1]));
      if (low === high)
        notes.add(
          `The bounds of ${pattern} leave nothing ${why}. It is held at the nearest value, ${brief(low)}${unit && ` ${unit}`}.`,
        );
      return { low, high, whole: false };
    };

    const keys = expanded(document, stepsOf(pattern), path);
    refuseMany(keys.length);
    const shared = keys.length > TRIED_KEYS ? rangeOf(keys[0]) : undefined;
    return keys.map((steps): Variable => {
      const { low, high, whole } = shared ?? rangeOf(steps);
      const measure = measureOf(String(valueAt(document, steps)));
      const start = ((measure && sizeIn(unit, measure)) ?? (low + high) / 2) - low;
      const sizeAt = (share: number): number =>
        whole
          ? Math.min(Math.floor(high), Math.ceil(low) + Math.floor(share * (Math.floor(high) - Math.ceil(low) + 1)))
          : clamp(
              Number((low + share * (high - low)).toPrecision(shared && high - low > 0.1 * high ? 5 : 7)),
              low,
              high,
            );
      return {
        key: steps.join('.'),
        steps,
        pattern,
        whole,
        at: (share, further = 0) => written(sizeAt(share) + further * (high - low)),
        start: clamp(start / (high - low) || 0, 0, 1),
      };
    });
  });
  // A key that is named again takes its later bounds.
  const distinct = new Map(variables.map((variable) => [variable.key, variable]));
  refuseMany(distinct.size);
  return { variables: variables.filter((variable) => distinct.get(variable.key) === variable), notes: [...notes] };
}
