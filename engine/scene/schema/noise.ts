import type { z } from 'zod';
import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import type { NoiseSettings } from '../../farfield/noise.js';
import { byForm, list, mapping } from './collections.js';
import { NOISE_TEMPERATURE } from './dimensions.js';
import { angle, quantity } from './quantities.js';
import { refusing } from './reader.js';
import { choice } from './scalars.js';

const kelvins = (example: string): z.ZodType<number> => quantity(NOISE_TEMPERATURE, example, { min: 0, max: 1e7 });

const skyPoint = mapping({
  elevation: angle('10 deg', { min: 0, max: 90 }).describe('Above the horizon.'),
  temperature: kelvins('15 K').describe("The sky's brightness there."),
});

const sky = byForm({
  scalar: kelvins('10 K').transform((brightness): NoiseSettings['sky'] => [[0, brightness]]),
  list: list(skyPoint, 'elevations', LIMITS.cuts).transform(
    refusing((points): NoiseSettings['sky'] => {
      const fault = points.findIndex(({ elevation }, i) => elevation <= points[i - 1]?.elevation);
      if (fault >= 0) refuse('The elevations do not rise.', 'List them from the horizon up, each once.', [fault]);
      return points.map(({ elevation, temperature }) => [elevation, temperature]);
    }),
  ),
});

export const noise = mapping({
  sky: sky.describe("The sky's brightness temperature: one, or a list of {elevation, temperature}."),
  ground: kelvins('290 K').prefault('290 K').describe('The brightness temperature below the horizon.'),
  elevation: angle('30 deg', { min: -90, max: 90 })
    .prefault('90 deg')
    .describe("Of the scene's +z axis, above the horizon."),
  up: choice('axis', ['+y', '-y', '+x', '-x'], { aliases: { x: '+x', y: '+y' } })
    .prefault('+y')
    .describe("The scene's axis that points up when the elevation is 0."),
  physical: kelvins('290 K').prefault('290 K').describe("The temperature of the antenna's own materials."),
  receiver: kelvins('50 K').prefault('0 K').describe("The receiver's noise temperature, at the antenna's terminals."),
}).transform(
  refusing((given) =>
    given.receiver || given.sky.some(([, brightness]) => brightness)
      ? given
      : refuse('With no noise from the sky or the receiver, G/T has no bound.', 'The sky has at least "2.7 K".', [
          'sky',
        ]),
  ),
);
