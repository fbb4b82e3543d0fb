/** TICRA's GRASP .cut: blocks of a line of text, a line that describes a cut, and its rows. */

import { abs2, complex } from '../../math/complex.js';
import { refuseLine } from '../lines.js';
import { brief, describeFrequency } from '../../base/units.js';
import {
  fromCircular,
  fromLudwig,
  type GridSet,
  Lines,
  type Pair,
  pairAt,
  partsOf,
  powerOf,
  type Sample,
  type SampleSet,
  valueOf,
  wordsIn,
} from './samples.js';

const BASES: Record<number, (pair: Pair, phi: number) => Pair> = {
  1: (pair) => pair,
  2: (pair, phi) => fromLudwig(fromCircular(pair), phi),
  3: fromLudwig,
};

/** A far field has no third component. Files have up to 1e-6 of their power there, and near fields some per cent. */
const MOST_RADIAL = 1e-3;

/** Reads rows of the field, as a .cut and a .grd both have them. */
export class GraspField {
  private radial = 0;
  private across = 0;

  constructor(
    private readonly lines: Lines,
    private readonly basis: number,
    private readonly components: number,
  ) {
    if (!BASES[basis])
      lines.refuse(
        `ICOMP is ${basis}, from which the field cannot be had.`,
        'Export theta and phi, circular or Ludwig 3 components: ICOMP 1, 2 or 3.',
      );
    if (components !== 2 && components !== 3)
      lines.refuse(`NCOMP is ${components}, which is no field.`, 'Export the far field, with two components.');
  }

  sample(theta: number, phi: number): Sample {
    const row = this.lines.numbers('a row of the field', 2 * this.components);
    const field = BASES[this.basis](pairAt(row, 0), phi);
    this.across += powerOf(field);
    this.radial += abs2(complex(row[4] ?? 0, row[5]));
    return { theta, phi, field };
  }

  /** Refuses a file whose rows, all together, are of a near field. */
  static checkFar(readers: GraspField[]): void {
    const [radial, across] = readers.reduce(
      ([a, b], graspField) => [a + graspField.radial, b + graspField.across],
      [0, 0],
    );
    if (radial > MOST_RADIAL * across)
      refuseLine(
        undefined,
        `NCOMP is 3, and the third component has ${brief((100 * radial) / (radial + across), 2)}% of the power, so this is a near field.`,
        'Export the far field.',
      );
  }
}

const describesCut = (line = ''): boolean => {
  const values = wordsIn(line).map(valueOf);
  return values.length === 7 && !values.some(Number.isNaN);
};

/** Our own files say their frequency in the text, which the format leaves free. */
const STATED = /^(?:Field data in cuts from )?lenswave, (\S+) Hz/;

export function readGrasp(text: string): SampleSet[] {
  const lines = new Lines(text);
  const sets: SampleSet[] = [];
  const readers: GraspField[] = [];
  let seen = new Set<string>();
  while (lines.peek() !== undefined) {
    // The text may be blank, or may itself look like the line that follows it.
    const title = describesCut(lines.peek()) ? '' : lines.take('a title');
    const readHead = (): number[] => lines.numbers("a cut's V_INI V_INC V_NUM C ICOMP ICUT NCOMP", 7);
    const first = readHead();
    const [start, step, count, fixed, basis, kind, components] = describesCut(lines.peek()) ? readHead() : first;
    const reader = new GraspField(lines, basis, components);
    if (kind !== 1 && kind !== 2) lines.refuse(`ICUT is ${kind}.`, 'Export polar or conical cuts of the far field.');
    // A set ends where a cut comes round again.
    const name = `${kind} ${fixed} ${start}`;
    if (!sets.length || seen.has(name)) {
      sets.push({ samples: [], absolute: true, frequency: valueOf(STATED.exec(title)?.[1] ?? '') || undefined });
      seen = new Set();
    }
    seen.add(name);
    for (let i = 0, rows = lines.count(count); i < rows; i++) {
      const [theta, phi] = kind === 1 ? [start + i * step, fixed] : [fixed, start + i * step];
      sets[sets.length - 1].samples.push(reader.sample(theta, phi));
    }
    readers.push(reader);
  }
  GraspField.checkFar(readers);
  return sets;
}

export const writeGrasp = (sets: GridSet[]): string[] =>
  sets.flatMap(({ frequency, thetas, phis, at }) =>
    phis.slice(0, -1).flatMap((phi) => [
      // python-graspfile knows a title by its first word, and takes any line of seven words for the numbers.
      `Field data in cuts from lenswave, ${frequency} Hz (${describeFrequency(frequency)}), phi = ${phi}`,
      `0 ${thetas[1]} ${thetas.length} ${phi} 1 1 2`,
      ...thetas.map((theta) => partsOf(at(theta, phi)).join(' ')),
    ]),
  );
