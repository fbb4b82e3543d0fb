/** A feed whose pattern comes from a file. */

import { InputError } from '../errors.js';
import { LIMITS } from '../base/limits.js';
import { abs2, arg, type Complex, complex, jPower, polar } from '../math/complex.js';
import { clamp } from '../math/sampling.js';
import { combine, plus, times, type Vector } from '../math/vector.js';
import { type FarField, moved, normalised, radiatedPower, superposed, scaled } from '../farfield/far-field.js';
import { phaseCentre } from '../farfield/phase-centre.js';
import type { Polarization } from '../farfield/polarization.js';
import { polarGains, sampleToward } from '../farfield/probe.js';
import { interpolated } from '../farfield/tabulated.js';
import {
  brief,
  describeFrequency,
  describeLength,
  type Hertz,
  type Metres,
  toRadians,
  type Wavelengths,
} from '../base/units.js';
import type { FilePattern, FileSource } from './file-types.js';
import { polarised } from './patterns.js';
import type { Radiator } from './radiator.js';

/** A file's frequency that is within this share of the scene's is the same. */
const SAME_FREQUENCY = 0.002;
const MOST_NAMED = 12;
/** In wavelengths. A smaller shift across the axis is not worth the orders that it brings. */
const LEAST_ASIDE = 0.01;
/** A phase centre this far off the file's axis, in wavelengths, is worth a remark. */
const FAR_ASIDE = 0.25;
/** Linear interpolation is doubtful between patterns that share less of their power than this. See docs/files.md. */
const LEAST_LIKENESS = 0.95;

type Dated = { frequency?: Hertz };

/** The set at a frequency, or the two on either side of it. One with no frequency of its own serves any. */
export function setsFor<Set extends Dated>(sets: readonly Set[], frequency: Hertz): Set[] {
  const distance = ({ frequency: own = frequency }: Set): number => Math.abs(own / frequency - 1);
  const nearestOf = (some: readonly Set[]): Set =>
    some.reduce((best, set) => (distance(set) < distance(best) ? set : best));
  const nearest = nearestOf(sets);
  if (distance(nearest) <= SAME_FREQUENCY) return [nearest];
  const sides = [-1, 1].map((side) => sets.filter((set) => Math.sign(set.frequency! - frequency) === side));
  if (sides.every(({ length }) => length)) return sides.map(nearestOf);
  const known = sets.slice(0, MOST_NAMED).map((set) => describeFrequency(set.frequency!));
  throw new InputError(
    ['source', 'path'],
    `The file has no pattern at ${describeFrequency(frequency)}, only at ${known.join(', ')}${sets.length > MOST_NAMED ? ' and more' : ''}.`,
    `Keep within its frequencies, or add "set: ${sets.indexOf(nearest) + 1}" to the source to use the nearest pattern at every frequency.`,
  );
}

/** The frequency nearest to this one that the sets serve. */
export function within(sets: readonly Dated[], frequency: Hertz): Hertz {
  const all = sets.map((set) => set.frequency ?? frequency).sort((a, b) => a - b);
  return clamp(frequency, all[0], all[all.length - 1]);
}

/** A pattern, with its phase referred to `centre`, in wavelengths from the file's origin. */
interface Referred {
  field: FarField;
  centre: Vector;
  /** How far beyond that point its phase centre lies. */
  ahead: Wavelengths;
  warnings: string[];
}

function referred({ table, centre = [0, 0, 0], warnings }: FilePattern): Referred {
  const field = interpolated(table, table.rows);
  return { field, centre, ahead: phaseCentre(field), warnings };
}

/** ∮ b·a* dΩ/4π. */
function overlapOf(a: FarField, b: FarField): Complex {
  // |a + c·b|² = |a|² + |b|² + 2 Re(c·b·a*).
  const [sum, difference, lead, lag] = [0, 2, 3, 1].map((turns) =>
    radiatedPower(superposed(a, scaled(b, jPower(turns)))),
  );
  return complex((sum - difference) / 4, (lead - lag) / 4);
}

