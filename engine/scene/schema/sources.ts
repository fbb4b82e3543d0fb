import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { byForm, eitherOf, mapping } from './collections.js';
import { compactAntennas } from './compact.js';
import { LEVEL } from './dimensions.js';
import { frequencies } from './frequencies.js';
import { load, mouthLens, walledFeeds } from './horns.js';
import { material } from './materials.js';
import { placement, POLARIZATIONS, scan } from './placement.js';
import { coaxialPort, lumpedPort } from './ports.js';
import { angle, length, quantity } from './quantities.js';
import { refusing } from './reader.js';
import { choice, integer, number, text } from './scalars.js';
import { waveguideSize } from './waveguide-sizes.js';
import type { Length } from '../parse/wavelengths.js';

export { metalOrMaterial } from './horns.js';
export { placement };

const gaussianTaper = {
  taper: quantity(LEVEL, '10 dB', {
    min: 0,
    max: 1000,
    open: true,
    whenLow: 'The taper is how far the pattern has fallen, so write "10 dB" for a level of -10 dB.',
  }).describe('How far the whole pattern is below its peak at taperAngle.'),
  taperAngle: angle('60 deg', { min: 0, max: 180, open: true }).describe("From the feed's axis: a half angle."),
};

const gaussianWaist = {
  waist: length('5 mm').describe("The radius at which the field falls to 1/e, at the source's place."),
};

const TAPER_OR_WAIST = 'Give both taper and taperAngle, or waist alone.';

export const designFeed = eitherOf('beam', [mapping(gaussianTaper), mapping(gaussianWaist)], TAPER_OR_WAIST);

const gaussianType = choice('source type', ['gaussian'], { aliases: { 'gaussian-beam': 'gaussian' } });
const gaussian = eitherOf(
  'beam',
  [
    mapping({ type: gaussianType, ...gaussianTaper, ...placement }),
    mapping({ type: gaussianType, ...gaussianWaist, ...placement }),
  ],
  TAPER_OR_WAIST,
).describe('A model: a Huygens source at a complex point, which stands for a horn or a Gaussian beam.');

const twinSlot = mapping({
  type: choice('source type', ['twin-slot'], { aliases: { 'double-slot': 'twin-slot' } }),
  length: length('0.28 lambda').describe('Of each slot, across the electric field.'),
  spacing: length('0.16 lambda', 'zero or more').describe('Between the middles of the slots. With 0 they are one.'),
  ...placement,
}).describe('A model: two thin slots in a metal sheet, which radiate to both sides.');

const patch = mapping({
  type: choice('source type', ['patch']),
  substrate: mapping({
    material: material.describe('What it is made of.'),
    thickness: length('0.5 mm').describe('From the ground to the patch.'),
  }).describe('Between the patch and its endless ground.'),
  length: length('9.5 mm')
    .optional()
    .describe('Along the electric field: half a wavelength in the substrate when absent.'),
  width: length('12 mm').optional().describe('Across the electric field: the same as the length when absent.'),
  ...placement,
}).describe("A model: the pattern of a rectangular patch. For a patch's impedance, see microstrip-patch.");

const huygens = mapping({
  type: choice('source type', ['huygens']),
  ...placement,
}).describe('A model: a point source with the field (1 + cos θ)/2.');

const dipole = mapping({
  type: choice('source type', ['dipole']),
  ...placement,
}).describe('A model: a short electric dipole.');

const exponent = number(4, { min: 0, max: 1000 }).optional();

