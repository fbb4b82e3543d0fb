import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportFiles, parseScene } from '../../dist/node.js';
import { latticePermittivity } from '../../engine/materials/lattice.js';
import { fillOfBars } from '../../engine/materials/lattice-shapes.js';
import { mixtureOf } from '../../engine/materials/printing.js';
import { complex } from '../../engine/math/complex.js';
import { planSweep } from '../../engine/studies/points.js';
import { solveCell, voxelsOf } from '../../validation/lattices/cell.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const ball = (permittivity, printing) => ({
  frequency: '10 GHz',
  lens: { type: 'sphere', diameter: '2 lambda', material: { permittivity } },
  source: { type: 'huygens', gap: '0.5 lambda' },
  printing: { material: { permittivity: 2.8 }, ...printing },
});

// Bars by MPB's lowest Bloch wave, and the gyroid by finite volumes.
it.each([
  ['bars', 2.8, 0.15625, 0, 1.209],
  ['bars', 2.8, 0.5, 0, 1.755],
  ['bars', 2.8, 0.5, 0.2023, 1.779],
  ['bars', 9.8, 0.3164, 0, 2.742],
  ['gyroid', 2.8, 0.5, 0, 1.758],
])('%s of %d at a fill of %d, in cells of %d wavelengths, have %d', (kind, solid, fill, cell, expected) => {
  expectNear(latticePermittivity(kind, complex(solid), fill, 2 * Math.PI * cell).re / expected, 1, 0.003);
});

it.each(['bars', 'gyroid'])('what a large cell adds to %s holds where the series was not fitted', (kind) => {
  const voxels = voxelsOf(kind, fillOfBars(7 / 16), 16);
  const [solid, air] = [3.5, 1.3];
  const [fine, coarse] = [0, air].map((phase) => latticePermittivity(kind, complex(solid), voxels.fill, phase).re);
  const solved = [undefined, { bloch: air * Math.sqrt(coarse), air }].map((phases) =>
    solveCell(voxels, phases, 8)(solid),
  );
  expectNear((coarse - fine) / (solved[1] - solved[0]), 1, 0.1);
});

it("a fine lattice keeps within Hashin and Shtrikman's bounds, and any rises with its fill and only absorbs", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const holds = (lattice, solid, fill, wavelengths) => {
    const mixture = (cell?) =>
      mixtureOf({ material: { permittivity: solid, lossTangent: 0.02 }, minFill: 0, lattice, cell }, 299_792_458);
    const garnett = (host, guest, share) => host * (1 + (3 * share) / ((guest + 2 * host) / (guest - host) - share));
    const { re } = mixture().permittivityAt(fill);
    expect(re).toBeGreaterThan(0.998 * garnett(1, solid, fill));
    expect(re).toBeLessThan(1.002 * garnett(solid, 1, 1 - fill));
    const coarse = mixture(wavelengths);
    const [here, denser] = [fill, fill + 0.01].map(coarse.permittivityAt);
    expect(denser.re).toBeGreaterThan(here.re);
    expect(here.im).toBeLessThan(0);
    expectNear(coarse.fillFor(here.re), fill, 1e-9);
  };
  const lattice = fc.constantFrom('bars', 'gyroid');
  fc.assert(fc.property(lattice, between(1.2, 30), between(0.02, 0.98), between(0, 0.5), holds), {
    seed: 1,
    numRuns: 60,
  });
});

it("its loss is the solid's times the share of the field's energy that lies there", () => {
  // That share is the slope of the lattice's permittivity with the solid's.
  const permittivityFor = solveCell(voxelsOf('bars', 0.5, 16), undefined, 8);
  const slope = (permittivityFor(2.81) - permittivityFor(2.79)) / 0.02;
  expectNear(latticePermittivity('bars', complex(2.8, -0.03), 0.5).im / -0.03, slope, 0.005);
});

it('a run and an export give the fill to print by, and the released figure beside it', async () => {
  const scene = ball(1.755, { cell: '0.01 lambda', lattice: 'none' });
  expect((await run(scene)).printing.fills).toEqual([{ permittivity: 1.755, fill: expect.closeTo(0.5, 2) }]);
  const [headings, row] = exportFiles(parseScene(scene))
    .find(({ name }) => name === 'parts.csv')
    .content.trim()
    .split(/\r?\n/);
  const column = (name) => Number(row.split(',')[headings.split(',').indexOf(name)]);
  expectNear(column('fillFraction'), 0.755 / 1.8, 1e-6);
  expectNear(column('fillFractionLattice'), 0.5, 0.005);
});

it('a coarse cell is warned of, and the one that the warning asks for is not', async () => {
  const [warning] = (await run(ball(2, { cell: '0.35 lambda' }))).warnings;
  const [, cell] = /too coarse to act as a medium.*printing.cell of (.*) or less/.exec(warning);
  expect((await run(ball(2, { cell }))).warnings.join()).not.toMatch(/coarse/);
});

it("a measured table takes the lattice's place, and must rise", async () => {
  const measured = [
    { fill: '60%', permittivity: 1.8 },
    { fill: 0.2, permittivity: 1.2 },
  ];
  expectNear((await run(ball(1.5, { measured }))).printing.fills[0].fill, 0.4, 1e-9);
  const refusal = (more) => () => parseScene(ball(1.5, { measured: [...measured, more] }));
  expect(refusal({ fill: 0.4, permittivity: 1.1 })).toThrow(/printing.measured.2: The permittivity must rise/);
  expect(refusal({ fill: 0.9, permittivity: 3 })).toThrow(/the solid has only 2.8/);
});

it('a sweep of frequency keeps one lattice', () => {
  const { tasks } = planSweep(ball(1.5, {}), [['frequency', '8GHz,12GHz']]);
  for (const { scene } of tasks) expectNear(scene.printing.cell, 0.0299792458 / 5, 1e-12);
});
