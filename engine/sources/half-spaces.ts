/** Feeds in the flat face of a dielectric of index n, which lies ahead of them. Their patterns are roots of power density. */

import { type FarField, HARMONIC_SIZE, scaled } from '../farfield/far-field.js';
import { besselReach } from '../math/bessel-real.js';
import { add, complex, div, mix, scale, sqrt } from '../math/complex.js';
import { integrate } from '../math/quadrature.js';
import { identityFrame } from '../math/vector.js';
import type { Metres, Radians } from '../base/units.js';
import { fromSpectrum, sinc } from './quadrant.js';
import { checkSpan } from './waveguides.js';

export interface Halves {
  pattern: FarField;
  behind?: FarField;
}

const HORIZON = Math.PI / 2;

/** A pattern that is cut at the horizon needs at least this degree to be sampled well, as a cos-q one does. */
const CUT_DEGREE = 30;
/** The same for the cusp that a dipole has at the critical angle. */
const CUSP_DEGREE = 60;

/** A pattern with nothing on the other side of the horizon. */
export const halfOf = (field: FarField, side: 'ahead' | 'behind'): FarField => ({
  ...field,
  degree: Math.max(field.degree, CUT_DEGREE),
  harmonics: (theta) =>
    theta <= HORIZON === (side === 'ahead')
      ? field.harmonics(theta)
      : new Float64Array(field.orders.length * HARMONIC_SIZE),
});

/** Scaled so that the two together radiate all of the source's power. */
export function sharingPower({ pattern, behind }: Halves, index: number): Halves {
  const powerOf = (field: FarField, from: Radians, to: Radians): number => {
    // θ runs as a cosine, which smooths the square root that a pattern may have at either end.
    const ring = (t: number): number => {
      const theta = from + ((to - from) * (1 - Math.cos(t))) / 2;
      const level = field.harmonics(theta).reduce((sum, part) => sum + part * part, 0);
      return (level * Math.sin(theta) * (to - from) * Math.sin(t)) / 4;
    };
    return integrate(ring, 0, Math.PI, 2 + Math.ceil(((to - from) * field.degree) / 4));
  };
  const critical = Math.asin(Math.min(index, 1 / index));
  const ahead = powerOf(pattern, 0, critical) + powerOf(pattern, critical, HORIZON);
  const back = behind ? powerOf(behind, HORIZON, Math.PI - critical) + powerOf(behind, Math.PI - critical, Math.PI) : 0;
  const toUnitPower = (field: FarField): FarField => scaled(field, 1 / Math.sqrt(ahead + back));
  return { pattern: toUnitPower(pattern), ...(behind && { behind: toUnitPower(behind) }) };
}

/**
 * A short dipole along x. By reciprocity its field on the side of index n₁ is the tangential field that a plane wave
 * from there leaves in the face. With c₁ = |cos θ|, and c₂ the cosine on the other side by Snell's law:
 *   e = √n₁ · cos θ · 2n₁c₂/(n₁c₂ + n₂c₁),   h = √n₁ · 2n₁c₁/(n₁c₁ + n₂c₂).
 */
export function dipoleInFace(index: number): Halves {
  const side = (index: number, other: number): FarField => ({
    orders: [-1, 1],
    degree: CUSP_DEGREE,
    worldFromPattern: identityFrame(),
    harmonics(theta) {
      const cos = Math.cos(theta);
      const near = complex(Math.abs(cos));
      const far = sqrt(complex(1 - (index / other) ** 2 + ((index / other) * cos) ** 2));
      const e = scale(div(far, mix(index, far, other, near)), index ** 1.5 * cos);
      const h = scale(div(near, add(scale(near, index), scale(far, other))), index ** 1.5);
      return Float64Array.of(e.re, e.im, h.im, -h.re, e.re, e.im, -h.im, h.re);
    },
  });
  return { pattern: halfOf(side(index, 1), 'ahead'), behind: halfOf(side(1, index), 'behind') };
}

/**
 * Two thin slots along y in an endless sheet, whose field is sin(kₘ(l/2 − |y|)) with kₘ² the mean of k² on the two sides.
 * Each side sees their magnetic current and its image alone, and has the power density n³ times the square of
 *   S = cos(nk·u·s/2) · sinc((kₘ + nk·v)·l/4) · sinc((kₘ − nk·v)·l/4).
 */
export function twinSlot(
  { length, spacing }: { length: Metres; spacing: Metres },
  wavelength: Metres,
  index: number,
): Required<Halves> {
  const k = (2 * Math.PI) / wavelength;
  const mean = k * Math.sqrt((1 + index * index) / 2);
  checkSpan(length > spacing ? 'length' : 'spacing', Math.hypot(length, spacing), wavelength / index);
  const side = (n: number, sign: 1 | -1): FarField =>
    fromSpectrum(
      besselReach((n * k * Math.hypot(length, spacing)) / 2) + 1,
      (u, v) =>
        complex(
          Math.cos((n * k * u * spacing) / 2) *
            sinc(((mean + n * k * v) * length) / 4) *
            sinc(((mean - n * k * v) * length) / 4),
        ),
      (theta) => [complex(sign * n ** 1.5), complex(sign * n ** 1.5 * Math.cos(theta))],
    );
  return { pattern: halfOf(side(index, 1), 'ahead'), behind: halfOf(side(1, -1), 'behind') };
}