const cosQ = mapping({
  type: choice('source type', ['cos-q']),
  q: exponent.describe('The exponent of the field in both planes. Not with qE or qH.'),
  qE: exponent.describe('The exponent of the field in the E plane. Needs qH.'),
  qH: exponent.describe('The exponent of the field in the H plane. Needs qE.'),
  ...placement,
})
  .transform(
    refusing(({ q, qE, qH, ...rest }) => {
      const cure = 'Give q alone, as in "q: 4", or both qE and qH.';
      if (q !== undefined) {
        if (qE === undefined && qH === undefined) return { ...rest, qE: q, qH: q };
        const extra = qE === undefined ? 'qH' : 'qE';
        refuse(`The exponent is given twice, by q and by ${extra}.`, cure, [extra]);
      }
      if (qE === undefined && qH === undefined) refuse('A cos-q source needs an exponent.', cure, ['q']);
      if (qE === undefined) refuse('There is a qH but no qE.', cure, ['qH']);
      if (qH === undefined) refuse('There is a qE but no qH.', cure, ['qE']);
      return { ...rest, qE, qH };
    }),
  )
  .describe('A model: the field cos^q θ in front, and none behind.');

type Guide = { width: Length; height: Length };
type Side = [key: string, given: Length | undefined];

/** A rectangular guide, by its standard size or by its two sides. */
function guideOf(size: Guide | undefined, [widthKey, width]: Side, [heightKey, height]: Side): Guide {
  const cure = `Give size alone, as in "size: WR-90", or both ${widthKey} and ${heightKey}.`;
  if (size !== undefined) {
    if (width === undefined && height === undefined) return size;
    const extra = width === undefined ? heightKey : widthKey;
    refuse(`The waveguide is given twice, by size and by ${extra}.`, cure, [extra]);
  }
  if (width === undefined && height === undefined) refuse('The waveguide needs a size.', cure, ['size']);
  if (width === undefined) refuse(`There is a ${heightKey} but no ${widthKey}.`, cure, [heightKey]);
  if (height === undefined) refuse(`There is a ${widthKey} but no ${heightKey}.`, cure, [widthKey]);
  return { width, height };
}

const walls = {
  wallThickness: length('1.27 mm')
    .optional()
    .describe('Of the metal, across the axis. With it the feed is solved full-wave.'),
  guideLength: length('50 mm')
    .optional()
    .describe('From the mouth, or the throat of a horn, to the wall that closes the guide: a wavelength when absent.'),
  load,
};

/** Refuses keys that mean nothing to a model. */
function checkWalls<Given extends object>(given: Given): Given {
  const keys = Object.entries(given).flatMap(([key, value]) => (value === undefined ? [] : key));
  const extra = ['guideLength', 'load', 'mouthLens', 'filling'].find((key) => keys.includes(key));
  if (extra && !keys.includes('wallThickness'))
    refuse(
      `With no wall the feed is a model of its pattern, which has no ${extra}.`,
      `Add a wall, as in "wallThickness: 1.27 mm", or remove ${extra}.`,
      [extra],
    );
  return given;
}

const filling = material.optional().describe('What fills the guide: the surrounding medium when absent.');

const rectangularSizes = {
  size: waveguideSize.optional().describe('A standard size, from WR-2300 to WR-3. Not with width or height.'),
  width: length('22.86 mm')
    .optional()
    .describe('The inside of the broad wall, across the electric field. Needs height.'),
  height: length('10.16 mm')
    .optional()
    .describe('The inside of the narrow wall, along the electric field. Needs width.'),
};

const rectangularWaveguide = mapping({
  type: choice('source type', ['rectangular-waveguide']),
  ...rectangularSizes,
  ...walls,
  filling,
  ...placement,
})
  .transform(
    refusing(({ size, width, height, ...rest }) => ({
      ...checkWalls(rest),
      ...guideOf(size, ['width', width], ['height', height]),
    })),
  )
  .describe('The open end of a rectangular waveguide that carries TE10: a model, or with a wall solved full-wave.');

const waveguidePort = mapping({
  type: choice('source type', ['waveguide-port']),
  ...rectangularSizes,
  radius: length('12 mm').optional().describe('Inside a round guide. Not with size, width or height.'),
  filling,
  polarization: placement.polarization,
  offset: placement.offset.describe("[x, y, z] of the middle of the guide's end, where S is taken."),
  rotation: placement.rotation,
})
  .transform(
    refusing(({ size, width, height, radius, ...rest }) => {
      if (radius === undefined) return { ...rest, ...guideOf(size, ['width', width], ['height', height]) };
      if ((size ?? width ?? height) !== undefined)
        refuse('The guide is given both as round and as rectangular.', 'Give radius alone, or leave it out.', [
          'radius',
        ]);
      return { ...rest, radius };
    }),
  )
  .describe(
    "Solved full-wave: a port on the end of a guide that is one of the scene's parts. It sends its wave along +z.",
  );

