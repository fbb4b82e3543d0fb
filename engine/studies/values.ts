import { LIMITS } from '../base/limits.js';
import type { SweepValue } from '../result.js';
import { DIMENSIONS, LAMBDA, tidy } from '../scene/schema/dimensions.js';
import { quote, refuse } from '../base/messages.js';

/** A number as it was written. A bare number's unit is empty. */
export interface Measure {
  size: number;
  unit: string;
}

const MEASURE = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,:]*)$/i;
const RANGE_FORMS = 'Write a range as in 2..12, 8GHz..12GHz:0.5GHz or 8GHz..12GHz:9points.';
/** A range keeps an end that rounding puts this share of a step beyond it. */
const SLACK = 1e-9;

export function measureOf(value: SweepValue): Measure | undefined {
  const [, digits, unit] = MEASURE.exec(String(value).trim()) ?? [];
  return Number.isFinite(Number(digits)) ? { size: Number(digits), unit } : undefined;
}

/** The size in another unit, if the two have a fixed ratio. */
export function sizeIn(target: string, { size, unit }: Measure): number | undefined {
  if (unit === target) return size;
  for (const { units, ambiguous } of DIMENSIONS) {
    const [from, to] = [unit, target].map((written) =>
      units.find(({ spellings }) => spellings.some((spelling) => spelling.toLowerCase() === written.toLowerCase())),
    );
    if (!from || !to || (from === LAMBDA) !== (to === LAMBDA) || ambiguous?.spelling.test(unit)) continue;
    return tidy(from.toSi(size) / to.toSi(1));
  }
  return undefined;
}

const written = ({ size, unit }: Measure): SweepValue => (unit ? `${size} ${unit}` : size);

function readRange(text: string): SweepValue[] {
  const parts = /^([^:]*?)\.\.(?!\.)([^:]*)(?::(.*))?$/.exec(text);
  const [first, last, stride] = [1, 2, 3].map((i) => measureOf(parts?.[i] ?? ''));
  if (!first || !last || (parts?.[3] !== undefined && !stride)) {
    refuse(`The range ${quote(text)} cannot be read.`, RANGE_FORMS);
  }
  const unit = last.unit;
  const convert = (measure: Measure): number =>
    sizeIn(unit, measure) ??
    refuse(`The units in ${quote(text)} do not agree.`, `Give the ends and the step one unit. ${RANGE_FORMS}`);
  const [from, to] = [first.unit ? convert(first) : first.size, last.size];

  let [count, step] = [0, 1];
  if (stride?.unit === 'points') {
    count = stride.size;
    if (!Number.isInteger(count) || count < 2) refuse(`${quote(text)} needs 2 or more whole points.`, RANGE_FORMS);
    step = (to - from) / (count - 1);
  } else {
    if (stride) step = Math.abs(convert(stride));
    else if (![from, to].every(Number.isInteger) || (first.unit && first.unit !== unit)) {
      refuse(`The range ${quote(text)} needs a step or a count.`, RANGE_FORMS);
    }
    if (step === 0) refuse(`The step of ${quote(text)} is zero.`, RANGE_FORMS);
    count = Math.floor(Math.abs(to - from) / step + SLACK) + 1;
    step *= Math.sign(to - from);
  }
  if (count > LIMITS.sweepPoints) {
    refuse(`${quote(text)} has ${count} values, and the limit is ${LIMITS.sweepPoints}.`, 'Take longer steps.');
  }
  // Rounded on the scale of the ends, so that -0.3 + 3 × 0.1 is 0.
  const places = 13 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  const sizeAt = (i: number): number => Number((from + i * step).toFixed(Math.max(0, Math.min(100, places)))) + 0;
  return Array.from({ length: count }, (_, i) => written({ size: sizeAt(i), unit }));
}

/** The values in a comma list of numbers, quantities, names and ranges. */
export function readValues(text: string): SweepValue[] {
  const values: SweepValue[] = [];
  for (const item of text.split(',').map((part) => part.trim())) {
    if (!item) refuse('A value is missing.', `List values with commas, as in 2,4,8. ${RANGE_FORMS}`);
    const measure = measureOf(item);
    values.push(...(/\.\.(?!\/)/.test(item) ? readRange(item) : [measure ? written(measure) : item]));
    if (values.length > LIMITS.sweepPoints) {
      refuse(`There are more values than the limit of ${LIMITS.sweepPoints}.`, 'Give fewer.');
    }
  }
  return values;
}
