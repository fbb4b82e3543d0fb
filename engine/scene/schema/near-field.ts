/** The keys that ask for near fields. */

import { LIMITS } from '../../base/limits.js';
import { isMapping } from '../../base/messages.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { length } from './quantities.js';
import { notesOf, reader, readWith } from './reader.js';
import { choice, integer } from './scalars.js';

const point = tuple(length('400 mm', 'signed'), ['x', 'y', 'z'], '[0 mm, 0 mm, 400 mm]');
const count = integer(101, { min: 2, max: LIMITS.probePoints });

const line = mapping({
  from: point.describe('Where the line begins.'),
  to: point.describe('Where it ends.'),
  points: count.prefault(101).describe('How many, both ends included.'),
});

const plane = mapping({
  corner: point.describe('One corner of a rectangle across the x, y or z axis.'),
  opposite: point.describe('The opposite corner. It shares one coordinate with the first.'),
  points: byForm({
    scalar: count.transform((points): [number, number] => [points, points]),
    list: tuple(count, ['one way', 'the other'], '[41, 41]'),
  })
    .prefault(41)
    .describe('How many each way, in the order x, y, z.'),
});

const probe = reader({ example: notesOf(point).example, forms: [point, line, plane] }, (value) =>
  !isMapping(value)
    ? readWith(point, value)
    : 'corner' in value || 'opposite' in value
      ? readWith(plane, value)
      : readWith(line, value),
);

export const probes = list(probe, 'probes', LIMITS.probePoints);

export const fieldMap = mapping({
  to: length('900 mm', 'signed').describe('The z to which it reaches.'),
  from: length('0 mm', 'signed').optional().describe('The z at which it begins: just behind the feed when absent.'),
  width: length('300 mm').optional().describe("Across the axis: a little over the antenna's own when absent."),
});

export const gaussianBeam = byForm({
  scalar: choice('Gaussian beam', ['best'], { otherwise: 'Or give {waist: 50 mm, z: 300 mm}.' }).transform(() => ({})),
  mapping: mapping({
    waist: length('50 mm')
      .optional()
      .describe('The radius at which its field is 1/e, where it is narrowest. Fitted when absent.'),
    z: length('300 mm', 'signed').optional().describe('Of its waist. Fitted when absent.'),
  }),
});
