/** Ports that drive metal which the scene's parts make. */

import { mapping, tuple } from './collections.js';
import { IMPEDANCE } from './dimensions.js';
import { material } from './materials.js';
import { placement } from './placement.js';
import { length, quantity } from './quantities.js';
import { choice } from './scalars.js';

const point = tuple(length('2 mm', 'signed'), ['x', 'y', 'z'], '[2 mm, 0 mm, 0 mm]');
const polarization = placement.polarization.describe('Which is called co-polar. The parts decide what is radiated.');

export const lumpedPort = mapping({
  type: choice('source type', ['lumped-port']),
  from: point.describe('[x, y, z] of a point of metal, such as a ground plane.'),
  to: point.describe('[x, y, z] of the other, such as a patch.'),
  impedance: quantity(IMPEDANCE, '50 ohm', { min: 1e-3, max: 1e6 })
    .prefault('50 ohm')
    .describe('Its own resistance, against which S is taken.'),
  radius: length('0.15 mm')
    .optional()
    .describe(
      'Of the wire that it stands for: a tenth of its length when absent, or a 200th of a wavelength if that is less.',
    ),
  polarization,
  offset: placement.offset.describe('[x, y, z] by which both ends are moved.'),
  rotation: placement.rotation.describe('Turns it about its middle: about x, then y, then z.'),
}).describe('Solved full-wave: a thin source between two points of metal.');

export const coaxialPort = mapping({
  type: choice('source type', ['coaxial-port']),
  innerRadius: length('0.635 mm').describe('Of the inner conductor.'),
  outerRadius: length('2.05 mm').describe('Inside the outer conductor.'),
  filling: material.prefault('ptfe').describe('What fills the line.'),
  pinLength: length('1.5 mm', 'zero or more').describe('How far the inner conductor runs on past the end of the line.'),
  guideLength: length('8 mm').optional().describe('Of the line behind its end: four outer radii when absent.'),
  polarization,
  offset: placement.offset.describe('[x, y, z] of the end of the line, where S is taken.'),
  rotation: placement.rotation,
}).describe('Solved full-wave: a coaxial line that comes from behind, through a ground plane.');
