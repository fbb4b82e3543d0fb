import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { LATTICES } from '../../materials/lattice-shapes.js';
import { list, mapping } from './collections.js';
import { SHARE } from './dimensions.js';
import { material } from './materials.js';
import { length, quantity } from './quantities.js';
import { reader, readWith, refusing } from './reader.js';
import { choice, number } from './scalars.js';

const percentage = quantity(SHARE, '15%', { min: 0, max: 1 });
const fraction = number(0.15, { min: 0, max: 1, whenHigh: 'For a percentage, write it as in "15%".' });

const fill = reader({ example: '15%', forms: [percentage, fraction] }, (value) =>
  readWith(typeof value === 'number' ? fraction : percentage, value),
);

const sample = mapping({
  fill: fill.describe('The share of solid that the sample was printed with.'),
  permittivity: number(1.2, { min: 1, max: 1e6 }).describe('As it was measured.'),
  lossTangent: number(0.002, { min: 0, max: 1e6 }).optional().describe("That of the lattice's own cell when absent."),
});

const measured = list(sample, 'samples', LIMITS.layers).transform(
  refusing((given) => {
    const samples = given.toSorted((a, b) => a.fill - b.fill);
    samples.forEach((here, i) => {
      const before = samples[i - 1] ?? { fill: here.fill ? 0 : -1, permittivity: here.fill ? 1 : 0 };
      if (here.fill === before.fill || here.permittivity <= before.permittivity)
        refuse(
          'The permittivity must rise with the fill, from that of air, and here it does not.',
          'Give each fill once, with the mean of its samples.',
          [given.indexOf(here)],
        );
    });
    return samples;
  }),
);

export const printing = mapping({
  material: material.describe('The solid that is printed.'),
  minFill: fill.prefault(0).describe('The least share of solid that holds together, as 15% or 0.15.'),
  cell: length('5 mm').optional().describe('The pitch of the lattice: a fifth of the shortest wavelength when absent.'),
  lattice: choice('lattice', [...LATTICES, 'none'])
    .optional()
    .describe('Bars when absent. With none, the export leaves the lattice to a slicer.'),
  measured: measured
    .optional()
    .describe("Samples of your own printer's, in place of the lattice's calculated permittivity."),
  solve: choice('way to solve it', ['medium', 'lattice'])
    .optional()
    .describe('With lattice, fdtd-3d solves it bar by bar, and the run says what that costs. A medium when absent.'),
});
