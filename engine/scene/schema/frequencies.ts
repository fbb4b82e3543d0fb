import { LIMITS } from '../../base/limits.js';
import { describeFrequency, type Hertz } from '../../base/units.js';
import { byForm, list, mapping } from './collections.js';
import { FREQUENCY, tidy } from './dimensions.js';
import { refuse } from '../../base/messages.js';
import { quantity } from './quantities.js';
import { refusing } from './reader.js';
import { integer } from './scalars.js';

const RANGE = { min: 1, max: 1e15 };

export const frequency = quantity(FREQUENCY, '10 GHz', RANGE);

function evenlySpaced({ from, to, points }: { from: Hertz; to: Hertz; points: number }): Hertz[] {
  if (to <= from) {
    refuse(
      `The band ends at ${describeFrequency(to)}, which is not above its start at ${describeFrequency(from)}.`,
      'Give the lower frequency as "from" and the higher as "to".',
      ['to'],
    );
  }
  return Array.from({ length: points }, (_, i) => tidy(from + ((to - from) * i) / (points - 1)));
}

const band = mapping({
  from: quantity(FREQUENCY, '8 GHz', RANGE).describe('The lowest frequency.'),
  to: quantity(FREQUENCY, '12 GHz', RANGE).describe('The highest frequency.'),
  points: integer(21, {
    min: 2,
    max: LIMITS.frequencies,
    whenLow: 'One frequency is written as in "frequency: 10 GHz".',
  }).describe('The number of evenly spaced frequencies, both ends included.'),
}).transform(refusing(evenlySpaced));

export const frequencies = byForm({
  scalar: frequency.transform((one) => [one]),
  list: list(frequency, 'frequencies', LIMITS.frequencies),
  mapping: band,
});
