/** Patterns as tables: a range's cuts, an HFSS report, or our own whole field. Every column is accounted for. */

import { InputError } from '../../errors.js';
import { LIMITS } from '../../base/limits.js';
import { abs, sub } from '../../math/complex.js';
import { quote } from '../../base/messages.js';
import { brief } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { readTable, refuseBlank, type Table } from '../table.js';
import { fieldsOf } from './bases.js';
import { type Column, describeColumn, isLabel, namesPlane } from './columns.js';
import { type GridSet, partsOf, type Sample, type SampleSet } from './samples.js';
import { checkLevels, EXAMPLE, type Placed, type Trace, traceOf } from './traces.js';

const FIELD = ['frequencyHz', 'thetaDeg', 'phiDeg', 'reEtheta', 'imEtheta', 'reEphi', 'imEphi'];

type Row = Table['rows'][number];

const describeAll = ({ headings }: Table, labels: string[] = []): Column[] => {
  const planes = [...headings, ...labels].some(namesPlane);
  return headings.map((heading) => describeColumn(heading, planes));
};

const placesOf = (columns: Column[], ...roles: Column['role'][]): number[] =>
  columns.flatMap(({ role }, i) => (roles.includes(role) ? i : []));

const keyOf = ({ values }: Row, places: number[]): string => places.map((i) => values[i]).join();
const countOf = (rows: Row[], places: number[]): number => new Set(rows.map((row) => keyOf(row, places))).size;

/** Where a column of words gives each row's plane or polarisation, each of those gets columns of its own. */
function pivoted(table: Table): Table {
  const { headings, rows } = table;
  const naming = rows[0].words.flatMap((_, i) =>
    [...new Set(rows.map(({ words }) => words[i]))].every(isLabel) ? i : [],
  );
  if (!naming.length) return table;
  const labelOf = ({ words }: Row): string => naming.map((i) => words[i].replace(/^x$/i, 'cross')).join(' ');
  const labels = [...new Set(rows.map(labelOf))];
  const columns = describeAll(table, labels);
  const [fixed, spread] = [placesOf(columns, 'theta', 'phi', 'frequency', 'unknown'), placesOf(columns, 'value')];
  const groups = new Map<string, Map<string, Row>>();
  for (const row of rows) {
    const group = groups.get(keyOf(row, fixed)) ?? new Map<string, Row>();
    if (group.has(labelOf(row))) refuseRepeat(row, group.get(labelOf(row))!.line);
    groups.set(keyOf(row, fixed), group.set(labelOf(row), row));
  }
  return {
    blank: [],
    headings: [
      ...fixed.map((i) => headings[i]),
      ...labels.flatMap((label) => spread.map((i) => `${label} ${headings[i]}`)),
    ],
    rows: [...groups.values()].map((group) => {
      const [{ line, values }] = group.values();
      const under = (label: string): Row =>
        group.get(label) ??
        refuseLine(line, `There is no row like this one for ${quote(label)}.`, 'Give each cut at the same angles.');
      const spreadOut = labels.flatMap((label) => spread.map((i) => under(label).values[i]));
      return { line, words: [], values: [...fixed.map((i) => values[i]), ...spreadOut] };
    }),
  };
}

function refuseRepeat({ line }: Row, earlier: number): never {
  refuseLine(
    line,
    `This direction was given on line ${earlier} with another level, and no column tells the two apart.`,
    'Keep one pattern in the file, or add a column such as "frequency (GHz)" or "phi (deg)".',
  );
}

/** Unknown columns that part the table into several patterns, as a swept length does. Any other that varies is refused. */
function sweptColumns({ headings, rows }: Table, columns: Column[]): number[] {
  const counts = ({ values }: Row, at: number, i: number): boolean => values[i] === rows[0].values[i] + at;
  const varying = placesOf(columns, 'unknown').filter(
    (i) => countOf(rows, [i]) > 1 && !rows.every((row, at) => counts(row, at, i)),
  );
  if (!varying.length) return [];
  const places = placesOf(columns, 'theta', 'phi', 'frequency');
  const repeats = Math.round(rows.length / countOf(rows, places));
  if (repeats > 1 && countOf(rows, varying) <= repeats) return varying;
  refuseLine(
    rows[0].line,
    `What the column ${quote(headings[varying[0]])} holds is not clear, and it may bear on the pattern.`,
    'Remove it, or head it as an angle, a frequency, a level or a phase, as in "E cross (dB)" or "re(rETheta) [V]".',
  );
}

