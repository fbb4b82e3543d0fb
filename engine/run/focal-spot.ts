/** The place and size of a focus, from the strength of the field on a map. */

import { bisect, goldenMaximum } from '../math/search.js';
import { spline } from '../math/spline.js';
import type { Reach } from '../problem/reach.js';
import type { Focus } from '../result.js';
import type { MapGrid } from '../build/probes.js';
import type { Metres } from '../base/units.js';

/** The top of a curve near one of its samples, and its full width at half of that, if it falls so far on both sides. */
function lobeAt(places: Metres[], powers: number[], index: number): { place: Metres; top: number; width?: Metres } {
  const curve = spline(places, powers);
  const place = goldenMaximum(curve, places[index - 1], places[index + 1], 40);
  const top = curve(place);
  const [before, after] = [-1, 1].map((way) => {
    let i = index;
    while (powers[i] > top / 2) i += way;
    return powers[i] > 0 ? bisect((at) => curve(at) - top / 2, places[i - way], places[i]) : NaN;
  });
  return { place, top, width: after > before ? after - before : undefined };
}

/**
 * The strongest point from a wavelength ahead of the antenna on, if it lies within the map and not on its edge.
 * `strengths` are plane by plane and row by row.
 */
export function focusIn(
  { zs, across, planes }: MapGrid,
  strengths: number[],
  { front, wavelength }: Reach,
): Focus | undefined {
  const power = (plane: number, row: number, column: number): number =>
    strengths[(plane * across.length + row) * zs.length + column] ** 2;
  const first = zs.findIndex((z) => z >= front + wavelength);
  if (first < 0) return undefined;
  let [row, column] = [0, first];
  for (let r = 0; r < across.length; r++)
    for (let c = first; c < zs.length; c++) if (power(0, r, c) > power(0, row, column)) [row, column] = [r, c];
  if (row % (across.length - 1) === 0 || column === first || column === zs.length - 1) return undefined;

  const along = lobeAt(zs.slice(first), zs.map((_, c) => power(0, row, c)).slice(first), column - first);
  // The second plane holds the focus only if that lies on the axis.
  const held = planes.filter((_, plane) => !plane || 2 * row + 1 === across.length);
  const [own, other] = held.map((_, plane) =>
    lobeAt(
      across,
      across.map((__, r) => power(plane, r, column)),
      row,
    ),
  );
  const [x, y] = planes[0];
  const aside = other ? 0 : own.place;
  return {
    positionM: [aside * x, aside * y, along.place],
    eVPerM: Math.sqrt((along.top * own.top) / power(0, row, column)),
    widthM: planes.length > 1 ? { h: own.width, e: other?.width } : { offset: own.width },
    depthM: along.width,
  };
}
