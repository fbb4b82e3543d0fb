import type { z } from 'zod';
import { LIMITS } from '../../base/limits.js';
import { list, mapping } from './collections.js';
import { orFile } from '../parse/files.js';
import { layer, lossTangent, material } from './materials.js';
import { refuse } from '../../base/messages.js';
import { placed } from './placement.js';
import { angle, length } from './quantities.js';
import { refusing } from './reader.js';
import { choice, integer, number } from './scalars.js';
import { doubled } from '../parse/wavelengths.js';

export const diameter = length('300 mm').describe('The diameter of the lens.');
export const lensMaterial = material.describe('What the lens is made of.');
const conductingCore = length('20 mm')
  .optional()
  .describe('The radius of a perfectly conducting sphere at the centre.');
const airGap = length('0.5 mm', 'zero or more')
  .optional()
  .describe('The width of a gap of air centred on each boundary between shells.');

const graded = {
  shells: integer(10, {
    min: 1,
    max: LIMITS.layers,
    whenLow: 'Leave shells out for a continuous lens.',
    whenHigh: 'Leave shells out for a continuous lens.',
  })
    .optional()
    .describe('The number of uniform shells. Continuous when absent.'),
  shellRule: choice('shell rule', ['equal-thickness', 'equal-permittivity'])
    .optional()
    .describe('Equal steps of radius, as when absent, or of permittivity. Needs shells.'),
  materials: list(material, 'materials', LIMITS.layers)
    .optional()
    .describe('Each shell is made of the one nearest to its ideal permittivity. Needs shells.'),
  airGap,
  lossTangent: lossTangent.prefault(0).describe('tan δ throughout the lens. Not with materials.'),
  conductingCore,
};

function checkShells<Given extends z.output<z.ZodObject<typeof graded>>>(given: Given): Given {
  for (const key of ['shellRule', 'materials', 'airGap'] as const) {
    if (given.shells !== undefined || given[key] === undefined) continue;
    refuse(
      `A continuous lens has no shells, so ${key} does not apply.`,
      `Add shells, as in "shells: 10", or remove ${key}.`,
      [key],
    );
  }
  if (given.materials === undefined || given.lossTangent === 0) return given;
  refuse(
    'Each of the materials has its own loss, so lossTangent does not apply.',
    'Remove it, and give each material its own, as in {permittivity: 1.4, lossTangent: 0.001}.',
    ['lossTangent'],
  );
}

const modified = {
  a: number(1, { min: 0, max: 100 }).prefault(1).describe('a in ε = 2b − a²(r/R)².'),
  b: number(1, { min: 0, max: 1e4, open: true }).prefault(1).describe('b in ε = 2b − a²(r/R)².'),
};

const luneburgKeys = {
  diameter,
  ...graded,
  ...modified,
  focalLength: length('50 mm', 'zero or more')
    .optional()
    .describe('From the surface to a focus outside it. Not with a or b.'),
  ...placed,
};

function checkLuneburg<Given extends z.output<z.ZodObject<typeof luneburgKeys>>>(given: Given): Given {
  if (given.focalLength === undefined || (given.a === 1 && given.b === 1)) return checkShells(given);
  refuse('The focal length fixes the whole profile, so a and b do not apply.', 'Remove them, or remove focalLength.', [
    'focalLength',
  ]);
}

const luneburg = mapping({
  type: choice('lens type', ['luneburg'], { aliases: { luneberg: 'luneburg' } }),
  ...luneburgKeys,
})
  .transform(refusing(checkLuneburg))
  .describe('A Luneburg lens: continuous, modified or in shells.');

const cylindrical = mapping({
  type: choice('lens type', ['cylindrical-luneburg'], { aliases: { 'cylindrical-luneberg': 'cylindrical-luneburg' } }),
  ...luneburgKeys,
  height: length('12 mm').describe('Along its axis, which is y.'),
})
  .transform(refusing(checkLuneburg))
  .describe("A disc with Luneburg's profile, which makes a fan beam.");

const gutman = mapping({
  type: choice('lens type', ['gutman']),
  diameter,
  focalRadius: length('75 mm').optional().describe('From the centre to the focus: half the radius when absent.'),
  shells: graded.shells,
  materials: graded.materials,
  airGap,
  lossTangent: graded.lossTangent,
  ...placed,
})
  .transform(refusing(checkShells))
  .describe('A Gutman lens, cut flat through its focus.');

const flattened = mapping({
  type: choice('lens type', ['flat-luneburg'], { aliases: { 'flattened-luneburg': 'flat-luneburg' } }),
  diameter,
  maxScan: angle('45 deg', { min: 10, max: 70 })
    .prefault('45 deg')
    .describe('The angle of the beam whose focus is at the rim of the base.'),
  lossTangent: lossTangent.prefault(0).describe('tan δ throughout the lens.'),
  ...placed,
}).describe('A Luneburg lens with a flat base, on which its feeds lie flush.');

const reflector = mapping({
  type: choice('lens type', ['luneburg-reflector'], { aliases: { 'luneberg-reflector': 'luneburg-reflector' } }),
  diameter,
  ...graded,
  ...modified,
  capAngle: angle('60 deg', { min: 0, max: 180, open: true })
    .prefault('60 deg')
    .describe('The half angle of the conducting cap, about +z.'),
  ...placed,
})
  .transform(refusing(checkShells))
  .describe('A Luneburg lens with a conducting cap, which sends a wave back the way it came.');

const classic = mapping({
  type: choice('lens type', ['fish-eye', 'eaton'], {
    aliases: { fisheye: 'fish-eye', 'maxwell-fish-eye': 'fish-eye' },
  }),
  diameter,
  ...graded,
  ...placed,
})
  .transform(refusing(checkShells))
  .describe("Maxwell's fish-eye, n = 2/(1 + (r/R)²), or the Eaton lens, n² = 2R/r − 1.");

const row = mapping({
  radius: length('0 mm', 'zero or more').describe('From the centre.'),
  index: number(1.4, { min: 0.01, max: 1000 }).describe('The refractive index there.'),
});

const tabulated = mapping({
  type: choice('lens type', ['graded-sphere']),
  profile: orFile(list(row, 'rows', LIMITS.layers)).describe(
    'From the centre to the surface, or the name of a CSV file of them.',
  ),
  ...graded,
  ...placed,
})
  .transform(
    refusing((given) => ({ ...checkShells(given), diameter: doubled(given.profile[given.profile.length - 1].radius) })),
  )
  .describe('A sphere with any profile n(r).');

const sphere = mapping({
  type: choice('lens type', ['sphere']),
  diameter,
  material: lensMaterial,
  conductingCore,
  ...placed,
}).describe('A sphere of constant index.');

const layeredSphere = mapping({
  type: choice('lens type', ['layered-sphere']),
  layers: list(layer, 'layers', LIMITS.layers).describe('Innermost first.'),
  airGap,
  conductingCore,
  ...placed,
}).describe('Concentric layers, each of one material.');

export const spheres = [luneburg, sphere, layeredSphere, reflector, classic, tabulated, cylindrical, gutman, flattened];
