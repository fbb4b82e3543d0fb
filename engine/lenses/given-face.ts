/** Lenses with one face given as a plane or a sphere, from which the other follows. */

import { InputError } from '../errors.js';
import { endOf } from '../geometry/revolved/body.js';
import type { Point } from '../geometry/curve.js';
import { uniform } from '../geometry/medium.js';
import { complex } from '../math/complex.js';
import { bisect } from '../math/search.js';
import type { Vector } from '../math/vector.js';
import { brief, describeFrequency, describeLength, type Metres, type Radians } from '../base/units.js';
import {
  centralDelay,
  type Family,
  fromEntry,
  fromExit,
  lastWithin,
  plainFaces,
  type Side,
  type Steps,
  zonedFaces,
} from './collimator.js';
import type { Conditions, DesignContext, LensDesign } from './design.js';
import { designIndex, type Faces, lensBetween } from './outline.js';
import type { GivenFaceLens, MetalPlateLens } from './types.js';

/** The rays of the lens with this thickness on its axis. */
type Shape = (n: number, focalLength: Metres, thickness: Metres) => Family;

const WIDEST: Radians = 1.5;
const toward = (angle: Radians): Point => [Math.sin(angle), Math.cos(angle)];

/** Eq. 17. */
const flatEntry: Shape = (n, focalLength, thickness) => (at) =>
  fromEntry(
    n,
    [focalLength * Math.tan(WIDEST * at), focalLength],
    toward(Math.asin(Math.sin(WIDEST * at) / n)),
    (n - 1) * thickness,
  );

/** Eq. 20: the exit is a sphere about the focus. */
const sphericalExit: Shape = (n, focalLength, thickness) => (at) => {
  const [sin, cos] = toward(WIDEST * at);
  const range = focalLength + thickness;
  return fromExit(n, [range * sin, range * cos], toward(WIDEST * at - Math.asin(sin / n)), (n - 1) * thickness);
};

/** Eq. 30, for n < 1. */
const flatExit: Shape = (n, focalLength, thickness) => (at) =>
  fromExit(n, [focalLength * Math.tan(WIDEST * at), focalLength + thickness], [0, 1], (n - 1) * thickness);

/** The faces for this diameter, or a refusal with the largest that has some. */
export function facesWithin(diameter: Metres, facesFor: (radius: Metres) => Faces | undefined): Faces {
  const faces = facesFor(diameter / 2);
  if (faces) return faces;
  const largest = Math.exp(
    bisect((log) => (facesFor(Math.exp(log) / 2) ? 1 : -1), Math.log(diameter), Math.log(diameter / 1e4), 18),
  );
  throw new InputError(
    ['lens', 'diameter'],
    'Before the rim, a face would have to turn the rays further than refraction can.',
    `Keep the diameter below ${describeLength(largest * 0.999)}, or give a longer focalLength or an index further from 1.`,
  );
}

function stepsOf({ zoning }: GivenFaceLens | MetalPlateLens, shaped: Side, context: DesignContext): Steps | undefined {
  const given = shaped === 'exit' ? 'entry' : 'exit';
  return (
    zoning && {
      side: zoning.surface === 'refracting' ? shaped : given,
      minThickness: zoning.minThickness,
      wavelength: context.design('Zoning').wavelength,
    }
  );
}

export function designGivenFace(lens: GivenFaceLens, context: DesignContext): LensDesign {
  const n = designIndex(lens.material, context);
  const [shape, shaped] =
    lens.type === 'plano-convex' ? [flatEntry, 'exit' as const] : [sphericalExit, 'entry' as const];
  const withThickness = (thickness: Metres): Family => shape(n, lens.focalLength, thickness);
  const steps = stepsOf(lens, shaped, context);
  const edge = lens.edgeThickness ?? 0;
  const faces = facesWithin(lens.diameter, (radius) => {
    if (steps) return zonedFaces(n, withThickness(centralDelay(n, steps) / (n - 1)), radius, steps);
    const spare = (thickness: Metres): Metres => {
      const family = withThickness(thickness);
      return family(lastWithin(n, family, radius) * (1 - 1e-12)).length - edge;
    };
    return plainFaces(n, withThickness(bisect(spare, 0, (radius + n * edge) / (n - 1), 52)), radius);
  });
  return lensBetween(faces, uniform(context.working.permittivity(lens.material, ['lens', 'material'])), n, lens);
}

/** Eq. 32: the index of the guided wave between plates this far apart. It is NaN past cut-off. */
export const plateIndex = (spacing: Metres, wavelength: Metres): number =>
  Math.sqrt(1 - (wavelength / (2 * spacing)) ** 2);

function indexAt(spacing: Metres, { wavelength, frequency }: Conditions): number {
  const n = plateIndex(spacing, wavelength);
  if (n > 1e-3) return n;
  throw new InputError(
    ['lens', 'plateSpacing'],
    `Plates ${describeLength(spacing)} apart are cut off at ${describeFrequency(frequency)}, and pass no wave.`,
    `Give a spacing above ${describeLength(wavelength / 2)}, or stay above ${describeFrequency((frequency * wavelength) / (2 * spacing))}.`,
  );
}

function channelsOf({ channels }: MetalPlateLens, { polarization }: DesignContext): Vector {
  if (channels === 'square') return [0, 0, 1];
  if (!polarization.endsWith('cp')) return polarization === 'x' ? [1, 0, 1] : [0, 1, 1];
  throw new InputError(
    ['lens', 'channels'],
    'Parallel plates focus only the field that lies along them, and the source is circularly polarised.',
    'Use "channels: square".',
  );
}

export function designMetalPlate(lens: MetalPlateLens, context: DesignContext): LensDesign {
  const [n, working] = [context.design('A metal-plate lens'), context.working].map((at) =>
    indexAt(lens.plateSpacing, at),
  );
  const family = flatExit(n, lens.focalLength, lens.minThickness);
  const steps = stepsOf(lens, 'entry', context);
  const faces = facesWithin(lens.diameter, (radius) =>
    steps ? zonedFaces(n, family, radius, steps) : plainFaces(n, family, radius),
  );
  const design = lensBetween(
    faces,
    { kind: 'channelled', permittivity: complex(working ** 2), channels: channelsOf(lens, context) },
    working,
    lens,
  );
  const spacing = lens.plateSpacing / context.working.wavelength;
  const [mode, from] = lens.channels === 'square' ? ['TE11 and TM11', Math.SQRT1_2] : ['TE2', 1];
  const warnings = [
    spacing > from &&
      `At a spacing of ${brief(spacing, 3)} wavelengths, above ${brief(from, 3)}, the channels also carry ${mode}, which rays leave out.`,
    spacing * (1 + Math.sin(Math.atan2(...endOf(faces.entry[faces.entry.length - 1])))) > 1 &&
      'Toward the rim the feed strikes the channels obliquely enough to raise a grating lobe, whose loss is left out.',
  ].filter((warning) => warning !== false);
  // Eq. 29 leaves out the medium's own dispersion, which a band of frequencies shows.
  return { ...design, warnings };
}
