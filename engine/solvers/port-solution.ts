/** From what a full-wave solver finds of an antenna with a port, to its solution. */

import { type FarField, scaled } from '../farfield/far-field.js';
import { tenDecibelWidths } from '../farfield/metrics.js';
import { findPeak } from '../farfield/peak.js';
import { phaseCentre } from '../farfield/phase-centre.js';
import { gainOf } from '../farfield/probe.js';
import { asConductor } from '../materials/permittivity.js';
import { abs2, type Complex } from '../math/complex.js';
import type { Mount, PortExcitation } from '../problem/excitation.js';
import type { CompactNotes } from '../problem/problem.js';
import type { RevolvedProblem } from '../problem/revolved.js';
import type { AbsorptionMap, ApertureProfile, Convergence, FieldMap, Metrics, Section } from '../result.js';
import type { CoaxialSlot, InsulatedAntenna } from '../sources/compact-types.js';
import { polarised } from '../sources/patterns.js';
import { sizedResonator } from '../sources/resonator.js';
import type { Port } from '../sources/structure.js';
import { refuse } from '../base/messages.js';
import { brief, type Decibels, toDecibels, VACUUM_IMPEDANCE } from '../base/units.js';
import { matchOf, reflectionOf } from './port.js';
import type { Circuit, Radiation } from './solution.js';

export interface Wave {
  /** Of a line, against its own mode, at its reference plane. */
  reflection?: Complex;
  /** How far `reflection` may be out: as far as the far field, when absent. */
  reflectionError?: number;
  /** In ohms, of a coaxial line or a probe. For a probe of order 1 it is the m = 1 part of a thin probe's input impedance. */
  impedance?: Complex;
  /** Shares of the power that the source delivers, each tallied on its own. */
  radiated: number;
  absorbed: number;
  /** Directivity about the origin, polarised along x. There is none in a lossy medium. */
  pattern?: FarField;
  /** Of the gain. */
  errorDb: Decibels;
  /** The absorption is for each watt that is delivered. */
  pictures?: { fieldMap?: FieldMap; section?: Section; profiles?: ApertureProfile[]; absorptionMap?: AbsorptionMap };
  convergence: Convergence;
  onGpu?: boolean;
  warnings: string[];
}

/** Less than this share of the heat cannot be told from a rounding error. */
const LEAST_RADIATED = 1e-12;

export const radiates = (radiated: number, absorbed: number): boolean => radiated > LEAST_RADIATED * absorbed;

export function refuseClosed(reflection?: Complex): never {
  const match = reflection ? ` Its S11 is ${brief(toDecibels(abs2(reflection)), 3)} dB.` : '';
  refuse(
    `The antenna radiates nothing: its feed is closed, or absorbs all that it takes.${match}`,
    'Open a way out through the metal, or use a less lossy load.',
    ['source'],
  );
}

/** The wave must have a pattern. */
export function radiationOfWave(wave: Wave, { polarization, worldFromFeed }: Mount): Radiation {
  const { pictures, convergence, warnings, onGpu, errorDb } = wave;
  // Where most is absorbed, one less that share would be mostly its error. The two are then scaled to make the whole.
  const whole = wave.absorbed > wave.radiated ? wave.radiated + wave.absorbed : 1;
  const [radiated, absorbed] = [wave.radiated / whole, wave.absorbed / whole];
  const gain = scaled(polarised(wave.pattern!, polarization), Math.sqrt(1 - absorbed));
  const field = { ...gain, worldFromPattern: worldFromFeed };
  return {
    kind: 'radiation',
    field,
    peak: findPeak(field, gainOf),
    errorDb,
    power: { radiated, absorbed },
    aperture: pictures?.profiles && { profiles: pictures.profiles },
    fieldMap: pictures?.fieldMap,
    section: pictures?.section,
    convergence,
    warnings,
    onGpu,
  };
}

/** An applicator is driven by an incident power and matched to its own line, and a wire by a voltage. */
function driveOf(
  antenna: InsulatedAntenna | CoaxialSlot,
  port: Port,
  wave: Wave,
): Metrics & { deliveredPowerW: number } {
  if (antenna.type === 'coaxial-slot') {
    const { inner, outer, filling } = port as Extract<Port, { kind: 'line' }>;
    return {
      ...matchOf(wave.reflection!),
      referenceImpedanceOhm: (VACUUM_IMPEDANCE * Math.log(outer / inner)) / (2 * Math.PI * Math.sqrt(filling)),
      incidentPowerW: antenna.power,
      deliveredPowerW: antenna.power * (1 - abs2(wave.reflection!)),
    };
  }
  const impedance = wave.impedance!;
  return {
    ...matchOf(reflectionOf(impedance, antenna.referenceImpedance)),
    referenceImpedanceOhm: antenna.referenceImpedance,
    deliveredPowerW: (antenna.voltage ** 2 * impedance.re) / (2 * abs2(impedance)),
  };
}

function terminalsOf(
  { background, frequency }: RevolvedProblem,
  { antenna, designFrequency, density }: CompactNotes,
  port: Port,
  wave: Wave,
): Pick<Circuit, 'metrics' | 'medium' | 'dimensions' | 'absorptionMap'> {
  const impedance = wave.impedance!;
  const metrics: Metrics = { inputImpedanceOhm: impedance };
  if (antenna.type === 'dielectric-resonator') {
    const { diameter, height } = sizedResonator(antenna, designFrequency);
    return { metrics, dimensions: { diameterM: diameter, heightM: height } };
  }
  if (!('layers' in antenna)) return { metrics };
  const drive = driveOf(antenna, port, wave);
  const watts = drive.deliveredPowerW;
  const perWatt = wave.pictures?.absorptionMap;
  const powerWPerM3 = perWatt?.powerWPerM3.map((share) => share * watts) ?? [];
  return {
    metrics: {
      ...metrics,
      ...drive,
      absorbedPowerW: wave.pattern ? undefined : watts * (wave.radiated + wave.absorbed),
    },
    medium: asConductor(background, frequency),
    absorptionMap: perWatt && {
      ...perWatt,
      powerWPerM3,
      sarWPerKg: density ? powerWPerM3.map((power) => power / density) : undefined,
    },
  };
}

export function portSolution(problem: RevolvedProblem, port: PortExcitation, wave: Wave): Radiation | Circuit {
  const { compact, lens, wavelength } = problem;
  if (compact) {
    const terminals = terminalsOf(problem, compact, port.port, wave);
    if (wave.pattern) return { ...radiationOfWave(wave, port), ...terminals };
    const { warnings, convergence, onGpu, pictures } = wave;
    const { fieldMap, section } = pictures ?? {};
    return { kind: 'circuit', ...terminals, warnings, convergence, onGpu, fieldMap, section };
  }
  const radiation = radiationOfWave(wave, port);
  const metrics: Metrics = matchOf(wave.reflection!);
  if (!lens) {
    metrics.tenDbWidthDeg = tenDecibelWidths(radiation.field, radiation.peak, port.polarization);
    metrics.phaseCentreM = phaseCentre(wave.pattern!) * wavelength - port.position[2];
  }
  const { reflection, reflectionError: error = 10 ** (wave.errorDb / 20) - 1 } = wave;
  const amplitude = Math.sqrt(Math.max(0, 1 - abs2(reflection!)));
  return { ...radiation, metrics, received: { waves: [[reflection]], error, amplitude } };
}
