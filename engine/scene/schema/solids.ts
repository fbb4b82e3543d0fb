/** The parts that are plain solids or come from a CAD file. A solid's keys are those of its shape. */

import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { lengthUnit } from '../parse/tables.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { filling as material } from './filling.js';
import { repeated } from './placement.js';
import { length } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { choice, flag, integer, number, text } from './scalars.js';

const AXES = ['x', 'y', 'z'] as const;
const height = length('10 mm', 'zero or more').describe('Along its own z. In metal it may be 0, for a sheet.');

const box = mapping({
  type: choice('part type', ['box'], { aliases: { block: 'box', brick: 'box' } }),
  material,
  size: tuple(length('10 mm', 'zero or more'), AXES, '[100 mm, 60 mm, 10 mm]')
    .transform(
      refusing((size) => {
        const zeros = size.filter((side) => !(typeof side === 'number' ? side : side.wavelengths));
        return zeros.length > 1
          ? refuse('The box is only a line or a point.', 'Make at most one of its sizes 0.')
          : size;
      }),
    )
    .describe('Along its own x, y and z. In metal one may be 0, for a sheet.'),
  ...repeated,
}).describe('A box about its centre.');

const cylinder = mapping({
  type: choice('part type', ['cylinder']),
  material,
  diameter: length('20 mm').describe('Across its own z axis.'),
  height,
  ...repeated,
}).describe('A cylinder about its centre.');

const ellipsoid = mapping({
  type: choice('part type', ['ellipsoid']),
  material,
  size: tuple(length('10 mm'), AXES, '[100 mm, 100 mm, 60 mm]').describe('Its diameters along its own x, y and z.'),
  ...repeated,
}).describe('An ellipsoid or a ball about its centre.');

const flatDrawing = mapping({
  path: text('plate.dxf').describe('A DXF or CSV file, from the folder of the scene.'),
  layer: text('plate').optional().describe('The layer that holds the outline, if others hold curves too.'),
  loop: integer(1, { min: 1, max: LIMITS.drawnEntities })
    .optional()
    .describe('Which closed loop, if there are several.'),
  unit: lengthUnit.optional().describe('Of the drawing, in place of the one that it states.'),
});

const extrusion = mapping({
  type: choice('part type', ['extrusion'], { aliases: { prism: 'extrusion' } }),
  material,
  outline: byForm({
    scalar: text('plate.dxf').transform((path) => readWith(flatDrawing, { path })),
    list: list(tuple(length('10 mm', 'signed'), ['x', 'y'], '[10 mm, 20 mm]'), 'points', LIMITS.outlinePoints),
    mapping: flatDrawing,
  }).describe('Points [x, y] in order round it, or the name of a DXF or CSV file of them.'),
  height,
  ...repeated,
}).describe('A flat outline, drawn out by half its height each way.');

const [solidName, solidNumber] = [text('lens'), integer(1, { min: 1, max: LIMITS.meshShells })];

const mesh = mapping({
  type: choice('part type', ['mesh']),
  material,
  file: text('lens.stl').describe('An STL, OBJ, 3MF or STEP file, from the folder of the scene.'),
  unit: lengthUnit.optional().describe('Of a file that states none.'),
  scale: number(1.02, { min: 1e-6, max: 1e6 }).optional().describe('Multiplies every length in the file.'),
  solid: reader({ example: 'lens', forms: [solidName, solidNumber] }, (value) =>
    readWith<string | number>(typeof value === 'number' ? solidNumber : solidName, value),
  )
    .optional()
    .describe("The name of one of the file's solids, or its number from 1: all of them when absent."),
  sheet: flag().optional().describe('Takes the triangles as metal of no thickness, which may be open.'),
  ...repeated,
}).describe("A solid from a CAD program or a slicer, about the file's origin.");

export const SOLIDS = [box, cylinder, ellipsoid, extrusion, mesh] as const;
