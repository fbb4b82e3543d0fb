/** The field on a plane: from the grid where that reaches, and beyond it from the pattern and the feeds' own fields. */
import type { FarField } from '../../../farfield/far-field.js';
import { cellCentres, fieldMapOf } from '../../../geometry/field-map.js';
import { axisOf, compose, invert, placeDirection, placePoint, type Rigid, UNMOVED } from '../../../geometry/rigid.js';
import { normalOf, planeAcross, projected } from '../../../geometry/section-plane.js';
import { edgesAsOutlines } from '../../../geometry/section.js';
import { slicedBodies, solidsAmong } from '../../../geometry/sliced.js';
import { abs2, add, type Complex, complex, type ComplexVector, mix, scale, ZERO } from '../../../math/complex.js';
import { clamp } from '../../../math/sampling.js';
import { dot, plus, times, type Vector } from '../../../math/vector.js';
import { bestPlane } from '../../../problem/best-plane.js';
import { placesOf } from '../../../problem/excitation.js';
import type { FieldMap } from '../../../result.js';
import { electricOf, type FieldWriter } from '../../../waves/field-writer.js';
import { AXES, type Grid, VERTEX } from '../grid/grid.js';
import { imagesOf } from '../plan/parities.js';
import type { Plan } from '../plan/plan.js';
import { type Raster, wavesOn } from './outside.js';
import { isOnGrid } from './points.js';

/** In radians. A wider picture would have waves finer than its cells. */
const WIDEST = 430;
/** A smaller antenna has a near field that its pattern does not give, so its picture ends with the grid. */
const LEAST_FOR_BEAM = 12;

export interface Canvas {
  worldFromPlane: Rigid;
  raster: Raster;
  /** Row by row. */
  points: Vector[];
}

/**
 * The scene's own plane of section, or one through the first feed: the plane of any tilt or offset. Otherwise it is the
 * H plane, unless the E plane shows the bodies better.
 */
function planeOf({ problem, worldFromGrid, mirrors, lightings }: Plan): Rigid {
  if (problem.sectionPlane) return problem.sectionPlane;
  const [first] = problem.excitations;
  const [{ feeds, wave }] = lightings;
  const turn = wave?.gridFromWave ?? feeds[0]?.gridFromFeed;
  const isAlongY = (first.polarization === 'y') !== (!!turn && Math.abs(turn[1]) > Math.abs(turn[0]));
  const offsets = [0, 1].map(
    (axis) => Math.max(0, ...feeds.map(({ centre }) => Math.abs(centre[axis]))) + Math.abs(turn?.[6 + axis] ?? 0),
  );
  const across = (isY: boolean): Vector => axisOf(worldFromGrid, Number(isY));
  const throughFeed = (normal: Vector): Rigid => planeAcross(normal, placesOf(first)[0] ?? worldFromGrid.translation);
  if (mirrors[0] !== mirrors[1]) return throughFeed(across(mirrors[1]));
  if (Math.abs(offsets[0] - offsets[1]) > 1e-3) return throughFeed(across(offsets[0] > offsets[1]));
  if (!solidsAmong(problem.bodies).length) return throughFeed(across(isAlongY));
  return throughFeed(normalOf(bestPlane(problem.bodies, [first], [across(isAlongY), across(!isAlongY)])));
}

export function canvasOf(plan: Plan, grid: Grid): Canvas | undefined {
  const { worldFromGrid, wavenumber, lightings } = plan;
  const worldFromPlane = planeOf(plan);
  const gridFromPlane = compose(invert(worldFromGrid), worldFromPlane);
  const [origin, up, right] = [
    times(wavenumber, gridFromPlane.translation),
    axisOf(gridFromPlane, 0),
    axisOf(gridFromPlane, 2),
  ];
  const [low, high] = [0, 1].map((end) =>
    grid.placeOf({ component: VERTEX, index: grid.axes.map(({ clear }) => clear[end] + (end ? -1 : 1)) as Vector }),
  );
  const corners = imagesOf([1, 1, 1]).map(
    (signs) => AXES.map((i) => (signs[i] > 0 ? high[i] : plan.mirrors[i] ? -high[i] : low[i])) as Vector,
  );
  const half = Math.max(high[0], high[1]);
  const ahead = half > LEAST_FOR_BEAM ? corners.map((corner) => plus(corner, 0.8 * half, [0, 0, 1])) : [];
  // A distant feed is left out, so that the bodies still show.
  const feeds = lightings[0].feeds.flatMap(({ centre }) =>
    Math.hypot(...centre) < Math.max(6 * half, 30) ? imagesOf([1, 1, 1]).map((signs) => plus(centre, 2, signs)) : [],
  );
  const [across, along] = [up, right].map((direction) => {
    const places = [...corners, ...ahead, ...feeds].map((point) => dot(plus(point, -1, origin), direction));
    return [Math.min(...places), Math.max(...places)];
  });
  const size = Math.max(across[1] - across[0], along[1] - along[0]);
  if (size > WIDEST) return undefined;
  const cell = size / clamp((8 * size) / (2 * Math.PI), 160, 400);
  const [rows, columns] = [across, along].map(([from, to]) =>
    cellCentres(from, to, Math.max(2, Math.ceil((to - from) / cell))),
  );
  const points = rows.flatMap((b) => columns.map((a) => plus(plus(origin, a, right), b, up)));
  return { worldFromPlane, raster: { origin, right, up, rows, columns }, points };
}

