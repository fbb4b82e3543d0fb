import type { z } from 'zod';
import { LIMITS } from '../../base/limits.js';
import type { Material } from '../../materials/material.js';
import { refuse } from '../../base/messages.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { IMPEDANCE, LEVEL, POWER, VOLTAGE } from './dimensions.js';
import { layer, material } from './materials.js';
import { chokes } from './parts.js';
import { angle, length, quantity } from './quantities.js';
import { refusing } from './reader.js';
import { choice } from './scalars.js';
import type { Length } from '../parse/wavelengths.js';

const insulated = {
  wireRadius: length('0.5 mm').describe('The radius of the wire, or of the inner conductor.'),
  insulationRadius: length('1 mm').optional().describe('The outer radius of a single layer. Needs insulation.'),
  insulation: material.optional().describe('What a single layer is made of. Needs insulationRadius.'),
  layers: list(layer, 'layers', LIMITS.layers).optional().describe('Several layers of insulation, innermost first.'),
  voltage: quantity(VOLTAGE, '1 V', { min: 1e-9, max: 1e7 })
    .prefault('1 V')
    .describe('The peak voltage at the terminals.'),
  referenceImpedance: quantity(IMPEDANCE, '50 ohm', { min: 1e-3, max: 1e6 }).prefault('50 ohm').describe('For S11.'),
};

type Layers = z.output<typeof layer>[];
export interface Insulation {
  insulationRadius?: Length;
  insulation?: Material;
  layers?: Layers;
}

function layered<Given extends Insulation>(given: Given): Omit<Given, keyof Insulation> & { layers: Layers } {
  const { insulationRadius: radius, insulation, layers, ...rest } = given;
  const cure = 'Give insulationRadius and insulation, as in "1 mm" and "ptfe", or else layers.';
  if (layers) {
    if (radius !== undefined || insulation !== undefined) refuse('The insulation is given twice.', cure, ['layers']);
    return { ...rest, layers };
  }
  if (radius === undefined) refuse('The insulation has no radius.', cure, ['insulationRadius']);
  if (insulation === undefined) refuse('The insulation has no material.', cure, ['insulation']);
  return { ...rest, layers: [{ radius, material: insulation }] };
}

const dipole = mapping({
  type: choice('source type', ['insulated-dipole']),
  halfLength: length('30 mm').optional().describe('The length of each arm. Not with arms.'),
  arms: tuple(length('30 mm'), ['the arm toward +z', 'the arm toward −z'], '[30 mm, 45 mm]')
    .optional()
    .describe('The lengths of unequal arms.'),
  ...insulated,
})
  .transform(
    refusing(({ halfLength, arms, ...rest }) => {
      const cure = 'Give halfLength, as in "30 mm", or else arms.';
      if (halfLength === undefined)
        return layered({ ...rest, arms: arms ?? refuse('The dipole has no length.', cure, ['halfLength']) });
      if (arms) refuse('The length is given twice.', cure, ['arms']);
      return layered({ ...rest, arms: [halfLength, halfLength] as [Length, Length] });
    }),
  )
  .describe('A centre-fed wire, insulated from the medium.');

const tip = length('30 mm').describe('The length of the wire beyond the terminals.');
const shaftRadius = length('0.8 mm').describe("The outer radius of the feed line's outer conductor.");

const monopole = mapping({ type: choice('source type', ['insulated-monopole']), length: tip, ...insulated })
  .transform(refusing(layered))
  .describe('An insulated wire on a ground plane.');

const needle = mapping({
  type: choice('source type', ['needle']),
  length: tip,
  shaftRadius,
  depth: length('80 mm').optional().describe('How much of the shaft lies in the medium: endless when absent.'),
  ...insulated,
})
  .transform(refusing(layered))
  .describe('A coaxial line whose inner conductor runs on, all insulated.');

const sleeve = mapping({
  type: choice('source type', ['sleeve']),
  length: tip,
  shaftRadius,
  sleeveRadius: length('1.2 mm').describe('The radius of the sleeve.'),
  sleeveLength: length('20 mm').describe('From the terminals back to the open end.'),
  choke: material.prefault('ptfe').describe('What fills the sleeve.'),
  ...insulated,
})
  .transform(refusing(layered))
  .describe('A needle with a choke over its shaft.');

