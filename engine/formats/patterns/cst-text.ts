/** CST's text export: two angles, the total, the size and phase of two components, and the axial ratio. */

import { mix, polar } from '../../math/complex.js';
import { anglesOf, cross, frameToward, type Vector } from '../../math/vector.js';
import { quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import type { Located } from './origin.js';
import { CHARTS, type Grid, regridded } from './regrid.js';
import { fromCircular, Lines, type Pair, sampleOf, type SampleSet, unitVectors } from './samples.js';

/** For two angles in degrees: a direction, and the unit vectors of its two components. */
type Axes = (first: number, second: number) => [toward: Vector, Vector, Vector];

/** Ludwig's second definition, about the y axis. */
const azimuthOverElevation: Axes = (...angles) => {
  const [up, round] = angles.map(toRadians);
  return [
    [Math.cos(up) * Math.sin(round), Math.sin(up), Math.cos(up) * Math.cos(round)],
    [Math.cos(round), 0, -Math.sin(round)],
    [-Math.sin(up) * Math.sin(round), Math.cos(up), -Math.sin(up) * Math.cos(round)],
  ];
};

/** The same about the x axis. */
const elevationOverAzimuth: Axes = (up, round) => {
  const [toward, across, along] = azimuthOverElevation(up, round).map(([x, y, z]): Vector => [y, x, z]);
  return [toward, along, across];
};

const ludwig =
  (grid: Axes): Axes =>
  (first, second) => {
    const [toward] = grid(first, second);
    const { theta, phi } =
      grid === unitVectors ? { theta: toRadians(first), phi: toRadians(second) } : anglesOf(toward);
    const frame = frameToward(theta, phi);
    return [toward, frame.slice(0, 3) as Vector, frame.slice(3, 6) as Vector];
  };

/** By the first four letters of the first angle. */
const GRIDS: Record<string, Axes> = { thet: unitVectors, elev: azimuthOverElevation, alph: elevationOverAzimuth };

/** Pairs of components, by their first four letters. CST's Copol is its vertical, along y. */
const PAIRS: [first: string, second: string, basis: Axes | 'ludwig' | 'circular'][] = [
  ['thet', 'phi', unitVectors],
  ['azim', 'elev', azimuthOverElevation],
  ['alph', 'epsi', elevationOverAzimuth],
  ['hori', 'vert', 'ludwig'],
  ['cros', 'copo', 'ludwig'],
  ['righ', 'left', 'circular'],
];

type Row = Located & { angles: number[] };

/** A magnetic field is turned into the electric one, H × r̂. */
function located(axes: Axes, angles: number[], [a, b]: Pair, magnetic: boolean): Row {
  const [toward, u, v] = axes(angles[0], angles[1]);
  const parts = u.map((_, i) => mix(u[i], a, v[i], b));
  const [re, im] = (['re', 'im'] as const)
    .map((name) => parts.map((part) => part[name]) as Vector)
    .map((vector) => (magnetic ? cross(vector, toward) : vector));
  return { angles, toward, re, im };
}

/** How far rows that look the same way disagree. Straight behind, Ludwig 3 has no one meaning. */
function discord(rows: Row[]): number {
  const first = new Map<string, number[]>();
  return rows.reduce((sum, { toward, re, im }) => {
    const [key, field] = [toward.map((part) => Math.round(part * 1e6) + 0).join(), [...re, ...im]];
    if (!first.has(key)) first.set(key, field);
    return toward[2] < -0.999999 ? sum : sum + Math.hypot(...field.map((part, i) => part - first.get(key)![i]));
  }, 0);
}

/** Rows in Ludwig 2's angles, as a grid. */
function gridOf(rows: Row[], axes: Axes): Grid {
  const columns = axes === azimuthOverElevation ? [1, 0] : [0, 1];
  const levels = columns.map((column) => [...new Set(rows.map(({ angles }) => angles[column]))].sort((a, b) => a - b));
  const [start, step] = [
    levels.map(([first]) => first),
    levels.map((all) => (all.at(-1)! - all[0]) / (all.length - 1)),
  ];
  const indexOf = (angle: number, axis: number): number => (angle - start[axis]) / step[axis];
  const isRegular = levels.every((all, axis) => all.every((angle, i) => Math.abs(indexOf(angle, axis) - i) < 0.02));
  if (!isRegular || levels[0].length * levels[1].length > 2 * rows.length)
    refuseLine(
      undefined,
      'A pattern in Ludwig 2 angles must fill a grid of equal steps.',
      'Export it so, or in theta and phi.',
    );
  const nodes: Grid['nodes'] = levels[1].map(() => []);
  for (const row of rows) {
    const [i, k] = columns.map((column, axis) => Math.round(indexOf(row.angles[column], axis)));
    nodes[k][i] = row;
  }
  const chart = axes === azimuthOverElevation ? CHARTS.aboutY : CHARTS.aboutX;
  return { chart, nodes, start: [start[0], start[1]], step: [step[0], step[1]] };
}

export const isCstText = (text: string): boolean => /abs\(.*\].*abs\(.*\].*phase\(/i.test(text.slice(0, 2000));

/** What was plotted, from the heading of the total. */
function quantityOf(heading: string, lines: Lines): { power: boolean; gain: boolean; magnetic: boolean } {
  const [name, unit = ''] = heading.replace(/^abs/, '').split('[');
  const gain = /dir|gain|rlz|realized/.test(name);
  const [electric, magnetic] = [
    /^\((v|e|re)\)|^\(e-?field/.test(name),
    /^\(h(-?field)?\)/.test(name) || /a\/m/.test(unit),
  ];
  const power = gain || /^\(p(ower)?\)/.test(name) || /w(\/m|\)|$)/.test(unit);
  if (/rcs/.test(name) || !(power || magnetic || electric || /v(\/m|\)|$)/.test(unit)))
    lines.refuse(
      `${quote(`${heading}]`)} is not a quantity from which a feed's field can be had.`,
      'Export the directivity, the gain, the E-field, the H-field or the power pattern.',
    );
  return { power, gain, magnetic };
}

