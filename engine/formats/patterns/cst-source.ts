/** CST's far-field source, .ffs. Writers word their remarks differently, so it is read by position. */

import { scale } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import type { Vector } from '../../math/vector.js';
import { VACUUM_IMPEDANCE } from '../../base/units.js';
import { frameWith, placed } from './frames.js';
import { type GridSet, Lines, type Pair, pairAt, partsOf, type SampleSet } from './samples.js';

/** The peak r·E, in volts, of a gain of 1 with one watt. */
export const VOLTS = Math.sqrt(VACUUM_IMPEDANCE / (2 * Math.PI));

export function readCstSource(text: string): SampleSet[] {
  const lines = new Lines(text, (line) => line.split('//')[0]);
  lines.numbers('the version', 1);
  if (!/^farfield/i.test(lines.take('the type of data')))
    lines.refuse('The file holds no sampled far field.', 'Export the source as Farfield, not as Multipoles.');
  const count = lines.count(lines.numbers('the number of frequencies', 1)[0]);
  const [position, z, x] = ['position', 'z axis', 'x axis'].map((what) => lines.numbers(`the ${what}`, 3) as Vector);
  const axes = frameWith(z, x) ?? lines.refuse('The z and x axes make no frame.', 'Give two vectors at right angles.');
  const groups = integers(1, count).map(() =>
    ['radiated power', 'accepted power', 'stimulated power', 'frequency'].map(
      (what) => lines.numbers(`the ${what}`, 1)[0],
    ),
  );
  return groups.map(([radiated, , , frequency]) => {
    const factor = radiated > 0 ? 1 / (VOLTS * Math.sqrt(radiated)) : 1;
    const samples = [];
    for (let left = lines.count(...lines.numbers('the numbers of phi and theta samples', 2)); left > 0; left--) {
      const row = lines.numbers('a row of the pattern', 6);
      samples.push({ phi: row[0], theta: row[1], field: pairAt(row, 2).map((part) => scale(part, factor)) as Pair });
    }
    return { frequency, samples, absolute: radiated > 0, ...placed(axes, position, frequency) };
  });
}

export const writeCstSource = (sets: GridSet[]): string[] => [
  ...[
    '// CST Farfield Source File',
    '',
    '// Version:',
    '3.0',
    '',
    '// Data Type',
    'Farfield',
    '',
    '// #Frequencies',
    String(sets.length),
    '',
  ],
  ...[
    '// Position',
    '0 0 0',
    '',
    '// zAxis',
    '0 0 1',
    '',
    '// xAxis',
    '1 0 0',
    '',
    '// Radiated/Accepted/Stimulated Power , Frequency',
  ],
  ...sets.flatMap(({ efficiency, frequency }) => [efficiency, 1, 1, frequency, ''].map(String)),
  ...sets.flatMap(({ thetas, phis, at }) => [
    ...[
      '// >> Total #phi samples, total #theta samples',
      `${phis.length} ${thetas.length}`,
      '',
      '// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi):',
    ],
    ...phis.flatMap((phi) => thetas.map((theta) => [phi, theta, ...partsOf(at(theta, phi), VOLTS)].join(' '))),
    '',
  ]),
];
