/** The `parts` of a scene. */

import { LIMITS } from '../../base/limits.js';
import { isMapping } from '../../base/messages.js';
import { byType, list, mapping } from './collections.js';
import { filling } from './filling.js';
import { lens } from './lenses.js';
import { outline } from './parts.js';
import { placed, repeated } from './placement.js';
import { angle, length } from './quantities.js';
import { notesOf, reader, readWith } from './reader.js';
import { choice } from './scalars.js';
import { SOLIDS } from './solids.js';
import { metalOrMaterial } from './sources.js';

const material = metalOrMaterial.describe('What it is made of, or metal.');
const thickness = length('2 mm')
  .optional()
  .describe('Of its wall. When absent it is half a wave thick, or in metal a thin sheet.');
const z = length('350 mm', 'signed');
const halfAngle = angle('90 deg', { min: 0.1, max: 180 })
  .prefault('90 deg')
  .describe('How far round it reaches, from +z.');

const drawn = mapping({
  type: choice('part type', ['outline']).prefault('outline'),
  material: filling,
  outline,
  cornerAngle: angle('20 deg', { min: 0, max: 90 })
    .prefault('0 deg')
    .describe('The outline is smoothed through points at which it turns by less.'),
  ...repeated,
}).describe('A body of your own shape.');

const window = mapping({
  type: choice('part type', ['window'], { aliases: { radome: 'window' } }),
  material,
  diameter: length('320 mm').describe('Of the disc.'),
  z: z.prefault('0 mm').describe('Of its nearer face.'),
  thickness,
  ...repeated,
}).describe('A flat radome or window.');

const dome = mapping({
  type: choice('part type', ['dome']),
  material,
  radius: length('200 mm').describe('Of its inner face.'),
  z: z.prefault('0 mm').describe('Of its centre.'),
  angle: halfAngle,
  thickness,
  ...repeated,
}).describe('A spherical radome.');

const cap = mapping({
  type: choice('part type', ['cap']),
  material: material.prefault('metal'),
  angle: halfAngle,
  thickness,
  ...placed,
}).describe('A cap that lies on a spherical lens.');

const tube = mapping({
  type: choice('part type', ['tube']),
  material,
  innerDiameter: length('305 mm').describe('Of the bore.'),
  from: z.describe('The z at which it begins.'),
  to: z.describe('The z at which it ends.'),
  thickness,
  ...repeated,
}).describe('A tube round the axis.');

const stop = mapping({
  type: choice('part type', ['stop'], { aliases: { holder: 'stop', flange: 'stop' } }),
  material: material.prefault('metal'),
  opening: length('280 mm').describe('The diameter of its hole.'),
  diameter: length('340 mm').describe('Outside.'),
  z: z.prefault('0 mm').describe('Of its nearer face.'),
  thickness,
  ...repeated,
}).describe('A flat ring: a stop, a flange or a holder.');

const further = mapping({
  type: choice('part type', ['lens']).prefault('lens'),
  lens: lens.describe('Any designed lens.'),
  z: z.prefault('0 mm').describe("Of its focus, or of a sphere's centre."),
  direction: choice('direction', ['forward', 'backward'])
    .prefault('forward')
    .describe('Forward, it collimates what leaves its focus. Backward, it brings a beam to its focus.'),
  ...repeated,
}).describe('A further lens.');

const typed = byType('part', [drawn, window, dome, cap, tube, stop, further, ...SOLIDS]);

/** An outline or a lens says for itself what it is. */
const part = reader({ example: notesOf(drawn).example, forms: [typed] }, (value) =>
  readWith(
    typed,
    isMapping(value) && value.type === undefined ? { ...value, type: 'lens' in value ? 'lens' : 'outline' } : value,
  ),
);

export const parts = list(part, 'parts', LIMITS.regions);
