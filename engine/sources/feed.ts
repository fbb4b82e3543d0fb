import { type FarField, normalised } from '../farfield/far-field.js';
import type { Frame, Vector } from '../math/vector.js';
import type { Polarization, Source } from '../scene/types.js';
import type { Metres, Radians } from '../units.js';
import { cosinePattern, dipolePattern, gaussianKb, gaussianPattern, polarised } from './patterns.js';
import { circularAperture, rectangularAperture } from './waveguides.js';

/** A source on its own, with its beam along +z. */
export interface Radiator {
  /** Directivity about the phase centre. */
  pattern: FarField;
  polarization: Polarization;
  /** Present if it is a pair of dipoles at the point z = −jb: the magnetic one's share of the field on the axis, and kb. */
  point?: { magnetic: number; kb: number };
  warnings?: string[];
  /** Of a file's pattern: how far ahead of its origin the phase centre lies, and the θ up to which it is known. */
  phaseCentre?: Metres;
  coverage?: Radians;
}

/** A source in its place. The feed's frame has the beam along +z, and the same origin as the world's. */
export interface Feed extends Radiator {
  /** Of the phase centre, in metres, in the feed's frame. */
  position: Vector;
  worldFromFeed: Frame;
}

type FeedSource = Exclude<Source, { type: 'plane-wave' | 'conical-horn' | 'file' }>;
export type XPolarised = Omit<Radiator, 'polarization'>;

const complexHuygens = (kb: number): XPolarised => ({ pattern: gaussianPattern(kb), point: { magnetic: 0.5, kb } });

function xPolarised(source: FeedSource, wavelength: Metres): XPolarised {
  switch (source.type) {
    case 'huygens':
      return complexHuygens(0);
    case 'dipole':
      return { pattern: dipolePattern(), point: { magnetic: 0, kb: 0 } };
    case 'gaussian':
      return complexHuygens(gaussianKb(source.taper, source.taperAngle));
    case 'cos-q':
      return { pattern: cosinePattern(source.qE, source.qH) };
    case 'rectangular-waveguide':
      return rectangularAperture(source, wavelength);
    case 'circular-waveguide':
      return circularAperture(source.radius, wavelength);
  }
}

export function radiatorOf(source: FeedSource, wavelength: Metres): Radiator {
  const { polarization } = source;
  const { pattern, ...rest } = xPolarised(source, wavelength);
  return { ...rest, pattern: normalised(polarised(pattern, polarization)), polarization };
}
