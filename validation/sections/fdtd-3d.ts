import { readFileSync } from 'node:fs';
import { fixed } from '../../engine/plots/numbers.js';
import { convergenceOf, SPHERES } from '../fdtd-3d/convergence.js';
import { RECORD } from '../fdtd-3d/record.js';
import type { Outcome } from '../fem-survey/outcome.js';
import { type Section, table } from '../section.js';

const FINENESSES = [0.7, 1, 1.4, 2];
/** The faces are met to second order. */
const LEAST_ORDER = 1.7;

export const fdtd3d: Section = {
  name: 'fdtd-3d',
  title: 'FDTD in three dimensions',
  async write(ledger) {
    const orders: string[][] = [];
    for (const [name, sphere] of [
      ['1.4 λ across, of ε = 2.5', SPHERES.dielectric],
      ['0.8 λ across, of metal', SPHERES.metal],
    ] as const) {
      const { errors, order } = await convergenceOf(sphere, FINENESSES);
      const shares = errors.map((error) => `${fixed(100 * error, 2)}%`);
      orders.push([name, ...shares, ledger.claim(name, order >= LEAST_ORDER, fixed(order, 1))]);
    }
    const { rows, failures }: Outcome = JSON.parse(readFileSync(RECORD, 'utf8'));
    return {
      paragraphs: [
        "These are the r.m.s. errors of the complex field that a sphere scatters, as shares of the Mie series' field. Each column's grid is finer than the usual one by its factor. The faces should make the error fall as the square of the cell's size. In metal it scatters about that line, with how the cells meet the sphere. In a dielectric, a small error of first order at slanted faces takes over below about 0.5%.",
        table(['Sphere', ...FINENESSES.map((fineness) => `× ${fineness}`), 'Order'], orders),
        '`npm run survey:fdtd-3d` makes the next table. It is of random round antennas, 2 to 5 λ across and turned at random: lenses, slabs and rods, some with a window or a metal ring, and a third with their feed tilted. Their gain at normal accuracy is set beside that of `fem`. The error bar was not fitted to them.',
        table(
          ['Measure', 'Figure'],
          [...rows, ['Faults', ledger.claim('survey', !failures.length, failures.join(' ') || 'none')]],
        ),
      ],
    };
  },
};
