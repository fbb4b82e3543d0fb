/** Quasi-static microstrip, bare or covered. docs/microstrip.md gives the method. */

import { InputError } from '../../errors.js';
import type { Material } from '../../materials/material.js';
import { asConductor, permittivityOf } from '../../materials/permittivity.js';
import { abs, type Complex, complex, div, ONE, scale, sqrt } from '../../math/complex.js';
import type { Circuit } from '../solution.js';
import type { Microstrip, Slab } from '../../sources/compact-types.js';
import {
  brief,
  describeLength,
  freeSpaceWavelength,
  type Hertz,
  type Metres,
  SPEED_OF_LIGHT,
  VACUUM_IMPEDANCE,
} from '../../base/units.js';
import { wavenumberIn } from './insulated-line.js';
import { type Sheet, type Strip, stripCapacitance } from './strip-capacitance.js';

/** Eq. 42: the effective permittivity of a strip with air above. */
export const microstripPermittivity = (permittivity: number, thickness: Metres, width: Metres): number =>
  (permittivity + 1) / 2 + (permittivity - 1) / 2 / Math.sqrt(1 + (12 * thickness) / width);

const bareOf = ({ width, substrate }: Strip): Strip => ({
  width,
  substrate: { ...substrate, permittivity: complex(substrate.permittivity.re) },
});
const barePermittivity = ({ width, substrate }: Strip): number =>
  microstripPermittivity(substrate.permittivity.re, substrate.thickness, width);

/** Eq. 42, times the factor by which the cover and the losses change the strip's capacitance. */
export const coveredMicrostripPermittivity = (strip: Strip): Complex =>
  scale(div(stripCapacitance(strip), stripCapacitance(bareOf(strip))), barePermittivity(strip));

/** Hammerstad's length, by which the fringing field extends the two open ends together. */
function endExtension(strip: Strip): Metres {
  const [permittivity, { thickness }] = [barePermittivity(strip), strip.substrate];
  const ratio = strip.width / thickness;
  return (2 * 0.412 * thickness * (permittivity + 0.3) * (ratio + 0.264)) / ((permittivity - 0.258) * (ratio + 0.8));
}

const indexOf = (strip: Strip): number => sqrt(coveredMicrostripPermittivity(strip)).re;

/** The lowest resonance along a patch of this length. */
export const patchResonance = (strip: Strip, length: Metres): Hertz =>
  SPEED_OF_LIGHT / (2 * (length + endExtension(strip)) * indexOf(strip));

/** The length of the patch that resonates at this frequency. */
export const patchLength = (strip: Strip, frequency: Hertz): Metres =>
  freeSpaceWavelength(frequency) / (2 * indexOf(strip)) - endExtension(strip);

function stripAt(source: Microstrip, medium: Material, frequency: Hertz): Strip {
  const sheet = (key: string, { material, thickness }: Slab): Sheet => ({
    permittivity: permittivityOf(material, frequency, ['source', key, 'material']),
    thickness,
  });
  return {
    width: source.width,
    substrate: sheet('substrate', source.substrate),
    superstrate: source.superstrate && sheet('superstrate', source.superstrate),
    medium: permittivityOf(medium, frequency, ['medium']),
  };
}

function rangeWarnings(strip: Strip, frequency: Hertz): string[] {
  const { width, substrate, medium = ONE } = strip;
  const depth = (substrate.thickness * Math.sqrt(substrate.permittivity.re)) / freeSpaceWavelength(frequency);
  const change = abs(coveredMicrostripPermittivity(strip)) / barePermittivity(strip) - 1;
  return [
    width < substrate.thickness &&
      'Eq. 42 is for strips wider than the substrate is thick. For this one it is a few per cent low.',
    depth > 0.05 &&
      `The model is quasi-static, and the substrate is ${brief(depth, 2)} of its wavelength thick, above 0.05.`,
    change > 0.2 &&
      `The cover raises the effective permittivity by ${brief(100 * change, 2)}%. Above 20% the figures are only a guide: the model leaves out the cover's effect on open ends${abs(medium) > abs(substrate.permittivity) ? ', and waves that leak into the denser medium' : ''}.`,
  ].filter((warning) => warning !== false);
}

function lengthFor(strip: Strip, frequency: Hertz): Metres {
  const length = patchLength(strip, frequency);
  if (length > 0) return length;
  throw new InputError(
    ['source', 'substrate', 'thickness'],
    `The fringing fields alone, ${describeLength(endExtension(strip))} long, pass half a wavelength, so no patch resonates.`,
    'Give a thinner substrate or a lower frequency.',
  );
}

export function solveMicrostrip(
  source: Microstrip,
  above: Material,
  frequency: Hertz,
  design: Hertz,
): Pick<Circuit, 'metrics' | 'warnings' | 'medium' | 'dimensions'> {
  const strip = stripAt(source, above, frequency);
  const effectivePermittivity = coveredMicrostripPermittivity(strip);
  const inAir = stripCapacitance({ width: strip.width, substrate: { ...strip.substrate, permittivity: ONE } }).re;
  const medium = asConductor(strip.medium ?? ONE, frequency);
  const metrics = {
    effectivePermittivity,
    bareEffectivePermittivity: barePermittivity(strip),
    lineWavenumberPerM: wavenumberIn(effectivePermittivity, frequency),
    lineImpedanceOhm: div(complex(VACUUM_IMPEDANCE / inAir), sqrt(effectivePermittivity)),
  };
  if (source.type === 'microstrip-line') return { metrics, medium, warnings: rangeWarnings(strip, frequency) };

  const length = source.length ?? lengthFor(stripAt(source, above, design), design);
  // The materials are those at the resonance itself.
  const settled = (dress: (strip: Strip) => Strip): Hertz => {
    let [last, found] = [0, design];
    for (let pass = 0; pass < 60 && Math.abs(last / found - 1) > 1e-10; pass++) {
      [last, found] = [found, patchResonance(dress(stripAt(source, above, found)), length)];
    }
    return found;
  };
  const [resonanceHz, bareResonanceHz] = [settled((covered) => covered), settled(bareOf)];
  return {
    metrics: {
      ...metrics,
      resonanceHz,
      bareResonanceHz,
      resonanceShiftPercent: 100 * (resonanceHz / bareResonanceHz - 1),
    },
    medium,
    dimensions: { lengthM: length, widthM: source.width },
    warnings: rangeWarnings(stripAt(source, above, resonanceHz), resonanceHz),
  };
}
