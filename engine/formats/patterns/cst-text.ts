/** CST's text export: two angles, the total, the size and phase of two components, and the axial ratio. */

import { complex, mix, polar } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import { anglesOf, directionOf, dot, frameToward, type Vector } from '../../math/vector.js';
import { toDegrees, toRadians } from '../../units.js';
import { refuseLine } from '../table.js';
import { fromCircular, Lines, type Pair, type Sample, type SampleSet } from './samples.js';

/** A direction, and the unit vectors of its two components. */
type Axes = (first: number, second: number) => [toward: Vector, Vector, Vector];

const spherical: Axes = (theta, phi) => [
  directionOf(theta, phi),
  directionOf(theta + Math.PI / 2, phi),
  [-Math.sin(phi), Math.cos(phi), 0],
];

/** Ludwig's second definition, about the y axis. */
const azimuthOverElevation: Axes = (up, round) => [
  [Math.cos(up) * Math.sin(round), Math.sin(up), Math.cos(up) * Math.cos(round)],
  [Math.cos(round), 0, -Math.sin(round)],
  [-Math.sin(up) * Math.sin(round), Math.cos(up), -Math.sin(up) * Math.cos(round)],
];

/** The same about the x axis. */
const elevationOverAzimuth: Axes = (up, round) => {
  const [toward, across, along] = azimuthOverElevation(up, round).map(([x, y, z]): Vector => [y, x, z]);
  return [toward, along, across];
};

const ludwig =
  (grid: Axes): Axes =>
  (first, second) => {
    const [toward] = grid(first, second);
    const { theta, phi } = grid === spherical ? { theta: first, phi: second } : anglesOf(toward);
    const frame = frameToward(theta, phi);
    return [toward, frame.slice(0, 3) as Vector, frame.slice(3, 6) as Vector];
  };

const GRIDS: Record<string, Axes> = { thet: spherical, elev: azimuthOverElevation, alph: elevationOverAzimuth };

/** A row's direction, and its field as the real and imaginary parts of a vector. */
interface Located {
  angles: number[];
  toward: Vector;
  field: number[];
}

function located(axes: Axes, angles: number[], [a, b]: Pair): Located {
  const [toward, u, v] = axes(toRadians(angles[0]), toRadians(angles[1]));
  const parts = u.map((_, i) => mix(u[i], a, v[i], b));
  return { angles, toward, field: [...parts.map(({ re }) => re), ...parts.map(({ im }) => im)] };
}

function sampleOf(theta: number, phi: number, field: number[]): Sample {
  const [, ...units] = spherical(toRadians(theta), toRadians(phi));
  return {
    theta,
    phi,
    field: units.map((unit) =>
      complex(dot(unit, field.slice(0, 3) as Vector), dot(unit, field.slice(3) as Vector)),
    ) as Pair,
  };
}

/** How far rows that look the same way disagree. Straight behind, Ludwig 3 has no one meaning. */
function discord(rows: Located[]): number {
  const first = new Map<string, number[]>();
  return rows.reduce((sum, { toward, field }) => {
    const key = toward.map((part) => Math.round(part * 1e6) + 0).join();
    if (!first.has(key)) first.set(key, field);
    return toward[2] < -0.999999 ? sum : sum + Math.hypot(...field.map((part, i) => part - first.get(key)![i]));
  }, 0);
}

const STENCIL = integers(-2, 3);

