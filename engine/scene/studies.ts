import { z } from 'zod';
import { LIMITS } from '../limits.js';
import type { SweepValue } from '../result.js';
import { list, mapping, tuple } from './collections.js';
import { GAIN, LEVEL, SHARE } from './dimensions.js';
import { isMapping, mismatch, refuse } from '../messages.js';
import { length, quantity } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { integer } from './scalars.js';

/** Left as it is written, since only the key that it is put under can say what it means. */
const value = reader<SweepValue>({ example: '1.5', json: { type: ['number', 'string'] as never } }, (given) =>
  typeof given === 'string' || (typeof given === 'number' && Number.isFinite(given))
    ? given
    : refuse(mismatch('a number, with its unit if it has one,', given), 'Write it as in 1.5 or "20 mm".'),
);

function byKey<Item>(item: z.ZodType<Item>, example: string): z.ZodType<Record<string, Item>> {
  const record = z.record(z.string(), item);
  return reader({ example, forms: [record] }, (given) => {
    if (!isMapping(given) || !Object.keys(given).length)
      refuse(mismatch('a mapping of dotted keys', given), `Write it as in ${example}.`);
    return readWith(record, given);
  });
}

const seed = integer(1, { min: 0, max: 2 ** 31 })
  .prefault(1)
  .describe('The same seed gives the same study.');

export const optimize = mapping({
  vary: byKey(tuple(value, ['the lower bound', 'the upper'], '[1, 1.5]'), '{lens.b: [1, 1.5]}').describe(
    'Dotted keys, each with its bounds. A * stands for every item of a list.',
  ),
  over: byKey(list(value, 'values', LIMITS.cuts), '{source.scan.theta: [0 deg, 20 deg]}')
    .optional()
    .describe("The gain that counts is the worst over these, and over the scene's frequencies."),
  maxSidelobe: quantity(LEVEL, '-20 dB', {
    min: -100,
    max: 0,
    whenHigh: 'A sidelobe lies below the peak, as in "-20 dB".',
  })
    .optional()
    .describe('No sidelobe may be higher.'),
  evaluations: integer(1000, { min: 10, max: LIMITS.evaluations })
    .optional()
    .describe('How many designs may be tried. It follows from the number of keys when absent.'),
  seed,
});

const spread = (what: string): z.ZodOptional<ReturnType<typeof length>> =>
  length('0.2 mm').optional().describe(`The standard deviation of ${what}.`);

export const tolerance = mapping({
  permittivity: quantity(SHARE, '2%', { min: 0, max: 0.2 })
    .optional()
    .describe("The standard deviation of each body's permittivity."),
  thickness: spread("each shell's outer radius, or of a shaped lens's thickness"),
  gap: spread('an air gap between each shell and the next'),
  feed: spread("the feed's place, along each axis"),
  samples: integer(200, { min: 10, max: LIMITS.sweepPoints }).prefault(200).describe('How many lenses are made.'),
  minGain: quantity(GAIN, '30 dBi', { min: -50, max: 120 }).optional().describe('The least gain that passes.'),
  maxLoss: quantity(LEVEL, '0.5 dB', { min: 0, max: 100 })
    .prefault('0.5 dB')
    .describe('The same as a loss from the nominal gain, when minGain is absent.'),
  seed,
}).transform(
  refusing((given) =>
    given.permittivity || given.thickness || given.gap || given.feed
      ? given
      : refuse('Nothing is scattered.', 'Give permittivity, thickness, gap or feed, as in "permittivity: 2%".'),
  ),
);
