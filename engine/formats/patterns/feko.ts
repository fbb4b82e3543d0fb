/** Altair Feko's .ffe: blocks of "#Key: value" lines, quoted column names and rows. */

import { abs2, scale } from '../../math/complex.js';
import { Lines, type Pair, pairAt, type SampleSet, valueOf } from './samples.js';

const COLUMNS = ['theta', 'phi', 're(etheta)', 'im(etheta)', 're(ephi)', 'im(ephi)'];

export function readFeko(text: string): SampleSet[] {
  const lines = new Lines(text, (line) => (/^\s*(\*\*|##)/.test(line) ? '' : line));
  const sets: SampleSet[] = [];
  while (lines.peek() !== undefined) {
    const keys = new Map<string, string>();
    let names: string[] = [];
    while (/^\s*#/.test(lines.peek() ?? '')) {
      const line = lines.take('a heading').toLowerCase();
      if (/^#\s*"/.test(line))
        names = names.length ? names : [...line.matchAll(/"([^"]*)"/g)].map(([, name]) => name.replaceAll(' ', ''));
      else keys.set(line.slice(1).split(':')[0].trim(), line.slice(line.indexOf(':') + 1).trim());
    }
    const columns = COLUMNS.map((name) => names.indexOf(name));
    if (columns.includes(-1) || keys.get('result type') === 'rcs') {
      lines.refuse(
        'This block is not the far field of an antenna in theta and phi.',
        'Export it from Feko 6.1 or later, in spherical coordinates and with its fields.',
      );
    }
    const total = names.findIndex((name) => name.endsWith('(total)'));
    const rows = [];
    for (
      let left = lines.count(...['theta', 'phi'].map((angle) => valueOf(keys.get(`no. of ${angle} samples`) ?? '')));
      left > 0;
      left--
    )
      rows.push(lines.numbers('a row of the pattern', names.length));
    const fieldOf = (row: number[]): Pair =>
      pairAt(
        columns.map((column) => row[column]),
        2,
      );
    // The fields are in volts, and the last column says what gain they stand for.
    const peak = rows.reduce((best, row) => (row[total] > best[total] ? row : best));
    const factor = Math.sqrt(10 ** (peak[total] / 10) / (abs2(fieldOf(peak)[0]) + abs2(fieldOf(peak)[1])));
    const absolute = factor > 0 && factor < Infinity;
    sets.push({
      frequency: valueOf(keys.get('frequency')?.replace(',', '.') ?? '') || undefined,
      absolute,
      samples: rows.map((row) => ({
        theta: row[columns[0]],
        phi: row[columns[1]],
        field: fieldOf(row).map((part) => scale(part, absolute ? factor : 1)) as Pair,
      })),
    });
  }
  return sets;
}
