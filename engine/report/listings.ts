/** What a run holds several of: beams, their crossovers, and probes. As tables for people, and as CSV. */

import { type Cell, csvText } from '../formats/csv.js';
import { beamwidth, dbi, degrees, errorBar, level, significant, withUnit } from '../plots/formats.js';
import type { ProbeReading, Result, Run } from '../result.js';
import { describeFrequency, describeLength } from '../base/units.js';
import type { OutputFile } from './output-file.js';
import { CUT_COLUMNS, cutCells } from './sheets.js';
import type { Table } from './text.js';

const hasSar = (runs: Run[]): boolean =>
  runs.some(({ probes = [], probeLines = [], probePlanes = [] }) =>
    [{ points: probes }, ...probeLines, ...probePlanes].some(({ points }) => points.some(({ sarWPerKg }) => sarWPerKg)),
  );

const MOST_ROWS = 60;

const orDash = (value: number | undefined, format: (value: number) => string): string =>
  value === undefined ? '–' : format(value);

/** Each has one column of labels. Of a band, the rows of each frequency follow one another. */
export function listingTables(runs: Run[]): Table[] {
  const table = (headings: string[], rowsOf: (run: Run) => string[][] | undefined): Table[] => {
    const rows = runs.flatMap((run) =>
      (rowsOf(run) ?? []).map((row) =>
        runs.length > 1 ? row.toSpliced(1, 0, describeFrequency(run.frequencyHz)) : row,
      ),
    );
    const top = runs.length > 1 ? headings.toSpliced(1, 0, 'Frequency') : headings;
    const more = rows.length > MOST_ROWS ? [top.map((_, i) => (i ? '' : `and ${rows.length - MOST_ROWS} more`))] : [];
    return rows.length ? [[top, ...rows.slice(0, MOST_ROWS), ...more]] : [];
  };
  return [
    ...table(['Beam', 'Gain', 'θ', 'φ', 'Width E', 'Width H', 'Scan loss'], ({ beams }) =>
      beams?.map(({ name, metrics, accuracy }) => [
        name,
        `${dbi(metrics.gainDbi!)}${accuracy?.gainDb ? ` ${errorBar(accuracy.gainDb)}` : ''}`,
        degrees(metrics.beam!.thetaDeg),
        degrees(metrics.beam!.phiDeg),
        orDash(metrics.hpbwDeg?.e, beamwidth),
        orDash(metrics.hpbwDeg?.h, beamwidth),
        orDash(metrics.scanLossDb, withUnit(2, ' dB')),
      ]),
    ),
    ...table(['Crossover', 'Spacing', 'Gain', 'Level'], ({ crossovers }) =>
      crossovers?.map(({ beams, spacingDeg, gainDbi, levelDb }) => [
        beams.join(' and '),
        degrees(spacingDeg),
        dbi(gainDbi),
        level(levelDb),
      ]),
    ),
    ...table(['Probe', 'Field', ...(hasSar(runs) ? ['SAR'] : [])], ({ probes }) =>
      probes?.map(({ positionM, eVPerM, sarWPerKg }) => [
        `[${positionM.map((part) => describeLength(part)).join(', ')}]`,
        orDash(eVPerM, significant('V/m')),
        ...(hasSar(runs) ? [orDash(sarWPerKg, significant('W/kg'))] : []),
      ]),
    ),
  ];
}

function* probeRows(runs: Run[]): Generator<Cell[]> {
  const withSar = hasSar(runs);
  for (const { frequencyHz, probes = [], probeLines = [], probePlanes = [] } of runs) {
    const groups: [string, ProbeReading[]][] = [
      ...probes.map((point, i): [string, ProbeReading[]] => [`point ${i + 1}`, [point]]),
      ...probeLines.map(({ points }, i): [string, ProbeReading[]] => [`line ${i + 1}`, points]),
      ...probePlanes.map(({ points }, i): [string, ProbeReading[]] => [`plane ${i + 1}`, points]),
    ];
    for (const [name, points] of groups) {
      for (const { positionM, eVPerM, e, powerWPerM3, sarWPerKg } of points) {
        const parts = [e?.x, e?.y, e?.z].flatMap((part) => [part?.re, part?.im]);
        yield [frequencyHz, name, ...positionM, eVPerM, ...parts, ...(withSar ? [powerWPerM3, sarWPerKg] : [])];
      }
    }
  }
}

export function listingSheets({ runs }: Result): OutputFile[] {
  const sheet = (name: string, header: string[], rows: Cell[][]): OutputFile[] =>
    rows.length ? [{ name, text: csvText(header, rows) }] : [];
  const beams = runs.flatMap(({ frequencyHz, beams: own = [] }) => own.map((beam) => ({ frequencyHz, ...beam })));
  return [
    ...sheet(
      'beams.csv',
      ['frequencyHz', 'beam', 'gainDbi', 'errorDb', 'thetaDeg', 'phiDeg', 'hpbwEDeg', 'hpbwHDeg', 'scanLossDb'],
      beams.map(({ frequencyHz, name, accuracy, metrics: { gainDbi, beam, hpbwDeg, scanLossDb } }) => [
        frequencyHz,
        name,
        gainDbi,
        accuracy?.gainDb,
        beam?.thetaDeg,
        beam?.phiDeg,
        hpbwDeg?.e,
        hpbwDeg?.h,
        scanLossDb,
      ]),
    ),
    ...sheet(
      'beam-cuts.csv',
      ['frequencyHz', 'beam', ...CUT_COLUMNS],
      beams.flatMap(({ frequencyHz, name, cuts = [] }) =>
        cuts.flatMap((cut) => cut.thetaDeg.map((_, i) => [frequencyHz, name, ...cutCells(cut, i)])),
      ),
    ),
    ...sheet(
      'crossovers.csv',
      ['frequencyHz', 'beam', 'neighbour', 'spacingDeg', 'gainDbi', 'levelDb'],
      runs.flatMap(({ frequencyHz, crossovers = [] }) =>
        crossovers.map((crossover) => [
          frequencyHz,
          ...crossover.beams,
          crossover.spacingDeg,
          crossover.gainDbi,
          crossover.levelDb,
        ]),
      ),
    ),
    ...sheet(
      'probes.csv',
      [
        'frequencyHz',
        'probe',
        'xM',
        'yM',
        'zM',
        'eVPerM',
        'exRe',
        'exIm',
        'eyRe',
        'eyIm',
        'ezRe',
        'ezIm',
        ...(hasSar(runs) ? ['powerWPerM3', 'sarWPerKg'] : []),
      ],
      [...probeRows(runs)],
    ),
  ];
}
