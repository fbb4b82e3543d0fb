/** The place and size of a focus, from the strength of the field on a map. */

import { bisect, goldenMaximum } from '../math/search.js';
import { linspace } from '../math/sampling.js';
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

/** A focus, and how it lies on the grid on which it was found. */
interface Spot {
  focus: Focus;
  /** Of the first plane. */
  aside: Metres;
  /** The size of the grid's cells there. */
  cell: { across: Metres; along: Metres };
}

/**
 * The strongest point from a wavelength ahead of the antenna on, if it lies within the map and not on its edge.
 * `strengths` are plane by plane and row by row.
 */
function spotIn({ zs, across, planes }: MapGrid, strengths: number[], { front, wavelength }: Reach): Spot | undefined {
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
  const cell = { across: (across[row + 1] - across[row - 1]) / 2, along: (zs[column + 1] - zs[column - 1]) / 2 };
  const held = planes.filter((_, plane) => !plane || Math.abs(across[row]) < cell.across / 4);
  const [drawn, other] = held.map((_, plane) =>
    lobeAt(
      across,
      across.map((__, r) => power(plane, r, column)),
      row,
    ),
  );
  const [x, y] = planes[0];
  const aside = other ? 0 : drawn.place;
  const focus: Focus = {
    positionM: [aside * x, aside * y, along.place],
    eVPerM: Math.sqrt((along.top * drawn.top) / power(0, row, column)),
    widthM: planes.length > 1 ? { h: drawn.width, e: other?.width } : { offset: drawn.width },
    depthM: along.width,
  };
  return { focus, aside, cell };
}

/** With so many cells across it, a spline gives a spot's width to 1%. */
const LEAST_CELLS = 3;
const MOST_ZOOMS = 4;
/** A closer look has so many rows and columns, and reaches this many of the spot's widths each way. */
const ZOOM = { cells: 41, reach: 1.5 };

const widthsOf = ({ widthM }: Focus): Metres[] => Object.values(widthM).filter((width) => width !== undefined);

const isResolved = ({ focus, cell }: Spot): boolean =>
  widthsOf(focus).every((width) => width >= LEAST_CELLS * cell.across) && !(focus.depthM! < LEAST_CELLS * cell.along);

/** A finer grid round a spot, within the window that was searched. */
function gridRound({ focus, aside, cell }: Spot, window: MapGrid): MapGrid {
  const span = (centre: Metres, size: Metres, places: Metres[]): Metres[] =>
    linspace(
      Math.max(places[0], centre - ZOOM.reach * size),
      Math.min(places.at(-1)!, centre + ZOOM.reach * size),
      ZOOM.cells,
    );
  return {
    planes: window.planes,
    across: span(aside, Math.max(cell.across, ...widthsOf(focus)), window.across),
    zs: span(focus.positionM[2], Math.max(cell.along, focus.depthM ?? 0), window.zs),
  };
}

/**
 * The focus on a grid, looked at more closely until its cells are small against it. `sample` gives the strengths on
 * another grid, if they can be had.
 */
export async function focusIn(
  grid: MapGrid,
  strengths: number[],
  reach: Reach,
  sample: (finer: MapGrid) => Promise<number[] | undefined>,
): Promise<{ focus?: Focus; warnings: string[] }> {
  let spot = spotIn(grid, strengths, reach);
  for (let zooms = 0; spot && !isResolved(spot); zooms++) {
    const finer = gridRound(spot, grid);
    const found = zooms < MOST_ZOOMS ? await sample(finer) : undefined;
    const closer = found && spotIn(finer, found, reach);
    if (!closer)
      return {
        focus: spot.focus,
        warnings: [
          'The focus is under three cells of the field map across, so its size is rough. Give fieldMap a smaller window round it.',
        ],
      };
    spot = closer;
  }
  return { focus: spot?.focus, warnings: [] };
}
