/** What is read from the solution of one order, as plain data, and the far field that the orders add up to. */
import { type FarField, HARMONIC_SIZE, moved } from '../../farfield/far-field.js';
import { interpolated, sampleAngles } from '../../farfield/tabulated.js';
import { besselReach } from '../../math/bessel-real.js';
import { abs, abs2, type Complex, complex } from '../../math/complex.js';
import { identityFrame } from '../../math/vector.js';
import { AMPLITUDE_SIZE, type Ring } from './cones.js';
import type { Domain } from './domain.js';
import { signOf } from './elements/fields.js';
import type { Model } from './elements/model.js';

/** Powers are on the scale where a far field whose mean square is 1 carries 1. */
export interface Reading {
  /** On the Huygens surface, and then on any feed guide's wall. */
  currents: Float64Array;
  outflow: number;
  /** a and β of the far field about the box's centre, at each of `tableAngles`, or for an echo straight back alone. */
  pattern: Float64Array;
  /** In the background, and then in each body. */
  heat: Float64Array;
  /** The load times the solution, from which a port's voltage follows. */
  reaction: Complex;
}

export interface Response {
  fine: Reading;
  /** What the next lower degree would give, to first order. */
  rough: Reading;
  /** The heat that the difference of the two fields would make on its own. */
  unsettled: number;
  /** The power that the incident wave's currents on the bodies' surface radiate, which should be none. */
  leak: number;
  /** The whole field at the points that are watched. */
  watched: Float64Array;
  /** Only where the near field is wanted: the solution, its lift in the slots of the bodies' surface, and the wave that was lifted. */
  field?: { coefficients: Float64Array; lift?: Float64Array; incident?: Float64Array };
}

/** One signed order of one excitation. Orders m and −m share a response where one is a multiple of the other. */
export interface Channel {
  task: number;
  order: number;
  factor: Complex;
  response: Response;
  /** Its part of the wave out of each model feed, and what the next lower degree would change in that of its own. */
  reactions?: { waves: Complex[]; change: Complex };
}

export type Grade = 'fine' | 'rough';

/** The kz of the box's centre. */
export const centreOfBox = ({ inner, wavenumber }: Domain): number => (wavenumber * (inner.zMin + inner.zMax)) / 2;

export const huygensRings = ({ huygens, domain }: Model): Ring[] =>
  huygens.samples.map(({ rho, z }) => ({ rho, z: z - centreOfBox(domain) }));

/** The degree of the far field about a point of the axis. A feed guide radiates from within the PML too. */
function degreeAbout({ inner, wavenumber, line, pml }: Domain, z: number): number {
  const back = inner.zMin - (line && !line.inner ? abs(pml.back.stretch) * pml.back.thickness : 0);
  return besselReach(wavenumber * Math.hypot(inner.rhoMax, Math.max(inner.zMax - z, z - back)));
}

export const tableAngles = (domain: Domain): number[] =>
  sampleAngles(degreeAbout(domain, (domain.inner.zMin + domain.inner.zMax) / 2));

/** From each channel's a and β, which start at `at`, to a row of harmonics. */
export function harmonicsOf(
  channels: readonly Channel[],
  valuesOf: (index: number) => Float64Array,
  at: number,
): Float64Array {
  const row = new Float64Array(HARMONIC_SIZE * channels.length);
  channels.forEach(({ order, factor: { re, im } }, slot) => {
    const [values, to] = [valuesOf(slot), HARMONIC_SIZE * slot];
    row[to] = re * values[at] - im * values[at + 1];
    row[to + 1] = re * values[at + 1] + im * values[at];
    row[to + 2] = -signOf(order) * (re * values[at + 3] + im * values[at + 2]);
    row[to + 3] = signOf(order) * (re * values[at + 2] - im * values[at + 3]);
  });
  return row;
}

/** About the origin. The channels are those of one excitation, in ascending order. */
export function farFieldOf(domain: Domain, channels: readonly Channel[], grade: Grade): FarField {
  const rows = tableAngles(domain).map((_, i) =>
    harmonicsOf(channels, (slot) => channels[slot].response[grade].pattern, AMPLITUDE_SIZE * i),
  );
  const degree = degreeAbout(domain, 0);
  const shape = { orders: channels.map(({ order }) => order), degree, worldFromPattern: identityFrame() };
  return { ...moved(interpolated(shape, rows), [0, 0, centreOfBox(domain) / (2 * Math.PI)]), degree };
}

/** In the background, and then in each body. */
export function heatIn({ bodies }: Domain, channels: readonly Channel[], grade: Grade): number[] {
  return Array.from({ length: bodies.length + 1 }, (_, body) =>
    channels.reduce((sum, { factor, response }) => sum + abs2(factor) * response[grade].heat[body], 0),
  );
}

/** The sum of the products of two complex vectors' entries. `sign` is −1 to take the first's conjugate. */
export function productOf(first: Float64Array, second: Float64Array, sign = 1): Complex {
  let [re, im] = [0, 0];
  for (let at = 0; at < first.length; at += 2) {
    re += first[at] * second[at] - sign * first[at + 1] * second[at + 1];
    im += first[at] * second[at + 1] + sign * first[at + 1] * second[at];
  }
  return complex(re, im);
}
