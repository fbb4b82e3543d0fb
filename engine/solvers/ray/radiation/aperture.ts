import { arg, complex } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { ApertureProfile } from '../../../result.js';
import { type Metres, type Radians, toDecibels, type Wavelengths } from '../../../base/units.js';
import type { ApertureSample } from '../tracer.js';

export interface DarkRing {
  inner: Wavelengths;
  outer: Wavelengths;
}

/** A sample with its phase error, in cycles within ±½. A ray that lags has a negative one. */
export interface PhasedSample extends ApertureSample {
  error: number;
}

export const wrapped = (cycles: number): number => cycles - Math.round(cycles);

export function powerMean<T extends ApertureSample>(samples: readonly T[], of: (sample: T) => number): number {
  let sum = 0;
  let power = 0;
  for (let i = 0; i < samples.length; i++) {
    sum += samples[i].power * of(samples[i]);
    power += samples[i].power;
  }
  return sum / power;
}

/** Takes the mean and the tilt out of the phase, modulo a wavelength. The beam's direction is the first guess at the tilt. */
export function phaseErrors(samples: readonly ApertureSample[], beam: Vector): PhasedSample[] {
  const phased = samples.map(({ x, y, path, power, coPolar, intensity }) => {
    return { x, y, path, power, coPolar, intensity, error: beam[0] * x + beam[1] * y - path };
  });
  const mean = (of: (sample: PhasedSample) => number): number => powerMean(phased, of);
  const [x0, y0] = [mean(({ x }) => x), mean(({ y }) => y)];
  const [xx, xy, yy] = [
    mean(({ x }) => (x - x0) ** 2),
    mean(({ x, y }) => (x - x0) * (y - y0)),
    mean(({ y }) => (y - y0) ** 2),
  ];
  const determinant = xx * yy - xy * xy;
  const centre = arg(
    complex(
      mean(({ error }) => Math.cos(2 * Math.PI * error)),
      mean(({ error }) => Math.sin(2 * Math.PI * error)),
    ),
  );
  for (const sample of phased) sample.error = wrapped(sample.error - centre / (2 * Math.PI));
  for (let pass = 0; pass < 3 && determinant > 0; pass++) {
    const [level, ex, ey] = [
      mean(({ error }) => error),
      mean(({ x, error }) => (x - x0) * error),
      mean(({ y, error }) => (y - y0) * error),
    ];
    const [tiltX, tiltY] = [(ex * yy - ey * xy) / determinant, (ey * xx - ex * xy) / determinant];
    for (const sample of phased)
      sample.error = wrapped(sample.error - level - tiltX * (sample.x - x0) - tiltY * (sample.y - y0));
  }
  return phased;
}

export const rmsPhaseErrorDeg = (samples: readonly PhasedSample[]): number =>
  360 * Math.sqrt(powerMean(samples, ({ error }) => error * error));

/** A gap is dark when it is wider than the spread of this many rays on either side of it. */
const NEIGHBOURS = 12;
const NARROWEST_RING = 0.02;

/** Whole rings of the aperture, within `radius`, that no straight-through ray reaches. */
export function darkRings(samples: readonly ApertureSample[], radius: Wavelengths): DarkRing[] {
  const radii = Float64Array.from(samples, ({ x, y }) => Math.sqrt(x * x + y * y)).sort();
  const rings: DarkRing[] = [];
  for (let i = NEIGHBOURS; i + NEIGHBOURS + 1 < radii.length && radii[i + 1] < radius; i++) {
    const [inner, outer] = [radii[i], radii[i + 1]];
    const usual = Math.max(inner - radii[i - NEIGHBOURS], radii[i + 1 + NEIGHBOURS] - outer);
    if (outer - inner > Math.max(NARROWEST_RING, usual)) rings.push({ inner, outer });
  }
  return rings;
}

/** A sphere's outer rays may fold back over the aperture. These are the ones launched before the fold. */
export function beforeFold<T extends ApertureSample>(samples: readonly T[]): T[] {
  const radii = samples.map(({ x, y }) => Math.hypot(x, y));
  const fold = radii.findIndex((radius, i) => radius < 0.999 * (radii[i - 64] ?? 0));
  return fold < 0 ? [...samples] : samples.slice(0, fold);
}

const PROFILE_BINS = 300;

interface Diameter {
  azimuth: Radians;
  radius: Wavelengths;
  /** Samples within this angle of the diameter count as on it. */
  tolerance: Radians;
}

/** The strongest ray in each short stretch of a diameter. */
function alongDiameter(
  samples: readonly PhasedSample[],
  { azimuth, radius, tolerance }: Diameter,
): [Wavelengths, PhasedSample][] {
  const bins = new Map<number, [Wavelengths, PhasedSample]>();
  for (const sample of samples) {
    const along = sample.x * Math.cos(azimuth) + sample.y * Math.sin(azimuth);
    const across = sample.y * Math.cos(azimuth) - sample.x * Math.sin(azimuth);
    if (Math.abs(across) > tolerance * Math.abs(along) || Math.abs(along) > radius) continue;
    const bin = Math.floor((along / radius) * PROFILE_BINS);
    if (sample.power > (bins.get(bin)?.[1].power ?? 0))
      bins.set(bin, [Math.sign(along) * Math.hypot(along, across), sample]);
  }
  return [...bins.values()];
}

export function apertureProfiles(
  samples: readonly PhasedSample[],
  rings: readonly DarkRing[],
  ePlane: Diameter,
  wavelength: Metres,
): ApertureProfile[] {
  const planes = [ePlane, { ...ePlane, azimuth: Math.PI / 2 - ePlane.azimuth }].map((plane) =>
    alongDiameter(samples, plane),
  );
  const [, middle] = planes.flat().reduce((a, b) => (Math.abs(b[0]) < Math.abs(a[0]) ? b : a), [Infinity, samples[0]]);
  const dark = rings.flatMap(({ inner, outer }) =>
    [-1, 1].map((side): [Wavelengths, null] => [(side * (inner + outer)) / 2, null]),
  );
  return planes.map((lit, i) => {
    const points = [...lit, ...dark].sort((a, b) => a[0] - b[0]);
    return {
      plane: i ? 'h' : 'e',
      positionM: points.map(([position]) => position * wavelength),
      amplitudeDb: points.map(([, sample]) => sample && toDecibels(sample.intensity / middle.intensity)),
      phaseDeg: points.map(([, sample]) => sample && 360 * sample.error),
    };
  });
}

/** From the most advanced ray to the most delayed, in wavelengths. */
export const pathError = (samples: readonly PhasedSample[]): Wavelengths =>
  samples.reduce((most, { error }) => Math.max(most, error), 0) -
  samples.reduce((least, { error }) => Math.min(least, error), 0);
