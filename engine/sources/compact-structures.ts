/** Compact antennas as full-wave solvers take them. Permittivities are relative to vacuum. */

import { InputError } from '../errors.js';
import { type RevolvedBody, ENDLESS } from '../geometry/revolved/body.js';
import { uniform } from '../geometry/medium.js';
import { metalRing, ring } from '../geometry/revolved/polygon-body.js';
import type { Material } from '../materials/material.js';
import { permittivityOf } from '../materials/permittivity.js';
import { describeLength, freeSpaceWavelength, type Hertz, type Metres } from '../base/units.js';
import { coaxialSlot } from './coaxial-slot.js';
import type {
  CompactAntenna,
  DielectricResonator,
  Grounded,
  InsulatedAntenna,
  StackedPatches,
} from './compact-types.js';
import { sizedResonator } from './resonator.js';
import type { Structure } from './structure.js';
import { chokeBodies } from './walls.js';

type Built = Pick<Structure, 'order' | 'bodies' | 'port'>;
type Solid = (material: Material, inner: Metres, outer: Metres, from: Metres, to: Metres) => RevolvedBody;

/** The insulation covers the tips as thickly as it does the sides. */
function insulated(source: InsulatedAntenna, solid: Solid): Built | undefined {
  const { wireRadius, layers } = source;
  const jacket = (from: Metres, to: Metres): RevolvedBody[] =>
    layers
      .map(({ radius, material }) =>
        solid(material, 0, radius, Math.max(ENDLESS, from - radius + wireRadius), to + radius - wireRadius),
      )
      .reverse();
  if (source.type === 'insulated-dipole') {
    const [upper, lower] = source.arms;
    const half = Math.min(wireRadius / 2, upper / 20, lower / 20);
    const wires = [...metalRing(0, wireRadius, half, upper), ...metalRing(0, wireRadius, -lower, -half)];
    return {
      order: 0,
      bodies: [...jacket(-lower, upper), ...wires],
      port: { kind: 'probe', radius: wireRadius, from: -half, to: half },
    };
  }
  if (source.type === 'insulated-monopole' || (source.type === 'needle' && source.depth !== undefined))
    return undefined;
  const { shaftRadius, length } = source;
  const bodies = [
    ...jacket(ENDLESS, length),
    solid({ permittivity: LINE_FILLING }, 0, shaftRadius, ENDLESS, 0),
    ...metalRing(0, wireRadius, ENDLESS, length),
    ...metalRing(shaftRadius, shaftRadius, ENDLESS, 0),
  ];
  if (source.type === 'sleeve') {
    const { sleeveRadius, sleeveLength } = source;
    bodies.push(
      solid(source.choke, shaftRadius, sleeveRadius, -sleeveLength, 0),
      ...metalRing(shaftRadius, sleeveRadius, 0, 0),
      ...metalRing(sleeveRadius, sleeveRadius, -sleeveLength, 0),
    );
  }
  const clear = -Math.max(length, source.type === 'sleeve' ? source.sleeveLength : 0);
  return {
    order: 0,
    bodies,
    port: { kind: 'line', inner: wireRadius, outer: shaftRadius, filling: LINE_FILLING, clear, plane: 0 },
  };
}

/** The feed line of a needle or sleeve is filled with lossless PTFE. */
const LINE_FILLING = 2.08;

/** A ground plane at z = 0, or a cavity with its floor there, round something of this radius. */
function ground(
  { cavity, chokes, groundRadius }: Grounded,
  radius: Metres,
  wavelength: Metres,
): { metals: RevolvedBody[]; reach: Metres } {
  const reach = cavity?.radius ?? groundRadius ?? radius + wavelength;
  if (reach < radius || (cavity && reach === radius)) {
    throw new InputError(
      ['source', cavity ? 'cavity' : 'groundRadius'],
      'The antenna overhangs its ground.',
      `Give a radius above ${describeLength(radius)}.`,
    );
  }
  const walls = [
    ...metalRing(0, Math.max(reach, groundRadius ?? 0), 0, 0),
    ...(cavity ? metalRing(reach, reach, 0, cavity.depth) : []),
  ];
  return {
    reach,
    metals: [
      ...walls,
      ...chokeBodies(
        chokes?.map((choke) => ({ ...choke, rim: choke.rim + (cavity?.depth ?? 0) })),
        reach,
        0,
      ),
    ],
  };
}

function probe(given: Metres | undefined, within: Metres, usualShare: number, to: Metres): Built['port'] {
  if (given !== undefined && given > within)
    throw new InputError(
      ['source', 'feedRadius'],
      'The feed lies outside what it is to feed.',
      `Give a radius of ${describeLength(within)} or less.`,
    );
  return { kind: 'probe', radius: given ?? usualShare * within, from: 0, to };
}

function resonator(source: DielectricResonator, design: Hertz, solid: Solid): Built {
  const { diameter, height } = sizedResonator(source, design);
  const { metals } = ground(source, diameter / 2, freeSpaceWavelength(design));
  return {
    order: 1,
    bodies: [solid(source.material, 0, diameter / 2, 0, height), ...metals],
    port: probe(source.feedRadius, diameter / 2, 0.7, height / 2),
  };
}

function patches(source: StackedPatches, design: Hertz, solid: Solid): Built {
  const { metals, reach } = ground(
    source,
    Math.max(...source.patches.map(({ radius }) => radius)),
    freeSpaceWavelength(design),
  );
  let top = 0;
  const bodies = source.patches.flatMap(({ radius, substrate: { material, thickness } }) => {
    const floor = top;
    top += thickness;
    return [solid(material, 0, reach, floor, top), ...metalRing(0, radius, top, top)];
  });
  const [{ radius, substrate }] = source.patches;
  return {
    order: 1,
    bodies: [...bodies, ...metals],
    port: probe(source.feedRadius, radius, 0.35, substrate.thickness),
  };
}

/** Nothing, for an antenna that is no body of revolution or has no way to be fed as one. */
export function compactStructure(source: CompactAntenna, design: Hertz, frequency: Hertz): Structure | undefined {
  if (source.type === 'coaxial-slot') return coaxialSlot(source, design, frequency);
  const solid: Solid = (material, ...sides) => ring(uniform(permittivityOf(material, frequency, ['source'])), ...sides);
  const built =
    'layers' in source
      ? insulated(source, solid)
      : source.type === 'dielectric-resonator'
        ? resonator(source, design, solid)
        : source.type === 'stacked-patches'
          ? patches(source, design, solid)
          : undefined;
  return built && { ...built, warnings: [] };
}
