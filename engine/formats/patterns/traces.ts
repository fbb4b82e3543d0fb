/** The columns of a table that share their conditions, read together as one field. */

import { type Complex, complex, mix, polar, ZERO } from '../../math/complex.js';
import { quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import type { Table } from '../table.js';
import type { Component, ValueColumn } from './columns.js';
import { type Pair, unitVectors } from './samples.js';

/** A column, with its heading and its place in the table. */
export type Placed = ValueColumn & { heading: string; index: number };

export interface Trace {
  /** The first of the pair that `read` gives: theta, x, rhcp or co. */
  basis: Component;
  phased: boolean;
  /** Those that it reads. */
  columns: Placed[];
  read(values: number[], theta: number, phi: number): Pair;
}

export const EXAMPLE = 'Start the file with the line "theta (deg), E (dB), H (dB)".';

/** Refuses levels that cannot be what their heading says, and gives a warning where they may not be. */
export function checkLevels({ heading, index, scale, part, certain }: Placed, { rows }: Table): string[] {
  const decibels = part === 'level' && typeof scale === 'object';
  const lowest = rows.reduce((best, row) => (row.values[index] < best.values[index] ? row : best));
  const [least, most] = [
    lowest.values[index],
    rows.reduce((top, { values }) => Math.max(top, values[index]), -Infinity),
  ];
  const refuse = (what: string): never =>
    refuseLine(
      lowest.line,
      `The column ${quote(heading)} holds ${least}, ${what}.`,
      'If it is in decibels, put "dB" in its heading. Otherwise give magnitudes, and their phases in another column.',
    );
  if (least === -Infinity && !decibels) refuse('which only a level in dB can be');
  if (part !== 'level') return [];
  if (!scale)
    refuseLine(
      rows[0].line,
      `The heading ${quote(heading)} does not say whether its levels are in dB, or of the field or the power.`,
      `${EXAMPLE} In place of dB, "field" or "power" will do.`,
    );
  if (decibels)
    return least >= 0 && most <= 1 && most - least > 0.5
      ? [`The column ${quote(heading)} runs from ${least} to ${most}, as a linear level would. It was read as dB.`]
      : [];
  if (scale === 'power' && least < 0) refuse('and no power is negative');
  // A real field changes sign in its sidelobes, but is no stronger there than in its beam.
  const isSigned = -least <= 1.001 * most && (most <= 1.001 || certain || /field/i.test(heading));
  if (least < 0 && !isSigned) refuse('which is negative, as decibels are');
  return most > 1.001 && !certain && !/field|lin/i.test(heading)
    ? [`The column ${quote(heading)} has no unit, and was read as linear. If it is in dB, say so in its heading.`]
    : [];
}

function sizeOf({ index, scale, factor }: Placed, values: number[]): number {
  const value = values[index] * factor;
  return typeof scale === 'object' ? 10 ** (value / scale.decibels) : scale === 'power' ? Math.sqrt(value) : value;
}

interface Reading {
  phased: boolean;
  columns: Placed[];
  at(values: number[]): Complex;
}

/** A component, from its two parts or from a level of that quantity and any phase. */
function readingOf(columns: Placed[], component: Component, quantity: string): Reading | undefined {
  const find = (part: Placed['part']): Placed | undefined =>
    columns.find(
      (column) =>
        column.component === component && column.part === part && (part === 'phase' || column.quantity === quantity),
    );
  const [re, im, level, phase] = [find('re'), find('im'), find('level'), find('phase')];
  if (re && im)
    return {
      phased: true,
      columns: [re, im],
      at: (values) => complex(values[re.index] * re.factor, values[im.index] * im.factor),
    };
  return (
    level && {
      phased: phase !== undefined,
      columns: phase ? [level, phase] : [level],
      at: (values) => polar(sizeOf(level, values), phase ? toRadians(values[phase.index] * phase.factor) : 0),
    }
  );
}

/** The components that make a field, the fullest first, each with the basis in which it is given back. */
const CHOICES: [basis: Component, components: (Component | undefined)[]][] = [
  ['theta', ['theta', 'phi']],
  ['x', ['x', 'y']],
  ['co', ['co', 'cross']],
  ['rhcp', ['rhcp', 'lhcp']],
  ['theta', ['ex', 'ey', 'ez']],
  ['co', ['total', undefined]],
  ['co', ['co', undefined]],
  ['x', ['x', undefined]],
  ['x', [undefined, 'y']],
  ['rhcp', ['rhcp', undefined]],
  ['rhcp', [undefined, 'lhcp']],
];

function refuseTwins(columns: Placed[], line: number): void {
  const seen = new Map<string, Placed>();
  for (const column of columns) {
    const key = JSON.stringify([column.component, column.part, column.quantity, column.scale]);
    if (seen.has(key))
      refuseLine(
        line,
        `The columns ${quote(seen.get(key)!.heading)} and ${quote(column.heading)} seem to hold the same thing.`,
        'Remove one, or tell them apart by "co" and "cross", by a frequency such as "10 GHz", or by a plane such as "phi=45".',
      );
    seen.set(key, column);
  }
}

function traceFrom(basis: Component, readings: (Reading | undefined)[]): Trace {
  const given = readings.flatMap((reading) => reading ?? []);
  return {
    basis,
    // A cross-polar level is of use even without its phase.
    phased: basis === 'co' ? given[0].phased : given.every(({ phased }) => phased),
    columns: given.flatMap(({ columns }) => columns),
    read(values, theta, phi) {
      const parts = readings.map((reading) => reading?.at(values) ?? ZERO);
      if (parts.length === 2) return parts as Pair;
      const [, ...units] = unitVectors(theta, phi);
      return units.map((unit) => parts.reduce((sum, part, i) => mix(1, sum, unit[i], part), ZERO)) as Pair;
    },
  };
}

export function traceOf(columns: Placed[], line: number): Trace {
  refuseTwins(columns, line);
  const quantities = [...new Set(columns.map(({ quantity }) => quantity))];
  const traces = CHOICES.flatMap(([basis, components]) =>
    quantities.flatMap((quantity) => {
      const readings = components.map((component) => component && readingOf(columns, component, quantity));
      if (readings.some((reading, i) => components[i] && !reading)) return [];
      const trace = traceFrom(basis, readings);
      return trace.phased || readings.length === 2 ? trace : [];
    }),
  );
  const trace = traces.find(({ phased }) => phased) ?? traces[0];
  const stray = trace?.phased ? undefined : columns.find(({ part }) => part !== 'level');
  if (!trace || stray)
    refuseLine(
      line,
      `The column ${quote((stray ?? columns[0]).heading)} does not give the field without others.`,
      'Give the theta and the phi component, each as real and imaginary parts or as level and phase, or else a co-polar or total level.',
    );
  const levels = trace.columns.filter(({ part }) => part === 'level');
  if (trace.basis !== 'co' && levels.length > 1 && levels.some(({ normalised }) => normalised))
    refuseLine(
      line,
      `The column ${quote(levels[0].heading)} is scaled to its own peak, so the balance of the two components is lost.`,
      'Export them without normalizing.',
    );
  return trace;
}
