import { LIMITS } from '../../base/limits.js';
import { byForm, list, mapping, tuple } from './collections.js';
import { angle, length } from './quantities.js';
import { choice, integer } from './scalars.js';

export const scan = mapping({
  theta: angle('20 deg', { min: -180, max: 180 }).describe('From +z.'),
  phi: angle('0 deg', { min: -360, max: 360 }).prefault('0 deg').describe('From +x toward +y.'),
});

const turnAbout = (axis: string): ReturnType<ReturnType<typeof angle>['optional']> =>
  angle('20 deg', { min: -360, max: 360 }).optional().describe(`Right-handed, about the fixed ${axis} axis.`);

const rotation = mapping({ x: turnAbout('x'), y: turnAbout('y'), z: turnAbout('z') }).optional();
const point = tuple(length('10 mm', 'signed'), ['x', 'y', 'z'], '[10 mm, 0 mm, 0 mm]').optional();

/** The keys that place any part. */
export const placed = {
  position: point.describe('[x, y, z]: where its own origin is moved to, after any rotation.'),
  rotation: rotation.describe('Turns it about its own origin: about x, then y, then z.'),
};

const pitch = length('3 mm');

const repeat = mapping({
  count: list(integer(10, { min: 1, max: LIMITS.copies }), 'counts', 3).describe(
    'Along its own x, y and z. Those left out are 1.',
  ),
  pitch: byForm({ scalar: pitch, list: list(pitch, 'pitches', 3) }).describe(
    'From one copy to the next: one for all axes, or one for each.',
  ),
  grid: choice('grid', ['rectangular', 'triangular'], { aliases: { square: 'rectangular', hexagonal: 'triangular' } })
    .prefault('rectangular')
    .describe('In a triangular grid, every second row is moved by half a pitch.'),
  within: length('100 mm').optional().describe('Keeps the copies that lie within this diameter.'),
  beyond: length('50 mm').optional().describe('Keeps those that lie beyond this one.'),
});

/** The same, for a part that may be repeated. */
export const repeated = {
  ...placed,
  repeat: repeat.optional().describe('Copies of it on a grid, which is centred on its origin and turns with it.'),
};

export const POLARIZATIONS = ['x', 'y', 'rhcp', 'lhcp'] as const;

/** Which of these suit the lens, and whether the source is clear of it, is settled when the antenna is built. */
export const placement = {
  polarization: choice('polarization', POLARIZATIONS)
    .prefault('x')
    .describe('Linear along x or y, or right- or left-hand circular.'),
  gap: length('7.5 mm', 'signed').optional().describe('By a sphere: the distance from its surface, 0 when absent.'),
  scan: scan.optional().describe('Where the beam is to point. By a sphere, the source moves round it to do so.'),
  offset: point.describe(
    '[x, y, z] from the focus, or from its place by a sphere. It moves the source without turning it.',
  ),
  rotation: rotation.describe('Turns the source about its own place: about x, then y, then z.'),
};
