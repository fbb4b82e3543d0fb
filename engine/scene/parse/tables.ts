/** Outlines and profiles from their files, as the rows that a scene would give. */

import { AXES, type DrawnOutline } from '../../formats/dxf/outline.js';
import { refuseLine } from '../../formats/lines.js';
import { headingParts, readTable, refuseBlank, type Table } from '../../formats/table.js';
import type { Point } from '../../geometry/curve.js';
import { LIMITS } from '../../base/limits.js';
import { quote, refuse } from '../../base/messages.js';
import { byForm, list, mapping, tuple } from '../schema/collections.js';
import { LAMBDA, LENGTH, tidy } from '../schema/dimensions.js';
import { length } from '../schema/quantities.js';
import { readWith, refusing } from '../schema/reader.js';
import { choice, integer, text as name } from '../schema/scalars.js';

const UNITS = new Map(
  LENGTH.units.flatMap((unit) => (unit === LAMBDA ? [] : [[unit.spellings[0], unit.toSi(1)] as const])),
);

/** A unit by its name, read as its length. */
export const lengthUnit = choice('unit', [...UNITS.keys()], {
  example: 'mm',
  aliases: { inch: 'in', inches: 'in' },
}).transform((unit) => UNITS.get(unit)!);

const loopNumber = integer(1, { min: 1, max: LIMITS.drawnEntities });

const drawnLength = length('30 mm', 'signed').transform(
  refusing((given) =>
    typeof given === 'number' ? given : refuse('A drawing has no wavelength.', 'Give the length in mm.'),
  ),
);

/** A DXF file, with what it does not say itself. */
export const drawing = mapping({
  path: name('lens.dxf').describe('A DXF file, from the folder of the scene.'),
  axis: choice('direction', Object.keys(AXES) as (keyof typeof AXES)[], { aliases: { x: '+x', y: '+y' } })
    .optional()
    .describe("The direction in the drawing of the lens's +z: +y when absent."),
  layer: name('lens').optional().describe('The layer that holds the outline, if others hold curves too.'),
  unit: lengthUnit.optional().describe('Of the drawing, in place of the one that it states.'),
  loop: byForm({
    scalar: loopNumber.transform((only) => [only]),
    list: list(loopNumber, 'loops', LIMITS.regions),
  })
    .optional()
    .describe('Which of its closed outlines, counted from 1. A list gives a body and its hollows.'),
  origin: tuple(drawnLength, ['x', 'y'], '[30 mm, 0 mm]')
    .optional()
    .describe("The point of the drawing that is the scene's origin, on the axis: its own origin when absent."),
  half: choice('half', ['positive', 'negative'])
    .optional()
    .describe('The side of the axis to take, where the two differ.'),
});

export const rowsOfDrawing = ({ points }: DrawnOutline): unknown =>
  points.map((point) => point.map((part) => `${tidy(part)} m`));

/** Refuses a column that is not read, and that would change the meaning of those that are. */
function refuseUnread({ headings, rows }: Table, telling: RegExp, read: RegExp[], example: string): void {
  const names = headings.map((heading) => headingParts(heading).name);
  const taken = read.map((pattern) => names.findIndex((name) => pattern.test(name)));
  const unread = headings.find(
    (heading, i) => !taken.includes(i) && telling.test(heading) && rows.some(({ values }) => values[i] !== 0),
  );
  if (unread && !taken.includes(-1))
    refuseLine(rows[0].line, `The column ${quote(unread)} cannot be used, and may matter.`, `Keep only "${example}".`);
}

/** The column whose heading matches, with its unit. */
function column(table: Table, names: RegExp, example: string): { values: number[]; unit?: string } {
  const { headings, rows } = table;
  const matches = (heading: string): boolean => names.test(headingParts(heading).name);
  const [index, blank] = [headings.findIndex(matches), table.blank.find(matches)];
  if (index < 0 && blank) refuseBlank(table, blank);
  if (index < 0)
    refuseLine(
      rows[0].line,
      'The headings do not say which column is which.',
      `Start the file with the line "${example}".`,
    );
  return { values: rows.map(({ values }) => values[index]), unit: headingParts(headings[index]).unit };
}

function lengths(table: Table, names: RegExp, example: string): string[] {
  const { values, unit } = column(table, names, example);
  if (!unit)
    refuseLine(table.rows[0].line, 'A column of lengths has no unit.', `Put it in the heading, as in "${example}".`);
  return values.map((value) => `${value} ${unit}`);
}

const RADIUS = /^(rho|ρ|r|radius)$/;

export function outlineIn(text: string): unknown {
  const [table, example] = [readTable(text, LIMITS.outlinePoints), 'rho (mm), z (mm)'];
  const body = table.headings.findIndex((heading) => headingParts(heading).name === 'body');
  const other = table.rows.find(({ values }) => values[body] !== table.rows[0].values[body]);
  if (other)
    refuseLine(other.line, 'A second body starts here.', 'Give each a file of its own, and list them under regions.');
  refuseUnread(table, /^(z|rho|ρ|r|radius|diameter|thickness|bulge)(?![a-z])/i, [RADIUS, /^z$/], example);
  const zs = lengths(table, /^z$/, example);
  return lengths(table, RADIUS, example).map((rho, i) => [rho, zs[i]]);
}

/** Points [x, y] in metres. `unit` takes the place of the headings' own. */
export function flatOutlineIn(text: string, unit?: number): Point[] {
  const [table, example] = [readTable(text, LIMITS.outlinePoints), 'x (mm), y (mm)'];
  refuseUnread(table, /^(x|y|bulge)(?![a-z])/i, [/^x$/, /^y$/], example);
  const [xs, ys] = [/^x$/, /^y$/].map((axis) =>
    unit
      ? column(table, axis, example).values.map((value) => value * unit)
      : lengths(table, axis, example).map((given) => readWith(drawnLength, given)),
  );
  return xs.map((x, i) => [x, ys[i]]);
}

export function profileIn(text: string): unknown {
  const [table, example] = [readTable(text, LIMITS.layers), 'radius (mm), index'];
  const named = table.headings.length > 1 ? table.headings : table.blank;
  const squared = named.some((heading) => /^(permittivity|eps|ε)/i.test(heading));
  const level = squared ? /^(permittivity|eps|ε)/ : /^(n|index)$/;
  const telling = squared
    ? /^(permittivity|eps|ε|k\b)|tan|loss|sigma|conduct|imag|freq/i
    : /^(n|index|k)\b|tan|loss|sigma|conduct|imag|freq/i;
  refuseUnread(table, telling, [RADIUS, level], example);
  const { values } = column(table, level, example);
  return lengths(table, RADIUS, example).map((radius, i) => ({
    radius,
    index: squared ? Math.sqrt(values[i]) : values[i],
  }));
}

export function slotsIn(text: string): unknown {
  const [table, example] = [readTable(text, LIMITS.zones), 'radius (mm), depth (mm)'];
  const has = (key: string): boolean => table.headings.some((heading) => headingParts(heading).name === key);
  const columns = ['depth', ...['pitch', 'width'].filter(has)].map((key) => ({
    key,
    values: lengths(table, new RegExp(`^${key}$`), example),
  }));
  return lengths(table, RADIUS, example).map((radius, i) => ({
    radius,
    ...Object.fromEntries(columns.map(({ key, values }) => [key, values[i]])),
  }));
}