const NAMES = [
  'The electric field up the page',
  'The electric field across the plane of the page',
  'The electric field along the page',
];

/** `onGrid` has the field at those of the canvas's points that the grid holds, and `radiated` is the grid's own pattern. */
export function mapOf(
  plan: Plan,
  grid: Grid,
  { worldFromPlane, raster, points }: Canvas,
  onGrid: ComplexVector[],
  { radiated, tone, incident }: { radiated: FarField; tone: number; incident?: FieldWriter },
): FieldMap {
  const { wavenumber, worldFromGrid, problem, lightings, core } = plan;
  const along = ([x, y, z]: ComplexVector, unit: Vector): Complex => mix(1, mix(unit[0], x, unit[1], y), unit[2], z);
  const units = AXES.map((axis) => placeDirection(invert(worldFromGrid), axisOf(worldFromPlane, axis)));
  // Sizes are summed, and not their squares, which the cells at a source would decide.
  const strengths = units.map((unit) =>
    onGrid.reduce((sum, field) => sum + (Math.sqrt(abs2(along(field, unit))) || 0), 0),
  );
  const strongest = strengths.indexOf(Math.max(...strengths));
  const [part, width] = [units[strongest], raster.columns.length];

  const sides = new Map<number, Complex[][]>();
  const beyond = (point: Vector, at: number): Complex => {
    const gaps = [...AXES.map((i) => point[i] - core.max[i]), ...AXES.map((i) => core.min[i] - point[i])];
    // The waves toward one side are poorest if a strong beam grazes it, and the beam runs along z.
    const side = gaps[2] > 0 ? 2 : gaps[5] > 0 ? 5 : gaps.indexOf(Math.max(...gaps));
    if (!sides.has(side))
      sides.set(side, wavesOn(radiated, tone, [0, 0, 0].with(side % 3, side < 3 ? 1 : -1) as Vector, part, raster));
    return add(
      sides.get(side)![Math.floor(at / width)][at % width],
      incident ? along(electricOf(incident, point), part) : ZERO,
    );
  };
  let next = 0;
  const cells = points.map((point, at) => (isOnGrid(grid, point) ? along(onGrid[next++], part) : beyond(point, at)));

  // Cells that are near a source are held to the strongest of the others, which would else be lost.
  const isNear = (point: Vector): boolean =>
    lightings[0].feeds.some(
      ({ centre, feed }) => Math.hypot(...plus(point, -1, centre)) < 1.5 + Math.min(feed.point?.kb ?? 0, 6),
    );
  const sizes = cells.map((cell, at) => (isNear(points[at]) ? 0 : abs2(cell) || 0)).sort((a, b) => b - a);
  const most = sizes[problem.ports ? Math.floor(sizes.length / 200) : 0];
  const held = cells.map((cell) =>
    abs2(cell) <= most ? cell : Number.isFinite(abs2(cell)) ? scale(cell, Math.sqrt(most / abs2(cell))) : complex(0),
  );

  const [[zMin, zMax], [xMin, xMax]] = [raster.columns, raster.rows].map((places) => [
    (1.5 * places[0] - 0.5 * places[1]) / wavenumber,
    (1.5 * places.at(-1)! - 0.5 * places.at(-2)!) / wavenumber,
  ]);
  const source = lightings[0].feeds.map(({ centre }) =>
    projected(worldFromPlane, placePoint(worldFromGrid, times(1 / wavenumber, centre))),
  )[0];
  const axis = AXES.find((i) => Math.abs(dot(axisOf(worldFromPlane, strongest), axisOf(UNMOVED, i))) > 1 - 1e-9);
  return fieldMapOf(
    raster.rows.map((_, row) => held.slice(row * width, (row + 1) * width)),
    {
      description: axis === undefined ? NAMES[strongest] : `The electric field along ${'xyz'[axis]}`,
      frame: { originM: worldFromPlane.translation, worldFromFrame: worldFromPlane.rotation },
      slice: true,
      view: { zMin, zMax, xMin, xMax },
      outlines: edgesAsOutlines(slicedBodies(problem.bodies, worldFromPlane)),
      source: source && source[0] > zMin && source[0] < zMax ? source : undefined,
    },
  );
}
