/** From a file's scattered samples to azimuthal harmonics at equal steps of θ. */

import { HARMONIC_SIZE, radiatedPower } from '../../farfield/far-field.js';
import { interpolated } from '../../farfield/tabulated.js';
import type { PatternTable } from '../../result.js';
import { abs2, type Complex, J, mix, mul, polar, scale, ZERO } from '../../math/complex.js';
import { integers, linspace } from '../../math/sampling.js';
import { spline } from '../../math/spline.js';
import { identityFrame } from '../../math/vector.js';
import { brief, toRadians } from '../../units.js';
import { refuseLine } from '../table.js';
import type { Pair, SampleSet } from './samples.js';

type Ring = Map<number, Pair>;
/** By order. */
type Harmonics = Map<number, Pair>;

const HIGHEST_ORDER = 180;
const MOST_INTERVALS = 3600;
/** An order that holds less of the power is the file's rounding. */
const FAINTEST_ORDER = 1e-8;

const turned = (degrees: number): number => (((Math.round(degrees * 1e4) % 3.6e6) + 3.6e6) % 3.6e6) / 1e4;

/** By θ from 0° to 180°, and each by φ from 0° up to 360°. A direction that is given twice counts once. */
function ringsOf({ samples }: SampleSet): [number, Ring][] {
  const largest = samples.reduce(
    (most, { field }) => Math.max(most, ...field.map(({ re, im }) => Math.hypot(re, im))),
    0,
  );
  if (!(largest > 1e-100 && largest < 1e100))
    refuseLine(
      undefined,
      `The pattern is ${largest > 1 ? 'beyond any real level' : 'zero everywhere'}.`,
      'Check what was exported, and in which units.',
    );
  const rings = new Map<number, Ring>();
  for (const { theta, phi, field } of samples) {
    if (!(Math.abs(theta) <= 720 && Math.abs(phi) <= 720))
      refuseLine(
        undefined,
        `The direction ${brief(theta)}°, ${brief(phi)}° is out of range.`,
        'Give angles in degrees.',
      );
    const past = turned(theta) > 180;
    const own = turned(past ? -theta : theta);
    (rings.get(own) ?? rings.set(own, new Map()).get(own)!).set(
      turned(past ? phi + 180 : phi),
      past ? (field.map((part) => scale(part, -1)) as Pair) : field,
    );
  }
  return [...rings].sort(([a], [b]) => a - b);
}

function meanTurned(ring: Ring, order: number): Pair {
  let sums: Pair = [ZERO, ZERO];
  for (const [phi, field] of ring) {
    const turn = polar(1 / ring.size, -order * toRadians(phi));
    sums = [mix(1, sums[0], 1, mul(field[0], turn)), mix(1, sums[1], 1, mul(field[1], turn))];
  }
  return sums;
}

/** For a field that is the same at every azimuth by Ludwig 3, as it is at a pole: Eφ = ±j·Eθ in each order. */
function alike(ring: Ring, way: number): Harmonics {
  return new Map(
    [-1, 1].map((order) => {
      const [eTheta, ePhi] = meanTurned(ring, order);
      const own = mix(0.5, eTheta, -0.5 * order * way, mul(J, ePhi));
      return [order, [own, scale(mul(J, own), order * way)]];
    }),
  );
}

/** The orders ±1 that fit a few cuts best, as those of a round horn do exactly. */
function fitted(ring: Ring): Harmonics | undefined {
  const overlap = [...ring.keys()].reduce((sum, phi) => mix(1, sum, 1 / ring.size, polar(1, 2 * toRadians(phi))), ZERO);
  const room = 1 - abs2(overlap);
  if (room < 0.05) return undefined;
  const [minus, plus] = [meanTurned(ring, -1), meanTurned(ring, 1)];
  const solved = (own: Pair, other: Pair, factor: Complex): Pair =>
    own.map((part, i) => mix(1 / room, part, -1 / room, mul(factor, other[i]))) as Pair;
  return new Map([
    [-1, solved(minus, plus, overlap)],
    [1, solved(plus, minus, { re: overlap.re, im: -overlap.im })],
  ]);
}

