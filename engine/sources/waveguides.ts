/**
 * Open waveguides, radiating the incident mode's E and H over the aperture. Reflection and wall currents are left out.
 * Flush with a dielectric of index `into`, the mode's H no longer fits the medium ahead. Its E alone then radiates, as from a flange.
 */
import { InputError } from '../errors.js';
import { LIMITS } from '../base/limits.js';
import { besselReach, besselSequence } from '../math/bessel-real.js';
import { type Complex, complex } from '../math/complex.js';
import { brief, describeLength, type Metres, type Radians } from '../base/units.js';
import { fromPlanes } from './patterns.js';
import { fromSpectrum, halfCosine, sinc } from './quadrant.js';
import type { XPolarised } from './radiator.js';

/** The first zero of J₁′. */
export const TE11_ROOT = 1.841183781340659;
/** The first zero of J₀. */
export const TM01_ROOT = 2.404825557695773;

/** The first zero of J₁. */
const TM11_ROOT = 3.831705970207512;

/** β/k of the dominant mode, whose cut-off is reached when the dimension `key` falls from `size` to `least`. */
export function guideIndex(key: string, size: Metres, least: Metres, name = key): number {
  if (size > least) return Math.sqrt(1 - (least / size) ** 2);
  throw new InputError(
    ['source', key],
    `The waveguide is cut off: its ${name} is ${describeLength(size)}, and at this frequency must exceed ${describeLength(least)}.`,
    'Give a larger guide or a higher frequency.',
  );
}

export function checkSpan(key: string, span: Metres, wavelength: Metres): void {
  if (span <= LIMITS.apertureWavelengths * wavelength) return;
  throw new InputError(
    ['source', key],
    `The aperture spans ${brief(span / wavelength)} wavelengths, and the limit is ${LIMITS.apertureWavelengths}.`,
    'Check the units of the frequency and of the source.',
  );
}

const overmoded = (mode: string): string[] => [
  `The waveguide also carries ${mode} at this frequency. Only its dominant mode is radiated.`,
];

/** The obliquity factors of an aperture whose H is `index` times that of a plane wave with its E. */
export const openEnd =
  (index: number) =>
  (theta: Radians): [e: Complex, h: Complex] => [
    complex(1 + index * Math.cos(theta)),
    complex(index + Math.cos(theta)),
  ];

/** Refuses a circular guide that is cut off, and warns of the next mode: of any order, or of order 1 alone. */
export function circularWarnings(key: string, radius: Metres, wavelength: Metres, order?: 1): string[] {
  const ka = (2 * Math.PI * radius) / wavelength;
  guideIndex(key, radius, (TE11_ROOT * wavelength) / (2 * Math.PI), 'radius');
  if (order)
    return ka > TM11_ROOT
      ? ['The waveguide also carries TM11 at this frequency. What returns in it is left out of S11.']
      : [];
  return ka > TM01_ROOT ? overmoded('TM01') : [];
}

export function circularAperture(radius: Metres, wavelength: Metres, into?: number): XPolarised {
  const ahead = wavelength / (into ?? 1);
  const ka = (2 * Math.PI * radius) / ahead;
  const index = into ? 0 : guideIndex('radius', radius, (TE11_ROOT * wavelength) / (2 * Math.PI));
  checkSpan('radius', 2 * radius, ahead);
  const bessel = new Float64Array(3);
  const pattern = fromPlanes(besselReach(ka), (theta) => {
    const cos = Math.cos(theta);
    // J₁′(u)/(1 − (u/χ)²) is 0/0 at u = χ, and flat enough there to be taken just beside it.
    const near = ka * Math.abs(Math.sin(theta));
    const u = Math.abs(near - TE11_ROOT) < 1e-7 ? TE11_ROOT + 1e-7 : near;
    const [j0, , j2] = besselSequence(u, bessel);
    return [(1 + index * cos) * (j0 + j2), ((index + cos) * (j0 - j2)) / (1 - (u / TE11_ROOT) ** 2)];
  });
  return { pattern, warnings: circularWarnings('radius', radius, wavelength) };
}

export const rectangularWarnings = (width: Metres, height: Metres, wavelength: Metres): string[] =>
  width > wavelength ? overmoded('TE20') : 2 * height > wavelength && height !== width ? overmoded('TE01') : [];

export function rectangularAperture(
  { width, height }: { width: Metres; height: Metres },
  wavelength: Metres,
  into?: number,
): XPolarised {
  const index = guideIndex('width', width, wavelength / 2);
  const ahead = wavelength / (into ?? 1);
  checkSpan('width', Math.hypot(width, height), ahead);
  const pattern = fromSpectrum(
    besselReach((Math.PI * Math.hypot(width, height)) / ahead) + 1,
    (u, v) => complex(sinc((Math.PI * height * u) / ahead) * halfCosine((Math.PI * width * v) / ahead)),
    openEnd(into ? 0 : index),
  );
  return { pattern, warnings: rectangularWarnings(width, height, wavelength) };
}
