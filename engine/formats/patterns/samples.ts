/** What every pattern file holds, and the reading of its lines. All are taken as exp(+jωt). */

import { LIMITS } from '../../base/limits.js';
import type { Polarization } from '../../farfield/polarization.js';
import { combine, directionOf, dot, type Frame, type Vector } from '../../math/vector.js';
import { abs2, type Complex, complex, J, mix, mul } from '../../math/complex.js';
import { quote } from '../../base/messages.js';
import { type Hertz, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { isMinusInfinity, numberIn } from '../numbers.js';
import type { Located } from './origin.js';

export type Pair = [Complex, Complex];

/** In degrees, as the file has them: through a pole the unit vectors carry on smoothly. */
export interface Sample {
  theta: number;
  phi: number;
  /** Eθ and Eφ. */
  field: Pair;
}

/** One frequency of a file. */
export interface SampleSet {
  frequency?: Hertz;
  samples: Sample[];
  /** Whether |E|² is in units of gain, and not on a scale of its own. */
  absolute: boolean;
  /**
   * Present if Ludwig 3's x and y stand for co- and cross-polar. The polarisation is the scene's unless the file shows
   * it. With `planes`, φ = 0° and 90° stand for the E and H planes.
   */
  coPolar?: { polarization?: Polarization; planes: boolean };
  /** The samples' frame, within the file's. */
  axes?: Frame;
  /** The point to which their phase is referred, in wavelengths from the file's origin and along their own axes. */
  origin?: Vector;
  warnings?: string[];
}

/** A set whose samples are costly, and are worked out only if it is used. */
export function lazily(
  facts: Pick<SampleSet, 'frequency' | 'absolute'>,
  work: () => Pick<SampleSet, 'samples' | 'origin'>,
): SampleSet {
  let found: ReturnType<typeof work> | undefined;
  return {
    ...facts,
    get samples() {
      return (found ??= work()).samples;
    },
    get origin() {
      return (found ??= work()).origin;
    },
  };
}

/** A whole sphere on a regular grid, with both ends of each angle, to be written. */
export interface GridSet {
  frequency: Hertz;
  thetas: number[];
  phis: number[];
  /** |E|² is the gain. */
  at(theta: number, phi: number): Pair;
  /** The share of the accepted power that is radiated. */
  efficiency: number;
}

/** Eθ and Eφ from Ludwig 3's x and y. */
export function fromLudwig([x, y]: Pair, phi: number): Pair {
  const [cos, sin] = [Math.cos(toRadians(phi)), Math.sin(toRadians(phi))];
  return [mix(cos, x, sin, y), mix(-sin, x, cos, y)];
}

export const toLudwig = (field: Pair, phi: number): Pair => fromLudwig(field, -phi);

export const powerOf = ([first, second]: Pair): number => abs2(first) + abs2(second);

/** r̂, θ̂ and φ̂ at two angles in degrees. */
export function unitVectors(thetaDeg: number, phiDeg: number): [Vector, Vector, Vector] {
  const [theta, phi] = [toRadians(thetaDeg), toRadians(phiDeg)];
  return [directionOf(theta, phi), directionOf(theta + Math.PI / 2, phi), [-Math.sin(phi), Math.cos(phi), 0]];
}

export function locatedOf({ theta, phi, field: [a, b] }: Sample): Located {
  const [toward, u, v] = unitVectors(theta, phi);
  return { toward, re: combine(a.re, u, b.re, v), im: combine(a.im, u, b.im, v) };
}

export function sampleOf(theta: number, phi: number, { re, im }: Located): Sample {
  const [, ...units] = unitVectors(theta, phi);
  return { theta, phi, field: units.map((unit) => complex(dot(unit, re), dot(unit, im))) as Pair };
}

/** The two linear parts from right- and left-hand circular ones. */
export const fromCircular = ([right, left]: Pair): Pair => [
  mix(Math.SQRT1_2, right, Math.SQRT1_2, left),
  mul(J, mix(-Math.SQRT1_2, right, Math.SQRT1_2, left)),
];

export const pairAt = (values: number[], first: number): Pair => [
  complex(values[first], values[first + 1]),
  complex(values[first + 2], values[first + 3]),
];

export const partsOf = (pair: Pair, factor = 1): string[] =>
  pair.flatMap(({ re, im }) => [re, im]).map((part) => (part * factor).toExponential(9));

/** Commas part the numbers, unless something else does: then they are decimal ones. */
export function wordsIn(line: string): string[] {
  const text = line.replaceAll('"', '').trim();
  const decimal = !text.includes('.') && (text.includes(';') || (/\d\s+[-+\d]/.test(text) && !/,\s/.test(text)));
  return (decimal ? text.replaceAll(',', '.') : text).split(/[\s,;]+/).filter(Boolean);
}

/** Fortran drops the E before an exponent of three digits. */
export const valueOf = (word: string): number => numberIn(word.replace(/(?<=\d)(?=[+-]\d{3}$)/, 'e'));

/** A file's lines, taken in turn. */
export class Lines {
  private readonly lines: string[];
  private next = 0;
  private samples = 0;

  /** `tidy` takes any remark off a line. */
  constructor(text: string, tidy: (line: string) => string = (line) => line) {
    this.lines = text.split('\n').map(tidy);
  }

  /** The next line that is not blank, or undefined at the end. */
  peek(): string | undefined {
    while (this.next < this.lines.length && !/[^\s,;"]/.test(this.lines[this.next])) this.next++;
    return this.lines[this.next];
  }

  /** Places a fault on the line that was last taken. */
  refuse(problem: string, cure: string): never {
    refuseLine(Math.max(1, this.next), problem, cure);
  }

  take(what: string): string {
    if (this.peek() === undefined)
      this.refuse(`The file ends where ${what} should be.`, 'It may have been cut short: export it again.');
    return this.lines[this.next++].trim();
  }

  /** A line of `least` numbers, or up to `most`. In a null, `levels` may be -inf and `unused` columns anything such. */
  numbers(what: string, least: number, most = least, nulls?: { levels: number[]; unused?: number[] }): number[] {
    const line = this.take(what);
    const values = wordsIn(line).map((word, i) => {
      if (nulls?.levels.includes(i) && isMinusInfinity(word)) return -Infinity;
      return nulls?.unused?.includes(i) && /inf|nan|ind|∞/i.test(word) ? 0 : valueOf(word);
    });
    if (values.length >= least && values.length <= most && !values.some(Number.isNaN)) return values;
    this.refuse(
      `This should be ${what}, ${least} number${least > 1 ? 's' : ''}, but it is ${quote(line)}.`,
      "Check that the file's ending names its format, and that no row is missing.",
    );
  }

  /** A number of samples that the file promises, checked before they are read. */
  count(...sizes: number[]): number {
    const total = sizes.reduce((product, size) => product * size, 1);
    if (!sizes.every((size) => Number.isInteger(size) && size > 0))
      this.refuse(`${sizes.join(' × ')} is no count of samples.`, "Check that the file's ending names its format.");
    if ((this.samples += total) > LIMITS.patternSamples)
      this.refuse(
        `The file has more than the limit of ${LIMITS.patternSamples} samples.`,
        'Export coarser steps or fewer frequencies.',
      );
    return total;
  }
}
