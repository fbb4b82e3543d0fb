import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { list, mapping } from './collections.js';
import { lossTangent, material } from './materials.js';
import { placed } from './placement.js';
import { length } from './quantities.js';
import { refusing } from './reader.js';
import { choice, integer, number } from './scalars.js';
import { diameter } from './spheres.js';

const relative = (example: number): ReturnType<typeof number> => number(example, { min: 1, max: 1e6 });
const CONTINUOUS = 'Leave rings out for a continuous lens.';

function checkTable(table: number[][]): void {
  const rings = table[0].length;
  const ragged = table.findIndex((row) => row.length !== rings);
  if (ragged >= 0)
    refuse(
      `This layer has ${table[ragged].length} values, and the first has ${rings}.`,
      'Give every layer one value for each ring.',
      ['permittivity', ragged],
    );
  if (rings * table.length > LIMITS.lensCells)
    refuse(
      `The table has ${rings * table.length} cells, and the limit is ${LIMITS.lensCells}.`,
      'Give fewer rings or layers.',
      ['permittivity'],
    );
}

export const flatGrin = mapping({
  type: choice('lens type', ['flat-grin']),
  diameter,
  thickness: length('40 mm').describe('From the entry face to the exit face.'),
  focalLength: length('200 mm').describe('From the focus, which is the origin, to the entry face.'),
  permittivity: list(list(relative(2.5), 'rings', LIMITS.lensCells), 'layers', LIMITS.lensCells)
    .optional()
    .describe('A row for each layer from the entry face on, with a value for each ring from the axis out.'),
  lossTangent: lossTangent.optional().describe('tan δ throughout a table: 0 when absent.'),
  material: material.optional().describe('In place of a table: it is thinned with air so that the lens collimates.'),
  minPermittivity: relative(1.2).optional().describe('The least that the material can be thinned to: 1 when absent.'),
  rings: integer(12, { min: 1, max: LIMITS.lensCells, whenLow: CONTINUOUS, whenHigh: CONTINUOUS })
    .optional()
    .describe('The number of uniform rings of a designed lens. Continuous when absent.'),
  ...placed,
})
  .transform(
    refusing((given) => {
      const { permittivity, lossTangent, material, minPermittivity, rings, ...disc } = given;
      if (permittivity) {
        const stray = (['material', 'minPermittivity', 'rings'] as const).find((key) => given[key] !== undefined);
        if (stray)
          refuse(
            `The table fixes the whole lens, so ${stray} does not apply.`,
            `Remove ${stray}, or remove permittivity to have the lens designed.`,
            [stray],
          );
        checkTable(permittivity);
        return { ...disc, permittivity, lossTangent: lossTangent ?? 0 };
      }
      if (!material)
        refuse(
          'The lens has neither a material nor a table of permittivities.',
          'Add "material: rexolite" to have it designed, or a table such as "permittivity: [[2.5, 2.2, 1.6]]".',
          ['material'],
        );
      if (lossTangent !== undefined)
        refuse(
          'The material has its own loss, so lossTangent does not apply.',
          'Remove it, or write the material as in {permittivity: 2.7, lossTangent: 0.005}.',
          ['lossTangent'],
        );
      return { ...disc, material, minPermittivity: minPermittivity ?? 1, ...(rings && { rings }) };
    }),
  )
  .describe('A flat disc with a graded index.');
