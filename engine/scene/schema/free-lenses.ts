/** Lenses whose shape is a table, for a search to fill in. */

import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { list, mapping } from './collections.js';
import { matching } from './parts.js';
import { placed } from './placement.js';
import { length } from './quantities.js';
import { refusing } from './reader.js';
import { choice, integer } from './scalars.js';
import { diameter, lensMaterial } from './spheres.js';

const minThickness = length('3 mm').describe('The lens may nowhere be thinner.');

export const freeForm = mapping({
  type: choice('lens type', ['free-form'], { aliases: { freeform: 'free-form' } }),
  diameter,
  focalLength: length('200 mm').describe(
    'From the focus, which is the origin, to the plane from which entry is measured.',
  ),
  material: lensMaterial,
  minThickness,
  minFeature: length('10 mm').optional().describe('The control points may be no closer.'),
  entry: list(length('0 mm', 'signed'), 'control values', LIMITS.controlPoints)
    .optional()
    .describe("Control values of the entry face's z beyond focalLength, at equal steps from the axis to the rim."),
  thickness: list(length('20 mm'), 'control values', LIMITS.controlPoints)
    .optional()
    .describe('Control values of the thickness along z, at the same steps.'),
  points: integer(10, { min: 2, max: LIMITS.controlPoints })
    .optional()
    .describe('In place of entry and thickness: the number of control points of a hyperbolic lens.'),
  matching,
  ...placed,
})
  .transform(
    refusing((given) => {
      const { entry, thickness, points } = given;
      if (entry?.length !== thickness?.length || entry?.length === 1)
        refuse(
          `There are ${entry?.length ?? 0} values of entry, and ${thickness?.length ?? 0} of thickness.`,
          'Give the same number of each, and at least two; or neither, for a hyperbolic lens.',
          [thickness ? 'thickness' : 'entry'],
        );
      if (entry && points) refuse('The lists fix the number of points.', 'Remove points.', ['points']);
      return given;
    }),
  )
  .describe('A lens whose faces are splines.');

export const groovedPlate = mapping({
  type: choice('lens type', ['grooved-plate']),
  diameter,
  focalLength: length('200 mm').describe('From the focus, which is the origin, to the entry face before it is cut.'),
  thickness: length('50 mm').describe('Of the plate before it is cut.'),
  material: lensMaterial,
  minThickness,
  minFeature: length('5 mm').optional().describe('No ring may be narrower.'),
  face: choice('face', ['entry', 'exit']).prefault('entry').describe('The face that is cut.'),
  depths: list(length('10 mm', 'zero or more'), 'rings', LIMITS.zones)
    .optional()
    .describe('Of rings of equal width, from the axis out.'),
  rings: integer(24, { min: 1, max: LIMITS.zones })
    .optional()
    .describe('In place of depths: the number of rings of a plate that corrects the phase of each.'),
  ...placed,
})
  .transform(
    refusing((given) =>
      given.depths && given.rings ? refuse('The depths fix the number of rings.', 'Remove rings.', ['rings']) : given,
    ),
  )
  .describe('A flat plate with grooves of any depth.');
