/** The printed output of NEC-2 and NEC-4, and of programs built on them: a table of "RADIATION PATTERNS" for each RP card. */

import { polar, scale } from '../../math/complex.js';
import { quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { Lines, type Pair, powerOf, type SampleSet, valueOf } from './samples.js';

export const isNecOutput = (text: string): boolean =>
  /NUMERICAL ELECTROMAGNETICS? CODE|- RADIATION PATTERNS -/i.test(text);

/** Fixed columns let numbers touch, as in "-999.99-999.99". */
const NUMBER = /[+-]?\d{0,20}\.\d{1,20}(?:E[+-]?\d{1,3})?/gi;
const numbersIn = (line: string): number[] => (line.match(NUMBER) ?? []).map(valueOf);
const isRow = (line = ''): boolean => /^\s*[+-]?\d{0,20}\.\d/.test(line);

/** θ, φ, three gains, the axial ratio and tilt, and the size and phase of Eθ and Eφ. A null has no word for its sense. */
const ROW_SIZE = 11;
/** Lines of titles above the first row, at most. */
const HEAD_SIZE = 6;

/** All the tables of one frequency and excitation, and the greatest gain in them with its field's power. */
type Solution = SampleSet & { peak: { gain: number; power: number } };

function readTable(lines: Lines, solution: Solution): void {
  // At a stated range, the fields are printed with its exp(−jkr)/r.
  let [size, delay] = [1, 0];
  for (let left = HEAD_SIZE; left > 0 && !isRow(lines.peek()) && lines.peek() !== undefined; left--) {
    const line = lines.take('the names of the columns');
    if (/EXP\(-JKR\)/i.test(line)) [size = 1, delay = 0] = numbersIn(line);
  }
  while (isRow(lines.peek())) {
    const line = lines.take('a row');
    const row = numbersIn(line);
    lines.count(1);
    if (
      row.length !== ROW_SIZE ||
      row.some(Number.isNaN) ||
      /[^\d\s.e+-]/i.test(line.replace(/linear|right|left/i, ''))
    )
      lines.refuse(
        `This should be a row of the pattern, with E(THETA) and E(PHI), but it is ${quote(line)}.`,
        "Give NEC's own output file, as it was written.",
      );
    const field = [7, 9].map((at) => polar(row[at] / size, toRadians(row[at + 1] - delay))) as Pair;
    solution.samples.push({ theta: row[0], phi: row[1], field });
    if (row[4] > solution.peak.gain) solution.peak = { gain: row[4], power: powerOf(field) };
  }
}

export function readNec(text: string): SampleSet[] {
  const lines = new Lines(text);
  const solutions: Solution[] = [];
  let [frequency, overGround, scatters] = [NaN, false, false];
  let current: Solution | undefined;
  while (lines.peek() !== undefined) {
    const line = lines.take('a line');
    const megahertz = /^FREQUENCY ?[=:] *(\S+) MHZ/i.exec(line)?.[1];
    if (megahertz) [frequency, current] = [Number((1e6 * valueOf(megahertz)).toPrecision(15)), undefined];
    else if (/- ANTENNA ENVIRONMENT -/i.test(line)) overGround = !/FREE SPACE/i.test(lines.peek() ?? '');
    else if (/- ANTENNA INPUT PARAMETERS -/i.test(line)) [current, scatters] = [undefined, false];
    else if (/^PLANE WAVE.*THETA/i.test(line)) scatters = true;
    else if (/- RADIATION PATTERNS -/i.test(line)) {
      if (scatters)
        lines.refuse('This is the scattering of a plane wave, not the pattern of a feed.', 'Excite it with a voltage.');
      if (!current) {
        // What the ground absorbs is not radiated behind it.
        current = {
          frequency: frequency || undefined,
          absolute: !overGround,
          samples: [],
          peak: { gain: -999, power: 0 },
        };
        solutions.push(current);
      }
      readTable(lines, current);
    }
  }
  if (!solutions.some(({ samples }) => samples.length))
    refuseLine(
      undefined,
      'The file has no table of "RADIATION PATTERNS".',
      "Give NEC's output for a model with an RP card.",
    );
  return solutions.map(({ peak, samples, absolute, frequency: own }) => {
    const factor = Math.sqrt(10 ** (peak.gain / 10) / peak.power);
    const known = factor > 0 && factor < Infinity;
    for (const sample of known ? samples : []) sample.field = sample.field.map((part) => scale(part, factor)) as Pair;
    return { frequency: own, samples, absolute: absolute && known };
  });
}
