/** All that is settled before any grid is filled: its frame, what it holds, how fine it is, and what it will cost. */
import { refuse } from '../../../base/messages.js';
import { describeLength } from '../../../base/units.js';
import { type Body, isVoid, withLayers } from '../../../geometry/body.js';
import { highestIndex, permittivitiesOf } from '../../../geometry/medium.js';
import { invert, placeDirection, placePoint } from '../../../geometry/rigid.js';
import { type Bounds, intersect, joinedBounds, sizeOf } from '../../../geometry/shapes/index.js';
import { ONE } from '../../../math/complex.js';
import { clamp } from '../../../math/sampling.js';
import { directionOf, plus, rotate, times, type Vector } from '../../../math/vector.js';
import { withClosedLines } from '../../../problem/closed-lines.js';
import type { Problem } from '../../../problem/problem.js';
import { checkRoom } from '../../feed-room.js';
import { type GridFeed, isDipole, type Lighting, lightingOf } from '../drive/lighting.js';
import type { Order } from '../grid/axis.js';
import { AXES, Grid } from '../grid/grid.js';
import { type AxisRequest, axisFor, type Demand } from '../grid/spacing.js';
import { overlap } from '../media/metal-edges.js';
import type { Solid } from '../media/solids.js';
import { touchesDenseFace } from './contact.js';
import { cellSize, metalPlanes, type Region, regionOfPort, regionsOfBodies } from './demands.js';
import { type Placing, placingOf } from './frame.js';

export interface Plan extends Placing {
  /** At the middle of the band, with its lines closed. */
  problem: Problem;
  bodies: Body[];
  order: Order;
  /** Round the bodies and the feeds whose currents are on the grid. */
  core: Bounds;
  /** For each excitation and feed: whether its currents are on the grid. The others light the core from outside. */
  isInside: boolean[][];
  requests: AxisRequest[];
}

const pointBox = (point: Vector): Bounds => ({ min: point, max: point });
export const grownBy = ({ min, max }: Bounds, by: number): Bounds => ({
  min: plus(min, -by, [1, 1, 1]),
  max: plus(max, by, [1, 1, 1]),
});
export const distanceTo = ({ min, max }: Bounds, point: Vector): number =>
  Math.hypot(...AXES.map((axis) => Math.max(0, min[axis] - point[axis], point[axis] - max[axis])));

export function boundsOfFeed({ centre, gridFromFeed, radius }: GridFeed): Bounds {
  const reach = rotate(gridFromFeed, [0, 0, 1]).map(
    (part) => radius * Math.sqrt(Math.max(0, 1 - part * part)),
  ) as Vector;
  return { min: plus(centre, -1, reach), max: plus(centre, 1, reach) };
}

/** Points all over the disc of a feed's currents, no further apart than about `spacing`. */
function pointsOf({ centre, gridFromFeed, radius }: GridFeed, spacing: number): Vector[] {
  const rings = Math.ceil(radius / spacing);
  return Array.from({ length: rings + 1 }, (_, ring) =>
    Array.from({ length: 6 * ring || 1 }, (_, i) =>
      plus(
        centre,
        (radius * ring) / (rings || 1),
        rotate(gridFromFeed, directionOf(Math.PI / 2, (Math.PI * i) / (3 * ring || 1))),
      ),
    ),
  ).flat();
}

/** A feed lights the core from outside if its currents keep so many cells away, where the grid resolves their field. */
const CLEAR_CELLS: Record<Order, number> = { 2: 7, 4: 6 };

function feedsInside({ lightings, bounds }: Placing, clearance: number): { core: Bounds; inside: Set<GridFeed> } {
  const [feeds, inside] = [lightings.flatMap((lighting) => lighting.feeds), new Set<GridFeed>()];
  const isNear = (feed: GridFeed, core: Bounds): boolean => {
    const [normal, { min, max }] = [rotate(feed.gridFromFeed, [0, 0, 1]), core];
    const heights = [1, -1].map((way) =>
      normal.reduce((sum, part, i) => sum + way * part * ((way * part > 0 ? min : max)[i] - feed.centre[i]), 0),
    );
    // Where the feed's whole plane is clear, its currents need not be fitted yet.
    return (
      Math.max(...heights) < clearance &&
      pointsOf(feed, clearance / 3).some((point) => distanceTo(core, point) < clearance)
    );
  };
  for (let core = bounds; ;) {
    const next = feeds.filter((feed) => !inside.has(feed) && (feed.feed.immersion || isNear(feed, core)));
    if (!next.length) return { core, inside };
    for (const feed of next) inside.add(feed);
    core = joinedBounds([core, ...next.map(boundsOfFeed)]);
  }
}

const SIGHT_LINES = Array.from({ length: 40 }, (_, i) => directionOf(Math.acos(1 - i / 40), 2.39996 * i));