const pyramidalHorn = mapping({
  type: choice('source type', ['pyramidal-horn']),
  size: waveguideSize.optional().describe('The standard guide that feeds it. Not with throatWidth or throatHeight.'),
  throatWidth: length('22.86 mm').optional().describe('Inside the broad wall of the guide. Needs throatHeight.'),
  throatHeight: length('10.16 mm').optional().describe('Inside its narrow wall. Needs throatWidth.'),
  apertureWidth: length('79 mm').describe('Inside the mouth, across the electric field.'),
  apertureHeight: length('58 mm').describe('Inside the mouth, along the electric field.'),
  length: length('100 mm').describe('Along the axis, from the throat to the mouth.'),
  ...walls,
  mouthLens,
  ...placement,
})
  .transform(
    refusing(({ size, throatWidth, throatHeight, ...rest }) => {
      const guide = guideOf(size, ['throatWidth', throatWidth], ['throatHeight', throatHeight]);
      return { ...checkWalls(rest), throatWidth: guide.width, throatHeight: guide.height };
    }),
  )
  .describe('A rectangular horn: a model of the field in its mouth, or with a wall solved full-wave.');

const AXES = { '+z': [0, 0], '-z': [180, 0], '+x': [90, 0], '-x': [90, 180], '+y': [90, 90], '-y': [90, 270] };

export const boresight = byForm({
  scalar: choice('direction', Object.keys(AXES) as (keyof typeof AXES)[], {
    aliases: { x: '+x', y: '+y', z: '+z' },
    otherwise: 'Any other is written as in {theta: 30 deg, phi: 0 deg}.',
  }).transform((name) => ({ theta: toRadians(AXES[name][0]), phi: toRadians(AXES[name][1]) })),
  mapping: scan,
});

const file = mapping({
  type: choice('source type', ['file']),
  path: text('horn.cut').describe(
    'A pattern file of GRASP, CST, HFSS, Feko or NEC, or a table, from the folder of the scene.',
  ),
  set: integer(1, { min: 1, max: LIMITS.patternSamples })
    .optional()
    .describe("Which of the file's patterns, counted from 1, to use at every frequency."),
  frequencies: frequencies.optional().describe("Those of the file's patterns, in order, where it does not state them."),
  planes: choice('assumption', ['equal']).optional().describe('Lets a single cut stand for every plane.'),
  boresight: boresight.optional().describe('Where the beam points in the file. It is turned to face the lens.'),
  phaseCentre: length('-12 mm', 'signed')
    .optional()
    .describe("Ahead of the file's origin. It is found from the pattern when absent."),
  ...placement,
  polarization: choice('polarization', POLARIZATIONS)
    .optional()
    .describe('Which is co-polar: the strongest on the axis when absent.'),
}).describe('A measured or simulated pattern.');

const planeWave = mapping({
  type: choice('source type', ['plane-wave']),
  polarization: placement.polarization,
  scan: scan.optional().describe('Its direction of travel: along +z when absent.'),
  rotation: placement.rotation.describe('Turns its direction and its field: about x, then y, then z.'),
  offset: placement.offset.describe('[x, y, z] at which its phase is 0.'),
}).describe('A plane wave, which gives the cross-sections of the bodies.');

/** The sources that are one feed in one place. */
export const feeds = [
  gaussian,
  huygens,
  dipole,
  cosQ,
  rectangularWaveguide,
  ...walledFeeds,
  pyramidalHorn,
  patch,
  twinSlot,
  file,
  lumpedPort,
  coaxialPort,
  waveguidePort,
] as const;

export const sourceForms = [...feeds, planeWave, ...compactAntennas];
