/** From harmonics at a file's own values of θ to a table at equal steps over the whole sphere. */

import { HARMONIC_SIZE, radiatedPower } from '../../farfield/far-field.js';
import { interpolated } from '../../farfield/tabulated.js';
import { integers, linspace } from '../../math/sampling.js';
import { spline } from '../../math/spline.js';
import { identityFrame } from '../../math/vector.js';
import type { PatternTable } from '../../result.js';
import { brief, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import type { Series } from './harmonics.js';

const MOST_INTERVALS = 3600;

/** The rate of turning that the rows' curvature shows, with a wide margin, and never more than their spacing can hold. */
function degreeOf(rows: number[][]): number {
  const sum = (of: (row: number[], i: number, part: number) => number): number =>
    rows
      .slice(1, -1)
      .reduce((total, row, i) => row.reduce((rest, _, part) => rest + of(row, i + 1, part) ** 2, total), 0);
  const ratio =
    sum((row, i, part) => rows[i - 1][part] - 2 * row[part] + rows[i + 1][part]) /
    (sum((row, _, part) => row[part]) || 1);
  return Math.ceil(Math.min(rows.length - 1, 20 + (4 * ratio ** 0.25 * (rows.length - 1)) / Math.PI));
}

/**
 * Whether levels that stop at `coverage` degrees, and hold the share `held` of the power, can be in units of gain.
 * Formats that should be are often scaled to a peak of 1, or are in volts. Up to half of the power may be missing,
 * as losses; more only if a pattern no stronger than twice its edge could carry it.
 */
function canBeGain(rows: number[][], coverage: number, held: number): boolean {
  const levels = rows.map((row) => row.reduce((sum, part) => sum + part * part, 0));
  if (held >= 0.5) return held < 1;
  if (Math.abs(Math.max(...levels) - 1) < 0.01) return false;
  const edge = Math.max(...levels.slice(Math.floor((0.9 * coverage * (rows.length - 1)) / 180)));
  return held > 0.02 && 1 - held <= edge * (1 + Math.cos(toRadians(coverage)));
}

export interface Filled {
  /** Its directivity. */
  table: PatternTable;
  /** The θ up to which the file has it, in degrees. */
  coverage: number;
  warnings: string[];
}

/** `absolute` says whether the levels are of gain, so that what lies beyond their edge is known. */
export function filled({ thetas, orders, rows: given }: Series, absolute: boolean): Filled {
  const gaps = thetas.slice(1).map((theta, i) => theta - thetas[i]);
  const last = thetas[thetas.length - 1];
  const coverage = 180 - last <= gaps[gaps.length - 1] + 1e-3 ? 180 : last;
  const regular =
    !thetas[0] && last === 180 && gaps.length >= 12 && gaps.every((gap) => Math.abs(gap - gaps[0]) < 1e-3);
  const rows = regular
    ? given
    : resampled(
        thetas,
        given,
        orders,
        coverage,
        gaps.reduce((least, gap) => Math.min(least, gap)),
      );
  const table: PatternTable = { orders, degree: degreeOf(rows), worldFromPattern: identityFrame(), rows };
  const powerIn = (some: number[][]): number => radiatedPower(interpolated({ ...table, degree: some.length }, some));

  const warnings: string[] = [];
  const held = powerIn(rows);
  if (!(held > 0)) refuseLine(undefined, 'The pattern radiates nothing.', 'Check what was exported.');
  if (coverage < 180) {
    const known = absolute && canBeGain(rows, coverage, held);
    warnings.push(
      `The file stops at θ = ${brief(coverage)}°. ${known ? `By its own scale that holds ${brief(100 * held, 3)}% of the power, and the rest is spread beyond it.` : 'Nothing is taken to go beyond it, so the gain is too high by whatever does.'}`,
    );
    if (known) {
      const beyond = rows.map((_, i) => Math.max(0, ((180 * i) / (rows.length - 1) - coverage) / (180 - coverage)));
      const axis = rows[0].some(Boolean) ? rows[0] : given[given.length - 1];
      const filling = beyond.map((along) => axis.map((part) => part * Math.sin(Math.PI * along) ** 2));
      const size = Math.sqrt((1 - held) / (powerIn(filling) || Infinity));
      filling.forEach((row, i) => row.forEach((part, at) => (rows[i][at] += size * part)));
    }
  }
  const factor = 1 / Math.sqrt(powerIn(rows));
  return { table: { ...table, rows: rows.map((row) => row.map((part) => part * factor)) }, coverage, warnings };
}

/** At equal steps, by splines that are mirrored through the front pole. */
function resampled(
  thetas: number[],
  given: number[][],
  orders: number[],
  coverage: number,
  finest: number,
): number[][] {
  const mirrored = integers(thetas[0] ? 0 : 1, 3).reverse();
  const places = [...mirrored.map((i) => -thetas[i]), ...thetas];
  const curves = given[0].map((_, part) =>
    spline(places, [
      ...mirrored.map((i) => given[i][part] * (orders[Math.floor(part / HARMONIC_SIZE)] % 2 ? 1 : -1)),
      ...given.map((row) => row[part]),
    ]),
  );
  return linspace(0, 180, 1 + Math.min(MOST_INTERVALS, Math.max(360, Math.ceil(180 / finest)))).map((theta) =>
    curves.map((curve) => (theta <= coverage ? curve(theta) : 0)),
  );
}
