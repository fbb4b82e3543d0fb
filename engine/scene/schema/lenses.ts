import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { byForm, byType, list, mapping } from './collections.js';
import { LEVEL } from './dimensions.js';
import { flatGrin } from './flat-grin.js';
import { freeForm, groovedPlate } from './free-lenses.js';
import { matching, outline } from './parts.js';
import { placed } from './placement.js';
import { angle, length, quantity } from './quantities.js';
import { refusing } from './reader.js';
import { choice } from './scalars.js';
import { extendedHemisphere, zonePlate } from './shaped-lenses.js';
import { designFeed, metalOrMaterial } from './sources.js';
import { diameter, lensMaterial, spheres } from './spheres.js';

const surface = choice('surface', ['refracting', 'inactive'])
  .prefault('refracting')
  .describe('The face that is stepped.');
const minThickness = length('5 mm', 'zero or more').describe('The thickness that is left where the lens is thinnest.');
const focalLength = length('300 mm').describe('From the focus, which is the origin, to the first vertex.');

const dielectric = {
  diameter,
  focalLength,
  material: lensMaterial,
  edgeThickness: length('3 mm', 'zero or more')
    .optional()
    .describe('Thickness at the rim: a knife edge when absent. Not with zoning.'),
  zoning: mapping({ surface, minThickness })
    .optional()
    .describe('Thins the lens in steps of one cycle at the design frequency.'),
  matching,
};

const simple = mapping({
  type: choice('lens type', ['hyperbolic', 'elliptic', 'plano-convex', 'meniscus']),
  ...dielectric,
  ...placed,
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
  .describe('A lens with one face that is a plane or a sphere about the focus.');

const level = mapping({
  radius: length('0 mm', 'zero or more').describe('From the axis.'),
  level: quantity(LEVEL, '0 dB', { min: -80, max: 80 }).describe('The amplitude there.'),
});

const twoSurface = mapping({
  type: choice('lens type', ['two-surface'], { aliases: { general: 'two-surface' } }),
  ...dielectric,
  amplitude: byForm({
    scalar: choice('amplitude law', ['uniform'], {
      otherwise: 'Or give {taper: 10 dB}, or a list of {radius, level}.',
    }).transform(() => ({ taper: 0 })),
    mapping: mapping({
      taper: quantity(LEVEL, '10 dB', { min: -80, max: 80 }).describe(
        'How far the rim is below the middle, on a Gaussian curve.',
      ),
    }),
    list: list(level, 'levels', LIMITS.outlinePoints),
  })
    .optional()
    .describe('Wanted across the aperture. Not with condition.'),
  condition: choice('condition', ['sine']).optional().describe("Abbe's sine condition, for scanning without coma."),
  designFeed: designFeed
    .optional()
    .describe("A Gaussian feed for which the amplitude is to hold, in place of the scene's own."),
  ...placed,
})
  .transform(
    refusing(({ condition, ...given }) => {
      if (!condition !== !given.amplitude) return given;
      refuse(
        'A two-surface lens needs exactly one law.',
        'Give "condition: sine" or an amplitude, as in "amplitude: uniform".',
        [condition ? 'condition' : 'amplitude'],
      );
    }),
  )
  .describe('Both faces shaped, for an aperture amplitude or for the sine condition.');

const metalPlate = mapping({
  type: choice('lens type', ['metal-plate']),
  diameter,
  focalLength,
  plateSpacing: length('19 mm').describe('Between the plates, or the side of a square channel.'),
  minThickness: minThickness.optional(),
  channels: choice('kind of channel', ['plates', 'square'])
    .prefault('plates')
    .describe('Plates along the electric field, or square waveguides.'),
  zoning: mapping({ surface, minThickness: minThickness.optional() })
    .optional()
    .describe('Thins the lens in steps of one cycle at the design frequency.'),
  ...placed,
})
  .transform(
    refusing(({ zoning, ...given }) => {
      const thinnest =
        given.minThickness ??
        zoning?.minThickness ??
        refuse('The key "minThickness" is missing.', 'Add it, as in "minThickness: 5 mm".', ['minThickness']);
      return {
        ...given,
        minThickness: thinnest,
        ...(zoning && { zoning: { ...zoning, minThickness: zoning.minThickness ?? thinnest } }),
      };
    }),
  )
  .describe('A concave lens of metal channels, whose index is below 1.');

const drawn = mapping({
  type: choice('lens type', ['outline'], { aliases: { custom: 'outline' } }),
  material: metalOrMaterial.optional().describe('What the lens is made of, or metal.'),
  outline: outline.optional(),
  regions: list(
    mapping({ material: metalOrMaterial.describe('What it is made of, or metal.'), outline }),
    'regions',
    LIMITS.regions,
  )
    .optional()
    .describe('Several bodies. Where two overlap, the later one counts.'),
  cornerAngle: angle('20 deg', { min: 0, max: 90 })
    .prefault('20 deg')
    .describe('The outline is smoothed through points at which it turns by less.'),
  matching,
  ...placed,
})
  .transform(
    refusing(({ material, outline, regions, ...rest }) => {
      if (regions && !material && !outline) return { ...rest, regions };
      if (!regions && material && outline) return { ...rest, regions: [{ material, outline }] };
      refuse('The lens is not given once and whole.', 'Give material and outline, or else regions, each with both.', [
        regions ? 'regions' : material ? 'outline' : 'material',
      ]);
    }),
  )
  .describe('A lens of your own shape, in one material or several.');

export const lens = byType('lens', [
  ...spheres,
  simple,
  twoSurface,
  metalPlate,
  extendedHemisphere,
  zonePlate,
  flatGrin,
  freeForm,
  groovedPlate,
  drawn,
]);
