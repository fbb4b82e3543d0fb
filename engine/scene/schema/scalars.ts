import type { z } from 'zod';
import { numberIn } from '../../formats/numbers.js';
import { didYouMean, listed, mismatch, quote, refuse } from '../../base/messages.js';
import { reader } from './reader.js';

export interface Range {
  min: number;
  max: number;
  /** Whether `min` and `max` themselves are refused. */
  open?: boolean;
  /** Follows the cure when the value is too small. */
  whenLow?: string;
  /** Follows the cure when the value is too large. */
  whenHigh?: string;
}

/** `shown` is the value as the scene gave it, and `describe` words the bounds. */
export function checkRange(value: number, range: Range, shown: string, describe: (bound: number) => string): void {
  const { min, max, open } = range;
  const low = open ? value <= min : value < min;
  if (!low && (open ? value < max : value <= max)) return;
  const fault = !low ? 'too large' : value < 0 && min >= 0 ? 'negative' : 'too small';
  const span = open ? `above ${describe(min)} and below ${describe(max)}` : `from ${describe(min)} to ${describe(max)}`;
  const advice = low ? range.whenLow : range.whenHigh;
  refuse(`The value ${shown} is ${fault}.`, `Give a value ${span}.${advice ? ` ${advice}` : ''}`);
}

function numeric(type: 'number' | 'integer', example: number, range: Range): z.ZodType<number> {
  const wanted = type === 'integer' ? 'a whole number' : 'a finite number';
  const json = range.open
    ? { type, exclusiveMinimum: range.min, exclusiveMaximum: range.max }
    : { type, minimum: range.min, maximum: range.max };
  return reader({ example: String(example), json }, (given) => {
    const value = typeof given === 'string' ? numberIn(given) : given;
    if (typeof given === 'string' && Number.isNaN(value)) {
      refuse(mismatch(wanted, given), `Write digits with no commas or unit, as in ${example}.`);
    }
    if (typeof value !== 'number' || !Number.isFinite(value) || (type === 'integer' && !Number.isInteger(value))) {
      refuse(mismatch(wanted, value), `Give one such as ${example}.`);
    }
    checkRange(value, range, String(value), String);
    return value;
  });
}

export const number = (example: number, range: Range): z.ZodType<number> => numeric('number', example, range);
export const integer = (example: number, range: Range): z.ZodType<number> => numeric('integer', example, range);

export function text(example: string): z.ZodType<string> {
  return reader({ example, json: { type: 'string' } }, (value) =>
    typeof value === 'string' ? value : refuse(mismatch('text', value), `Put it in quotes, as in "${example}".`),
  );
}

interface ChoiceOptions<Name> {
  /** The first name, unless given. */
  example?: Name;
  /** Other spellings, in lower case. */
  aliases?: Record<string, Name>;
  /** Follows the list of names in a cure. */
  otherwise?: string;
}

/** One of some names, in any letter case. */
export function choice<const Name extends string>(
  noun: string,
  names: readonly Name[],
  { example = names[0], aliases = {}, otherwise }: ChoiceOptions<NoInfer<Name>> = {},
): z.ZodType<Name> {
  const words = new Map([...names.map((name): [string, Name] => [name, name]), ...Object.entries(aliases)]);
  const cure = `Use ${listed(names)}.${otherwise ? ` ${otherwise}` : ''}`;
  return reader({ example, words, json: { enum: [...words.keys()] } }, (value) => {
    if (typeof value !== 'string') refuse(mismatch(`the name of a ${noun}`, value), cure);
    const name = words.get(value.trim().toLowerCase());
    return name ?? refuse(`There is no ${noun} ${quote(value)}.`, didYouMean(value, names) + cure);
  });
}

export const flag = (): z.ZodType<boolean> =>
  reader({ example: 'true', json: { type: 'boolean' } }, (value) =>
    typeof value === 'boolean' ? value : refuse(mismatch('a yes or no', value), 'Write true or false.'),
  );
