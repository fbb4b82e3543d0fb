import { InputError } from '../../errors.js';
import { asConductor, permittivityOf } from '../../materials/permittivity.js';
import { abs, type Complex, complex, div, sub } from '../../math/complex.js';
import { bisect } from '../../math/search.js';
import type { CompactNotes } from '../../problem/problem.js';
import type { Circuit } from '../solution.js';
import type { InsulatedAntenna } from '../../sources/compact-types.js';
import { brief, type Hertz, SPEED_OF_LIGHT } from '../../base/units.js';
import { matchOf, reflectionOf } from '../port.js';
import { type Arms, armsOf, inputImpedance, wavesOf } from './insulated-antenna.js';
import { nearField, powerIntoMedium } from './insulated-field.js';
import { equivalentInsulation, outerRadiusOf, wavenumberIn } from './insulated-line.js';
import { insulatedPictures } from './insulated-pictures.js';

/** The medium's permittivity at any frequency. */
type Medium = (frequency: Hertz) => Complex;

const RISE = 1.1;
const SCAN_STEP = 1.04;

/** The lowest frequency at which the reactance rises through zero, if the materials are known there. */
function resonanceOf(source: InsulatedAntenna, medium: Medium, { upper, lower, wire }: Arms): Hertz | undefined {
  const reactance = (frequency: Hertz): number => inputImpedance(armsOf(source, medium(frequency), frequency)).im;
  // The line is slower than its insulation alone, so the resonance lies below the shorter arm's quarter wave in that.
  const lengths = [upper[0], ...lower.slice(0, 1)].map(({ length }) => length).filter(Number.isFinite);
  const quarterWave = (length: number): Hertz =>
    SPEED_OF_LIGHT / (4 * length * Math.sqrt(equivalentInsulation(wire).re));
  const highest = 2 * quarterWave(Math.min(...lengths));
  try {
    let from = quarterWave(Math.max(...lengths)) / 4;
    for (let halvings = 0; halvings < 10 && reactance(from) > 0; halvings++) from /= 2;
    for (let below = reactance(from); from < highest; from *= SCAN_STEP) {
      const above = reactance(from * SCAN_STEP);
      if (below < 0 && above >= 0) return bisect(reactance, from, from * SCAN_STEP, 36);
      below = above;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

function rangeWarnings({ wire, upper, lower }: Arms, frequency: Hertz, balance: number): string[] {
  const radius = outerRadiusOf(wire);
  const [k1, k2] = [equivalentInsulation(wire), wire.medium].map((permittivity) =>
    abs(wavenumberIn(permittivity, frequency)),
  );
  const shortest = Math.min(...[...upper, ...lower].map(({ length }) => length));
  return [
    k2 < 3 * k1 &&
      `The model needs a medium much denser than the insulation, and |k₂|/k₁ is only ${brief(k2 / k1, 2)}. Below 3 its figures are not to be trusted.`,
    k1 * radius > 0.3 &&
      `The model needs insulation that is thin beside its wavelength, and k₁b is ${brief(k1 * radius, 2)}, above 0.3.`,
    shortest < 10 * radius &&
      `The model leaves out the ends and the feed gap, which matter here: an arm is only ${brief(shortest / radius, 2)} times the insulation's radius.`,
    Math.abs(balance - 1) > 0.2 &&
      `The near field carries ${brief(100 * balance, 3)}% of the power that the terminals deliver. Unless the insulation absorbs the rest, the input resistance is off by about as much.`,
  ].filter((warning) => warning !== false);
}

export function solveInsulated(
  source: InsulatedAntenna,
  notes: CompactNotes,
  frequency: Hertz,
  pictures: boolean,
): Pick<Circuit, 'metrics' | 'warnings' | 'medium' | 'sensitivity' | 'current' | 'absorptionMap'> {
  const medium: Medium = (at) => permittivityOf(notes.medium, at, ['medium']);
  const arms = armsOf(source, medium(frequency), frequency);
  const impedance = inputImpedance(arms);
  const current = div(complex(source.voltage), impedance);
  const waves = wavesOf(arms, current);
  const span = Math.max(...waves.map(({ start, heading, length }) => Math.abs(start + heading * length))) * 2;
  const deliveredPowerW = (source.voltage * current.re) / 2;
  const absorbedPowerW = powerIntoMedium(nearField(arms.wire, waves, frequency, span)) / (arms.lower.length ? 1 : 2);
  const resonanceHz = resonanceOf(source, medium, arms);

  const effectOf = (re: number, im: number): NonNullable<Circuit['sensitivity']>['permittivity'] => {
    const changed: Medium = (at) => complex(re * medium(at).re, im * medium(at).im);
    const moved = resonanceHz && resonanceOf(source, changed, arms);
    return {
      resonancePercent: moved && 100 * (moved / resonanceHz - 1),
      impedanceOhm: sub(inputImpedance(armsOf(source, changed(frequency), frequency)), impedance),
    };
  };

  return {
    metrics: {
      lineWavenumberPerM: arms.upper[0].wavenumber,
      lineImpedanceOhm: arms.upper[0].impedance,
      inputImpedanceOhm: impedance,
      ...matchOf(reflectionOf(impedance, source.referenceImpedance)),
      referenceImpedanceOhm: source.referenceImpedance,
      resonanceHz,
      deliveredPowerW,
      absorbedPowerW,
    },
    medium: asConductor(arms.wire.medium, frequency),
    sensitivity: { permittivity: effectOf(RISE, 1), conductivity: effectOf(1, RISE) },
    warnings: rangeWarnings(arms, frequency, absorbedPowerW / deliveredPowerW),
    ...(pictures && insulatedPictures(source, arms, waves, frequency, notes.density)),
  };
}
