/** A profile given as a table: checked, and freed of its rounding so that this cannot become a gradient. */

import { InputError } from '../errors.js';
import { roundingStep } from '../math/rounding.js';
import { clamp } from '../math/sampling.js';
import { pinned, smoothest } from '../math/smoothing.js';
import { describeLength, type Metres } from '../base/units.js';
import type { TabulatedLens } from './types.js';

export interface Row {
  radius: Metres;
  permittivity: number;
}

/** Steps above these shares of the radius, and of the range of the index, are the lens's design and not its precision. */
const COARSEST = { radius: 1 / 200, index: 1 / 20 };

/** How far rounding may have moved a row's permittivity, as a whole step, where the profile has this slope. */
type Uncertainty = (permittivity: number, slope: number) => number;

const slopeBetween = (a: Row, b: Row, radiusStep: Metres): number =>
  Math.abs(b.permittivity - a.permittivity) / Math.max(b.radius - a.radius, radiusStep);

/** The rows after which the profile jumps by far more than it does to either side. */
function jumpsIn(rows: readonly Row[], radiusStep: Metres, uncertainty: Uncertainty): number[] {
  const last = rows.length - 1;
  return rows.slice(1).flatMap((next, i) => {
    const sides = [
      slopeBetween(rows[Math.max(0, i - 4)], rows[i], radiusStep),
      slopeBetween(next, rows[Math.min(last, i + 5)], radiusStep),
    ];
    const slope = Math.max(...sides.map((side) => side || 0));
    const expected = slope * (next.radius - rows[i].radius) + uncertainty(next.permittivity, slope);
    return Math.abs(next.permittivity - rows[i].permittivity) > 3 * expected ? i : [];
  });
}

/** Between two jumps. Its ends stay, and it neither leaves its range nor turns back where the table does not. */
function fitted(rows: Row[], uncertainty: Uncertainty): Row[] {
  const [radii, values] = [rows.map(({ radius }) => radius), rows.map(({ permittivity }) => permittivity)];
  const last = rows.length - 1;
  if (last < 2 || radii[last] === radii[0]) return rows;
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  // Where the profile is level, the fit's own error outweighs that of the radii.
  const usualSlope = (most - least) / (radii[last] - radii[0]);
  const misfit = (i: number, [residual]: readonly number[], [slope]: readonly number[]): number =>
    residual && (Math.sqrt(12) * residual) / uncertainty(values[i], Math.hypot(slope, usualSlope / 2));
  if (least === most) return rows;
  const columns = [{ values }, ...(radii[0] ? [] : [{ values, level: [true, false] as const }])];
  const fits = columns.map((column) => smoothest(radii, [column], misfit));
  const chosen = fits[1]?.freedom <= fits[0].freedom + 2 ? 1 : 0;
  const smooth = pinned(radii, columns[chosen], fits[chosen].values[0]);
  for (const i of fits[chosen].strays) smooth[i] = values[i];
  const sense = [1, -1].find((way) => values.every((value, i) => !i || way * (value - values[i - 1]) >= 0)) ?? 0;
  let before = values[0];
  return rows.map(({ radius }, i) => {
    const bounded = clamp(smooth[i], least, most);
    return { radius, permittivity: (before = sense * (bounded - before) < 0 ? before : bounded) };
  });
}

/** Rows of rising radius. A table that shows no rounding is kept as it is. */
export function rowsOf({ profile }: TabulatedLens): Row[] {
  const given = profile.map(({ radius, index }) => ({ radius, permittivity: index ** 2 }));
  const stepOf = (values: number[], coarsest: number): number => {
    const step = roundingStep(values);
    return step <= coarsest * (Math.max(...values) - Math.min(...values)) ? step : 0;
  };
  const radiusStep = stepOf(
    given.map(({ radius }) => radius),
    COARSEST.radius,
  );
  const indexStep = stepOf(
    profile.map(({ index }) => index),
    COARSEST.index,
  );
  const permittivityStep = stepOf(
    given.map(({ permittivity }) => permittivity),
    COARSEST.index,
  );

  // Rounding may leave two rows at one radius.
  const stray = given.findIndex(({ radius }, i) =>
    i ? radius < given[i - 1].radius || (radius === given[i - 1].radius && !radiusStep) : radius > 0,
  );
  if (stray >= 0 || given.length < 2) {
    const row = Math.max(0, stray);
    throw new InputError(
      ['lens', 'profile', row],
      `The radius ${describeLength(given[row].radius)} is out of place.`,
      'List two or more rising radii, from 0 mm to the surface.',
    );
  }
  if (!radiusStep && !indexStep && !permittivityStep) return given;

  const uncertainty: Uncertainty = (permittivity, slope) =>
    Math.hypot(Math.max(2 * Math.sqrt(permittivity) * indexStep, permittivityStep), slope * radiusStep);
  const ends = [-1, ...jumpsIn(given, radiusStep, uncertainty), given.length - 1];
  const stretches = ends.slice(1).map((end, k) => fitted(given.slice(ends[k] + 1, end + 1), uncertainty));
  const rows: Row[] = [];
  for (const [first, ...rest] of stretches) {
    // A jump at one radius is given a width that is far below the precision.
    const before = rows.at(-1);
    if (before && before.radius >= first.radius && rows.length > 1)
      before.radius = (rows.at(-2)!.radius + 99 * before.radius) / 100;
    for (const row of [first, ...rest])
      if (!rows.length || row.radius > rows[rows.length - 1].radius) rows.push({ ...row });
  }
  return rows;
}
