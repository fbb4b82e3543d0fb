import { mapping, tuple } from './collections.js';
import { angle, length } from './quantities.js';
import { choice } from './scalars.js';

export const scan = mapping({
  theta: angle('20 deg', { min: -180, max: 180 }).describe('From +z.'),
  phi: angle('0 deg', { min: -360, max: 360 }).prefault('0 deg').describe('From +x toward +y.'),
});

export const POLARIZATIONS = ['x', 'y', 'rhcp', 'lhcp'] as const;

/** Which of these suit the lens, and whether the source is clear of it, is settled when the antenna is built. */
export const placement = {
  polarization: choice('polarization', POLARIZATIONS)
    .prefault('x')
    .describe('Linear along x or y, or right- or left-hand circular.'),
  gap: length('7.5 mm', 'signed').optional().describe('By a sphere: the distance from its surface, 0 when absent.'),
  scan: scan.optional().describe('By a sphere, or with no lens: where the beam is to point.'),
  offset: tuple(length('10 mm', 'signed'), ['x', 'y', 'z'], '[10 mm, 0 mm, 0 mm]')
    .optional()
    .describe('By a shaped lens: [x, y, z] from the focus. It moves the source without turning it.'),
};
