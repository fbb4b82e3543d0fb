import type { z } from 'zod';
import { type Radians, toRadians } from '../../base/units.js';
import { ANGLE, type Dimension, DIMENSIONS, LAMBDA, LENGTH, type Unit } from './dimensions.js';
import { didYouMean, listed, mismatch, quote, refuse } from '../../base/messages.js';
import { type Notes, reader } from './reader.js';
import { checkRange, type Range } from './scalars.js';
import { InWavelengths, type Length } from '../parse/wavelengths.js';

const NUMBER = String.raw`[+\-−]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+\-]?\d+)?`;
const LEADING_NUMBER = new RegExp(`^${NUMBER}`);

const spellingsOf = ({ units }: Dimension): string[] => units.flatMap(({ spellings }) => spellings);

function findUnit({ units }: Dimension, written: string): Unit | undefined {
  const lower = written.toLowerCase();
  return units.find(({ spellings }) => spellings.some((spelling) => spelling.toLowerCase() === lower));
}

function unitOf(dimension: Dimension, written: string): Unit {
  const { ambiguous, noun, units } = dimension;
  if (ambiguous?.spelling.test(written)) refuse(`The unit "${written}" ${ambiguous.problem}.`, ambiguous.cure);
  const unit = findUnit(dimension, written);
  if (unit) return unit;
  const cure = `Use ${listed(units.map(({ spellings }) => spellings[0]))}.`;
  const other = DIMENSIONS.find((candidate) => findUnit(candidate, written));
  if (other) refuse(`The unit ${quote(written)} measures ${other.noun}, but ${noun} is needed here.`, cure);
  // The first letter is the prefix, and a guess that changed it would change the size: "Gz" is not "Hz".
  const alike = spellingsOf(dimension).filter((spelling) => spelling[0].toLowerCase() === written[0].toLowerCase());
  refuse(`There is no unit ${quote(written)} for ${noun}.`, didYouMean(written, alike) + cure);
}

function measure(value: unknown, dimension: Dimension, example: string, range: Range): { size: number; unit: Unit } {
  const written = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  const digits = LEADING_NUMBER.exec(written)?.[0];
  if (!digits) refuse(mismatch(dimension.noun, value), `Give a finite number and its unit, as in "${example}".`);
  const rest = written.slice(digits.length).trim();
  if (!rest) {
    const names = dimension.units.map(({ spellings }) => spellings[0]);
    const choices = names.length > 1 ? ` Use ${listed(names)}.` : '';
    const likely = dimension.likely?.(Number(digits)) ?? `${digits} ${dimension.usual}`;
    refuse(`The number ${digits} has no unit.`, `Add one, as in "${likely}".${choices}`);
  }
  if (/^[\d,./]/.test(rest)) {
    refuse(
      `The number in ${quote(written)} cannot be read.`,
      'Write one number, with a point for decimals and nothing between thousands, as in 1234.5.',
    );
  }
  const unit = unitOf(dimension, rest);
  const size = unit.toSi(Number(digits.replace('−', '-')));
  checkRange(size, range, written, unit === LAMBDA ? (bound) => `${bound} lambda` : dimension.describe);
  return { size, unit };
}

/** JSON Schema patterns have no flag for letter case. */
const inAnyCase = (word: string): string =>
  word.replace(/[*.]/g, '\\$&').replace(/[a-zλ]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);

function notesFor(dimension: Dimension, example: string): Notes {
  const pattern = String.raw`^\s*${NUMBER}\s*(?:${spellingsOf(dimension).map(inAnyCase).join('|')})\s*$`;
  return { example, json: { type: 'string', pattern } };
}

/** A number with a unit, read as SI. The range is in SI too. */
export function quantity(dimension: Dimension, example: string, range: Range): z.ZodType<number> {
  return reader(notesFor(dimension, example), (value) => measure(value, dimension, example, range).size);
}

/** An angle whose range is given in degrees. */
export function angle(example: string, degrees: Range): z.ZodType<Radians> {
  return quantity(ANGLE, example, { ...degrees, min: toRadians(degrees.min), max: toRadians(degrees.max) });
}

/** In metres, or in wavelengths for a length in `lambda`. */
const LONGEST = 1e6;
const SHORTEST = { positive: 1e-9, 'zero or more': 0, signed: -LONGEST };

export function length(example: string, sign: keyof typeof SHORTEST = 'positive'): z.ZodType<Length> {
  const range = { min: SHORTEST[sign], max: LONGEST };
  return reader(notesFor(LENGTH, example), (value) => {
    const { size, unit } = measure(value, LENGTH, example, range);
    return unit === LAMBDA ? new InWavelengths(size) : size;
  });
}
