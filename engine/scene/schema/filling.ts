/** What fills a solid: metal, a material, three principal permittivities or a table. */

import type { z } from 'zod';
import { LIMITS } from '../../base/limits.js';
import { isMapping, mismatch, refuse } from '../../base/messages.js';
import { orFile } from '../parse/files.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { lossTangent } from './materials.js';
import { length } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { number } from './scalars.js';
import { metalOrMaterial } from './sources.js';

const AXES = ['x', 'y', 'z'] as const;
const permittivity = number(2.53, { min: 1, max: 1e6 });

const anisotropic = mapping({
  permittivity: tuple(permittivity, AXES, '[2.2, 2.2, 2.6]').describe("Along the part's own x, y and z."),
  lossTangent: byForm({ scalar: lossTangent, list: tuple(lossTangent, AXES, '[0.001, 0.001, 0.002]') })
    .optional()
    .describe('One for all three, or one for each.'),
});

const values = reader({ example: '[2.5, 2, 1.5]', json: { type: 'array' } }, (given) => {
  if (!Array.isArray(given)) refuse(mismatch('a list of permittivities', given), 'Write it as in [2.5, 2, 1.5].');
  return readWith(list(permittivity, 'permittivities', LIMITS.tableValues), given.flat(2));
});

const places = (name: string): ReturnType<z.ZodType<z.output<ReturnType<typeof length>>[]>['optional']> =>
  list(length('10 mm', 'signed'), 'places', LIMITS.tableValues)
    .optional()
    .describe(`The ascending ${name} of the grid. When absent, nothing changes with it.`);

const written = mapping({
  rho: places('ρ'),
  x: places('x'),
  y: places('y'),
  z: places('z'),
  permittivity: values.describe('One for each point, in one list or in rows. ρ or x runs fastest, and z slowest.'),
}).transform(
  refusing(({ rho, x, y, z, permittivity: permittivities }) => {
    if (rho && (x || y)) refuse('The table has both rho and x or y.', 'Give rho and z, or x, y and z.', ['rho']);
    const axes = (x || y ? [x, y, z] : [rho, z]).map((given) => given ?? [0]);
    const count = axes.reduce((product, { length }) => product * length, 1);
    if (count === permittivities.length) return { axes, permittivities };
    refuse(`The grid has ${count} points, and there are ${permittivities.length} values.`, 'Give one for each.', [
      'permittivity',
    ]);
  }),
);

const tabulated = mapping({
  table: reader({ example: 'permittivity.csv', forms: [orFile(written)] }, (value) =>
    typeof value === 'string' ? value : readWith(written, value),
  ).describe("Permittivities on a grid in the part's own frame, or the name of a CSV file of them."),
  lossTangent: lossTangent.optional().describe('tan δ throughout, unless the file has a column of it.'),
});

export const filling = reader({ example: 'rexolite', forms: [metalOrMaterial, anisotropic, tabulated] }, (value) => {
  if (isMapping(value) && 'table' in value) return readWith(tabulated, value);
  return isMapping(value) && Array.isArray(value.permittivity)
    ? readWith(anisotropic, value)
    : readWith(metalOrMaterial, value);
}).describe('What it is made of, or metal. Its permittivity may be three values, or a table.');