/** About how far a point is from the nearest surface of some bodies, if that is within `reach`. */
export function clearanceOf(solids: readonly Solid[], point: Vector, reach: number, wavenumber: number): number {
  let least = reach;
  for (const { body } of solids.filter(({ bounds }) => distanceTo(bounds, point) < reach).slice(-40)) {
    const bodyFromGrid = invert(body.worldFromBody);
    const origin = placePoint(bodyFromGrid, times(1 / wavenumber, point));
    for (const line of SIGHT_LINES)
      for (const { distance } of intersect(body.shape, origin, placeDirection(bodyFromGrid, line)))
        least = Math.min(least, wavenumber * Math.abs(distance));
  }
  return least;
}

/** Cells between a feed's currents and the nearest strong scatterer, and to a wavelength at a source in a dielectric. */
const ACROSS_CLEARANCE = 3.5;
const FINEST_AT_FEED = {
  dipole: (2 * Math.PI) / 120,
  disc: (2 * Math.PI) / 24,
  touching: (2 * Math.PI) / 80,
  immersed: (2 * Math.PI) / 14,
};

function regionOfFeed(feed: GridFeed, { solids, wavenumber }: Placing, size: number, tone: number): Region {
  const [bounds, isPoint] = [boundsOfFeed(feed), isDipole(feed.feed)];
  const within = (cell: number, margin: number): Region => ({ ...grownBy(bounds, margin), sizes: [cell, cell, cell] });
  const metals = solids.filter(
    ({ isMetal, body }) =>
      isMetal && !(feed.feed.immersion && feed.model.type === 'twin-slot' && body.owner === 'feed'),
  );
  const toMetal = clearanceOf(metals, feed.centre, 3 * size, wavenumber);
  if (feed.feed.immersion) {
    const cell = Math.min(
      FINEST_AT_FEED.immersed / (tone * feed.index),
      Math.max(toMetal / ACROSS_CLEARANCE, FINEST_AT_FEED.dipole / tone),
    );
    return isPoint || feed.model.type === 'twin-slot'
      ? within(cell, cell)
      : { ...pointBox(feed.centre), sizes: [cell, cell, cell] };
  }
  const strong = solids.filter(
    ({ isMetal, body }) =>
      isMetal || highestIndex(body.medium) > 1.25 || permittivitiesOf(body.medium).some(({ im }) => im < -0.01),
  );
  const clearance = Math.min(toMetal, clearanceOf(strong, feed.centre, 3 * size, wavenumber));
  const kind =
    isPoint || toMetal <= clearance ? 'dipole' : touchesDenseFace(feed, solids, wavenumber) ? 'touching' : 'disc';
  const cell = Math.max(clearance / ACROSS_CLEARANCE, FINEST_AT_FEED[kind] / tone);
  if (isPoint) return within(cell, 1.5 * clearance);
  // Along its own plane, a wide feed varies no faster than a wave does.
  const reach = Math.min(feed.radius, feed.feed.point?.kb ?? 0);
  const sizes = sizeOf(bounds).map((span) =>
    span > feed.radius && !reach ? size : Math.max(cell, span > feed.radius ? FINEST_AT_FEED.disc / tone : 0),
  );
  return { ...grownBy(boundsOfFeed({ ...feed, radius: reach }), clearance), sizes: sizes as Vector };
}

/** The grid reaches so far out for probes, in radians: for a few, and for a map. Further ones are summed from its surface. */
const PROBE_REACH = { few: 8, many: 25 };
const MANY_PROBES = 300;

function rangeWithProbes({ probes }: Problem, { worldFromGrid, wavenumber }: Placing, core: Bounds): Bounds {
  const gridFromWorld = invert(worldFromGrid);
  const { min, max } = grownBy(core, PROBE_REACH[probes.length > MANY_PROBES ? 'many' : 'few']);
  const range: Bounds = { min: [...core.min], max: [...core.max] };
  for (const probe of probes) {
    const point = times(wavenumber, placePoint(gridFromWorld, probe));
    if (point.some((part, axis) => part < min[axis] || part > max[axis])) continue;
    for (const axis of AXES) {
      range.min[axis] = Math.min(range.min[axis], point[axis]);
      range.max[axis] = Math.max(range.max[axis], point[axis]);
    }
  }
  return range;
}

/** Demands that another makes needless are dropped, and those of thousands of holes become one. */
function demandsAlong(regions: readonly Region[], axis: number, size: number, range: Bounds): Demand[] {
  const all = regions
    .map(({ min, max, sizes }): Demand => ({
      from: Math.max(min[axis], range.min[axis]),
      to: Math.min(max[axis], range.max[axis]),
      size: sizes[axis],
    }))
    .filter((demand) => demand.size < size && demand.from <= demand.to + 1e-9)
    .sort((a, b) => Math.round(30 * Math.log(a.size)) - Math.round(30 * Math.log(b.size)) || a.from - b.from);
  const joined: Demand[] = [];
  for (const demand of all) {
    const last = joined.at(-1);
    if (
      last &&
      Math.abs(demand.size / last.size - 1) < 0.04 &&
      demand.from >= last.from &&
      demand.from < last.to + 4 * last.size
    )
      last.to = Math.max(last.to, demand.to);
    else joined.push(demand);
  }
  return joined;
}