export function readCstText(text: string): SampleSet[] {
  const lines = new Lines(text, (line) => (/^[-\s]*$/.test(line) ? '' : line));
  let heading = lines.take('the names of the columns');
  while (!isCstText(heading)) heading = lines.take('the names of the columns');
  const names = heading
    .replace(/[\s,;"]/g, '')
    .toLowerCase()
    .split(']');
  const grid = GRIDS[names[0].slice(0, 4)];
  const given = [3, 5].map((at) => /^abs\((\w{3,4})/.exec(names[at]?.replace('-', '') ?? '')?.[1]);
  const [first, , basis] = PAIRS.find(([a, b]) => given.includes(a) && given.includes(b)) ?? [];
  if (!grid || !basis || (typeof basis === 'function' && basis !== grid) || /rad/.test(names.join()))
    lines.refuse(
      'The columns are not two angles in degrees, a total, and two known components with their phases.',
      'Export Theta and Phi, Ludwig 2, Ludwig 3, or left and right components.',
    );
  const { power, gain, magnetic } = quantityOf(names[2], lines);
  const sizeOf = (row: number[], at: number): number => {
    if (/\[db/.test(names[at])) return 10 ** (row[at] / 20);
    if (row[at] === -Infinity || (power && row[at] < 0))
      lines.refuse(`The level ${row[at]} is negative, and is not headed as dB.`, 'Export the file again.');
    return power ? Math.sqrt(row[at]) : row[at];
  };
  const rows: { angles: number[]; pair: Pair }[] = [];
  while (lines.peek() !== undefined) {
    const row = lines.numbers('a row of the pattern', 7, 8 * lines.count(1), { levels: [3, 5], unused: [2, 7] });
    const pair = (given[0] === first ? [3, 5] : [5, 3]).map((at) =>
      polar(sizeOf(row, at), toRadians(row[at + 1])),
    ) as Pair;
    rows.push({ angles: row.slice(0, 2), pair: basis === 'circular' ? fromCircular(pair) : pair });
  }
  if (!rows.length) return [];

  // The heading does not say on which linear pair left and right are built, but only one makes the poles agree with themselves.
  const choices = (basis === 'circular' ? [grid, ludwig(grid)] : [basis === 'ludwig' ? ludwig(grid) : grid]).map(
    (axes) => rows.map(({ angles, pair }) => located(axes, angles, pair, magnetic)),
  );
  const [best, other] =
    choices.length > 1
      ? choices.map((each) => ({ each, misfit: discord(each) })).sort((a, b) => a.misfit - b.misfit)
      : [{ each: choices[0], misfit: 0 }];
  if (other && !(other.misfit > 3 * best.misfit))
    refuseLine(
      undefined,
      'The file does not show whether left and right are built on theta and phi or on Ludwig 3.',
      'Export linear components.',
    );
  if (grid !== unitVectors) return [{ absolute: gain, ...regridded(gridOf(best.each, grid)) }];
  return [{ absolute: gain, samples: best.each.map((row) => sampleOf(row.angles[0], row.angles[1], row)) }];
}
