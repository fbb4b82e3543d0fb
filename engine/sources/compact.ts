import { InputError } from '../errors.js';
import { describeLength, type Hertz, type Metres } from '../base/units.js';
import type { CoaxialSlot, CompactAntenna, InsulatedAntenna } from './compact-types.js';
import { sizedResonator } from './resonator.js';

const TYPES = {
  'insulated-dipole': true,
  'insulated-monopole': true,
  needle: true,
  sleeve: true,
  'coaxial-slot': true,
  'microstrip-line': true,
  'microstrip-patch': true,
  'dielectric-resonator': true,
  'line-aperture': true,
  'stacked-patches': true,
} satisfies Record<CompactAntenna['type'], true>;

export const isCompact = (source: { type: string }): source is CompactAntenna => source.type in TYPES;

/** Refuses conductors and layers that do not nest. */
function checkInsulated(source: InsulatedAntenna | CoaxialSlot): void {
  const nested = (key: (string | number)[], name: string, radius: Metres, within: string, inner: Metres): void => {
    if (radius > inner) return;
    throw new InputError(
      ['source', ...key],
      `The ${name}'s radius, ${describeLength(radius)}, is no larger than the ${within}'s, ${describeLength(inner)}.`,
      `Give its outer radius from the axis, not its thickness: more than ${describeLength(inner)}.`,
    );
  };
  const { layers, wireRadius } = source;
  const keyOf = (i: number): (string | number)[] =>
    layers.length > 1 ? ['layers', i, 'radius'] : ['insulationRadius'];
  layers.forEach(({ radius }, i) =>
    nested(keyOf(i), 'insulation', radius, i ? 'layer within' : 'wire', i ? layers[i - 1].radius : wireRadius),
  );
  if (source.type === 'coaxial-slot') {
    nested(['dielectricRadius'], 'dielectric', source.dielectricRadius, 'wire', wireRadius);
    nested(['shaftRadius'], 'shaft', source.shaftRadius, 'dielectric', source.dielectricRadius);
    if (layers.length) nested(keyOf(0), 'insulation', layers[0].radius, 'shaft', source.shaftRadius);
  }
  if (source.type !== 'needle' && source.type !== 'sleeve') return;
  nested(['shaftRadius'], 'shaft', source.shaftRadius, 'wire', wireRadius);
  if (source.type === 'sleeve') nested(['sleeveRadius'], 'sleeve', source.sleeveRadius, 'shaft', source.shaftRadius);
  const [name, radius] = source.type === 'sleeve' ? ['sleeve', source.sleeveRadius] : ['shaft', source.shaftRadius];
  nested(keyOf(layers.length - 1), 'insulation', layers[layers.length - 1].radius, name, radius);
}

/** Refuses what cannot be built. */
export function checkCompact(source: CompactAntenna, design: Hertz): void {
  if ('layers' in source) checkInsulated(source);
  if (source.type === 'dielectric-resonator') sizedResonator(source, design);
}
