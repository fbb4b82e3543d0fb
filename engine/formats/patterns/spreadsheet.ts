/** Patterns as CSV: levels in the E and H planes, or the whole complex field. */

import { LIMITS } from '../../limits.js';
import { polar, scale, ZERO } from '../../math/complex.js';
import { toDegrees, toRadians } from '../../units.js';
import { headingParts, readTable, refuseLine, type Table } from '../table.js';
import { type GridSet, pairAt, partsOf, type Sample, type SampleSet } from './samples.js';

const FIELD = ['frequencyHz', 'thetaDeg', 'phiDeg', 'reEtheta', 'imEtheta', 'reEphi', 'imEphi'];
const EXAMPLE = 'Start the file with the line "theta (deg), E (dB), H (dB)".';

function wholeField({ rows }: Table, columns: number[]): SampleSet[] {
  const sets = new Map<number, Sample[]>();
  for (const { values } of rows) {
    const [frequency, theta, phi, ...parts] = columns.map((column) => values[column]);
    (sets.get(frequency) ?? sets.set(frequency, []).get(frequency)!).push({ theta, phi, field: pairAt(parts, 0) });
  }
  return [...sets].map(([frequency, samples]) => ({ frequency, samples, absolute: true }));
}

function planes({ headings, rows }: Table): SampleSet[] {
  const words = headings.map((heading) => heading.toLowerCase().split(/[^a-zθ]+/));
  const find = (test: (heading: string[]) => boolean): number => words.findIndex(test);
  const named = (heading: string[], plane: string): boolean =>
    heading.some((word) => word === plane || word === `${plane}plane`);
  const angle = find((heading) => heading.some((word) => /^(theta|θ|angle)/.test(word)));
  const [levels, phases] = [false, true].map((phase) =>
    ['e', 'h'].map((plane) => find((heading) => named(heading, plane) && heading.includes('phase') === phase)),
  );
  if (angle < 0 || levels.includes(-1))
    refuseLine(rows[0].line, 'The headings do not say which columns are the angle and the two planes.', EXAMPLE);

  const inDegrees = (column: number, value: number): number =>
    /^rad/i.test(headingParts(headings[column]).unit ?? '') || words[column].includes('rad') ? toDegrees(value) : value;
  const sizes = levels.map((column): ((value: number) => number) => {
    if (words[column].some((word) => word.startsWith('db'))) return (value) => 10 ** (value / 20);
    if (words[column].includes('power')) return (value) => Math.sqrt(Math.abs(value));
    if (words[column].some((word) => ['field', 'v', 'amplitude'].includes(word))) return (value) => value;
    refuseLine(
      rows[0].line,
      `The heading "${headings[column]}" does not say whether its levels are in dB, or of the field or the power.`,
      `${EXAMPLE} In place of dB, "field" or "power" will do.`,
    );
  });
  const samples = rows.flatMap(({ values }): Sample[] => {
    const [e, h] = levels.map((column, i) =>
      polar(sizes[i](values[column]), phases[i] < 0 ? 0 : toRadians(inDegrees(phases[i], values[phases[i]]))),
    );
    const theta = inDegrees(angle, values[angle]);
    return [
      { theta, phi: 0, field: [e, ZERO] },
      { theta, phi: 90, field: [ZERO, scale(h, -1)] },
    ];
  });
  return [{ samples, absolute: levels.every((column) => words[column].includes('dbi')), unpolarised: true }];
}

export function readSpreadsheet(text: string): SampleSet[] {
  const table = readTable(text, LIMITS.patternSamples);
  const columns = FIELD.map((name) =>
    table.headings.findIndex((heading) => heading.toLowerCase() === name.toLowerCase()),
  );
  return columns.includes(-1) ? planes(table) : wholeField(table, columns);
}

export const writeSpreadsheet = (sets: GridSet[]): string[] => [
  FIELD.join(),
  ...sets.flatMap(({ frequency, thetas, phis, at }) =>
    phis.flatMap((phi) => thetas.map((theta) => [frequency, theta, phi, ...partsOf(at(theta, phi))].join())),
  ),
];
