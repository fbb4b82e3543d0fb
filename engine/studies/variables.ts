/** The keys that a search may set, each between its bounds. */

import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { clamp } from '../math/sampling.js';
import type { SweepValue } from '../result.js';
import { type Mapping, quote, refuse } from '../messages.js';
import type { OptimizeSettings } from '../scene/study-types.js';
import { stepsOf, valueAt, withValue } from '../scene/edit.js';
import { measureOf, sizeIn } from './values.js';

export interface Variable {
  key: string;
  steps: string[];
  /** The value at a share of the way from the lower bound to the upper. */
  at(share: number): SweepValue;
  /** Where the scene's own value lies, or the middle. */
  start: number;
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

/** `check` throws whatever the scene's reader would. */
export function variablesOf(
  document: Mapping,
  vary: OptimizeSettings['vary'],
  check: (edited: Mapping) => void,
): Variable[] {
  const variables = Object.entries(vary).flatMap(([pattern, bounds]) => {
    const path = ['optimize', 'vary', pattern];
    const [lower, upper] = bounds.map(measureOf);
    const low = lower && upper && sizeIn(upper.unit, lower);
    if (!upper || low === undefined || !(low < upper.size))
      refuse('The bounds are not two rising numbers of one kind.', 'Write them as in [1.05, 2] or [5 mm, 2 cm].', path);
    const { size: high, unit } = upper;
    const written = (size: number): SweepValue => (unit ? `${size} ${unit}` : size);
    return expanded(document, stepsOf(pattern), path).map((steps): Variable => {
      // The reader's own objection to a value between the bounds shows a wrong key, a wrong unit or a whole number.
      let objection = '';
      try {
        check(withValue(document, steps, written(low + (high - low) / Math.PI)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        objection = error.problem;
        if (!/whole number/.test(objection)) refuse(`${error.path.join('.')}: ${objection}`, error.cure, path);
      }
      const own = measureOf(String(valueAt(document, steps)));
      const start = ((own && sizeIn(unit, own)) ?? (low + high) / 2) - low;
      const sizeAt = (share: number): number =>
        objection
          ? Math.min(Math.floor(high), Math.ceil(low) + Math.floor(share * (Math.floor(high) - Math.ceil(low) + 1)))
          : clamp(Number((low + share * (high - low)).toPrecision(7)), low, high);
      return {
        key: steps.join('.'),
        steps,
        at: (share) => written(sizeAt(share)),
        start: clamp(start / (high - low), 0, 1),
      };
    });
  });
  if (variables.length > LIMITS.searchedKeys)
    refuse(`${variables.length} keys vary, and the limit is ${LIMITS.searchedKeys}.`, 'Vary fewer.', [
      'optimize',
      'vary',
    ]);
  // A key that is named again takes its later bounds.
  return [...new Map(variables.map((variable) => [variable.key, variable])).values()];
}
