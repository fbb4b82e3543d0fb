/** The line model of each insulated antenna. docs/insulated.md states them. */
import { permittivityOf } from '../../materials/permittivity.js';
import { add, type Complex, complex, div, sqrt, ZERO } from '../../math/complex.js';
import type { InsulatedAntenna } from '../../sources/compact-types.js';
import { type Hertz, type Metres, VACUUM_IMPEDANCE } from '../../base/units.js';
import { armImpedance, lookingInto, type Stretch, type Wave, wavesOn } from './arms.js';
import { insulatedLine, type InsulatedWire, wavenumberIn } from './insulated-line.js';

export interface Arms {
  /** Of the thinnest conductor. */
  wire: InsulatedWire;
  upper: Stretch[];
  /** None over a ground plane. */
  lower: Stretch[];
}

export function armsOf(source: InsulatedAntenna, medium: Complex, frequency: Hertz): Arms {
  const layers = source.layers.map(({ radius, material }, i, all) => ({
    radius,
    permittivity: permittivityOf(
      material,
      frequency,
      all.length > 1 ? ['source', 'layers', i, 'material'] : ['source', 'insulation'],
    ),
  }));
  const wire = { wireRadius: source.wireRadius, layers, medium };
  const stretch = (wireRadius: Metres, length: Metres): Stretch => ({
    ...insulatedLine({ ...wire, wireRadius }, frequency),
    length,
  });
  if (source.type === 'insulated-dipole') {
    const [upper, lower] = source.arms.map((length) => [stretch(source.wireRadius, length)]);
    return { wire, upper, lower };
  }
  const upper = [stretch(source.wireRadius, source.length)];
  if (source.type === 'insulated-monopole') return { wire, upper, lower: [] };
  if (source.type === 'needle') return { wire, upper, lower: [stretch(source.shaftRadius, source.depth ?? Infinity)] };

  const { shaftRadius, sleeveRadius, sleeveLength: length } = source;
  const filling = permittivityOf(source.choke, frequency, ['source', 'choke']);
  const impedance = div(
    complex((VACUUM_IMPEDANCE * Math.log(sleeveRadius / shaftRadius)) / (2 * Math.PI)),
    sqrt(filling),
  );
  const choke = lookingInto({ wavenumber: wavenumberIn(filling, frequency), impedance, length }, complex(-1));
  return { wire, upper, lower: [stretch(sleeveRadius, length), { ...stretch(shaftRadius, Infinity), series: choke }] };
}

export const inputImpedance = ({ upper, lower }: Arms): Complex =>
  add(armImpedance(upper), lower.length ? armImpedance(lower) : ZERO);

/** The current for so many amperes at the terminals. Below a ground plane it is the image's. */
export const wavesOf = ({ upper, lower }: Arms, current: Complex): Wave[] => [
  ...wavesOn(upper, current, 1),
  ...wavesOn(lower.length ? lower : upper, current, -1),
];
