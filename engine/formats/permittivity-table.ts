/** A table of permittivities on a grid: one row for each point, in any order. */

import { LIMITS } from '../base/limits.js';
import { quote } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import type { PermittivityTable } from '../materials/filling.js';
import { refuseLine } from './lines.js';
import { headingParts, readTable } from './table.js';

const COLUMNS = {
  rho: /^(rho|ρ|r|radius)(?![a-z])/i,
  x: /^x(?![a-z])/i,
  y: /^y(?![a-z])/i,
  z: /^z(?![a-z])/i,
  permittivity: /^(permittivity|epsilon|eps|ε)_?r?['′]?\s*$/i,
  index: /^(n|index)\s*$/i,
  lossTangent: /^(loss[ _]?tangent|tan[ _]?(δ|d|delta))\s*$/i,
};
type Column = keyof typeof COLUMNS;

const HEADINGS =
  'Start the file with "rho (mm), z (mm), permittivity" or "x (mm), y (mm), z (mm), permittivity". It may also have "lossTangent".';

/** `metresIn` gives the length of a unit by its name. */
export function readPermittivityTable(text: string, metresIn: (unit: string) => Metres): PermittivityTable {
  const { headings, rows } = readTable(text, LIMITS.tableValues);
  const fault = (problem: string): never => refuseLine(rows[0].line, problem, HEADINGS);
  const columns = headings.map(
    (heading) =>
      (Object.keys(COLUMNS) as Column[]).find((name) => COLUMNS[name].test(heading.trim())) ??
      fault(`The column ${quote(heading)} cannot be used, and may matter.`),
  );
  const has = (name: Column): boolean => columns.includes(name);
  const isRound = !has('x') && !has('y');
  if (has('permittivity') === has('index') || (has('rho') && !isRound) || new Set(columns).size < columns.length)
    fault('The headings do not say which column is which.');
  const valuesOf = (name: Column): number[] => rows.map(({ values }) => values[columns.indexOf(name)]);
  const places = (isRound ? (['rho', 'z'] as const) : (['x', 'y', 'z'] as const)).map((name) => {
    if (!has(name)) return rows.map(() => 0);
    const unit = metresIn(
      headingParts(headings[columns.indexOf(name)]).unit ?? fault('A column of lengths has no unit.'),
    );
    return valuesOf(name).map((value) => value * unit + 0);
  });
  const axes = places.map((list) => [...new Set(list)].sort((a, b) => a - b));
  const count = axes.reduce((product, { length }) => product * length, 1);
  if (count > rows.length)
    refuseLine(
      undefined,
      `Its places make a grid of ${axes.map(({ length }) => length).join(' × ')} points, and it has only ${rows.length} rows.`,
      'Give a row for every point of the grid, also where it lies outside the part.',
    );
  const ranks = axes.map((axis) => new Map(axis.map((place, rank) => [place, rank])));
  const given = has('index') ? valuesOf('index').map((index) => index * Math.abs(index)) : valuesOf('permittivity');
  const losses = has('lossTangent') ? valuesOf('lossTangent') : undefined;
  const [permittivities, lossTangents] = [new Array<number>(count).fill(0), new Array<number>(count).fill(0)];
  rows.forEach(({ line }, row) => {
    const at = axes.reduceRight((first, { length }, axis) => first * length + ranks[axis].get(places[axis][row])!, 0);
    if (permittivities[at])
      refuseLine(
        line,
        `The point [${places.map((list) => describeLength(list[row])).join(', ')}] stands twice.`,
        'Keep one row for it.',
      );
    if (!(given[row] >= 1 && given[row] <= 1e6) || (losses && !(losses[row] >= 0)))
      refuseLine(line, 'A permittivity is below 1 or above a million, or a loss tangent is negative.', 'Correct it.');
    permittivities[at] = given[row];
    lossTangents[at] = losses?.[row] ?? 0;
  });
  return { axes, permittivities, ...(losses && { lossTangents }) };
}
