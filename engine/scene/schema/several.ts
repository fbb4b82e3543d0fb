/** Several feeds: an `array`, which drives them together, and `sources`, which gives each a beam. */

import { InputError, type KeyPath } from '../../errors.js';
import { orderedEntries } from '../../base/key-order.js';
import { LIMITS } from '../../base/limits.js';
import { isMapping, mismatch, quote, refuse } from '../../base/messages.js';
import { byType, list, mapping } from './collections.js';
import { angle } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { choice, number, text } from './scalars.js';
import { feeds, placement, sourceForms } from './sources.js';

const { gap, scan, offset, rotation } = placement;

const array = mapping({
  type: choice('source type', ['array']),
  element: byType('element', feeds).describe('The feed that is copied.'),
  elements: list(
    mapping({
      offset,
      scan,
      gap,
      rotation,
      amplitude: number(1, { min: 0, max: 1e6 }).prefault(1).describe('Of its field.'),
      phase: angle('30 deg', { min: -36_000, max: 36_000 }).prefault('0 deg').describe('A positive phase leads.'),
    }),
    'elements',
    LIMITS.feeds,
  ).describe('The place and the drive of each copy.'),
  offset: offset.describe('Moves the whole array.'),
  rotation: rotation.describe('Turns the whole array about its offset.'),
  gap: gap.describe("By a sphere: added to every element's."),
})
  .transform(
    refusing((given) =>
      given.elements.some(({ amplitude }) => amplitude > 0)
        ? given
        : refuse('No element is driven.', 'Give one an amplitude above 0.', ['elements']),
    ),
  )
  .describe('Copies of one feed, driven together.');

export const source = byType('source', [...sourceForms, array]);

/** Puts a key before the path of any fault. */
function under<Value>(key: KeyPath, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError([...key, ...error.path], error.problem, error.cure) : error;
  }
}

const beam = byType('source', [...feeds, array]);
const name = text('left');
const EXAMPLE = '[{name: left, type: huygens, offset: [-10 mm, 0 mm, 0 mm]}]';

/** A list of feeds that may each have a `name`, or a mapping from names to feeds. */
export const sources = reader({ example: EXAMPLE, json: { type: ['array', 'object'] as never } }, (value) => {
  if (!Array.isArray(value) && !isMapping(value))
    refuse(mismatch('a list of feeds', value), `Write it as in ${EXAMPLE}.`);
  const entries: [string | number, unknown][] = Array.isArray(value) ? [...value.entries()] : orderedEntries(value);
  if (!entries.length || entries.length > LIMITS.feeds)
    refuse(`There are ${entries.length} feeds.`, `Give from 1 to ${LIMITS.feeds}.`);
  const names = new Set<string>();
  return entries.map(([key, given]) =>
    under([key], () => {
      const { name: own = typeof key === 'string' ? key : key + 1, ...rest } = isMapping(given)
        ? given
        : { name: undefined };
      const title = typeof own === 'number' ? String(own) : under(['name'], () => readWith(name, own));
      if (names.has(title)) refuse(`Another feed is also named ${quote(title)}.`, 'Give each its own name.', ['name']);
      names.add(title);
      return { name: title, key, source: readWith(beam, isMapping(given) ? rest : given) };
    }),
  );
});
