/** Integrated lenses and zone plates. */

import { isMapping, refuse } from '../../base/messages.js';
import { mapping } from './collections.js';
import { matchingLayer } from './parts.js';
import { placed } from './placement.js';
import { length } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { choice, integer } from './scalars.js';
import { metalOrMaterial } from './sources.js';
import { diameter, lensMaterial } from './spheres.js';

const namedExtension = choice('extension', ['elliptical', 'hyperhemispherical'], {
  otherwise: 'Or give a length, such as 2.7 mm.',
});
const extensionLength = length('2.7 mm', 'zero or more');
const onExit = mapping({ exit: matchingLayer.describe('The cap.') });

export const extendedHemisphere = mapping({
  type: choice('lens type', ['extended-hemisphere']),
  diameter,
  extension: reader({ example: 'elliptical', forms: [namedExtension, extensionLength] }, (value) =>
    typeof value === 'string' && /^\s*[a-z]/i.test(value)
      ? readWith(namedExtension, value)
      : readWith(extensionLength, value),
  ).describe(
    'The length of the cylinder under the hemisphere: elliptical for the most gain, or hyperhemispherical for R/n.',
  ),
  material: lensMaterial,
  matching: reader({ example: 'quarter-wave', forms: [matchingLayer, onExit] }, (value) =>
    isMapping(value) && ('exit' in value || 'entry' in value)
      ? readWith(onExit, value)
      : { exit: readWith(matchingLayer, value) },
  )
    .optional()
    .describe('A cap on the hemisphere that cancels its reflection.'),
  ...placed,
}).describe('An integrated lens: a hemisphere on a cylinder, with its feed in the base.');

export const zonePlate = mapping({
  type: choice('lens type', ['zone-plate'], { aliases: { 'fresnel-zone-plate': 'zone-plate' } }),
  diameter,
  focalLength: length('300 mm').describe('From the focus, which is the origin, to the nearer face.'),
  material: metalOrMaterial.describe('Metal for rings that block every other zone, or a dielectric for grooves.'),
  levels: integer(4, { min: 2, max: 64 }).prefault(2).describe('Of grooves: how many steps of phase make a cycle.'),
  thickness: length('3 mm')
    .optional()
    .describe(
      'Of the rings, which are thin sheets when it is absent; or of what lies behind the deepest groove, half a wave when absent.',
    ),
  centre: choice('centre', ['open', 'closed'])
    .optional()
    .describe('Of metal rings: whether the first zone passes the wave, as it does when absent.'),
  ...placed,
})
  .transform(
    refusing((given) => {
      if (given.material === 'metal' && given.levels !== 2)
        refuse(
          'Metal rings pass a zone or block it, so they have two levels.',
          'Remove levels, or give a dielectric.',
          ['levels'],
        );
      if (given.material !== 'metal' && given.centre) refuse('Grooves pass every zone.', 'Remove centre.', ['centre']);
      return given;
    }),
  )
  .describe('A Fresnel zone plate, in metal rings or in grooves.');