/** From a whole sphere in Ludwig 2's angles to one in θ and φ, by Lagrange interpolation on the torus that covers it twice. */
function regridded(rows: Located[], grid: Axes): Sample[] {
  const counts = [0, 1].map((axis) =>
    Math.round(
      360 /
        rows.reduce(
          (least, { angles }) => Math.min(least, Math.abs(angles[axis] - rows[0].angles[axis]) || Infinity),
          360,
        ),
    ),
  );
  const keyOf = (i: number, k: number): string =>
    [i, k].map((index, axis) => ((Math.round(index) % counts[axis]) + counts[axis]) % counts[axis]).join();
  const known = new Map<string, number[]>();
  for (const {
    angles: [up, round],
    field,
  } of rows) {
    for (const [a, b] of [
      [up, round],
      [180 - up, round + 180],
    ])
      known.set(keyOf((a * counts[0]) / 360, (b * counts[1]) / 360), field);
  }
  if (known.size < counts[0] * counts[1] || Math.min(...counts) < 12)
    refuseLine(
      undefined,
      'A pattern in Ludwig 2 angles must cover the whole sphere in equal steps.',
      'Export it so, or in theta and phi.',
    );
  const weightsAt = (place: number): number[] =>
    STENCIL.map((node) =>
      STENCIL.reduce(
        (weight, other) => (other === node ? weight : (weight * (place - Math.floor(place) - other)) / (node - other)),
        1,
      ),
    );
  const steps = Math.min(180, Math.ceil(Math.max(...counts) / 2));
  return integers(0, steps).flatMap((ring) =>
    integers(0, 2 * steps - 1).map((spoke) => {
      const [theta, phi] = [(180 * ring) / steps, (180 * spoke) / steps];
      const [x, y, z] = directionOf(toRadians(theta), toRadians(phi));
      const [side, up] = grid === azimuthOverElevation ? [x, y] : [y, x];
      const places = [Math.asin(up), Math.atan2(side, z)].map((angle, axis) => (toDegrees(angle) * counts[axis]) / 360);
      const [us, vs] = places.map(weightsAt);
      const field = [0, 0, 0, 0, 0, 0];
      STENCIL.forEach((i, a) =>
        STENCIL.forEach((k, b) =>
          known
            .get(keyOf(Math.floor(places[0]) + i, Math.floor(places[1]) + k))!
            .forEach((part, n) => (field[n] += us[a] * vs[b] * part)),
        ),
      );
      return sampleOf(theta, phi, field);
    }),
  );
}

export const isCstText = (text: string): boolean => /abs\(.*phase\(/i.test(text.slice(0, 2000));

export function readCstText(text: string): SampleSet[] {
  const lines = new Lines(text, (line) => (/^[-\s]*$/.test(line) ? '' : line));
  let heading = lines.take('the names of the columns');
  while (!isCstText(heading)) heading = lines.take('the names of the columns');
  const names = heading
    .replace(/[\s,;"]/g, '')
    .toLowerCase()
    .split(']');
  const [grid, component] = [GRIDS[names[0].slice(0, 4)], /^abs\((\w{4})/.exec(names[3] ?? '')?.[1] ?? ''];
  const own: Record<string, Axes> = { thet: spherical, azim: azimuthOverElevation, alph: elevationOverAzimuth };
  if (!grid || !(component === 'left' || component === 'hori' || own[component] === grid)) {
    lines.refuse(
      'The columns are not two angles, a total, and two known components with their phases.',
      'Export Theta and Phi, Ludwig 2, Ludwig 3 (horizontal and vertical), or left and right components.',
    );
  }
  const [decibels, power] = [/\[db/.test(names[3]), /dir|gain|grlz/.test(names[2])];
  const sizeOf = (value: number): number =>
    decibels ? 10 ** (value / 20) : power ? Math.sqrt(Math.abs(value)) : value;
  const rows: { angles: number[]; pair: Pair }[] = [];
  while (lines.peek() !== undefined) {
    const row = lines.numbers('a row of the pattern', 7, 8 * lines.count(1));
    const pair = [3, 5].map((at) => polar(sizeOf(row[at]), toRadians(row[at + 1]))) as Pair;
    rows.push({ angles: row.slice(0, 2), pair: component === 'left' ? fromCircular([pair[1], pair[0]]) : pair });
  }
  if (!rows.length) return [];

  // The heading does not say on which linear pair left and right are built, but only one makes the poles agree with themselves.
  const choices = (component === 'left' ? [grid, ludwig(grid)] : [component === 'hori' ? ludwig(grid) : grid]).map(
    (axes) => rows.map(({ angles, pair }) => located(axes, angles, pair)),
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
  return [
    {
      absolute: power,
      samples:
        grid === spherical
          ? best.each.map(({ angles, field }) => sampleOf(angles[0], angles[1], field))
          : regridded(best.each, grid),
    },
  ];
}
