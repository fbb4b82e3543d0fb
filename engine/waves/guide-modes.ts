/** The modes of a port's line, at any frequency. Fields vary as exp(jωt − jβz). */

import { type Metres, type Ohms, VACUUM_IMPEDANCE } from '../base/units.js';
import { besselSequence } from '../math/bessel-real.js';
import { type Complex, complex, scale, sqrt, sub } from '../math/complex.js';
import { type CrossSection, type GuidePort, isInSection } from '../sources/ports.js';
import { TE11_ROOT, TM01_ROOT } from '../sources/waveguides.js';

/** The x and y parts of a mode's transverse E, in the port's frame. It is real, 0 in the metal, and ∫|e|² dS is 1. */
export type ModeField = (x: Metres, y: Metres) => [number, number];

function te11(radius: Metres): ModeField {
  const bessel = new Float64Array(3);
  const atWall = besselSequence(TE11_ROOT, bessel)[1];
  const norm = 1 / (radius * atWall * Math.sqrt(2 * Math.PI * (1 - 1 / TE11_ROOT ** 2)));
  return (x, y) => {
    const [j0, , j2] = besselSequence((TE11_ROOT * Math.hypot(x, y)) / radius, bessel);
    const twice = 2 * Math.atan2(y, x);
    return [norm * (j0 + j2 * Math.cos(twice)), norm * j2 * Math.sin(twice)];
  };
}

function firstMode(section: CrossSection): ModeField {
  if (section.kind === 'circle') return te11(section.radius);
  if (section.kind === 'rectangle') {
    const peak = Math.sqrt(2 / (section.width * section.height));
    return (_, y) => [peak * Math.cos((Math.PI * y) / section.width), 0];
  }
  const norm = 1 / Math.sqrt(2 * Math.PI * Math.log(section.outer / section.inner));
  return (x, y) => [(norm * x) / (x * x + y * y), (norm * y) / (x * x + y * y)];
}

/** Whether the dominant mode has a twin, turned by 90°. */
export const isDegenerate = (section: CrossSection): boolean =>
  section.kind === 'circle' || (section.kind === 'rectangle' && section.width === section.height);

/** TE10, TE11 or TEM, and in a round or square guide its twin along y. None of them changes with frequency. */
export function dominantModes(section: CrossSection): ModeField[] {
  const inside = firstMode(section);
  const first: ModeField = (x, y) => (isInSection(section, x, y) ? inside(x, y) : [0, 0]);
  const twin: ModeField = (x, y) => {
    const [along, across] = first(y, -x);
    return [-across, along];
  };
  return isDegenerate(section) ? [first, twin] : [first];
}

/** The dominant mode's transverse wavenumber, in radians a metre. */
export const cutOffOf = (section: CrossSection): number =>
  section.kind === 'rectangle' ? Math.PI / section.width : section.kind === 'circle' ? TE11_ROOT / section.radius : 0;

/** The next mode to propagate. That of a coaxial line is within 3% of its true cut-off. */
export function nextModeOf(section: CrossSection): { name: string; cutOff: number } {
  if (section.kind === 'circle') return { name: 'TM01', cutOff: TM01_ROOT / section.radius };
  if (section.kind === 'coaxial') return { name: 'TE11', cutOff: 2 / (section.inner + section.outer) };
  const { width, height } = section;
  if (width === height) return { name: 'TE11', cutOff: (Math.SQRT2 * Math.PI) / width };
  return 2 * height > width
    ? { name: 'TE01', cutOff: Math.PI / height }
    : { name: 'TE20', cutOff: (2 * Math.PI) / width };
}

export interface Propagation {
  /** In radians a metre. Its imaginary part is negative in a lossy filling, and below cut-off. */
  beta: Complex;
  /** H = admittance·ẑ × E in a forward wave, with H in units of E as in the background. It is β/k. */
  admittance: Complex;
}

/** Of the dominant mode. `wavelength` is the background's. */
export function propagationOf(
  { section, filling }: Pick<GuidePort, 'section' | 'filling'>,
  wavelength: Metres,
): Propagation {
  const wavenumber = (2 * Math.PI) / wavelength;
  const admittance = sqrt(sub(filling, complex((cutOffOf(section) / wavenumber) ** 2)));
  return { beta: scale(admittance, wavenumber), admittance };
}

/** Of a coaxial line, whose filling has this permittivity against vacuum. */
export const coaxialImpedance = ({ inner, outer }: { inner: Metres; outer: Metres }, permittivity: number): Ohms =>
  (VACUUM_IMPEDANCE * Math.log(outer / inner)) / (2 * Math.PI * Math.sqrt(permittivity));
