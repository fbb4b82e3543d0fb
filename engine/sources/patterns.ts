import { InputError } from '../errors.js';
import { type FarField, weighted } from '../farfield/far-field.js';
import type { Polarization } from '../farfield/polarization.js';
import { CO_POLAR } from '../farfield/probe.js';
import { add, mul, polar } from '../math/complex.js';
import { identityFrame } from '../math/vector.js';
import { brief, type Decibels, describeLength, type Metres, type Radians, toDegrees } from '../base/units.js';

/** The x-polarised pattern Eθ = e(θ)·cos φ, Eφ = −h(θ)·sin φ. */
export function fromPlanes(degree: number, planes: (theta: Radians) => [e: number, h: number]): FarField {
  return {
    orders: [-1, 1],
    degree,
    worldFromPattern: identityFrame(),
    harmonics(theta: Radians): Float64Array {
      const [e, h] = planes(theta);
      return Float64Array.of(e / 2, 0, 0, -h / 2, e / 2, 0, 0, h / 2);
    },
  };
}

/** A short electric dipole along x. */
export const dipolePattern = (): FarField => fromPlanes(2, (theta) => [Math.cos(theta), 1]);

/** A Huygens source at the complex point z = −jb. With kb = 0 it is the plain one. */
export function gaussianPattern(kb: number): FarField {
  return fromPlanes(2 + 5 * Math.sqrt(kb), (theta) => {
    const level = ((1 + Math.cos(theta)) / 2) * Math.exp(kb * (Math.cos(theta) - 1));
    return [level, level];
  });
}

export function cosinePattern(qE: number, qH: number): FarField {
  return fromPlanes(30 + 5 * Math.sqrt(Math.max(qE, qH)), (theta) =>
    theta < Math.PI / 2 ? [Math.cos(theta) ** qE, Math.cos(theta) ** qH] : [0, 0],
  );
}

/** A beam narrower than this is a lens's, not a feed's. */
const LARGEST_KB = 1e5;

/** The kb of the Gaussian feed whose whole pattern is `taper` down at `angle`. */
export function gaussianKb(taper: Decibels, angle: Radians): number {
  const ownTaper = -20 * Math.log10((1 + Math.cos(angle)) / 2);
  const kb = ((taper - ownTaper) * Math.LN10) / 20 / (1 - Math.cos(angle));
  if (kb < -1e-9) {
    throw new InputError(
      ['source', 'taper'],
      `The broadest Gaussian feed, a Huygens source, is already ${brief(ownTaper, 3)} dB down at ${brief(toDegrees(angle))} deg.`,
      'Give a larger taper or a smaller taperAngle, or use a cos-q source.',
    );
  }
  if (kb > LARGEST_KB) {
    throw new InputError(
      ['source', 'taperAngle'],
      `A feed that falls ${brief(taper)} dB within ${brief(toDegrees(angle))} deg is narrower than can be handled.`,
      'Give a larger taperAngle or a smaller taper.',
    );
  }
  return Math.max(0, kb);
}

/** The kb of the Gaussian beam whose field falls to 1/e at `waist` from the axis: b is its Rayleigh range, k·w²/2. */
export function waistKb(waist: Metres, wavelength: Metres): number {
  const kb = ((2 * Math.PI * waist) / wavelength) ** 2 / 2;
  if (kb <= LARGEST_KB) return kb;
  throw new InputError(
    ['source', 'waist'],
    `A waist of ${brief(waist / wavelength)} wavelengths gives a narrower beam than can be handled.`,
    `Give one below ${describeLength((Math.sqrt(2 * LARGEST_KB) * wavelength) / (2 * Math.PI))}.`,
  );
}

/** An x-polarised antenna combined with a copy of itself turned by 90° about its axis. */
export function polarised(field: FarField, polarization: Polarization): FarField {
  const [x, y] = CO_POLAR[polarization];
  return weighted(field, (order) => add(x, mul(y, polar(1, (-order * Math.PI) / 2))));
}
