import { LIMITS } from '../limits.js';
import { byType, list, mapping } from './collections.js';
import { layer, lossTangent, material } from './materials.js';
import { refuse } from './messages.js';
import { length } from './quantities.js';
import { refusing } from './reader.js';
import { choice, integer, number } from './scalars.js';

const diameter = length('300 mm').describe('The diameter of the lens.');
const lensMaterial = material.describe('What the lens is made of.');
const conductingCore = length('20 mm')
  .optional()
  .describe('The radius of a perfectly conducting sphere at the centre.');
const airGap = length('0.5 mm', 'zero or more')
  .optional()
  .describe('The width of a gap of air centred on each boundary between shells.');

const luneburg = mapping({
  type: choice('lens type', ['luneburg'], { aliases: { luneberg: 'luneburg' } }),
  diameter,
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
  a: number(1, { min: 0, max: 100 }).prefault(1).describe('a in ε = 2b − a²(r/R)².'),
  b: number(1, { min: 0, max: 1e4, open: true }).prefault(1).describe('b in ε = 2b − a²(r/R)².'),
  lossTangent: lossTangent.prefault(0).describe('tan δ throughout the lens. Not with materials.'),
  conductingCore,
})
  .transform(
    refusing((given) => {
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
    }),
  )
  .describe('A Luneburg lens: continuous, modified or in shells.');

const sphere = mapping({
  type: choice('lens type', ['sphere']),
  diameter,
  material: lensMaterial,
  conductingCore,
}).describe('A sphere of constant index.');

const layeredSphere = mapping({
  type: choice('lens type', ['layered-sphere']),
  layers: list(layer, 'layers', LIMITS.layers).describe('Innermost first.'),
  airGap,
  conductingCore,
}).describe('Concentric layers, each of one material.');

const zoning = mapping({
  surface: choice('surface', ['refracting', 'inactive']).prefault('refracting').describe('The face that is stepped.'),
  minThickness: length('5 mm', 'zero or more').describe('The thickness that is left where a zone is thinnest.'),
});

const conic = mapping({
  type: choice('lens type', ['hyperbolic', 'elliptic']),
  diameter,
  focalLength: length('300 mm').describe('From the focus, which is the origin, to the first vertex.'),
  material: lensMaterial,
  edgeThickness: length('3 mm', 'zero or more')
    .optional()
    .describe('Thickness at the rim: a knife edge when absent. Not with zoning.'),
  zoning: zoning.optional().describe('Thins the lens in steps of one cycle at the design frequency.'),
})
  .transform(
    refusing((given) => {
      if (given.edgeThickness === undefined || given.zoning === undefined) return given;
      refuse(
        'The thickness of a zoned lens follows from its zoning, so edgeThickness does not apply.',
        'Remove edgeThickness, and set zoning.minThickness instead.',
        ['edgeThickness'],
      );
    }),
  )
  .describe('One refracting face: a hyperbola before a flat exit face, or an ellipse after a spherical entry face.');

export const lens = byType('lens', [luneburg, sphere, layeredSphere, conic]);
