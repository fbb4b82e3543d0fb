import { expect, test } from 'vitest';
import { bodiesInSection } from '../../engine/geometry/section.js';
import { bodiesOfSpheres, permittivityIn, type Spheres, spheresOf } from '../../engine/geometry/revolved/spheres.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { checkScene } from '../../engine/scene/parse/check.js';

// Expected values are worked by hand from ε = 2 − (r/R)², with R = 1 m.
function design(lens: object, rest: object = {}) {
  const scene = checkScene({
    frequency: '1 GHz',
    lens: { type: 'luneburg', diameter: '2 m', ...lens },
    source: { type: 'huygens', gap: '1 m' },
    ...rest,
  });
  const { bodies, lens: notes } = buildRevolved(scene, 1e9);
  return { bodies, facts: notes.facts, geometry: spheresOf(bodies), continuous: spheresOf(notes.continuous ?? []) };
}
const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 12));
const radii = ({ layers }: Spheres): number[] => layers.map(({ radius }) => radius);
const permittivities = ({ layers }: Spheres): number[] => layers.map(({ inner }) => inner.re);

test('shells of equal thickness have the permittivity of their mid radius', () => {
  const { geometry } = design({ shells: 2 });
  expect(radii(geometry)).toEqual(near(0.5, 1));
  expect(permittivities(geometry)).toEqual(near(2 - 1 / 16, 2 - 9 / 16));
});

test('equal steps of permittivity put the boundaries at equal steps of r²', () => {
  const { geometry } = design({ shells: 4, shellRule: 'equal-permittivity' });
  expect(radii(geometry)).toEqual(near(0.5, Math.SQRT1_2, Math.sqrt(3) / 2, 1));
  expect(permittivities(geometry)).toEqual(near(1.875, 1.625, 1.375, 1.125));
});

test('each shell takes the nearest material and its loss, whatever the medium', () => {
  const lens = {
    shells: 4,
    shellRule: 'equal-permittivity',
    materials: ['air', { permittivity: 1.5, lossTangent: 0.01 }, 'ptfe'],
  };
  const { geometry } = design(lens);
  expect(permittivities(geometry)).toEqual(near(2.08, 1.5, 1.5, 1));
  expect(geometry.layers[1].inner.im).toBeCloseTo(-0.015, 12);
  expect(permittivities(design(lens, { medium: { permittivity: 2 } }).geometry)).toEqual(near(1.04, 0.75, 0.75, 0.5));
});

test('air gaps are centred on the boundaries, keep the diameter and are not shells', () => {
  const { geometry, facts } = design({ shells: 2, airGap: '0.1 m' }, { medium: { permittivity: 2 } });
  expect(radii(geometry)).toEqual(near(0.45, 0.55, 1));
  expect(geometry.layers[1].inner.re).toBe(0.5);
  expect(facts).toMatchObject({ diameterM: 2, shells: 2 });
});

test('a core leaves the profile outside it as it was', () => {
  const { geometry, continuous, facts } = design({ shells: 4, conductingCore: '0.5 m' });
  expect(radii(geometry)).toEqual(near(0.75, 1));
  expect([geometry.core, continuous?.core, facts.shells]).toEqual([0.5, 0.5, 2]);
  expect([0.5, 0.8, 1].map((radius) => permittivityIn(continuous!, 0, radius).re)).toEqual(near(1.75, 1.36, 1));
  expect(design({ conductingCore: '0.5 m' }).geometry).toEqual(continuous);
  expect(bodiesInSection(bodiesOfSpheres(geometry)).at(-1)?.permittivity).toBe('metal');
});

test.each([
  [{ shells: 4, airGap: '0.25 m' }, /nothing of shell 2.*below 250 mm/],
  [{ conductingCore: '1 m' }, /fills the lens/],
  [{ airGap: '1 mm' }, /no shells/],
  [{ shells: 2, materials: ['ptfe'], lossTangent: 0.1 }, /its own loss/],
])('%o is refused', (lens, message) => {
  expect(() => design(lens)).toThrow(message);
});
