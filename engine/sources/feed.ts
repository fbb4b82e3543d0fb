import { type FarField, normalised } from '../farfield/far-field.js';
import type { Frame, Vector } from '../math/vector.js';
import type { Polarization, Source } from '../scene/types.js';
import { cosinePattern, dipolePattern, gaussianKb, gaussianPattern, polarised } from './patterns.js';

/** A source in its place. The feed's frame has the beam along +z, and the same origin as the world's. */
export interface Feed {
  /** Directivity about the phase centre, in the feed's frame. */
  pattern: FarField;
  polarization: Polarization;
  /** Of the phase centre, in metres, in the feed's frame. */
  position: Vector;
  worldFromFeed: Frame;
}

function xPolarisedPattern(source: Source): FarField {
  switch (source.type) {
    case 'huygens':
      return gaussianPattern(0);
    case 'dipole':
      return dipolePattern();
    case 'gaussian':
      return gaussianPattern(gaussianKb(source.taper, source.taperAngle));
    case 'cos-q':
      return cosinePattern(source.qE, source.qH);
  }
}

export const sourcePattern = (source: Source): FarField =>
  normalised(polarised(xPolarisedPattern(source), source.polarization));
