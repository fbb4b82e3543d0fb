import { expect, it } from 'vitest';
import { asConductor, permittivityOf } from '../../engine/materials/permittivity.js';
import { expectNear } from '../support/near.js';
import { sceneOf } from '../support/scenes.js';

// ε′ and σ at 915 and 2450 MHz, computed independently from Gabriel, Lau and Gabriel's parameters.
it.each([
  ['muscle', 55.0, 0.9481, 52.73, 1.7388],
  ['fat', 5.46, 0.0514, 5.28, 0.1045],
  ['fat-infiltrated', 11.33, 0.1102, 10.82, 0.268],
  ['skin-dry', 41.33, 0.8717, 38.01, 1.464],
  ['skin-wet', 46.02, 0.8502, 42.85, 1.5919],
  ['grey-matter', 52.65, 0.9487, 48.91, 1.8078],
  ['liver', 46.76, 0.8612, 43.03, 1.6864],
  ['blood', 61.31, 1.5445, 58.26, 2.5448],
])('%s has its published properties', (name, ...expected) => {
  const found = [915e6, 2450e6].flatMap((at) => Object.values(asConductor(permittivityOf(name, at), at)));
  found.forEach((value, i) => expectNear(value, expected[i], i % 2 ? 6e-5 : 6e-3));
});

it("sea water follows Klein and Swift's model", () => {
  for (const [frequency, re, im] of [
    [915e6, 72.29, -97.59],
    [1.4e9, 72.04, -66.85],
    [10e9, 55.85, -37.71],
  ]) {
    expect(permittivityOf('sea-water', frequency)).toEqual({ re: expect.closeTo(re, 2), im: expect.closeTo(im, 2) });
  }
  // Standard sea water conducts 4.2914 S/m at 15 °C.
  const { medium } = sceneOf({
    medium: { name: 'sea-water', temperature: '15 °C' },
    source: { type: 'dielectric-resonator', material: 'alumina', height: '1 m' },
  });
  expectNear(asConductor(permittivityOf(medium, 1e3), 1e3).conductivitySPerM, 4.2914, 0.005);
});
