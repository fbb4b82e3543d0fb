import type { SectionSettings } from '../../geometry/section-plane.js';
import { byForm, mapping } from './collections.js';
import { placed } from './placement.js';
import { choice } from './scalars.js';

const plane = choice('plane', ['xz', 'yz', 'xy'], { aliases: { zx: 'xz', zy: 'yz', yx: 'xy' } });

export const section = byForm({
  scalar: plane.transform((name): SectionSettings => ({ plane: name })),
  mapping: mapping({
    plane: plane.prefault('xz').describe('The plane of two axes that it starts as.'),
    position: placed.position.describe('[x, y, z]: a point that it is moved to hold.'),
    rotation: placed.rotation.describe('Turns it about x, then y, then z.'),
  }),
});
