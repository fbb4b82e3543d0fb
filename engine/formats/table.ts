/** A table of numbers, as people save them: any usual delimiter, decimal commas, title rows and blank rows. */

import { dsvFormat } from 'd3-dsv';
import { InputError } from '../errors.js';
import { quote } from '../scene/messages.js';

export interface Table {
  /** The last row of words above the numbers, if it has one for each column. */
  headings: string[];
  rows: { line: number; values: number[] }[];
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** NaN unless the whole text is one number. */
export function numberIn(text: string): number {
  const plain = text
    .trim()
    .replaceAll('−', '-')
    .replace(/(?<=[\d.])d(?=[+-]?\d)/i, 'e');
  const value = NUMBER.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function refuseLine(line: number | undefined, problem: string, cure: string): never {
  throw new InputError([], problem, cure, { line });
}

const cellNumber = (cell: string): number => numberIn(cell.replace(',', '.'));

function splitterFor(lines: string[]): (line: string) => string[] {
  const sample = lines.filter((line) => /^[\s"]*[+\-−]?[.,]?\d/.test(line)).slice(-20);
  const everywhere = (pattern: RegExp): boolean =>
    sample.length > 0 && sample.filter((line) => pattern.test(line.trim())).length > sample.length / 2;
  const delimiter = everywhere(/;/)
    ? ';'
    : everywhere(/\t/)
      ? '\t'
      : everywhere(/\|/)
        ? '|'
        : everywhere(/\d\s+[+\-−]?[.,]?\d/)
          ? undefined
          : ',';
  if (!delimiter) return (line) => line.trim().split(/\s+(?![([])/);
  const format = dsvFormat(delimiter);
  return (line) => (format.parseRows(line)[0] ?? []).map((cell) => cell.trim());
}

/** Faults carry their line. */
export function readTable(text: string, mostRows: number): Table {
  const lines = text.split('\n');
  const split = splitterFor(lines);
  const table: Table = { headings: [], rows: [] };
  let first = 0;
  lines.forEach((content, i) => {
    if (/^\s*(?:[-=_\s]*$|sep=.$)/i.test(content)) return;
    const remark = /^\s*(?:[#!%]|\/\/)/.exec(content)?.[0];
    const cells = split(content.slice(remark?.length));
    while (cells.at(-1) === '') cells.pop();
    if (!cells.length || (remark && table.rows.length)) return;
    if (!table.rows.length) {
      first = cells.findIndex((cell) => cell !== '');
      const filled = cells.slice(first);
      if (
        remark ||
        filled.length < 2 ||
        filled.filter((cell) => Number.isNaN(cellNumber(cell))).length > filled.length / 2
      ) {
        if (filled.length > 1) table.headings = filled;
        return;
      }
    }
    const values = cells.slice(first).map(cellNumber);
    const stray = values.findIndex(Number.isNaN);
    if (stray >= 0)
      refuseLine(
        i + 1,
        `Column ${stray + 1} holds ${quote(cells[first + stray])}, which is not a number.`,
        'Give plain numbers, with their unit in the heading, and start any remark with #.',
      );
    const width = table.rows[0]?.values.length ?? values.length;
    if (values.length !== width)
      refuseLine(
        i + 1,
        `This row has ${values.length} values, and the first has ${width}.`,
        'Fill every column. With decimal commas, part the columns with semicolons.',
      );
    if (table.rows.push({ line: i + 1, values }) > mostRows)
      refuseLine(i + 1, `The table has more than ${mostRows} rows, which is the limit.`, 'Keep fewer.');
  });
  if (!table.rows.length)
    refuseLine(
      undefined,
      'The file holds no rows of numbers.',
      'Give one row to a line, with commas, semicolons or tabs between the columns.',
    );
  const width = table.rows[0].values.length;
  if (
    table.headings.length > 1 &&
    table.headings.length < width &&
    !/[;\t]/.test(lines[table.rows[0].line - 1]) &&
    lines[table.rows[0].line - 1].includes(',')
  ) {
    refuseLine(
      table.rows[0].line,
      `This row has ${width} values under ${table.headings.length} headings.`,
      'With decimal commas, part the columns with semicolons.',
    );
  }
  return table.headings.length === width ? table : { ...table, headings: [] };
}

/** A heading's name in lower case, and its unit: from "z (mm)", "z [mm]", "z/mm" or "z_mm". */
export function headingParts(heading = ''): { name: string; unit?: string } {
  const [, name = '', unit] = /^([^([/_\s]*)(?:[([/_\s]+(?:in\s+(?=\w))?([^)\]]+)[)\]]?)?/.exec(heading.trim()) ?? [];
  return { name: name.toLowerCase(), unit: unit?.trim() };
}
