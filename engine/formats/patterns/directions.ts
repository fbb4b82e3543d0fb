/** A file's samples, sorted into rings about the axis. */

import { abs, scale, sub } from '../../math/complex.js';
import { brief } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { fromLudwig, type Pair, type Sample, toLudwig } from './samples.js';

/** By φ, from 0° up to 360°. */
export type Ring = Map<number, Pair>;
/** By θ, from 0° to 180°. */
export type Rings = [theta: number, ring: Ring][];

export const turned = (degrees: number): number => (((Math.round(degrees * 1e4) % 3.6e6) + 3.6e6) % 3.6e6) / 1e4;

/** How far the rounding of a step may put an angle from its place: 51.43° × 7 is 360.01°. */
const slackFor = (step: number): number => Math.min(0.5, 0.15 * step);

/** For each angle, the one that it repeats but for rounding. That is the first in the file, or a pole. */
function merged(angles: Set<number>, round: boolean): Map<number, number> {
  const rank = new Map([...angles].map((angle, i) => [angle, angle % 180 ? i : -1]));
  const seam = (angle: number): number => (round && angle > 359.5 ? angle - 360 : angle);
  const sorted = [...angles].sort((a, b) => seam(a) - seam(b));
  const gaps = sorted.map((angle, i) => seam(angle) - seam(sorted[i - 1] ?? NaN));
  const widest = (from: number, to: number): number =>
    Math.max(0, ...gaps.slice(Math.max(1, from), Math.max(1, to))) || Infinity;
  const clusters: number[][] = [];
  sorted.forEach((angle, i) => {
    if (gaps[i] < slackFor(Math.min(widest(i - 3, i), widest(i + 1, i + 4)))) clusters.at(-1)!.push(angle);
    else clusters.push([angle]);
  });
  return new Map(
    clusters.flatMap((cluster) => {
      const chosen = cluster.reduce((best, angle) => (rank.get(angle)! < rank.get(best)! ? angle : best));
      return cluster.map((angle) => [angle, chosen] as const);
    }),
  );
}

/** Readings of one direction that differ by more than this share of the peak field are worth a warning. */
const MOST_DRIFT = 0.2;

/** A direction that is given twice counts once. */
export function ringsOf(samples: readonly Sample[]): { rings: Rings; warnings: string[] } {
  const largest = samples.reduce((most, { field }) => Math.max(most, abs(field[0]), abs(field[1])), 0);
  if (!(largest > 1e-100 && largest < 1e100))
    refuseLine(
      undefined,
      `The pattern is ${largest <= 1 ? 'zero everywhere' : 'beyond any real level'}.`,
      'Check what was exported, and in which units.',
    );
  const folded = samples.map(({ theta, phi, field }): Sample => {
    if (!(Math.abs(theta) <= 720 && Math.abs(phi) <= 720))
      refuseLine(
        undefined,
        `The direction ${brief(theta)}°, ${brief(phi)}° is out of range.`,
        'Give angles in degrees.',
      );
    return turned(theta) > 180
      ? { theta: turned(-theta), phi: turned(phi + 180), field: [scale(field[0], -1), scale(field[1], -1)] }
      : { theta: turned(theta), phi: turned(phi), field };
  });
  const thetas = merged(new Set(folded.map(({ theta }) => theta)), false);
  const phis = merged(new Set(folded.map(({ phi }) => phi)), true);
  const rings = new Map<number, Ring>();
  const warnings: string[] = [];
  for (const { field, ...given } of folded) {
    const [theta, phi] = [thetas.get(given.theta)!, phis.get(given.phi)!];
    const ring = rings.get(theta) ?? rings.set(theta, new Map()).get(theta)!;
    const earlier = ring.get(phi);
    if (!earlier) ring.set(phi, field);
    else if (!warnings.length && field.some((part, i) => abs(sub(part, earlier[i])) > MOST_DRIFT * largest))
      warnings.push(
        `The file gives the direction θ = ${theta}°, φ = ${phi}° twice, and differently. The first was used.`,
      );
  }
  return { rings: [...rings].sort(([a], [b]) => a - b), warnings };
}

export const azimuthsOf = (ring: Ring): number[] => [...ring.keys()].sort((a, b) => a - b);

/** Whether a ring goes all round in equal steps. */
export function isEven(ring: Ring): boolean {
  const [phis, step] = [azimuthsOf(ring), 360 / ring.size];
  return phis.length > 2 && phis.every((phi, i) => Math.abs(phi - phis[0] - i * step) < slackFor(step));
}

/** Co- and cross-polar cuts in two planes or more, carried round as those of a feed with two planes of symmetry. */
export function mirroredRound(ring: Ring): Ring {
  if (isEven(ring) || new Set([...ring.keys()].map((phi) => turned(2 * phi))).size < 2) return ring;
  const whole = new Map(ring);
  for (const [offset, way] of [
    [180, 1],
    [0, -1],
    [180, -1],
  ])
    for (const [phi, field] of ring) {
      const [image, [co, cross]] = [turned(offset + way * phi), toLudwig(field, phi)];
      if (!whole.has(image)) whole.set(image, fromLudwig([co, scale(cross, way)], image));
    }
  return whole;
}