/** The reader of a column of angles in degrees, or of frequencies in hertz. */
function scaled({ headings, rows }: Table, columns: Column[], index: number): (row: Row) => number {
  const { role, factor } = columns[index];
  const most = rows.reduce((top, { values }) => Math.max(top, Math.abs(values[index])), 0);
  const refuse = (doubt: string, example: string): never =>
    refuseLine(rows[0].line, `The column ${quote(headings[index])} ${doubt}.`, `Head it as in "${example}".`);
  if (role === 'frequency' && !factor && most < 1e6) refuse('has no unit', 'frequency (GHz)');
  if (role !== 'frequency' && !factor && [0.5, 1, 2].some((turns) => Math.abs(most / (turns * Math.PI) - 1) < 0.03))
    refuse(`has no unit, and ends at ${brief(most)} as radians would`, `${role} (rad)`);
  return ({ line, values }) =>
    role === 'frequency' && !(values[index] > 0)
      ? refuseLine(line, `${values[index]} is no frequency.`, 'Give one above zero.')
      : Number((values[index] * (factor ?? 1)).toPrecision(15));
}

/** A trace, and the readers of where each row of it lies. */
interface Located extends Trace {
  variation: string;
  plane: boolean;
  coordinates: Record<'theta' | 'phi' | 'frequency', (row: Row) => number | undefined>;
}

function tracesIn(table: Table, columns: Column[]): Located[] {
  const { headings, rows } = table;
  const readers = new Map(placesOf(columns, 'theta', 'phi', 'frequency').map((i) => [i, scaled(table, columns, i)]));
  for (const [i, read] of readers) {
    const before = columns[i - 1]?.role === columns[i].role ? readers.get(i - 1) : undefined;
    if (before && rows.some((row) => Math.abs(before(row) - read(row)) > 0.1))
      refuseLine(
        rows[0].line,
        `The columns ${quote(headings[i - 1])} and ${quote(headings[i])} differ, and either could be ${columns[i].role}.`,
        'Give directions as "theta (deg)" from the beam and "phi (deg)" round it.',
      );
  }
  const groups = new Map<string, Placed[]>();
  // Where there are several columns of angles, each serves the levels to its right.
  const serving = (role: Column['role'], index: number): number | undefined =>
    placesOf(columns, role).findLast((i, nth) => i < index || !nth);
  columns.forEach((column, index) => {
    if (column.role !== 'value') return;
    const { theta, phi, frequency, variation } = column.conditions;
    const key = JSON.stringify([theta, phi, frequency, variation]);
    groups.set(key, [...(groups.get(key) ?? []), { ...column, index, heading: headings[index] }]);
  });
  if (
    !groups.size ||
    ![...groups.values()].every(
      ([{ conditions }]) => serving('theta', 0) !== undefined || conditions.theta !== undefined,
    )
  )
    refuseLine(rows[0].line, 'The headings do not say which columns are the angle and the levels.', EXAMPLE);
  return [...groups.values()].map((group) => {
    const trace = traceOf(group, rows[0].line);
    const [{ conditions, index, heading }] = trace.columns;
    const coordinate = (role: 'theta' | 'phi' | 'frequency'): ((row: Row) => number | undefined) => {
      const [stated, read] = [conditions[role], readers.get(serving(role, index) ?? -1)];
      if (read && stated !== undefined && rows.some((row) => read(row) !== stated))
        refuseLine(rows[0].line, `The heading ${quote(heading)} and another column both give ${role}.`, 'Remove one.');
      return read ?? (() => stated);
    };
    const coordinates = { theta: coordinate('theta'), phi: coordinate('phi'), frequency: coordinate('frequency') };
    const hasPlanes = [...groups.values()].some(([other]) => other.conditions.phi !== undefined);
    if (coordinates.phi(rows[0]) === undefined && (hasPlanes || trace.basis === 'theta'))
      refuseLine(
        rows[0].line,
        `The heading ${quote(heading)} does not say in which plane it lies.`,
        'Add E, H or such as "phi=45" to it, give a column "phi (deg)", or remove it.',
      );
    return { ...trace, coordinates, variation: conditions.variation, plane: Boolean(conditions.plane) };
  });
}