/**
 * The pattern at a frequency. Between two of the file's, each is referred to its own phase centre and loses the phase
 * of its feed line, which may turn many times from one to the next. What is left is interpolated, as is that centre.
 */
function patternAt(patterns: readonly FilePattern[], frequency: Hertz): Referred {
  const sets = setsFor(patterns, frequency);
  const ends = sets.map(referred);
  if (ends.length === 1) return ends[0];
  const [low, high] = sets.map((set) => set.frequency!);
  const share = (frequency - low) / (high - low);
  const [first, second] = ends.map(({ field, ahead }) => moved(field, [0, 0, -ahead]));
  const [from, to] = ends.map(({ centre, ahead }) => plus(centre, ahead, [0, 0, 1]));
  const overlap = overlapOf(first, second);
  const blend = superposed(scaled(first, 1 - share), scaled(second, polar(share, -arg(overlap))));
  const warnings = [...new Set(ends.flatMap((end) => end.warnings))];
  if (abs2(overlap) < LEAST_LIKENESS)
    warnings.push(
      `The file's pattern changes much between ${describeFrequency(low)} and ${describeFrequency(high)}, so what is interpolated there is rough. Export more frequencies.`,
    );
  return {
    field: normalised(blend),
    centre: combine(((1 - share) * frequency) / low, from, (share * frequency) / high, to),
    ahead: 0,
    warnings,
  };
}

/** The one that is strongest on the axis. */
function polarizationOf(pattern: Radiator['pattern']): Polarization {
  const sample = sampleToward(pattern, [0, 0, 1]);
  const strengthOf = (polarization: Polarization): number => polarGains(sample, polarization).co;
  return (['x', 'y', 'rhcp', 'lhcp'] as const).reduce((best, next) =>
    strengthOf(next) > strengthOf(best) + 1e-6 ? next : best,
  );
}

type At = { frequency: Hertz; wavelength: Metres };

/** The phase centre is found at the design frequency, or the file's nearest, and stays there at every other. */
export function fileRadiator(source: FileSource, working: At, nominal: At): Radiator {
  const own = patternAt(source.patterns, working.frequency);
  const sets = setsFor(source.patterns, working.frequency);
  const designed = within(source.patterns, nominal.frequency);
  const design = designed === working.frequency ? own : patternAt(source.patterns, designed);
  const centre: Vector =
    source.phaseCentre === undefined
      ? times((nominal.wavelength * nominal.frequency) / designed, plus(design.centre, design.ahead, [0, 0, 1]))
      : [0, 0, source.phaseCentre];
  const [x, y, z] = plus(own.centre, -1 / working.wavelength, centre);
  if (Math.hypot(x, y) > LIMITS.offsetWavelengths || Math.abs(z) > LIMITS.raySpanWavelengths)
    throw new InputError(
      ['source', source.phaseCentre === undefined ? 'path' : 'phaseCentre'],
      `The antenna in the file lies ${brief(Math.hypot(x, y, z))} wavelengths from the point that is taken for its phase centre.`,
      'Leave phaseCentre out, or export the pattern about an origin within the antenna.',
    );
  const field = moved(own.field, Math.hypot(x, y) > LEAST_ASIDE ? [x, y, z] : [0, 0, z]);
  const pattern = sets[0].unpolarised ? normalised(polarised(field, source.polarization ?? 'x')) : field;
  const aside = Math.hypot(centre[0], centre[1]);
  const remark = `The phase centre lies ${describeLength(aside)} from the file's z axis, and was put on the feed's. To leave it there, give phaseCentre.`;
  return {
    pattern,
    polarization: source.polarization ?? polarizationOf(pattern),
    warnings: aside > FAR_ASIDE * nominal.wavelength ? [...own.warnings, remark] : own.warnings,
    phaseCentre: centre[2],
    coverage: toRadians(Math.min(...sets.map(({ coverage }) => coverage))),
  };
}
