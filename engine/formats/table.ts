/** A table of numbers under their headings. */

import { quote } from '../base/messages.js';
import { type Cells, cellsOf } from './cells.js';
import { refuseLine } from './lines.js';
import { complexIn, measureIn, unitIn, unitNamed } from './measures.js';

export interface Table {
  /** One for each column of numbers, with its unit, or none at all. */
  headings: string[];
  /** A value is finite, or is −∞. `words` holds the row's cells in the columns that have no numbers. */
  rows: { line: number; values: number[]; words: string[] }[];
  /** The headings of the columns that hold no number. */
  blank: string[];
}

export const refuseBlank = ({ rows }: Table, heading: string): never =>
  refuseLine(
    rows[0].line,
    `The column ${quote(heading)} is empty: it holds no number.`,
    'Fill it in, or export the table again.',
  );

const STARTS_AS_NUMBER = /^[+\-−]?[.,]?\d/;
const DECIMAL_COMMAS = 'With decimal commas, part the columns with semicolons.';

/** A column's numbers in one unit: its heading's, or else that of its first cell to have one. */
function numbersOf(rows: Cells['rows'], cells: string[], column: number, heading = ''): [string, number[]] {
  const stated = unitIn(heading);
  let common = stated;
  const values = cells.map((cell, i) => {
    const refuse = (problem: string, cure: string): never =>
      refuseLine(rows[i].line, `Column ${column + 1} ${problem}.`, cure);
    if (!cell) refuse('is empty', `Fill every column. ${DECIMAL_COMMAS}`);
    const { value, unit } =
      measureIn(cell) ??
      refuse(
        `holds ${quote(cell)}, which is not a number`,
        'Give plain numbers, with their unit in the heading, and start any remark with #.',
      );
    if (!unit) return value;
    const [tableUnit, wanted] = [unitNamed(unit)!, unitNamed((common ??= unit))!];
    if (tableUnit.kind !== wanted.kind)
      refuse(`is in ${common}, but holds ${quote(cell)}`, 'Give the column one unit.');
    return tableUnit.size === wanted.size ? value : Number(((value * tableUnit.size) / wanted.size).toPrecision(15));
  });
  return [common === stated ? heading : `${heading} (${common})`, values];
}

/** Empty columns are left out, and a column of complex numbers becomes two. Faults carry their line. */
export function readTable(text: string, mostRows: number): Table {
  const { headings, rows, delimiter } = cellsOf(text, mostRows);
  if (!rows.length)
    refuseLine(
      undefined,
      'The file holds no rows of numbers.',
      'Give one row to a line, with commas, semicolons or tabs between the columns.',
    );
  const [filled, numeric] = [new Set<number>(), new Set<number>()];
  for (const { cells } of rows)
    cells.forEach((cell, column) => {
      if (cell) filled.add(column);
      if (cell && !numeric.has(column) && (STARTS_AS_NUMBER.test(cell) || measureIn(cell) || complexIn(cell)))
        numeric.add(column);
    });
  const columns = [...numeric].sort((a, b) => a - b);
  const width = (columns.at(-1) ?? 0) + 1;
  if (headings.length > 1 && headings.length < width && delimiter === ',') {
    const { line } = rows.find(({ cells }) => cells.length >= width)!;
    refuseLine(line, `This row has ${width} values under ${headings.length} headings.`, DECIMAL_COMMAS);
  }
  const read = columns.flatMap((column) => {
    const cells = rows.map((row) => row.cells[column] ?? '');
    if (!cells.some((cell) => /[ij]\)?$/.test(cell) && complexIn(cell)))
      return [numbersOf(rows, cells, column, headings[column])];
    const parts = cells.map((cell) => complexIn(cell) ?? [cell, '0']);
    return ['re', 'im'].map((name, part) =>
      numbersOf(
        rows,
        parts.map((both) => both[part]),
        column,
        `${name}(${headings[column]})`,
      ),
    );
  });
  // Between spaces, a heading of two words would shift all those after it.
  const aligned = headings.length >= width && (delimiter || rows.some(({ cells }) => cells.length >= headings.length));
  const worded = [...filled].filter((column) => !numeric.has(column));
  return {
    headings: aligned ? read.map(([heading]) => heading) : [],
    blank: headings.filter((heading, column) => heading && !numeric.has(column)),
    rows: rows.map(({ line, cells }, i) => ({
      line,
      values: read.map(([, values]) => values[i]),
      words: worded.map((column) => cells[column] ?? ''),
    })),
  };
}

/** A heading's first word in lower case, and its unit. */
export function headingParts(heading = ''): { name: string; unit?: string } {
  const [, name = '', rest] = /^([^([/_\s]*)(?:[([/_\s]+(?:in\s+(?=\w))?([^)\]]+)[)\]]?)?/.exec(heading.trim()) ?? [];
  return { name: name.toLowerCase(), unit: unitIn(heading) ?? rest?.trim() };
}