/** Two readings of one direction may differ by this share of the field, about 0.4 dB, and of a tenth of the peak. */
const DRIFT = 0.05;

interface Gathered {
  frequency?: number;
  traces: Set<Located>;
  samples: Map<string, Sample & { row: Row }>;
  repeats: [Sample & { row: Row }, Sample & { row: Row }][];
}

function setsIn(table: Table): SampleSet[] {
  const columns = describeAll(table);
  const traces = tracesIn(table, columns);
  const swept = sweptColumns(table, columns);
  if (traces.length * table.rows.length > LIMITS.patternSamples)
    refuseLine(undefined, `The file has more than the limit of ${LIMITS.patternSamples} samples.`, 'Export fewer.');
  const sets = new Map<string, Gathered>();
  const doubts = new Map(traces.map((trace) => [trace, trace.columns.flatMap((column) => checkLevels(column, table))]));
  for (const trace of traces) {
    for (const row of table.rows) {
      const { coordinates } = trace;
      const [theta, phi, frequency] = [coordinates.theta(row)!, coordinates.phi(row) ?? 0, coordinates.frequency(row)];
      const name = `${frequency} ${trace.variation} ${keyOf(row, swept)}`;
      if (!sets.has(name)) sets.set(name, { frequency, traces: new Set(), samples: new Map(), repeats: [] });
      const set = sets.get(name)!;
      const sample = { theta, phi, field: trace.read(row.values, theta, phi), row };
      const earlier = set.samples.get(`${theta} ${phi}`);
      set.traces.add(trace);
      if (earlier) set.repeats.push([earlier, sample]);
      else set.samples.set(`${theta} ${phi}`, sample);
    }
  }
  const isOurs = FIELD.every((name) => table.headings.some((heading) => heading.toLowerCase() === name.toLowerCase()));
  return [...sets.values()].map(({ frequency, repeats, ...set }) => {
    const [samples, found] = [[...set.samples.values()], [...set.traces]];
    const peak = samples.reduce((top, { field }) => Math.max(top, ...field.map(abs)), 0);
    for (const [first, again] of repeats)
      if (first.field.some((part, i) => abs(sub(part, again.field[i])) > DRIFT * (abs(part) + peak / 10)))
        refuseRepeat(again.row, first.row.line);
    const levels = found.flatMap((trace) => trace.columns.filter(({ part }) => part !== 'phase'));
    const { warnings = [], ...fields } = fieldsOf(samples, found, found[0].plane);
    return {
      ...fields,
      frequency,
      absolute: isOurs || levels.every(({ absolute }) => absolute),
      warnings: [...found.flatMap((trace) => doubts.get(trace)!).slice(0, 1), ...warnings],
    };
  });
}

/** An empty column is passed over, unless it leaves a plane without levels or the table cannot be read without it. */
export function readSpreadsheet(text: string): SampleSet[] {
  const table = pivoted(readTable(text, LIMITS.patternSamples));
  const all = [...table.headings, ...table.blank];
  const columns = describeAll({ ...table, headings: all });
  const planeOf = (column: Column): unknown => column.role === 'value' && (column.conditions.phi ?? 'any');
  const filled = new Set(
    placesOf(columns, 'value').flatMap((i) => (i < table.headings.length ? [planeOf(columns[i])] : [])),
  );
  const blank = placesOf(columns, 'theta', 'phi', 'frequency', 'value').filter((i) => i >= table.headings.length);
  const lacking = blank.find((i) => columns[i].role === 'value' && !filled.has(planeOf(columns[i])));
  if (lacking !== undefined && filled.size < 2) refuseBlank(table, all[lacking]);
  try {
    return setsIn(table);
  } catch (error) {
    if (error instanceof InputError && blank.length) refuseBlank(table, all[blank[0]]);
    throw error;
  }
}

export const writeSpreadsheet = (sets: GridSet[]): string[] => [
  FIELD.join(),
  ...sets.flatMap(({ frequency, thetas, phis, at }) =>
    phis.flatMap((phi) => thetas.map((theta) => [frequency, theta, phi, ...partsOf(at(theta, phi))].join())),
  ),
];
