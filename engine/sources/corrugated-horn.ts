/** A corrugated horn, by its slots or designed for a band. The rules and their constants are Granet's, as docs/feeds.md cites them. */

import { InputError, type KeyPath } from '../errors.js';
import type { Point } from '../geometry/curve.js';
import type { DesignContext } from '../lenses/design.js';
import { LIMITS } from '../base/limits.js';
import { integers } from '../math/sampling.js';
import { brief, describeFrequency, describeLength, type Metres } from '../base/units.js';
import { hornWithin } from './drawn-horn.js';
import type { BandHorn, CorrugatedHorn, SlottedHorn } from './horn-types.js';
import type { Structure } from './structure.js';
import { profiled } from './walls.js';

/** Ratios of a band's ends: the widest that counts as narrow, and the widest of all. */
const [NARROW_BAND, WIDEST_BAND] = [1.4, 2.4];
const THROAT_KA = 3;
/** In wavelengths at the band's centre. */
const [USUAL_PITCH, FIRST_DEPTH] = [1 / 8, 0.42];
/** A slot's share of the pitch. */
const USUAL_WIDTH = 0.8;
/** The slots of the mode converter, which turns TE11 into HE11. */
const CONVERTER_SLOTS = 5;

/** The depth at which a slot in a wall of this radius is an open circuit: a quarter wave, and more where the wall is curved. */
const resonantDepth = (radius: Metres, wavelength: Metres): Metres =>
  (wavelength / 4) * Math.exp(1 / (2.114 * ((2 * Math.PI * radius) / wavelength) ** 1.134));

function refuse(path: KeyPath, problem: string, cure: string): never {
  throw new InputError(['source', ...path], problem, cure);
}

/** `speed` is that of light in the medium. */
export function designSlots(horn: BandHorn, speed: number): SlottedHorn {
  const { band, apertureRadius, length, flare } = horn;
  const [low, high] = band;
  if (high < low) refuse(['band'], 'The band runs downward.', 'Give its lowest frequency first.');
  if (high > WIDEST_BAND * low) {
    refuse(
      ['band'],
      `The band spans a ratio of ${brief(high / low, 3)}, and the design rules reach ${WIDEST_BAND}.`,
      `End it at ${describeFrequency(WIDEST_BAND * low)} or below.`,
    );
  }
  const narrow = high <= NARROW_BAND * low;
  const centre = speed / (narrow ? Math.sqrt(low * high) : 1.2 * low);
  // The last slots are tuned a little above the centre.
  const output = centre / (narrow ? 1.02 : 1.1);
  const { throatRadius = (THROAT_KA * centre) / (2 * Math.PI) } = horn;
  if (apertureRadius < throatRadius)
    refuse(
      ['apertureRadius'],
      'The aperture is narrower than the throat.',
      `Give a radius of ${describeLength(throatRadius)} or more.`,
    );
  const step = horn.pitch ?? USUAL_PITCH * centre;
  const [count, least] = [Math.round(length / step), CONVERTER_SLOTS + 2];
  if (count < least || count > LIMITS.zones) {
    refuse(
      ['length'],
      `At a pitch of ${describeLength(step)} the horn has room for ${count} slots, and it may have ${least} to ${LIMITS.zones}.`,
      `Give a length between ${describeLength(least * step)} and ${describeLength(LIMITS.zones * step)}.`,
    );
  }
  const radiusAt = (along: number): Metres =>
    flare === 'hyperbolic'
      ? Math.sqrt(throatRadius ** 2 + (apertureRadius ** 2 - throatRadius ** 2) * along ** 2)
      : throatRadius + (apertureRadius - throatRadius) * (flare === 'profiled' ? profiled(along) : along);
  const between = (from: Metres, to: Metres, share: number): Metres => from + (to - from) * share;
  const slots = integers(0, count - 1).map((i) => {
    const radius = radiusAt(i / (count - 1));
    const resonant = resonantDepth(radius, centre);
    const depth =
      i < CONVERTER_SLOTS
        ? between(FIRST_DEPTH * centre, resonant, i / CONVERTER_SLOTS)
        : between(
            resonant,
            resonantDepth(apertureRadius, output),
            (i - CONVERTER_SLOTS) / (count - 1 - CONVERTER_SLOTS),
          );
    return { radius, depth };
  });
  return { throatRadius, pitch: horn.pitch ?? length / count, slots };
}

function innerWallOf({ throatRadius, pitch: usual, slots }: SlottedHorn, slotWidth?: Metres): Point[] {
  const wall: Point[] = [[throatRadius, 0]];
  slots.forEach((slot, i) => {
    const { radius, depth, pitch = usual, width = slotWidth ?? USUAL_WIDTH * pitch } = slot;
    if (width >= pitch) {
      refuse(
        slot.width ? ['slots', i, 'width'] : ['slotWidth'],
        `A slot ${describeLength(width)} wide leaves no ridge at a pitch of ${describeLength(pitch)}.`,
        'Give a width below the pitch.',
      );
    }
    const [z, floor] = [wall[wall.length - 1][1], radius + depth];
    wall.push([floor, z], [floor, z + width], [radius, z + width], [radius, z + pitch]);
  });
  return wall;
}

export function corrugatedStructure(source: CorrugatedHorn, context: DesignContext): Structure {
  const { nominal } = context;
  const horn = 'band' in source ? designSlots(source, nominal.frequency * nominal.wavelength) : source;
  return hornWithin(
    innerWallOf(horn, source.slotWidth),
    source,
    source.throatRadius ? 'throatRadius' : 'band',
    context,
  );
}
