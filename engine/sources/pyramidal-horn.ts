/**
 * A pyramidal horn, as a model: its mouth holds TE10, delayed in each plane by the path from that plane's apex, and radiates
 * as an open guide does. Diffraction at the rim and reflection are left out.
 */

import { InputError } from '../errors.js';
import { type FarField, moved } from '../farfield/far-field.js';
import { phaseCentre } from '../farfield/phase-centre.js';
import { besselReach } from '../math/bessel-real.js';
import { chebyshevFit, chebyshevValue } from '../math/chebyshev.js';
import { type Complex, complex, mul } from '../math/complex.js';
import { panelRule } from '../math/quadrature.js';
import { brief, describeLength, type Metres, toDegrees, toRadians } from '../base/units.js';
import type { PyramidalSizes } from './feed-model.js';
import { fromSpectrum } from './quadrant.js';
import { checkSpan, guideIndex, openEnd, rectangularWarnings } from './waveguides.js';

/** The half angle of flare past which the wave meets the mouth too obliquely for its amplitude to be TE10's. A rule of thumb. */
const WIDEST_FLARE = toRadians(30);

/** The transform across one plane of the mouth, by the direction cosine. It is even, and so a series in 2u² − 1. */
function spectrumAcross(
  throat: Metres,
  mouth: Metres,
  length: Metres,
  wavelength: Metres,
  amplitude: (share: number) => number,
  index: number,
): (u: number) => Complex {
  const half = (Math.PI * mouth) / wavelength;
  // The tangent of the half angle of flare. The delay √(R² + x²) − R is written so that a straight wall gives 0.
  const slope = (mouth - throat) / (2 * length);
  const { nodes, weights } = panelRule(0, 1, 2 + Math.ceil(((1 + index) * half) / 8));
  const delays = nodes.map((x) => (half * slope * x * x) / (1 + Math.hypot(1, slope * x)));
  const [re, im] = chebyshevFit(
    (t) => {
      const u = Math.sqrt((1 + t) / 2);
      const parts = nodes.map((x, i) => weights[i] * amplitude(x) * Math.cos(index * half * u * x));
      return [Math.cos, Math.sin].map((of) => parts.reduce((sum, part, i) => sum + part * of(-delays[i]), 0));
    },
    Math.ceil(besselReach(index * half) / 2) + 4,
    1e-12,
  );
  return (u) => complex(chebyshevValue(re, 2 * u * u - 1), chebyshevValue(im, 2 * u * u - 1));
}

/** About the middle of the mouth. `into` is the index of a dielectric with which the mouth is flush. */
export function pyramidalPattern(horn: PyramidalSizes, wavelength: Metres, into?: number): FarField {
  const { throatWidth, throatHeight, apertureWidth, apertureHeight, length } = horn;
  const [span, n] = [Math.hypot(apertureWidth, apertureHeight), into ?? 1];
  checkSpan('apertureWidth', span, wavelength / n);
  const inE = spectrumAcross(throatHeight, apertureHeight, length, wavelength, () => 1, n);
  const inH = spectrumAcross(throatWidth, apertureWidth, length, wavelength, (x) => Math.cos((Math.PI * x) / 2), n);
  const index = guideIndex('apertureWidth', apertureWidth, wavelength / 2);
  return fromSpectrum(
    besselReach((Math.PI * n * span) / wavelength) + 1,
    (u, v) => mul(inE(u), inH(v)),
    openEnd(into ? 0 : index),
  );
}

/** How far ahead of the mouth the phase centre lies, between those of the two planes. It is negative within the horn. */
export const pyramidalCentre = (horn: PyramidalSizes, wavelength: Metres): Metres =>
  wavelength * phaseCentre(pyramidalPattern(horn, wavelength));

export const aboutCentre = (horn: PyramidalSizes, centre: Metres, wavelength: Metres): FarField =>
  moved(pyramidalPattern(horn, wavelength), [0, 0, -centre / wavelength]);

/** Refuses a horn that narrows or is cut off. */
export function checkPyramidal(horn: PyramidalSizes, wavelength: Metres): void {
  for (const side of ['Width', 'Height'] as const) {
    if (horn[`aperture${side}`] >= horn[`throat${side}`]) continue;
    throw new InputError(
      ['source', `aperture${side}`],
      `The aperture's ${side.toLowerCase()} is less than the throat's.`,
      `Give ${describeLength(horn[`throat${side}`])} or more.`,
    );
  }
  guideIndex('throatWidth', horn.throatWidth, wavelength / 2, 'width');
}

/** Where the model is stretched. */
export function pyramidalWarnings(horn: PyramidalSizes, wavelength: Metres): string[] {
  checkPyramidal(horn, wavelength);
  const growth = Math.max(horn.apertureWidth - horn.throatWidth, horn.apertureHeight - horn.throatHeight);
  const flare = Math.atan(growth / (2 * horn.length));
  return [
    ...rectangularWarnings(horn.throatWidth, horn.throatHeight, wavelength),
    ...(flare > WIDEST_FLARE
      ? [
          `The horn flares at a half angle of ${brief(toDegrees(flare), 3)}°, and its model is meant for up to ${brief(toDegrees(WIDEST_FLARE))}°. Its pattern is only a rough guide.`,
        ]
      : []),
  ];
}
