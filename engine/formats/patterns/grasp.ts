/** TICRA's GRASP .cut: blocks of a line of text, a line that describes a cut, and its rows. */

import { describeFrequency } from '../../units.js';
import {
  fromCircular,
  fromLudwig,
  type GridSet,
  Lines,
  type Pair,
  pairAt,
  partsOf,
  type SampleSet,
  valueOf,
  wordsIn,
} from './samples.js';

const BASES: Record<number, (pair: Pair, phi: number) => Pair> = {
  1: (pair) => pair,
  2: (pair, phi) => fromLudwig(fromCircular(pair), phi),
  3: fromLudwig,
};

const describesCut = (line = ''): boolean => {
  const values = wordsIn(line).map(valueOf);
  return values.length === 7 && !values.some(Number.isNaN);
};

/** Our own files say their frequency in the text, which the format leaves free. */
const STATED = /^lenswave, (\S+) Hz/;

export function readGrasp(text: string): SampleSet[] {
  const lines = new Lines(text);
  const sets: SampleSet[] = [];
  let seen = new Set<string>();
  while (lines.peek() !== undefined) {
    // The text may be blank, or may itself look like the line that follows it.
    const title = describesCut(lines.peek()) ? '' : lines.take('a title');
    const readHead = (): number[] => lines.numbers("a cut's V_INI V_INC V_NUM C ICOMP ICUT NCOMP", 7);
    const first = readHead();
    const [start, step, count, fixed, basis, kind, components] = describesCut(lines.peek()) ? readHead() : first;
    if (!BASES[basis])
      lines.refuse(
        `ICOMP is ${basis}, from which the field cannot be had.`,
        'Export theta and phi, circular or Ludwig 3 components: ICOMP 1, 2 or 3.',
      );
    if (components !== 2)
      lines.refuse(`NCOMP is ${components}, which is no far field.`, 'Export the far field, with two components.');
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
      sets[sets.length - 1].samples.push({
        theta,
        phi,
        field: BASES[basis](pairAt(lines.numbers('a row of the cut', 4), 0), phi),
      });
    }
  }
  return sets;
}

export const writeGrasp = (sets: GridSet[]): string[] =>
  sets.flatMap(({ frequency, thetas, phis, at }) =>
    phis
      .slice(0, -1)
      .flatMap((phi) => [
        `lenswave, ${frequency} Hz (${describeFrequency(frequency)}), phi = ${phi}`,
        `0 ${thetas[1]} ${thetas.length} ${phi} 1 1 2`,
        ...thetas.map((theta) => partsOf(at(theta, phi)).join(' ')),
      ]),
  );
