/** The points at which a scene asks for the field. */

import { cellCentres } from '../geometry/field-map.js';
import { invert, isUnmoved, placePoint, type Rigid } from '../geometry/rigid.js';
import type { KeyPath } from '../errors.js';
import { LIMITS } from '../base/limits.js';
import { clamp, linspace } from '../math/sampling.js';
import { combine, type Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import { placesOf } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import { isWellAhead, type Reach, reachOf } from '../problem/reach.js';
import { type Upright, uprightOf } from '../problem/upright.js';
import { describeLength, type Metres, type Wavelengths } from '../base/units.js';
import type { FieldMapSettings, Probe } from '../scene/near-types.js';
import type { Scene } from '../scene/types.js';

/** The two axes that a plane spans. */
export const axesOf = (corner: Vector, opposite: Vector): number[] =>
  [0, 1, 2].filter((axis) => corner[axis] !== opposite[axis]);

/** Of a plane, row by row along its second axis. */
export function pointsOfProbe(probe: Probe): Vector[] {
  if (Array.isArray(probe)) return [probe];
  if ('from' in probe)
    return linspace(0, 1, probe.points).map((share) => combine(1 - share, probe.from, share, probe.to));
  const { corner, opposite, points } = probe;
  const axes = axesOf(corner, opposite);
  const [us, vs] = axes.map((axis, i) => linspace(corner[axis], opposite[axis], points[i]));
  return vs.flatMap((v) => us.map((u) => corner.with(axes[0], u).with(axes[1], v) as Vector));
}

/** In wavelengths, from the cylinder round the antenna. The work of finding the field at a point grows with it. */
function distanceFrom({ radius, back, front, wavelength }: Reach, [x, y, z]: Vector): Wavelengths {
  const along = back > front ? z : z - clamp(z, back, front);
  return Math.hypot(Math.max(0, Math.hypot(x, y) - radius), along) / wavelength;
}

const FAR_FIELD_CURE = 'Check its units. Far away, a gain G and a watt give the peak field √(60 G)/r in V/m.';

function checkDistance(distance: Wavelengths, limit: Wavelengths, subject: string, path: KeyPath): void {
  if (distance > limit)
    refuse(
      `${subject} ${Math.ceil(distance)} wavelengths from the antenna, and the limit is ${limit}.`,
      FAR_FIELD_CURE,
      path,
    );
}

/** The cells of a field map, in one or two planes through the axis. It is in the antenna's frame. */
export interface MapGrid {
  zs: Metres[];
  across: Metres[];
  /** The unit vector across the axis of each plane. The first is drawn. */
  planes: [x: number, y: number][];
}

/** Cells a wavelength, where the window is small enough. */
const MAP_DENSITY = 6;
const MOST_CELLS = { along: 360, across: 161 };

const usualWidth = ({ radius }: Reach, wavelength: Metres): Metres => 2.2 * radius + 2 * wavelength;

const cellsOver = (size: Metres, wavelength: Metres, most: number): number =>
  clamp(Math.ceil((MAP_DENSITY * size) / wavelength), 41, most);

/** An odd number, so that a row lies on the axis. */
const rowsOver = (width: Metres, wavelength: Metres): Metres[] =>
  cellCentres(-width / 2, width / 2, cellsOver(width, wavelength, MOST_CELLS.across) | 1);

export function mapGridOf(given: FieldMapSettings, problem: Problem): MapGrid {
  const { wavelength, excitations } = problem;
  const reach = reachOf(problem);
  const { from = reach.back - wavelength, to, width = usualWidth(reach, wavelength) } = given;
  if (to <= from)
    refuse('The map ends before it begins.', `Give a z beyond ${describeLength(from)}.`, ['fieldMap', 'to']);
  const extents: [key: string, Vector][] = [
    ['to', [0, 0, to]],
    ['from', [0, 0, from]],
    ['width', [width / 2, 0, reach.front]],
  ];
  for (const [key, point] of extents)
    checkDistance(distanceFrom(reach, point), LIMITS.mapWavelengths, 'The map reaches', ['fieldMap', key]);
  const [x, y] = placesOf(excitations[0]).reduce(
    (far, place) => (Math.hypot(place[0], place[1]) > Math.hypot(far[0], far[1]) ? place : far),
    [0, 0, 0],
  );
  const aside = Math.hypot(x, y) * (x < 0 || (!x && y < 0) ? -1 : 1);
  const [e, h]: MapGrid['planes'] =
    excitations[0]?.polarization === 'y'
      ? [
          [0, 1],
          [1, 0],
        ]
      : [
          [1, 0],
          [0, 1],
        ];
  return {
    zs: cellCentres(from, to, cellsOver(to - from, wavelength, MOST_CELLS.along)),
    across: rowsOver(width, wavelength),
    planes: aside ? [[x / aside, y / aside]] : [h, e],
  };
}

/** Cells of up to so many wavelengths show the smallest focus, across the axis and along it. */
const FINE_ENOUGH = { across: 1 / 4, along: 1 / 2 };
/** A focus grows with its distance from the antenna, and so may the steps of a search for it: by this share. */
const STEP_GROWTH = 1 / 30;

/** Where to look for a focus within a map whose own cells are too large to show one. */
export function focusGridOf(map: MapGrid, problem: Problem): MapGrid | undefined {
  const reach = reachOf(problem);
  const { wavelength, front, radius } = reach;
  const width = usualWidth(reach, wavelength);
  const isWide = map.across[1] - map.across[0] > FINE_ENOUGH.across * wavelength && map.across.at(-1)! > width / 2;
  const isLong = map.zs[1] - map.zs[0] > FINE_ENOUGH.along * wavelength;
  if (!isWide && !isLong) return undefined;
  // No antenna has a focus beyond the start of its far field, 2D²/λ.
  const end = Math.min(map.zs.at(-1)!, front + 10 * wavelength + (8 * radius ** 2) / wavelength);
  const zs: Metres[] = [];
  for (let z = Math.max(1.5 * map.zs[0] - 0.5 * map.zs[1], front + wavelength); z <= end;) {
    zs.push(z);
    z += Math.max(wavelength / MAP_DENSITY, STEP_GROWTH * (z - front));
  }
  // Beside the antenna the map's own rows serve, as far out as a beam 45° off the axis.
  const beside = (side: number): Metres[] =>
    map.across.filter((place) => side * place > width / 2 && side * place < width + end - front);
  const across = isWide ? [...beside(-1), ...rowsOver(width, wavelength), ...beside(1)] : map.across;
  return zs.length > 2 ? { zs, across, planes: map.planes } : undefined;
}

/** Plane by plane, and row by row from the least `across`. */
export const pointsOfMap = ({ zs, across, planes }: MapGrid): Vector[] =>
  planes.flatMap(([x, y]) => across.flatMap((place) => zs.map((z): Vector => [place * x, place * y, z])));

const placedPoints = (motion: Rigid, points: Vector[]): Vector[] =>
  isUnmoved(motion) ? points : points.map((point) => placePoint(motion, point));

/** In the antenna's frame. */
export function pointsOfProbes(probes: readonly Probe[], { problem, worldFromAntenna }: Upright): Vector[] {
  const count = probes.reduce(
    (sum, probe) => sum + (Array.isArray(probe) ? 1 : [probe.points].flat().reduce((a, b) => a * b)),
    0,
  );
  const warped = probes.findIndex(
    (probe) => !Array.isArray(probe) && 'corner' in probe && axesOf(probe.corner, probe.opposite).length !== 2,
  );
  if (warped >= 0)
    refuse(
      'The corners do not span a rectangle across an axis.',
      'Give them the same x, y or z, and let the other two differ.',
      ['probes', warped, 'opposite'],
    );
  if (count > LIMITS.probePoints)
    refuse(`The probes have ${count} points, and the limit is ${LIMITS.probePoints}.`, 'Give them fewer points.', [
      'probes',
    ]);
  const [points, reach] = [
    probes.map((probe) => placedPoints(invert(worldFromAntenna), pointsOfProbe(probe))),
    reachOf(problem),
  ];
  const distances = points.map((all) => all.reduce((most, point) => Math.max(most, distanceFrom(reach, point)), 0));
  distances.forEach((distance, i) => checkDistance(distance, LIMITS.probeWavelengths, 'The probe lies', ['probes', i]));
  const furthest = distances.reduce((most, distance) => Math.max(most, distance), 0);
  const most = Math.floor(LIMITS.probePointWavelengths / count);
  checkDistance(furthest, most, `With ${count} points, the probes reach`, ['probes']);
  return points.flat();
}

/** Those of the probes in order, then those of the map, and then those at which its focus is sought: in the antenna's frame. */
function uprightPoints({ probes = [], fieldMap }: Scene, upright: Upright): Vector[] {
  const { problem } = upright;
  const map = fieldMap && mapGridOf(fieldMap, problem);
  const grids = [map, map && focusGridOf(map, problem)];
  return [...pointsOfProbes(probes, upright), ...grids.flatMap((grid) => (grid ? pointsOfMap(grid) : []))];
}

/** The same in the scene's frame. */
export function wantedPoints(scene: Scene, problem: Problem): Vector[] {
  const upright = uprightOf(problem);
  return placedPoints(upright.worldFromAntenna, uprightPoints(scene, upright));
}

/** Those that the solver has to find. The field well ahead of an antenna follows from its pattern. */
export function nearProbes(scene: Scene, problem: Problem): Vector[] {
  if (!scene.probes && !scene.fieldMap) return [];
  const upright = uprightOf(problem);
  const reach = reachOf(upright.problem);
  const near = uprightPoints(scene, upright).filter((point) => !isWellAhead(point, reach));
  return placedPoints(upright.worldFromAntenna, near);
}
