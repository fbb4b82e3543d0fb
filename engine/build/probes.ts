/** The points at which a scene asks for the field. */

import { cellCentres } from '../geometry/field-map.js';
import { LIMITS } from '../base/limits.js';
import { clamp, linspace } from '../math/sampling.js';
import { combine, type Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import { placesOf } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import { isWellAhead, reachOf } from '../problem/reach.js';
import { describeLength, type Metres } from '../base/units.js';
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

/** The cells of a field map, in one or two planes through the axis. */
export interface MapGrid {
  zs: Metres[];
  across: Metres[];
  /** The unit vector across the axis of each plane. The first is drawn. */
  planes: [x: number, y: number][];
}

/** Cells a wavelength, where the window is small enough. */
const MAP_DENSITY = 6;
const MOST_CELLS = { along: 360, across: 161 };

export function mapGridOf(given: FieldMapSettings, problem: Problem): MapGrid {
  const { wavelength, excitations } = problem;
  const { radius, back } = reachOf(problem);
  const { from = back - wavelength, to, width = 2.2 * radius + 2 * wavelength } = given;
  if (to <= from)
    refuse('The map ends before it begins.', `Give a z beyond ${describeLength(from)}.`, ['fieldMap', 'to']);
  const cells = (size: Metres, most: number): number => clamp(Math.ceil((MAP_DENSITY * size) / wavelength), 41, most);
  const [x, y] = placesOf(excitations[0]).reduce(
    (far, own) => (Math.hypot(own[0], own[1]) > Math.hypot(far[0], far[1]) ? own : far),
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
    zs: cellCentres(from, to, cells(to - from, MOST_CELLS.along)),
    // An odd number, so that a row lies on the axis.
    across: cellCentres(-width / 2, width / 2, cells(width, MOST_CELLS.across) | 1),
    planes: aside ? [[x / aside, y / aside]] : [h, e],
  };
}

/** Plane by plane, and row by row from the least `across`. */
export const pointsOfMap = ({ zs, across, planes }: MapGrid): Vector[] =>
  planes.flatMap(([x, y]) => across.flatMap((place) => zs.map((z): Vector => [place * x, place * y, z])));

/** Those of the probes in order, and then those of the map. */
export function wantedPoints({ probes = [], fieldMap }: Scene, problem: Problem): Vector[] {
  const count = probes.reduce(
    (sum, own) => sum + (Array.isArray(own) ? 1 : [own.points].flat().reduce((a, b) => a * b)),
    0,
  );
  const warped = probes.findIndex(
    (own) => !Array.isArray(own) && 'corner' in own && axesOf(own.corner, own.opposite).length !== 2,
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
  return [...probes.flatMap(pointsOfProbe), ...(fieldMap ? pointsOfMap(mapGridOf(fieldMap, problem)) : [])];
}

/** Those that the solver has to find. The field well ahead of an antenna follows from its pattern. */
export function nearProbes(scene: Scene, problem: Problem): Vector[] {
  if (!scene.probes && !scene.fieldMap) return [];
  const reach = reachOf(problem);
  return wantedPoints(scene, problem).filter((point) => !isWellAhead(point, reach));
}
