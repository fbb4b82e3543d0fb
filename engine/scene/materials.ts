import { CATALOGUE } from '../materials/catalogue.js';
import { byForm, mapping } from './collections.js';
import { CONDUCTIVITY } from './dimensions.js';
import { refuse } from './messages.js';
import { quantity } from './quantities.js';
import { refusing } from './reader.js';
import { choice, number } from './scalars.js';

export const lossTangent = number(0.001, { min: 0, max: 1e6 });

const named = choice('material', [...CATALOGUE.keys()], {
  example: 'rexolite',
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

export const material = byForm({ scalar: named, mapping: custom });