const { wireRadius, insulationRadius, insulation, layers } = insulated;
const slotDistance = length('5 mm');

const coaxialSlot = mapping({
  type: choice('source type', ['coaxial-slot']),
  wireRadius,
  dielectricRadius: length('0.47 mm').describe("The inner radius of the line's outer conductor."),
  shaftRadius,
  dielectric: material.prefault('ptfe').describe('What fills the line.'),
  slotDistance: byForm({
    scalar: slotDistance.transform((one) => [one]),
    list: list(slotDistance, 'distances', LIMITS.regions),
  }).describe('From the shorted tip to the middle of the slot, or a list for several slots.'),
  slotWidth: length('1 mm').describe('Along the axis.'),
  slotFilling: material.prefault('air').describe('What takes the place of the outer conductor in a slot.'),
  insulationRadius,
  insulation,
  layers,
  power: quantity(POWER, '10 W', { min: 1e-15, max: 1e6 })
    .prefault('1 W')
    .describe('The incident power: what is reflected does not reach the medium.'),
})
  .transform(
    refusing((given) =>
      layered((given.layers ?? given.insulationRadius ?? given.insulation) ? given : { ...given, layers: [] }),
    ),
  )
  .describe(
    'Solved full-wave: a shorted coaxial line with a ring cut from its outer conductor, bare or in a catheter.',
  );

const slab = mapping({
  material: material.describe('What the sheet is made of.'),
  thickness: length('1.6 mm').describe('Of the sheet.'),
});

const strip = {
  width: length('30 mm').describe('Across the current.'),
  substrate: slab.describe('Between the strip and the ground plane.'),
  superstrate: slab.optional().describe('Between the strip and the medium.'),
};

const line = mapping({ type: choice('source type', ['microstrip-line']), ...strip }).describe(
  'A microstrip line under the medium.',
);

const patch = mapping({
  type: choice('source type', ['microstrip-patch']),
  length: length('40 mm').optional().describe('Along the current. Found for the design frequency when absent.'),
  ...strip,
}).describe('A rectangular patch under the medium.');

const grounded = {
  groundRadius: length('50 mm')
    .optional()
    .describe(
      "Of the ground plane, for the full-wave solver: a wavelength beyond the antenna, or the cavity's own, when absent.",
    ),
  cavity: mapping({
    radius: length('30 mm').describe('Inside its wall.'),
    depth: length('10 mm').describe('The height of its wall.'),
  })
    .optional()
    .describe('A cup round the antenna.'),
  chokes,
  feedRadius: length('5 mm').optional().describe('Of the ring of current that stands for a probe.'),
};

const stack = mapping({
  type: choice('source type', ['stacked-patches']),
  patches: list(
    mapping({ radius: length('15 mm').describe('Of the patch.'), substrate: slab.describe('Beneath it.') }),
    'patches',
    LIMITS.regions,
  ).describe('From the fed one upward.'),
  ...grounded,
}).describe('One circular patch or several, solved full-wave.');

const resonator = mapping({
  type: choice('source type', ['dielectric-resonator']),
  material: material.describe('What the cylinder is made of.'),
  diameter: length('20 mm').optional().describe('Found for the design frequency when absent.'),
  height: length('8 mm').optional().describe('Found for the design frequency when absent.'),
  ...grounded,
}).describe('A dielectric cylinder on a ground plane.');

const lag = (term: string): z.ZodPrefault<z.ZodType<number>> =>
  angle('0 deg', { min: -3600, max: 3600 }).prefault('0 deg').describe(`The lag at the end of the term in ${term}.`);

const aperture = mapping({
  type: choice('source type', ['line-aperture']),
  length: length('300 mm').describe('Of the aperture.'),
  taper: quantity(LEVEL, '10 dB', { min: 0, max: 80 })
    .prefault('0 dB')
    .describe('How far the ends are below the middle, on a Gaussian curve.'),
  errors: list(
    mapping({ linear: lag('x'), quadratic: lag('x²'), cubic: lag('x³') }),
    'phase errors',
    LIMITS.cuts,
  ).describe('One pattern is found for each.'),
}).describe('A line aperture with phase errors.');

export const compactAntennas = [dipole, monopole, needle, sleeve, coaxialSlot, line, patch, stack, resonator, aperture];
