/** Pieces that lenses and sources share. */

import { LIMITS } from '../../base/limits.js';
import { LEAST_FILL_OF_HOLES } from '../../materials/texture.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { orDrawing } from '../parse/files.js';
import { material } from './materials.js';
import { refuse } from '../../base/messages.js';
import { length } from './quantities.js';
import { refusing } from './reader.js';
import { choice, number } from './scalars.js';

const layerType = choice('matching layer', ['quarter-wave', 'grooves', 'holes']);
export const matchingLayer = byForm({
  scalar: layerType.transform((type) => ({ type })),
  mapping: mapping({
    type: layerType.prefault('quarter-wave').describe('A plain layer, concentric grooves, or holes.'),
    material: material.optional().describe('Of a plain layer: the ideal one when absent.'),
    thickness: length('6 mm').optional().describe('A quarter of its own wavelength when absent.'),
    fill: number(0.5, { min: 0, max: 1 })
      .optional()
      .describe('The share of material that grooves or holes leave: the ideal one when absent.'),
    pitch: length('3 mm')
      .optional()
      .describe('From one groove or hole to the next. With it, they are exported as they are cut.'),
  }).transform(
    refusing((given) => {
      if (given.type === 'holes' && given.pitch && given.fill! < LEAST_FILL_OF_HOLES)
        refuse(
          'The holes would run into one another.',
          `Give a fill of ${LEAST_FILL_OF_HOLES} or more, or use grooves.`,
          ['fill'],
        );
      const strays = given.type === 'quarter-wave' ? (['fill', 'pitch'] as const) : (['material'] as const);
      const stray = strays.find((key) => given[key] !== undefined);
      if (!stray) return given;
      refuse(
        `A layer of type ${given.type} takes no ${stray}.`,
        "Give a plain layer a material, and grooves or holes, which are of the lens's own, a fill or a pitch.",
        [stray],
      );
    }),
  ),
});

export const matching = byForm({
  scalar: layerType.transform((type) => ({ entry: { type }, exit: { type } })),
  mapping: mapping({
    entry: matchingLayer.optional().describe('On the face toward the feed.'),
    exit: matchingLayer.optional().describe('On the face away from it.'),
  }),
})
  .optional()
  .describe('Layers that cancel the reflection of a face.');

export const outline = orDrawing(
  list(tuple(length('10 mm', 'signed'), ['ρ', 'z'], '[10 mm, 300 mm]'), 'points', LIMITS.outlinePoints),
).describe('Points [ρ, z] in order round half of the section, or the name of a CSV or DXF file of them.');

export const chokes = list(
  mapping({
    radius: length('25 mm').describe("Of the groove's outer side."),
    depth: length('7.5 mm').describe('From its rim to its floor.'),
    rim: length('0 mm', 'signed').prefault('0 mm').describe('How far its rim stands ahead of the mouth.'),
  }),
  'chokes',
  LIMITS.regions,
)
  .optional()
  .describe('Ring-shaped grooves round the mouth, innermost first. A wide one is a cavity.');
