/** Eq. 36: a dielectric cylinder on a ground plane, with magnetic walls, has (nk)² = (2·1.841/d)² + (π/2h)². */

import { InputError } from '../errors.js';
import { permittivityOf } from '../materials/permittivity.js';
import {
  describeFrequency,
  describeLength,
  freeSpaceWavelength,
  type Hertz,
  type Metres,
  SPEED_OF_LIGHT,
} from '../base/units.js';
import type { DielectricResonator } from './compact-types.js';

/** Each size times its wavenumber. */
const PHASES = { diameter: 2 * 1.841, height: Math.PI / 2 };

export const resonatorFrequency = (permittivity: number, diameter: Metres, height: Metres): Hertz =>
  (SPEED_OF_LIGHT * Math.hypot(PHASES.diameter / diameter, PHASES.height / height)) /
  (2 * Math.PI * Math.sqrt(permittivity));

function otherSize(given: keyof typeof PHASES, size: Metres, permittivity: number, frequency: Hertz): Metres {
  const wavenumber = (2 * Math.PI * Math.sqrt(permittivity)) / freeSpaceWavelength(frequency);
  const wanted = given === 'height' ? 'diameter' : 'height';
  const least = PHASES[given] / wavenumber;
  if (size > least) return PHASES[wanted] / Math.sqrt(wavenumber ** 2 - (PHASES[given] / size) ** 2);
  throw new InputError(
    ['source', given],
    `With a ${given} of ${describeLength(size)}, no ${wanted} brings the resonance down to ${describeFrequency(frequency)}.`,
    `Give a ${given} above ${describeLength(least)}, or a higher permittivity.`,
  );
}

export const resonatorDiameter = (permittivity: number, height: Metres, frequency: Hertz): Metres =>
  otherSize('height', height, permittivity, frequency);

export const resonatorHeight = (permittivity: number, diameter: Metres, frequency: Hertz): Metres =>
  otherSize('diameter', diameter, permittivity, frequency);

/** With the size that the scene leaves out found for the design frequency. */
export function sizedResonator(
  { material, diameter, height }: DielectricResonator,
  design: Hertz,
): { permittivity: number; diameter: Metres; height: Metres } {
  const permittivity = permittivityOf(material, design, ['source', 'material']).re;
  if (height !== undefined)
    return { permittivity, diameter: diameter ?? resonatorDiameter(permittivity, height, design), height };
  if (diameter !== undefined)
    return { permittivity, diameter, height: resonatorHeight(permittivity, diameter, design) };
  throw new InputError(['source', 'height'], 'The resonator has no size.', 'Give its height, its diameter, or both.');
}
