import * as z from 'zod';
import type { MaskLevel } from '../../farfield/merit/mask.js';
import { LIMITS } from '../../base/limits.js';
import type { SweepValue } from '../../result.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { DELAY, FIGURE_OF_MERIT, GAIN, LEVEL, SHARE } from './dimensions.js';
import { isMapping, mismatch, refuse } from '../../base/messages.js';
import { angle, length, quantity } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { choice, integer } from './scalars.js';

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

const theta = angle('15 deg', { min: -180, max: 180 });
const direction = byForm({
  scalar: theta.transform((angle) => ({ theta: angle, phi: 0 })),
  mapping: mapping({
    theta: theta.describe('From the axis.'),
    phi: angle('0 deg', { min: -360, max: 360 }).prefault('0 deg').describe('Round it, from x.'),
  }),
});
const directions = list(direction, 'directions', LIMITS.sweepPoints);

const absolute = quantity(GAIN, '18 dBi', { min: -100, max: 120 });
const relative = quantity(LEVEL, '-3 dB', {
  min: -100,
  max: 0,
  whenHigh: 'A level in dB is against the peak. For a gain, write dBi.',
});
const level = reader({ example: '18 dBi', forms: [absolute, relative] }, (given) =>
  /db\s*$/i.test(String(given))
    ? { size: readWith(relative, given), relative: true }
    : { size: readWith(absolute, given), relative: false },
);
const maskLevel = byForm({
  scalar: level.transform(({ size, relative }): MaskLevel => ({ levels: [size, size], relative })),
  list: tuple(level, ['the level at from', 'that at to'], '[15 dBi, 18 dBi]').transform(
    refusing(([from, to]): MaskLevel =>
      from.relative === to.relative
        ? { levels: [from.size, to.size], relative: from.relative }
        : refuse('One level is in dBi, and the other in dB against the peak.', 'Give both the same unit.'),
    ),
  ),
});

const sector = mapping({
  from: angle('0 deg', { min: 0, max: 180 }).describe("The angle from the beam's axis at which it begins."),
  to: angle('15 deg', { min: 0, max: 180 }).describe('That at which it ends.'),
  min: maskLevel.optional().describe('The least gain: in dBi, or in dB against the peak. Two levels make a slope.'),
  max: maskLevel.optional().describe('The most, in the same way.'),
}).transform(
  refusing((given) => {
    if (given.to < given.from) refuse('The sector ends before it begins.', 'Swap from and to.', ['to']);
    if (!given.min && !given.max) refuse('The sector limits nothing.', 'Give min or max, as in "min: 18 dBi".');
    return given;
  }),
);

const below = (example: string, what: string): z.ZodOptional<z.ZodType<number>> =>
  quantity(LEVEL, example, { min: -100, max: 0, whenHigh: `${what}, as in "${example}".` }).optional();

export const optimize = mapping({
  vary: byKey(tuple(value, ['the lower bound', 'the upper'], '[1, 1.5]'), '{lens.b: [1, 1.5]}').describe(
    'Dotted keys, each with its bounds. A * stands for every item of a list.',
  ),
  over: byKey(list(value, 'values', LIMITS.cuts), '{source.scan.theta: [0 deg, 20 deg]}')
    .optional()
    .describe("The gain that counts is the worst over these, and over the scene's frequencies."),
  maximize: choice('goal', ['gain', 'margin', 'coupling', 'probe', 'match', 'front-to-back', 'g-over-t'])
    .optional()
    .describe('The figure to raise: the margin of a mask that has a min, and otherwise the gain, when absent.'),
  toward: reader({ example: '15 deg', forms: [direction, directions] }, (given) =>
    Array.isArray(given) ? readWith(directions, given) : [readWith(direction, given)],
  )
    .optional()
    .describe('The direction in which the gain counts, or one for each beam. The peak when absent.'),
  mask: list(sector, 'sectors', LIMITS.cuts)
    .optional()
    .describe("Limits on the gain between cones about the beam's axis."),
  minGain: quantity(GAIN, '28 dBi', { min: -50, max: 120 }).optional().describe('The gain may be no lower.'),
  maxSidelobe: below('-20 dB', 'A sidelobe lies below the peak').describe('No sidelobe may be higher.'),
  maxCrossPolar: below('-30 dB', 'The cross-polar level lies below the peak').describe(
    'The peak cross-polar level may be no higher.',
  ),
  maxS11: below('-20 dB', 'Less comes back than was sent').describe("The S11 of the feed's port may be no higher."),
  minFrontToBack: quantity(LEVEL, '25 dB', { min: 0, max: 100 })
    .optional()
    .describe('The front-to-back ratio may be no lower.'),
  maxAxialRatio: quantity(LEVEL, '3 dB', { min: 0, max: 40 })
    .optional()
    .describe('The axial ratio may be no higher anywhere in the half-power beam.'),
  minGOverT: quantity(FIGURE_OF_MERIT, '10 dB/K', { min: -100, max: 100 })
    .optional()
    .describe("G/T, under the scene's noise, may be no lower."),
  maxBoresightError: angle('0.1 deg', { min: 0, max: 90 })
    .optional()
    .describe('The parts may deflect the beam no further.'),
  maxDelaySpread: quantity(DELAY, '20 ps', { min: 0, max: 1e-3 })
    .optional()
    .describe('The group delay may change by no more over the band.'),
  maxPhaseCentreTravel: length('5 mm')
    .optional()
    .describe('The phase centre may move no further along the beam over the band.'),
  maxThickness: length('60 mm').optional().describe("From the lens's rearmost point to its foremost."),
  method: choice('method', ['auto', 'gradient', 'evolution'])
    .optional()
    .describe('By default it follows gradients wherever the solver has them.'),
  evaluations: integer(1000, { min: 10, max: LIMITS.evaluations })
    .optional()
    .describe('How many designs may be tried. It follows from the method and the number of keys when absent.'),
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
  position: spread('the place of the lens and the parts, along each axis'),
  tilt: angle('0.5 deg', { min: 0, max: 20 })
    .optional()
    .describe('The standard deviation of their turn about each axis, through their middle.'),
  moves: choice('way of moving', ['together', 'apart'])
    .optional()
    .describe('Whether position and tilt move the bodies as one piece, as when absent, or each on its own.'),
  samples: integer(200, { min: 10, max: LIMITS.sweepPoints }).prefault(200).describe('How many lenses are made.'),
  minGain: quantity(GAIN, '30 dBi', { min: -50, max: 120 }).optional().describe('The least gain that passes.'),
  maxLoss: quantity(LEVEL, '0.5 dB', { min: 0, max: 100 })
    .prefault('0.5 dB')
    .describe('The same as a loss from the nominal gain, when minGain is absent.'),
  seed,
}).transform(
  refusing((given) =>
    given.permittivity || given.thickness || given.gap || given.feed || given.position || given.tilt
      ? given
      : refuse(
          'Nothing is scattered.',
          'Give permittivity, thickness, gap, feed, position or tilt, as in "permittivity: 2%".',
        ),
  ),
);
