/** Ansys HFSS's .ffd. Its rows carry no angles, and φ changes fastest. */

import { VOLTS } from './cst-source.js';
import { type GridSet, Lines, pairAt, partsOf, type SampleSet, valueOf, wordsIn } from './samples.js';

export function readHfss(text: string): SampleSet[] {
  const lines = new Lines(text);
  const [thetas, phis] = ['theta', 'phi'].map((angle) => lines.numbers(`the start, stop and count of ${angle}`, 3));
  const angleAt = ([start, stop, count]: number[], i: number): number =>
    start + (i && (i * (stop - start)) / (count - 1));
  const named = (keyword: string): number => {
    const [word, value = ''] = wordsIn(lines.take(`"${keyword}"`));
    return word.toLowerCase() === keyword.toLowerCase() && valueOf(value) > 0
      ? valueOf(value)
      : lines.refuse(`This line should be "${keyword}" and a number.`, 'Check the counts at the top of the file.');
  };
  const dependent = /^\s*freq/i.test(lines.peek() ?? '');
  const sets: SampleSet[] = [];
  for (let left = dependent ? named('Frequencies') : 1; left > 0; left--) {
    const set: SampleSet = { frequency: dependent ? named('Frequency') : undefined, samples: [], absolute: false };
    for (let i = 0, rows = lines.count(thetas[2], phis[2]); i < rows; i++) {
      set.samples.push({
        theta: angleAt(thetas, Math.floor(i / phis[2])),
        phi: angleAt(phis, i % phis[2]),
        field: pairAt(lines.numbers('a row of the pattern', 4), 0),
      });
    }
    sets.push(set);
  }
  if (lines.peek() !== undefined)
    lines.refuse('More rows follow than the counts at the top allow.', 'Check those counts.');
  return sets;
}

export const writeHfss = (sets: GridSet[]): string[] => [
  `0 180 ${sets[0].thetas.length}`,
  `0 360 ${sets[0].phis.length}`,
  `Frequencies ${sets.length}`,
  ...sets.flatMap(({ frequency, thetas, phis, at }) => [
    `Frequency ${frequency}`,
    ...thetas.flatMap((theta) => phis.map((phi) => partsOf(at(theta, phi), VOLTS).join(' '))),
  ]),
];
