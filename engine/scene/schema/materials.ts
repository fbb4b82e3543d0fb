import * as z from 'zod';
import { CATALOGUE } from '../../materials/catalogue.js';
import type { Material } from '../../materials/material.js';
import { isMapping, refuse } from '../../base/messages.js';
import { mapping } from './collections.js';
import { CONDUCTIVITY, RESISTIVITY, TEMPERATURE } from './dimensions.js';
import { length, quantity } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { choice, number } from './scalars.js';

export const lossTangent = number(0.001, { min: 0, max: 1e6 });

const named = choice('material', [...CATALOGUE.keys()], {
  example: 'rexolite',
  aliases: {
    seawater: 'sea-water',
    'sea water': 'sea-water',
    'gray-matter': 'grey-matter',
    'grey matter': 'grey-matter',
    teflon: 'ptfe',
    si: 'silicon',
    pc: 'polycarbonate',
    lexan: 'polycarbonate',
    makrolon: 'polycarbonate',
    pp: 'polypropylene',
    ps: 'polystyrene',
    polyetheretherketone: 'peek',
    quartz: 'fused-silica',
    'fused-quartz': 'fused-silica',
    'fused quartz': 'fused-silica',
    'fused silica': 'fused-silica',
    resin: 'sla-resin',
    'sla resin': 'sla-resin',
    'printing-resin': 'sla-resin',
    'printing resin': 'sla-resin',
    'rogers-radix': 'radix',
    'rogers radix': 'radix',
    rohacell: 'rohacell-51',
    'structural-foam': 'rohacell-51',
    'structural foam': 'rohacell-51',
    ...Object.fromEntries(
      [31, 51, 71].flatMap((grade) =>
        ['#', ' #', '#hf', ' #hf', '-#hf', ' # hf'].map((form) => [
          `rohacell${form.replace('#', String(grade))}`,
          `rohacell-${grade}`,
        ]),
      ),
    ),
  },
  otherwise: 'Any other is written as in {permittivity: 2.53, lossTangent: 0.001}.',
}).describe('A material from the catalogue.');

const custom = mapping({
  permittivity: number(2.53, { min: 1, max: 1e6 }).describe('The real part of the relative permittivity.'),
  lossTangent: lossTangent.optional().describe('tan δ, the same at every frequency. Not with conductivity.'),
  conductivity: quantity(CONDUCTIVITY, '0.9 S/m', { min: 0, max: 1e8 })
    .optional()
    .describe('Conduction loss. Not with lossTangent.'),
}).transform(
  refusing((given) => {
    if (given.lossTangent === undefined || given.conductivity === undefined) return given;
    refuse('The loss is given twice, by lossTangent and by conductivity.', 'Remove one of them.', ['conductivity']);
  }),
);

const water = mapping({
  name: choice('material with settings', ['sea-water']),
  temperature: quantity(TEMPERATURE, '20 degC', { min: -2, max: 40 }).prefault('20 degC').describe('Of the water.'),
  salinity: number(35, { min: 0, max: 40 }).prefault(35).describe('In parts per thousand.'),
});

const silicon = mapping({
  name: choice('material with settings', ['silicon'], { aliases: { si: 'silicon' } }),
  resistivity: quantity(RESISTIVITY, '1 kohm*cm', { min: 1e-6, max: 1e9 }).describe('It sets the conduction loss.'),
});

const settable = z.object({
  name: choice('material with settings', ['sea-water', 'silicon'], {
    aliases: { si: 'silicon' },
    otherwise: 'Give any other by its name alone, as in "material: rexolite".',
  }),
});

function formOf(value: unknown): z.ZodType<Material> {
  if (!isMapping(value)) return named;
  if (!('name' in value)) return custom;
  return readWith(settable, value).name === 'silicon' ? silicon : water;
}

export const material = reader({ example: 'rexolite', forms: [named, custom, water, silicon] }, (value) =>
  readWith(formOf(value), value),
);

export const layer = mapping({
  radius: length('50 mm').describe('The outer radius of the layer.'),
  material: material.describe('What the layer is made of.'),
});
