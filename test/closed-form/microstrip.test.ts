import { expect, it } from 'vitest';
import { microstripPermittivity, resonatorDiameter, resonatorFrequency, resonatorHeight } from '../../dist/node.js';
import { complex } from '../../engine/math/complex.js';
import { stripCapacitance } from '../../engine/solvers/closed-form/strip-capacitance.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const sheet = (permittivity, thickness) => ({ permittivity: complex(permittivity), thickness });
const patch = {
  type: 'microstrip-patch',
  width: '1.186 cm',
  substrate: { material: { permittivity: 2.2 }, thickness: '0.1588 cm' },
};

it("a patch has the size of the worked example in Balanis's Antenna Theory", async () => {
  const { metrics, dimensions } = await run({ source: patch });
  expectNear(metrics.effectivePermittivity.re, 1.972, 5e-4);
  expectNear(dimensions.lengthM, 9.06e-3, 1e-5);
  expectNear(metrics.resonanceHz, 10e9, 1);
  expectNear(microstripPermittivity(2.2, 0.1588, 1.186), 1.972, 5e-4);
});

it.each([0.05, 1, 8, 100])("a strip in air of width %d h has Hammerstad and Jensen's capacitance", (u) => {
  const shape = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  const expected = (2 * Math.PI) / Math.log(shape / u + Math.sqrt(1 + 4 / u ** 2));
  expectNear(stripCapacitance({ width: u, substrate: sheet(1, 1) }).re / expected, 1, 2e-3);
});

it('a strip under a conducting cover is a stripline, whose capacitance is 4εK(k′)/K(k)', () => {
  // K(k′) = K(k) where k = sech(πw/4h) is 1/√2.
  const strip = {
    width: (4 * Math.acosh(Math.SQRT2)) / Math.PI,
    substrate: sheet(3, 1),
    superstrate: sheet(3, 1),
    medium: complex(1, -1e12),
  };
  expectNear(stripCapacitance(strip).re, 12, 1e-4);
});

it('a patch buried in its own substrate has that permittivity, and a cover or tissue lowers the resonance', async () => {
  const source = { ...patch, length: '9 mm' };
  const cover = (thickness) => ({ source: { ...source, superstrate: { material: { permittivity: 2.2 }, thickness } } });
  const found = await Promise.all(
    [{ source }, cover('0.2 mm'), cover('2 mm'), cover('1 m'), { source, medium: 'muscle' }].map((scene) => run(scene)),
  );
  const shifts = found.map(({ metrics }) => metrics.resonanceShiftPercent);
  expect(shifts).toEqual(shifts.toSorted((a, b) => b - a));
  expectNear(shifts[0], 0, 1e-9);
  // Eq. 42 is itself good to about 1%.
  expectNear(found[3].metrics.effectivePermittivity.re, 2.2, 0.022);
  expect(found[4].warnings.join()).toMatch(/leak into the denser medium/);
});

it("a resonator's sizes satisfy Eq. 36, and one too short for any diameter is refused", async () => {
  const { dimensions } = await run({
    source: { type: 'dielectric-resonator', material: { permittivity: 9 }, height: '4 mm' },
  });
  const d = dimensions.diameterM;
  expectNear(((1.841 * 0.0299792458) / (12 * Math.PI)) * Math.hypot(4, (Math.PI * d) / (1.841 * 0.004)), d, 1e-12);
  expectNear(resonatorFrequency(9, d, 0.004), 10e9, 1e-3);
  expectNear(resonatorHeight(9, d, 10e9), 0.004, 1e-12);
  expect(() => resonatorDiameter(9, 0.002, 10e9)).toThrow(/height above 2.498 mm/);
});
