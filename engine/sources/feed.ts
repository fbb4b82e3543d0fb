import { InputError } from '../errors.js';
import { normalised, superposed } from '../farfield/far-field.js';
import type { Polarization } from '../farfield/polarization.js';
import { interpolated } from '../farfield/tabulated.js';
import type { Conditions } from '../lenses/design.js';
import { sqrt } from '../math/complex.js';
import type { Hertz, Metres } from '../base/units.js';
import type { FeedModel } from './feed-model.js';
import { fileRadiator } from './file.js';
import { dipoleInFace, halfOf, sharingPower, twinSlot } from './half-spaces.js';
import type { Horn } from './horn-types.js';
import { patchRadiator } from './patch.js';
import { cosinePattern, dipolePattern, gaussianKb, gaussianPattern, polarised, waistKb } from './patterns.js';
import { aboutCentre, checkPyramidal, pyramidalCentre, pyramidalPattern, pyramidalWarnings } from './pyramidal-horn.js';
import type { Immersion, Radiator, XPolarised } from './radiator.js';
import type { Source } from './types.js';
import { circularAperture, rectangularAperture } from './waveguides.js';

type At = { frequency: Hertz; wavelength: Metres };
type Analytic = Exclude<FeedModel, { type: 'file' }>;

/** A model in an endless medium, whose index is relative to the background's. */
function inMedium(model: Analytic, background: Metres, index: number): XPolarised {
  const wavelength = background / index;
  switch (model.type) {
    case 'point': {
      const { magnetic, kb } = model;
      return { pattern: magnetic ? gaussianPattern(kb) : dipolePattern(), point: { magnetic, kb } };
    }
    case 'gaussian-beam':
      return inMedium({ type: 'point', magnetic: 0.5, kb: waistKb(model.waist, wavelength) }, background, index);
    case 'cos-q':
      return { pattern: cosinePattern(model.qE, model.qH) };
    case 'twin-slot': {
      const { pattern, behind } = twinSlot(model, wavelength, 1);
      return { pattern: superposed(pattern, behind) };
    }
    case 'patch':
      return patchRadiator(model, background, index);
    case 'rectangular-waveguide':
      return rectangularAperture(model, wavelength);
    case 'circular-waveguide':
      return circularAperture(model.radius, wavelength);
    case 'pyramidal-horn': {
      const warnings = pyramidalWarnings(model, wavelength);
      const phaseCentre = pyramidalCentre(model, model.nominal / index);
      return { pattern: aboutCentre(model, phaseCentre, wavelength), phaseCentre, warnings };
    }
    case 'solved':
      return { pattern: interpolated(model.table, model.table.rows) };
  }
}

/** A model in the face of a dielectric. A guide or a horn is filled with the background, and has its mouth in the face. */
function inFace(model: Analytic, wavelength: Metres, index: number): XPolarised {
  switch (model.type) {
    case 'twin-slot':
      return twinSlot(model, wavelength, index);
    case 'rectangular-waveguide':
      return rectangularAperture(model, wavelength, index);
    case 'circular-waveguide':
      return circularAperture(model.radius, wavelength, index);
    case 'pyramidal-horn':
      return { warnings: pyramidalWarnings(model, wavelength), pattern: pyramidalPattern(model, wavelength, index) };
    default: {
      // Half of a point source's pattern is no longer that of a point source.
      const { point, ...given } = inMedium(model, wavelength, index);
      return point && !point.magnetic ? { ...dipoleInFace(index), point } : given;
    }
  }
}

/** Circular polarisation is a feed together with itself turned by 90°, which must then be the same antenna. */
export function checkCircular(model: FeedModel): void {
  const refuse = (problem: string, cure: string): never => {
    throw new InputError(['source', 'polarization'], problem, cure);
  };
  if (model.type === 'twin-slot') refuse('A twin slot is linearly polarised.', 'Use x or y.');
  if (model.type === 'rectangular-waveguide' && model.width !== model.height)
    refuse(
      'Only a square or circular guide carries circular polarisation.',
      'Use x or y, or make the height equal to the width.',
    );
  if (
    model.type === 'pyramidal-horn' &&
    (model.throatWidth !== model.throatHeight || model.apertureWidth !== model.apertureHeight)
  )
    refuse('Only a square horn carries circular polarisation.', 'Use x or y, or make its throat and its mouth square.');
  if (model.type === 'patch' && model.width !== model.length)
    refuse('Only a square patch is circularly polarised.', 'Use x or y, or leave out the width.');
}

