/**
 * A lens that collimates its focus, as a family of rays. Equal path (Eq. 2) gives either face from the other:
 * r₁ + n·r₃ − z₂ is the same `delay` for every ray, and (n − 1)T on the axis.
 */

import { type Edge, endOf, startOf } from '../geometry/revolved/body.js';
import { distanceBetween, type Point } from '../geometry/curve.js';
import { linspace } from '../math/sampling.js';
import { bisect } from '../math/search.js';
import type { Metres } from '../base/units.js';
import { face, type Faces } from './outline.js';
import { zonesUntil } from './zoning.js';

/** A ray's way through the lens. `heading` is a unit vector, and `length` is negative where the faces have crossed. */
export interface Passage {
  entry: Point;
  exit: Point;
  heading: Point;
  length: Metres;
}

/** Rays from the axis outward, as their parameter goes from 0 to 1. */
export type Family = (parameter: number) => Passage;
export type Side = 'entry' | 'exit';

const along = (point: Point, distance: Metres, heading: Point): Point => [
  point[0] + distance * heading[0],
  point[1] + distance * heading[1],
];

export function fromEntry(n: number, entry: Point, heading: Point, delay: Metres): Passage {
  const length = (delay - Math.hypot(...entry) + entry[1]) / (n - heading[1]);
  return { entry, exit: along(entry, length, heading), heading, length };
}

export function fromExit(n: number, exit: Point, heading: Point, delay: Metres): Passage {
  const path = delay + exit[1];
  const half = n * path - exit[0] * heading[0] - exit[1] * heading[1];
  const root = Math.sqrt(half * half - (n * n - 1) * (path * path - exit[0] ** 2 - exit[1] ** 2));
  const length = (half - Math.sign(n - 1) * root) / (n * n - 1);
  return { entry: along(exit, -length, heading), exit, heading, length };
}

/** Whether both turns are within what refraction can do, acos(1/n) or acos(n). */
export function refracts(n: number, { entry, heading }: Passage): boolean {
  const least = Math.min(n, 1 / n);
  return heading[1] > least && entry[0] * heading[0] + entry[1] * heading[1] > least * Math.hypot(...entry);
}

const widthOf = ({ entry, exit }: Passage): Metres => Math.max(entry[0], exit[0]);

/** The first parameter from `from` on at which a test holds, or 1. */
function firstWhere(holds: (parameter: number) => boolean, from: number): number {
  const steps = linspace(from, 1, 200);
  const past = steps.findIndex(holds);
  return past < 0 ? 1 : past === 0 ? from : bisect((at) => (holds(at) ? 1 : -1), steps[past - 1], steps[past]);
}

/** The outermost ray within a radius. It falls short of the radius if refraction gives out first. */
export const lastWithin = (n: number, family: Family, radius: Metres, from = 0): number =>
  firstWhere((at) => !(widthOf(family(at)) < radius && refracts(n, family(at))), from);

const reaches = (passage: Passage, radius: Metres): boolean => widthOf(passage) > radius * (1 - 1e-6);

/** The rim follows the outermost ray. Nothing, if the rays cannot reach the radius. */
export function plainFaces(n: number, family: Family, radius: Metres): Faces | undefined {
  const last = lastWithin(n, family, radius);
  const rim = family(last);
  if (!reaches(rim, radius * (1 - 1e-3)) || rim.length < -1e-5 * radius) return undefined;
  const end = rim.length < 0 ? bisect((at) => family(at).length, 0, last) : last;
  const [entry, exit] = (['entry', 'exit'] as const).map((side) => [face((at) => family(at)[side], 0, end)]);
  return { entry, exit };
}

export interface Steps {
  side: Side;
  minThickness: Metres;
  wavelength: Metres;
}

/** The delay of the central zone, which holds a whole step unless the lens thickens outward. */
export const centralDelay = (n: number, { minThickness, wavelength }: Steps): Metres =>
  (n - 1) * minThickness + (n > 1 ? wavelength : 0);

/** Keeps one face, and cuts the other into zones a cycle apart, whose risers follow the rays within. */
export function zonedFaces(n: number, family: Family, radius: Metres, steps: Steps): Faces | undefined {
  const { side, minThickness, wavelength } = steps;
  const zone =
    (index: number): Family =>
    (at) => {
      const { entry, exit, heading } = family(at);
      const delay = centralDelay(n, steps) + index * wavelength;
      return side === 'exit' ? fromEntry(n, entry, heading, delay) : fromExit(n, exit, heading, delay);
    };
  let from = 0;
  const zones = zonesUntil(
    (index) => {
      const [current, next] = [zone(index), zone(index + 1)];
      const step = firstWhere(
        (at) => (n > 1 ? !(current(at).length > minThickness) : next(at).length > minThickness),
        from,
      );
      const rim = lastWithin(n, current, radius, from);
      const to = Math.min(step, rim);
      const stepped: Edge = face((at) => current(at)[side], from, to);
      from = to;
      const complete = reaches(current(to), radius) || (step < rim && reaches(next(to), radius));
      return { stepped, complete, last: complete || rim <= step };
    },
    ({ last }) => last,
  );
  if (!zones[zones.length - 1].complete) return undefined;
  const kept = [face((at) => family(at)[side === 'exit' ? 'entry' : 'exit'], 0, from)];
  const stepped = zones
    .map((each) => each.stepped)
    .filter((edge) => distanceBetween(startOf(edge), endOf(edge)) > 1e-9 * radius);
  return side === 'exit' ? { entry: kept, exit: stepped } : { entry: stepped, exit: kept };
}
