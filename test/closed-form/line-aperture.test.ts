import { expect, it } from 'vitest';
import { beamTilt, linePattern, smallErrorPattern } from '../../dist/node.js';
import { abs, sub } from '../../engine/math/complex.js';
import { expectNear } from '../support/near.js';

it('a linear error shifts sin u/u, by the angle of Eq. 26', () => {
  expectNear(linePattern(3, { linear: 1 }).re, Math.sin(2), 1e-12);
  expectNear(beamTilt(5 * Math.PI, 10, 1), Math.PI / 6, 1e-12);
});

it("a quarter cycle of quadratic error gives Fresnel's integrals at 1", () => {
  expect(linePattern(0, { quadratic: Math.PI / 2 })).toEqual({
    re: expect.closeTo(2 * 0.7798934, 6),
    im: expect.closeTo(-2 * 0.4382591, 6),
  });
});

it.each(['quadratic', 'cubic'])('Eqs. 27 and 28, as corrected, are right to second order in a %s error', (term) => {
  const miss = (size) => abs(sub(linePattern(1, { [term]: size }), smallErrorPattern(1, { [term]: size })));
  expectNear(miss(0.02) / miss(0.01), 4, 0.05);
});