/** `at` is of the background. A lossy dielectric counts by the real part of its index. */
export function radiatorOf(model: FeedModel, polarization: Polarization, at: At, immersion?: Immersion): Radiator {
  const index = immersion ? sqrt(immersion.permittivity).re : 1;
  const faced = (whole: Radiator): Radiator => ({
    ...whole,
    ...sharingPower({ ...whole, pattern: halfOf(whole.pattern, 'ahead') }, index),
  });
  if (model.type === 'file') {
    const inside = ({ frequency, wavelength }: At): At => ({ frequency, wavelength: wavelength / index });
    const given = fileRadiator(model.source, inside(at), inside(model.nominal));
    return immersion?.lies === 'face' ? faced(given) : given;
  }
  if (model.type === 'solved' && model.asSolved)
    return { pattern: normalised(interpolated(model.table, model.table.rows)), polarization };
  if (polarization.endsWith('cp')) checkCircular(model);
  if (immersion?.lies !== 'face') {
    const { pattern, ...rest } = inMedium(model, at.wavelength, index);
    return { ...rest, pattern: normalised(polarised(pattern, polarization)), polarization };
  }
  const { pattern, behind, ...rest } = inFace(model, at.wavelength, index);
  return faced({
    ...rest,
    pattern: polarised(pattern, polarization),
    ...(behind && { behind: polarised(behind, polarization) }),
    polarization,
  });
}

/** Of a model that stands for a large horn: how far its mouth lies ahead of its phase centre, and 2D²/λ beyond that. */
export function mouthOf(model: FeedModel, wavelength: Metres): { reach: Metres; farField: Metres } | undefined {
  if (model.type !== 'pyramidal-horn') return undefined;
  checkPyramidal(model, model.nominal);
  return {
    reach: Math.max(0, -pyramidalCentre(model, model.nominal)),
    farField: (2 * Math.max(model.apertureWidth, model.apertureHeight) ** 2) / wavelength,
  };
}

export const HUYGENS: FeedModel = { type: 'point', magnetic: 0.5, kb: 0 };

/** A source that has a model of its pattern. */
export type ModelledFeed = Exclude<Source, { type: 'plane-wave' | `${string}-port` } | Horn>;

/** `nominal` is at the design frequency, or the middle of the band. */
export function modelOfFeed(source: ModelledFeed, nominal: Conditions): FeedModel {
  switch (source.type) {
    case 'huygens':
      return HUYGENS;
    case 'dipole':
      return { type: 'point', magnetic: 0, kb: 0 };
    case 'gaussian':
      return 'waist' in source
        ? { type: 'gaussian-beam', waist: source.waist }
        : { type: 'point', magnetic: 0.5, kb: gaussianKb(source.taper, source.taperAngle) };
    case 'cos-q':
      return { type: source.type, qE: source.qE, qH: source.qH };
    case 'twin-slot':
      return { type: source.type, length: source.length, spacing: source.spacing };
    case 'patch': {
      const { material, thickness } = source.substrate;
      const permittivity = nominal.permittivity(material, ['source', 'substrate', 'material']).re;
      const { length = nominal.wavelength / (2 * Math.sqrt(permittivity)), width = length } = source;
      return { type: source.type, length, width, thickness, permittivity };
    }
    case 'rectangular-waveguide':
      return { type: source.type, width: source.width, height: source.height };
    case 'circular-waveguide':
      return { type: source.type, radius: source.radius };
    case 'pyramidal-horn': {
      const { gap, scan, offset, polarization, wallThickness, guideLength, load, mouthLens, ...horn } = source;
      return { ...horn, nominal: nominal.wavelength };
    }
    case 'file': {
      const { gap, scan, offset, ...file } = source;
      return { type: 'file', source: file, nominal: { frequency: nominal.frequency, wavelength: nominal.wavelength } };
    }
  }
}
