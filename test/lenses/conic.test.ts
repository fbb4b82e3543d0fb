import fc from 'fast-check';
import { expect, it } from 'vitest';
import { extentOf } from '../../engine/geometry/revolved/body.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { expectNear } from '../support/near.js';
import { sceneOf, WAVELENGTH } from '../support/scenes.js';

const design = (lens) =>
  buildRevolved(
    sceneOf({ lens: { material: { permittivity: 2.56 }, focalLength: '1 m', ...lens }, source: { type: 'huygens' } }),
    1e10,
  );

it('a knife-edged lens is as thick as Eqs. 15 and 19 say', () => {
  const [n, D] = [1.6, 0.8];
  const hyperbolic = (Math.sqrt(((n + 1) * D * D) / (4 * (n - 1)) + 1) - 1) / (n + 1);
  expectNear(design({ type: 'hyperbolic', diameter: '0.8 m' }).lens.facts.thicknessM, hyperbolic, 1e-12);
  expectNear(
    design({ type: 'elliptic', diameter: '0.8 m' }).lens.facts.thicknessM,
    (2 - Math.sqrt(4 - D * D)) / (2 * (n - 1)),
    1e-12,
  );
});

it('a zoned lens has its stated diameter, and one zone of depth over its least thickness', () => {
  const lenses = fc.tuple(
    fc.constantFrom('hyperbolic', 'elliptic'),
    fc.constantFrom('refracting', 'inactive'),
    fc.integer({ min: 100, max: 1000 }),
  );
  const holds = ([type, surface, millimetres]) => {
    const {
      lens: { facts },
      bodies,
    } = design({
      type,
      diameter: `${millimetres} mm`,
      zoning: { surface, minThickness: '5 mm' },
    });
    expectNear(extentOf(bodies).rhoMax, millimetres / 2000, 1e-9);
    expectNear(facts.thicknessM, 0.005 + WAVELENGTH / 0.6, 1e-12);
  };
  fc.assert(fc.property(lenses, holds), { seed: 3 });
});

it.each([
  [{ type: 'elliptic', diameter: '1.6 m' }, /below 1\.561 m/],
  [{ type: 'hyperbolic', diameter: '3 m', zoning: { minThickness: '5 mm' } }, /asymptote/],
])('a rim beyond acos(1/n) is refused with the largest diameter', (lens, words) => {
  expect(() => design(lens)).toThrow(words);
});
