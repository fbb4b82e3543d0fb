/** The feeds that are solved full-wave, with their walls. */

import { LIMITS } from '../../base/limits.js';
import type { Material } from '../../materials/material.js';
import { byForm, eitherOf, list, mapping, tuple } from './collections.js';
import { FREQUENCY } from './dimensions.js';
import { orFile } from '../parse/files.js';
import { material } from './materials.js';
import { chokes, matching, outline } from './parts.js';
import { placement } from './placement.js';
import { length, quantity } from './quantities.js';
import { reader, readWith } from './reader.js';
import { choice } from './scalars.js';

const metal = choice('material', ['metal'], { aliases: { pec: 'metal' } });
export const metalOrMaterial = reader({ example: 'rexolite', forms: [metal, material] }, (value) =>
  readWith<Material>(metal.safeParse(value).success ? metal : material, value),
);
const body = mapping({ material: metalOrMaterial.describe('What it is made of, or metal.'), outline });

export const load = byForm({ scalar: body.transform((one) => [one]), list: list(body, 'loads', LIMITS.regions) })
  .optional()
  .describe('A body in or before the mouth, which is at z = 0, or a list of them.');

export const mouthLens = mapping({
  type: choice('lens type', ['hyperbolic', 'elliptic', 'plano-convex', 'meniscus']).describe('Its shape.'),
  material: material.describe('What the lens is made of.'),
  matching,
})
  .optional()
  .describe("A lens in the mouth, focused on the cone's apex.");

const walled = {
  wallThickness: length('2 mm').optional().describe('Of the metal: a tenth of a wavelength when absent.'),
  load,
  chokes,
  ...placement,
};

const circularWaveguide = mapping({
  type: choice('source type', ['circular-waveguide']),
  radius: length('12 mm').describe('The inside radius.'),
  ...walled,
}).describe(
  'The open end of a circular waveguide that carries TE11. Plain, it has a model. With a wall, a load or chokes it is solved full-wave.',
);

const conicalHorn = mapping({
  type: choice('source type', ['conical-horn']),
  throatRadius: length('11.4 mm').describe('Inside the guide that feeds it with TE11.'),
  apertureRadius: length('40 mm').describe('Inside the mouth.'),
  length: length('120 mm').describe('Along the axis, from the throat to the mouth.'),
  flare: choice('flare', ['linear', 'profiled'])
    .prefault('linear')
    .describe('A cone, or a curve that is parallel to the axis at both ends.'),
  core: mapping({
    material: material.describe('What the core is made of.'),
    airGap: length('5 mm', 'zero or more').describe("The wall's radius, less the core's."),
  })
    .optional()
    .describe('A dielectric that follows the wall and ends flat at the mouth.'),
  mouthLens,
  ...walled,
}).describe('Solved full-wave: a round horn with a smooth wall.');

const drawnType = choice('source type', ['horn']);
const drawnHorn = eitherOf(
  'horn',
  [
    mapping({
      type: drawnType,
      innerWall: outline.describe('Points [ρ, z] along the inside, from the throat to the mouth, or a file of them.'),
      ...walled,
    }),
    mapping({
      type: drawnType,
      outline: outline.describe("Points [ρ, z] round the section of the horn's metal, or a file of them."),
      ...walled,
    }),
  ],
  'Give innerWall for the inside alone, or outline for the closed section of the metal.',
).describe('Solved full-wave: a round horn of any shape, which faces +z.');

const slot = mapping({
  radius: length('12 mm').describe('Of the ridge that follows the slot.'),
  depth: length('7 mm', 'zero or more').describe('From that ridge to the floor.'),
  pitch: length('3 mm').optional().describe("Of this slot and its ridge: the horn's own when absent."),
  width: length('2.4 mm').optional().describe("Of this slot: the horn's slotWidth when absent."),
});

const corrugated = {
  type: choice('source type', ['corrugated-horn'], { aliases: { corrugated: 'corrugated-horn' } }),
  slotWidth: length('2.4 mm').optional().describe('Along the axis: four fifths of the pitch when absent.'),
};
const throatRadius = length('11.5 mm');
const pitch = length('3 mm');

const corrugatedHorn = eitherOf(
  'horn',
  [
    mapping({
      ...corrugated,
      band: tuple(
        quantity(FREQUENCY, '10.7 GHz', { min: 1, max: 1e15 }),
        ['the lowest frequency', 'the highest'],
        '[10.7 GHz, 14.5 GHz]',
      ).describe('The frequencies between which it is designed to work.'),
      apertureRadius: length('47 mm').describe('Of the last ridge.'),
      length: length('180 mm').describe('Along the axis, from the first slot to the mouth.'),
      flare: choice('flare', ['hyperbolic', 'linear', 'profiled'])
        .prefault('hyperbolic')
        .describe('The curve that the ridges follow.'),
      throatRadius: throatRadius.optional().describe('Inside the guide that feeds it: designed when absent.'),
      pitch: pitch.optional().describe('Of a slot and its ridge: about an eighth of a wavelength when absent.'),
      ...walled,
    }),
    mapping({
      ...corrugated,
      throatRadius: throatRadius.describe('Inside the guide that feeds it with TE11.'),
      pitch: pitch.describe('Of a slot and its ridge.'),
      slots: orFile(list(slot, 'slots', LIMITS.zones)).describe('From the throat to the mouth, or a CSV file of them.'),
      ...walled,
    }),
  ],
  'Give slots, throatRadius and pitch, or have it designed from band, apertureRadius and length.',
).describe('Solved full-wave: a corrugated horn, by its slots or designed for a band.');

export const walledFeeds = [circularWaveguide, conicalHorn, corrugatedHorn, drawnHorn] as const;