function isEven(ring: Ring): boolean {
  const phis = [...ring.keys()].sort((a, b) => a - b);
  return phis.length > 2 && phis.every((phi, i) => Math.abs(phi - phis[0] - (360 * i) / phis.length) < 0.02);
}

/** A ring of an even number of samples cannot tell its two highest orders apart, so they share. */
function transformed(ring: Ring): Harmonics {
  const top = Math.min(HIGHEST_ORDER, ring.size >> 1);
  return new Map(
    integers(-top, top).map((order) => [
      order,
      meanTurned(ring, order).map((part) => scale(part, 2 * Math.abs(order) === ring.size ? 0.5 : 1)) as Pair,
    ]),
  );
}

const powerOf = ([eTheta, ePhi]: Pair): number => abs2(eTheta) + abs2(ePhi);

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

export interface Tabulation {
  /** Its directivity. */
  table: PatternTable;
  /** The θ up to which the file has it, in degrees. */
  coverage: number;
  warnings: string[];
}

/** `equalPlanes` lets a single cut stand for every azimuth. */
export function tabulate(set: SampleSet, equalPlanes: boolean): Tabulation {
  const rings = ringsOf(set);
  const thetas = rings.map(([theta]) => theta);
  const gaps = thetas.slice(1).map((theta, i) => theta - thetas[i]);
  if (rings.length < 4 || thetas[0] > gaps[0] || gaps.some((gap) => gap > 30)) {
    refuseLine(
      undefined,
      `The pattern has ${rings.length} values of θ, from ${thetas[0]}° to ${thetas.at(-1)}°.`,
      'Export it from θ = 0, with the beam along +z, in degrees and in steps of 30° or less.',
    );
  }
  let [misfit, whole] = [0, 0];
  const harmonics = rings.map(([theta, ring]): Harmonics => {
    if (theta % 180 === 0) return alike(ring, theta ? -1 : 1);
    if (isEven(ring)) return transformed(ring);
    const own =
      fitted(ring) ??
      (equalPlanes
        ? alike(ring, 1)
        : refuseLine(
            undefined,
            `At θ = ${theta}° the file has only one plane.`,
            'If the pattern is the same in every plane, add "planes: equal" to the source. Otherwise export φ = 0° and 90° at least.',
          ));
    const weight = Math.sin(toRadians(theta)) / ring.size;
    for (const [phi, field] of ring) {
      const rest = [...own].reduce<Pair>(
        (left, [order, pair]) =>
          left.map((part, i) => mix(1, part, -1, mul(pair[i], polar(1, order * toRadians(phi))))) as Pair,
        field,
      );
      [misfit, whole] = [misfit + weight * powerOf(rest), whole + weight * powerOf(field)];
    }
    return own;
  });

  const powers = new Map<number, number>([
    [-1, 0],
    [1, 0],
  ]);
  harmonics.forEach((ring, i) =>
    ring.forEach((pair, order) =>
      powers.set(order, (powers.get(order) ?? 0) + powerOf(pair) * Math.sin(toRadians(thetas[i]))),
    ),
  );
  const total = [...powers.values()].reduce((sum, power) => sum + power, 0);
  const orders = [...powers]
    .flatMap(([order, power]) => (Math.abs(order) === 1 || power > FAINTEST_ORDER * total ? order : []))
    .sort((a, b) => a - b);
  const given = harmonics.map((ring) =>
    orders.flatMap((order) => (ring.get(order) ?? [ZERO, ZERO]).flatMap(({ re, im }) => [re, im])),
  );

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
  const powerIn = (own: number[][]): number => radiatedPower(interpolated({ ...table, degree: own.length }, own));

  const warnings =
    misfit > 0.01 * whole
      ? [
          `The file's cuts do not go round the axis, so its pattern was rebuilt as a round horn's. That leaves out ${brief((100 * misfit) / whole, 2)}% of the power in them.`,
        ]
      : [];
  const held = powerIn(rows);
  if (!(held > 0)) refuseLine(undefined, 'The pattern radiates nothing.', 'Check what was exported.');
  if (coverage < 180) {
    const known = set.absolute && held > 0.02 && held < 1;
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