/** A body of air matters only where it cuts an earlier one. */
function telling(placing: Placing): Solid[] {
  const filled = { bounds: placing.bounds } as Solid;
  const first = placing.solids.findIndex(({ body }) => !isVoid(body, ONE));
  return first < 0
    ? []
    : placing.solids.slice(first).filter((solid) => !isVoid(solid.body, ONE) || overlap(solid, filled, 1e-6));
}

function checkFeeds({ lightings, wavenumber }: Placing, { wavelength }: Problem): void {
  for (const { feed, model, room, index } of lightings.flatMap(({ feeds }) => feeds)) {
    if (isDipole(feed) || (feed.immersion && model.type === 'twin-slot')) continue;
    if (feed.immersion && index * room < Math.PI)
      refuse(
        `A pattern needs ${describeLength(wavelength / (2 * index))} of even dielectric on every side of the feed, and the dielectric ends ${describeLength(room / wavenumber)} from it.`,
        'Move the feed away from the edge, or use a dipole, whose currents are known.',
        ['source'],
      );
    if (feed.immersion?.lies !== 'face')
      checkRoom(feed.immersion ? { ...feed, point: undefined } : feed, room / wavenumber, wavelength / index);
  }
}

/** A line that runs back for ever is closed so many wavelengths behind its clear stretch, by a wall so thick. */
const CLOSED_LINE = { length: 1.5, wall: 0.05 };

const plans = new WeakMap<Problem, { tone: number; plan: Plan }>();

/** `given` is at the middle of a band, whose highest wavenumber is `tone` times its own. */
export function planOf(given: Problem, tone = 1): Plan {
  const known = plans.get(given);
  if (known?.tone === tone) return known.plan;
  const problem = withClosedLines(given, CLOSED_LINE.length * given.wavelength, CLOSED_LINE.wall * given.wavelength);
  const bodies = withLayers(problem.bodies);
  const placing = placingOf(problem, bodies);
  checkFeeds(placing, problem);
  const { bounds, wavenumber, ports, lightings, mirrors } = placing;
  const solids = telling(placing);
  const order = solids.some(({ isMetal }) => isMetal) ? 2 : 4;
  const size = cellSize(order, 1, tone, sizeOf(bounds)[2]);
  const { core, inside } = feedsInside(placing, CLEAR_CELLS[order] * size * tone);
  const range = rangeWithProbes(problem, placing, core);
  const { planes, gaps } = metalPlanes(solids, tone);
  const regions = [
    ...regionsOfBodies(solids, bounds, order, tone),
    ...gaps,
    ...ports.map((port) => regionOfPort(port, wavenumber)),
    ...[...inside].map((feed) => regionOfFeed(feed, { ...placing, solids }, size, tone)),
  ];
  const ends = ports.flatMap((port) => (port.kind === 'lumped' ? [port.from, port.to] : []));
  const requests = AXES.map((axis): AxisRequest => ({
    from: range.min[axis],
    to: range.max[axis],
    size,
    demands: demandsAlong(regions, axis, size, grownBy(range, size)),
    planes: [...planes[axis], ...ends.map((end) => wavenumber * end[axis])],
    isMirrored: mirrors[axis],
  }));
  const isInside = lightings.map(({ feeds }) => feeds.map((feed) => inside.has(feed)));
  const plan: Plan = { ...placing, solids, problem, bodies, order, core, isInside, requests };
  plans.set(given, { tone, plan });
  return plan;
}

export const gridOf = ({ requests, order }: Plan, fineness: number): Grid =>
  new Grid(requests.map((request, axis) => axisFor(request, order, fineness, !axis)));

/** No fewer than the cells along the longest axis, and found without placing them. */
export const leastCellsAlong = ({ requests }: Plan, fineness: number): number =>
  fineness *
  Math.max(
    ...requests
      .flatMap(({ from, to, size, demands }) => [{ from, to, size }, ...demands])
      .map(({ from, to, size }) => clamp((to - from) / size / 2, 0, Infinity)),
  );

/** One excitation at any frequency of the band: the feeds that are on the grid, and what lights it from outside. */
export function lightingsAt(plan: Plan, problem: Problem, beam: number): { inside: Lighting; outside: Lighting } {
  const { feeds, wave, tone } = lightingOf(
    problem,
    plan.bodies,
    problem.excitations[beam],
    invert(plan.worldFromGrid),
    plan.wavenumber,
  );
  const those = (are: boolean): GridFeed[] => feeds.filter((_, i) => plan.isInside[beam][i] === are);
  return { inside: { tone, feeds: those(true) }, outside: { tone, feeds: those(false), wave } };
}
