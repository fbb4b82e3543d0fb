/** Which of a section's rays are drawn. A dense lens traps many, and they would hide those that form the beam. */

import type { Section, SectionPoint } from '../result.js';

type Ray = Section['rays'][number];

/** By amplitude and not by power, or a reflection of a few per cent would not show. */
export const opacityOf = (power: number): number => Math.min(1, 0.06 + 0.9 * Math.sqrt(power));

/** In lines that are opaque and as long as the window, for each fate. The rays of a beam come to about forty. */
const MOST_INK = 9;
/** In lengths of the window: how far a stray ray is followed, once there are too many. */
const FARTHEST = 1.2;

const distance = ([z0, x0]: SectionPoint, [z1, x1]: SectionPoint): number => Math.hypot(z1 - z0, x1 - x0);

/** The path of a ray up to each of its points. Only the last leg can run out of the window. */
function travelOf({ points }: Ray, size: number): number[] {
  let travelled = 0;
  return points.map((point, i) => (travelled += i && Math.min(0.5, distance(points[i - 1], point) / size)));
}

function thinned(rays: Ray[], size: number): Ray[] {
  const inkOf = (some: Ray[]): number =>
    some.reduce((ink, ray) => ink + opacityOf(ray.power) * travelOf(ray, size).at(-1)!, 0);
  if (inkOf(rays) <= MOST_INK) return rays;
  const short = rays.map((ray) => {
    const travel = travelOf(ray, size);
    return { ...ray, points: ray.points.filter((_, i) => i < 2 || travel[i] <= FARTHEST) };
  });
  // Mirror images come next to each other, and are kept or dropped together.
  const keyOf = ({ points: [[z0, x0], [z1, x1]] }: Ray): number => Math.abs(x0) + Math.abs(x1) + z0 + z1;
  const sorted = short.toSorted((a, b) => keyOf(a) - keyOf(b));
  const every = Math.ceil(inkOf(short) / MOST_INK);
  return sorted.filter((_, i) => (i >> 1) % every === every >> 1);
}

/** Every transmitted ray, and as many of the others as leave those clear. A plane wave's reflections are the answer, and all stay. */
export function drawnRays({ rays, source, view }: Pick<Section, 'rays' | 'source' | 'view'>): Ray[] {
  if (!source) return rays;
  const size = Math.max(view.zMax - view.zMin, view.xMax - view.xMin);
  return [...new Set(rays.map(({ fate }) => fate))].flatMap((fate) => {
    const ofFate = rays.filter((ray) => ray.fate === fate && ray.points.length > 1);
    return fate === 'reflected' || fate === 'riser' ? thinned(ofFate, size) : ofFate;
  });
}
