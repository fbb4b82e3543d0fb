import { LIMITS } from '../../base/limits.js';
import { mismatch, refuse } from '../../base/messages.js';
import { CROSS_CHECKS, SOLVER_NAMES } from '../../result.js';
import { list, mapping } from './collections.js';
import { DENSITY, LEVEL } from './dimensions.js';
import { frequencies, frequency } from './frequencies.js';
import { parts } from './housing.js';
import { lens } from './lenses.js';
import { material } from './materials.js';
import { fieldMap, gaussianBeam, probes } from './near-field.js';
import { noise } from './noise.js';
import { printing } from './printing.js';
import { angle, quantity } from './quantities.js';
import { reader } from './reader.js';
import { choice, integer, number, text } from './scalars.js';
import { section } from './section.js';
import { source, sources } from './several.js';
import { optimize, tolerance } from './studies.js';

const VERSION = 1 as const;

export const version = reader({ example: String(VERSION), json: { const: VERSION } }, (value) => {
  if (value === VERSION) return VERSION;
  if (typeof value === 'number' && Number.isFinite(value) && value > VERSION) {
    refuse(
      `The scene is of version ${value}, and this lenswave reads only version ${VERSION}.`,
      `Upgrade lenswave, or write the scene for "version: ${VERSION}".`,
    );
  }
  refuse(mismatch(`the number ${VERSION}`, value), `Write "version: ${VERSION}", or leave the key out.`);
}).prefault(VERSION);

const rays = mapping({
  count: integer(100_000, { min: 1000, max: LIMITS.rays })
    .optional()
    .describe('Rays to launch. Follows from the size of the lens in wavelengths when absent.'),
  powerThreshold: number(1e-4, { min: 1e-9, max: 0.1 })
    .prefault(1e-4)
    .describe("A bounce is followed while it holds more than this share of its launched ray's power."),
});

const spherical = mapping({
  tolerance: quantity(LEVEL, '0.005 dB', { min: 1e-5, max: 1 })
    .prefault('0.005 dB')
    .describe('A continuous profile is cut into ever finer shells until the field changes by less than this.'),
});

const fdtd = mapping({
  accuracy: choice('level of accuracy', ['draft', 'normal', 'fine'])
    .prefault('normal')
    .describe('Sets the grid, and how far the fields must die away.'),
  cellsPerWavelength: number(24, { min: 8, max: 400 })
    .optional()
    .describe('In place of the number that the accuracy gives.'),
});

const fem = mapping({
  accuracy: choice('level of accuracy', ['draft', 'normal', 'fine'])
    .prefault('normal')
    .describe('Sets the mesh and the degree of its elements.'),
});

const cuts = mapping({
  phi: list(angle('45 deg', { min: -360, max: 360 }), 'cuts', LIMITS.cuts)
    .optional()
    .describe('The planes of the cuts: 0°, 45°, 90° and the plane of a scanned beam when absent.'),
  step: angle('0.1 deg', { min: 0.001, max: 10 })
    .optional()
    .describe('The spacing in θ. Fine enough for the narrowest lobe when absent.'),
});

/** The whole document. Lengths in `lambda` come out unresolved. */
export const sceneSchema = mapping({
  version: version.describe('The version of the scene format.'),
  name: text('My lens').optional().describe('A title for the result and the report.'),
  frequency: frequencies.describe('One frequency, a list of them, or {from, to, points}.'),
  designFrequency: frequency
    .optional()
    .describe('Fixes lambda and the shape of the lens. Defaults to frequency when there is only one.'),
  solver: choice('solver', ['auto', ...SOLVER_NAMES])
    .prefault('auto')
    .describe('The method of solution.'),
  crossCheck: choice('solver', CROSS_CHECKS)
    .optional()
    .describe(
      'A second solver to run beside the first. By default, rays run beside a full-wave solver that auto chose.',
    ),
  medium: material.prefault('vacuum').describe('The material around everything.'),
  density: quantity(DENSITY, '1000 kg/m3', { min: 1, max: 1e5 })
    .optional()
    .describe('Of the lossy medium or bodies. It turns absorbed power into SAR.'),
  lens: lens.optional().describe('The lens. A source alone is a scene too.'),
  parts: parts
    .optional()
    .describe('More bodies: radomes, holders, stops and further lenses. The later counts where two overlap.'),
  source: source.optional().describe('The feed and its place. A scene has this or sources.'),
  sources: sources
    .optional()
    .describe('Several feeds, each with a beam of its own: a list, or a mapping from their names.'),
  probes: probes.optional().describe('Points [x, y, z], lines and planes at which the field is wanted.'),
  fieldMap: fieldMap.optional().describe('The window of the field map, in which a focus is also sought.'),
  section: section
    .optional()
    .describe('The plane in which the antenna is drawn: xz, yz, xy, or one that is moved and turned.'),
  gaussianBeam: gaussianBeam.optional().describe('The Gaussian beam to which the coupling is wanted, or best.'),
  noise: noise.optional().describe('The sky and the ground, for the noise temperature and G/T.'),
  printing: printing.optional().describe('The lens is printed in one material, thinned with air.'),
  rays: rays.prefault({}).describe('Settings of the ray solver.'),
  spherical: spherical.prefault({}).describe('Settings of the spherical solver.'),
  fem: fem.optional().describe('Settings of the finite-element solver.'),
  fdtd: fdtd.prefault({}).describe('Settings of the FDTD solver.'),
  cuts: cuts.prefault({}).describe('The pattern cuts in the result.'),
  optimize: optimize.optional().describe('What the optimize command searches.'),
  tolerance: tolerance.optional().describe('What the tolerance command scatters.'),
});
