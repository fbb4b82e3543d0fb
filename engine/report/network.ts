/** The S-matrix and the resonances: as tables for people, and as CSV. */

import { describeFrequency, toDegrees } from '../base/units.js';
import { type Cell, csvText } from '../formats/csv.js';
import { arg, type Complex } from '../math/complex.js';
import { entryName } from '../plots/figures/network.js';
import { level, ohms, withUnit } from '../plots/formats.js';
import type { Run } from '../result.js';
import type { OutputFile } from './output-file.js';
import type { Table } from './text.js';

const MOST_ROWS = 36;

const phaseOf = (wave: Complex, levelDb: number): string =>
  levelDb < -100 ? '–' : withUnit(1, '°')(toDegrees(arg(wave)));

function capped(headings: string[], rows: string[][]): Table[] {
  const more =
    rows.length > MOST_ROWS ? [headings.map((_, i) => (i ? '' : `and ${rows.length - MOST_ROWS} more`))] : [];
  return rows.length ? [[headings, ...rows.slice(0, MOST_ROWS), ...more]] : [];
}

/** Each pair once. Of a band it has the least and the greatest level, and where they lie. */
function matrixTable(given: Run[]): Table[] {
  const ports = given.find(({ network }) => network)?.network!.ports ?? [];
  if (ports.length < 2) return [];
  const runs = given.filter(({ network }) => network?.ports.length === ports.length);
  const rows = ports.flatMap((from, j) =>
    ports.slice(j).map((to, k) => {
      const i = j + k;
      const name = `${entryName(i, j, ports.length)}${from.name === String(j + 1) && to.name === String(i + 1) ? '' : k ? `, ${from.name} to ${to.name}` : `, ${from.name}`}`;
      const levelIn = ({ network }: Run): number => network!.sDb[i][j];
      if (runs.length < 2) return [name, level(levelIn(runs[0])), phaseOf(runs[0].network!.s[i][j], levelIn(runs[0]))];
      const sorted = runs.toSorted((a, b) => levelIn(a) - levelIn(b));
      return [
        name,
        ...[sorted[0], sorted.at(-1)!].flatMap((run) => [level(levelIn(run)), describeFrequency(run.frequencyHz)]),
      ];
    }),
  );
  return capped(['S-parameter', ...(runs.length < 2 ? ['Level', 'Phase'] : ['Lowest', 'At', 'Highest', 'At'])], rows);
}

function activeTable(runs: Run[]): Table[] {
  if (runs.length > 1) return [];
  const { ports = [] } = runs[0]?.network ?? {};
  const rows = ports.flatMap(({ name, activeReflection = [], activeReflectionDb = [] }) =>
    activeReflection.map((wave, k) => [
      `${k + 1}${ports.length > 1 ? ` of ${name}` : ''}`,
      ...(wave ? [level(activeReflectionDb[k]!), phaseOf(wave, activeReflectionDb[k]!)] : ['–', '–']),
    ]),
  );
  return capped(['Element', 'Active reflection', 'Phase'], rows);
}

/** Each has one column of labels. */
export const networkTables = (runs: Run[]): Table[] => [
  ...matrixTable(runs),
  ...activeTable(runs),
  ...capped(
    ['Peak of resistance', 'Frequency', 'Resistance'],
    (runs[0]?.resonances ?? []).map(({ port, frequencyHz, resistanceOhm }, i) => [
      port === undefined ? String(i + 1) : `${i + 1}, at ${port}`,
      describeFrequency(frequencyHz),
      ohms(resistanceOhm),
    ]),
  ),
];

export function networkSheets(runs: Run[]): OutputFile[] {
  const sheet = (name: string, header: string[], rows: Cell[][]): OutputFile[] =>
    rows.length ? [{ name, text: csvText(header, rows) }] : [];
  const networks = runs.flatMap(({ frequencyHz, network }) => (network ? { frequencyHz, ...network } : []));
  return [
    ...sheet(
      'network.csv',
      ['frequencyHz', 'to', 'from', 're', 'im', 'levelDb', 'error'],
      networks.flatMap(({ frequencyHz, ports, s, sDb, error }) =>
        ports.length < 2
          ? []
          : s.flatMap((row, i) =>
              row.map(({ re, im }, j) => [frequencyHz, ports[i].name, ports[j].name, re, im, sDb[i][j], error]),
            ),
      ),
    ),
    ...sheet(
      'active-reflection.csv',
      ['frequencyHz', 'beam', 'element', 're', 'im', 'levelDb'],
      networks.flatMap(({ frequencyHz, ports }) =>
        ports.flatMap(({ name, activeReflection = [], activeReflectionDb = [] }) =>
          activeReflection.map((wave, k) => [
            frequencyHz,
            name,
            k + 1,
            wave?.re,
            wave?.im,
            activeReflectionDb[k] ?? undefined,
          ]),
        ),
      ),
    ),
  ];
}
