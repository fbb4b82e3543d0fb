import { expect, test } from 'vitest';
import { readWith } from '../../engine/scene/schema/reader.js';
import { source } from '../../engine/scene/schema/several.js';

const guide = (keys: object): unknown => readWith(source, { type: 'rectangular-waveguide', ...keys });

test.each(['WR-90', 'wr90', 'Wr-90'])('%s is 0.9 by 0.4 inches, as the EIA has it', (size) => {
  expect(guide({ size })).toEqual(guide({ width: '0.9 in', height: '0.4 in' }));
});

test.each([
  [{}, /needs a size/],
  [{ size: 'WR-91' }, /no waveguide size "WR-91"/],
  [{ size: 'WR-90', width: '20 mm' }, /given twice/],
  [{ width: '20 mm' }, /no height/],
])('a waveguide of %o is refused', (keys, message) => {
  expect(() => guide(keys)).toThrow(message);
});

test('a plane wave has no place', () => {
  expect(() => readWith(source, { type: 'plane-wave', gap: '1 mm' })).toThrow(/"gap" is not known/);
});
