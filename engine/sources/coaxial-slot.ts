/** The coaxial-slot applicator, as full-wave solvers take it. Permittivities are relative to vacuum. */

import { InputError } from '../errors.js';
import { type RevolvedBody, ENDLESS } from '../geometry/revolved/body.js';
import { uniform } from '../geometry/medium.js';
import { metalRing, ring } from '../geometry/revolved/polygon-body.js';
import { permittivityOf } from '../materials/permittivity.js';
import { complex } from '../math/complex.js';
import { describeLength, freeSpaceWavelength, type Hertz, type Metres } from '../base/units.js';
import type { CoaxialSlot } from './compact-types.js';
import type { Structure } from './structure.js';

/** Each slot's two ends, from the tip back. `cap` is the thickness of the short. */
function slotsOf({ slotDistance, slotWidth }: CoaxialSlot, cap: Metres): [from: Metres, to: Metres][] {
  const distances = slotDistance.toSorted((a, b) => a - b);
  return distances.map((distance, i) => {
    const least = i ? distances[i - 1] + slotWidth : cap + slotWidth / 2;
    if (distance > least * (1 + 1e-9)) return [-distance - slotWidth / 2, -distance + slotWidth / 2];
    throw new InputError(
      ['source', 'slotDistance', ...(distances.length > 1 ? [slotDistance.lastIndexOf(distance)] : [])],
      `The slot at ${describeLength(distance)} runs into ${i ? 'the one before it' : 'the short at the tip'}.`,
      `Give a distance above ${describeLength(least)}, or a smaller slotWidth.`,
    );
  });
}

/**
 * The short is as thick as the outer conductor, and the catheter covers it as thickly as it does the side.
 * The line's filling is taken as lossless, since the line is endless. S11 is referred to the middle of the rearmost slot.
 */
export function coaxialSlot(source: CoaxialSlot, design: Hertz, frequency: Hertz): Structure {
  const { wireRadius, dielectricRadius: bore, shaftRadius, slotWidth, layers } = source;
  const cap = shaftRadius - bore;
  const slots = slotsOf(source, cap);
  const filling = permittivityOf(source.dielectric, frequency, ['source', 'dielectric']).re;
  const inSlot = uniform(permittivityOf(source.slotFilling, frequency, ['source', 'slotFilling']));
  const catheter = layers.map(({ radius, material }) =>
    ring(uniform(permittivityOf(material, frequency, ['source'])), 0, radius, ENDLESS, radius - shaftRadius),
  );
  const ends = [0, ...slots.flatMap(([from, to]) => [to, from]), ENDLESS];
  const bodies: RevolvedBody[] = [
    ...catheter.reverse(),
    ring(uniform(complex(filling)), 0, bore, ENDLESS, -cap),
    ...slots.map(([from, to]) => ring(inSlot, bore, shaftRadius, from, to)),
    ...metalRing(0, wireRadius, ENDLESS, -cap),
    ...metalRing(0, bore, -cap, 0),
    ...ends.flatMap((to, i) => (i % 2 ? [] : metalRing(bore, shaftRadius, ends[i + 1], to))),
  ];
  const plane = -Math.max(...source.slotDistance);
  // Heat creeps back along the shaft, so the solvers are made to hold a third of a wavelength of it.
  const clear = plane - slotWidth / 2 - freeSpaceWavelength(design) / 3;
  return {
    order: 0,
    bodies,
    port: { kind: 'line', inner: wireRadius, outer: bore, filling, clear, plane },
    warnings: [],
  };
}
