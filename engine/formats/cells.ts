/** The cells of a table as people save it: any usual delimiter, title rows, a row of units and blank rows. */

import { dsvFormat } from 'd3-dsv';
import { refuseLine } from './lines.js';
import { isUnit, measureIn } from './measures.js';

export interface Cells {
  /** The last row of words above the numbers. */
  headings: string[];
  rows: { line: number; cells: string[] }[];
  /** None where spaces part the columns. */
  delimiter?: string;
}

/** A spreadsheet's errors, such as #N/A, are cells and not remarks. */
const REMARK = /^\s*(?:#(?!N\/A|NAME\?|DIV\/0!|[A-Z]+!)|[!%]|\/\/)/;
/** A no-break space between thousands. */
const THOUSANDS = /(?<=\d)[\u00A0\u2009\u202F](?=\d{3}(?!\d))/g;

function delimiterOf(lines: string[]): string | undefined {
  const last = (pattern: RegExp): string[] =>
    lines.filter((line) => pattern.test(line) && !REMARK.test(line)).slice(-20);
  const numeric = last(/^[\s",;|]*[+\-−]?[.,]?\d/);
  const sample = (numeric.length ? numeric : last(/\d/)).map((line) => line.trim().replace(THOUSANDS, ''));
  const everywhere = (pattern: RegExp): boolean =>
    sample.filter((line) => pattern.test(line)).length > sample.length / 2;
  if (everywhere(/;/)) return ';';
  if (everywhere(/\t/)) return '\t';
  if (everywhere(/\|/)) return '|';
  // Between spaces, a comma is a decimal one, unless the numbers have points.
  const spaced = everywhere(/\d"?\s+"?[+\-−]?[.,]?\d/) && !everywhere(/\.\d*,|,[+\-−]?\d*\./);
  return everywhere(/,/) && !spaced ? ',' : undefined;
}

/** A unit stays with its number, and one in brackets with its name. */
function splitAtSpaces(line: string): string[] {
  const cells: string[] = [];
  for (const [word, quoted] of line.matchAll(/"([^"]*)"|\S+/g)) {
    const follows = cells.length && (/^[([]/.test(word) || (/\d$/.test(cells.at(-1)!) && isUnit(word)));
    cells.push(follows ? `${cells.pop()} ${word}` : (quoted ?? word));
  }
  return cells;
}

function splitterAt(delimiter: string | undefined): (line: string) => string[] {
  if (!delimiter) return splitAtSpaces;
  const format = dsvFormat(delimiter);
  const padding = new RegExp(`(^|[${delimiter}]) +"`, 'g');
  return (line) =>
    (line.includes('"') ? (format.parseRows(line.replace(padding, '$1"'))[0] ?? []) : line.split(delimiter)).map(
      (cell) => cell.trim().replace(THOUSANDS, ''),
    );
}

/** Numbers with units may be a title's or a heading's too, so they count only under headings. */
function holdsNumbers(filled: string[], headed: boolean): boolean {
  const measures = filled.flatMap((cell) => measureIn(cell) ?? []);
  const bare = measures.filter(({ unit }) => !unit).length;
  return headed
    ? bare >= filled.length / 2 || (filled.length > 1 && measures.length > filled.length / 2)
    : bare >= filled.length / 2 && filled.length > 1;
}

/** East Asian keyboards type full-width brackets, digits and units, and word processors set a minus as a dash. */
const inPlainCharacters = (text: string): string =>
  text
    .replace(/[\u3000\u3380-\u33DF\uFF01-\uFF5E]/g, (character) => character.normalize('NFKC'))
    .replace(/[【〔]/g, '[')
    .replace(/[】〕]/g, ']')
    .replace(/[‐‑‒–](?=[.,]?\d|inf|∞)/gi, '-');

export function cellsOf(text: string, mostRows: number): Cells {
  const lines = inPlainCharacters(text).split('\n');
  const delimiter = delimiterOf(lines);
  const split = splitterAt(delimiter);
  const rows: Cells['rows'] = [];
  let headings: string[] = [];
  lines.forEach((content, i) => {
    if (/^[-=_\s]*$|^\s*sep=.$/i.test(content)) return;
    const remark = REMARK.exec(content)?.[0];
    const cells = split(content.slice(remark?.length));
    while (cells.at(-1) === '') cells.pop();
    if (!cells.length || (remark && rows.length)) return;
    const filled = cells.filter(Boolean);
    if (!rows.length && (remark || !holdsNumbers(filled, headings.length > 0))) {
      const units = cells.map((cell) => cell.replace(/[()[\]-]/g, '').trim());
      if (headings.length >= cells.length && units.every((unit) => !unit || isUnit(unit)))
        headings = headings.map((heading, column) => (units[column] ? `${heading} (${units[column]})` : heading));
      else if (filled.length > 1) headings = cells;
    } else if (rows.push({ line: i + 1, cells }) > mostRows)
      refuseLine(i + 1, `The table has more than ${mostRows} rows, which is the limit.`, 'Keep fewer.');
  });
  return { headings, rows, delimiter };
}
