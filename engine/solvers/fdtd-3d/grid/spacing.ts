/** Where the nodes of one axis lie. Lengths are in radians. */
import { GHOSTS, LANES } from '../steppers/program.js';
import { Axis, type Order, PML_CELLS } from './axis.js';

/** A stretch whose cells are to be no wider than `size`. */
export interface Demand {
  from: number;
  to: number;
  size: number;
}

export interface AxisRequest {
  /** What must lie well within the surface on which the far field is taken. */
  from: number;
  to: number;
  /** The size of a cell in the open. */
  size: number;
  demands: Demand[];
  /** Faces of metal on which a node should lie, the most important first. */
  planes: number[];
  /** A mirror lies at 0. */
  isMirrored: boolean;
}

/** The share by which a cell may be wider than its neighbour. Differences of fourth order need a smoother grid. */
const GROWTH: Record<Order, number> = { 2: 0.3, 4: 0.15 };
/** Between the bodies and the PML: room for the smoothing and for two surfaces, and for the near field to fade. */
const MARGIN_CELLS: Record<Order, number> = { 2: 3, 4: 4 };
const LEAST_MARGIN = 1.3;
/** A plane that is nearer than this share of a cell to a more important one gets no node. */
const LEAST_SPACING = 0.3;
const SMOOTHING_PASSES = 3;

type Sizes = (place: number) => number;

function sizesOf({ size, demands, isMirrored }: AxisRequest, order: Order, fineness: number): Sizes {
  const growth = GROWTH[order] / Math.max(1, fineness);
  const toward = (place: number): number =>
    demands.reduce(
      (least, each) => Math.min(least, each.size / fineness + growth * Math.max(0, each.from - place, place - each.to)),
      size / fineness,
    );
  return isMirrored ? (place) => Math.min(toward(place), toward(-place)) : toward;
}

/** The nodes after `from`, up to `to`. Each cell holds an equal share of ∫dx/size. */
function filled(from: number, to: number, sizeAt: Sizes): number[] {
  const [places, counts] = [[from], [0]];
  for (let place = from; place < to;) {
    const next = Math.min(to, place + sizeAt(place) / 4);
    counts.push(counts.at(-1)! + (next - place) / sizeAt((place + next) / 2));
    places.push((place = next));
  }
  const cells = Math.max(1, Math.ceil(counts.at(-1)! - 0.15));
  let at = 0;
  return Array.from({ length: cells }, (_, cell) => {
    if (cell === cells - 1) return to;
    const count = (counts.at(-1)! * (cell + 1)) / cells;
    while (counts[at + 1] < count) at++;
    return places[at] + ((places[at + 1] - places[at]) * (count - counts[at])) / (counts[at + 1] - counts[at]);
  });
}

/** The nodes from an end outward, through the margin and the PML to the last ghost. */
function outward(end: number, way: number, width: number, sizeAt: Sizes, order: Order, more: number): number[] {
  const nodes: number[] = [];
  const add = (): void => {
    const last = nodes.at(-1) ?? end;
    width = Math.min(sizeAt(last + (way * width) / 2), (1 + GROWTH[order]) * width);
    nodes.push(last + way * width);
  };
  while (nodes.length < MARGIN_CELLS[order] || Math.abs(nodes.at(-1)! - end) < LEAST_MARGIN) add();
  for (let cell = 0; cell < PML_CELLS + more; cell++) add();
  return nodes;
}

/** Evens out neighbouring cells, and keeps the two ends. */
function smoothed(nodes: number[]): number[] {
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++)
    nodes = nodes.map((place, i, all) => (i && i < all.length - 1 ? (all[i - 1] + 2 * place + all[i + 1]) / 4 : place));
  return nodes;
}

/** `fineness` divides every size. Along x the cells are a whole number of vectors. */
export function axisFor(request: AxisRequest, order: Order, fineness: number, isX: boolean): Axis {
  const { isMirrored } = request;
  const sizeAt = sizesOf(request, order, fineness);
  const [from, to] = isMirrored ? [0, Math.max(-request.from, request.to)] : [request.from, request.to];
  const stops = isMirrored ? [0] : [];
  const isFree = (place: number): boolean =>
    stops.every((stop) => Math.abs(stop - place) > LEAST_SPACING * sizeAt(place));
  for (const plane of request.planes.map((place) => (isMirrored ? Math.abs(place) : place)))
    if (plane > from - 1e-6 && plane < to + 1e-6 && isFree(plane)) stops.push(plane);
  const pinned = [...stops];
  // The ends need no node, so each lies a whole cell from the nearest stop, or further.
  const lowest = Math.min(...stops);
  if (lowest > from + 1e-6) stops.push(Math.min(from, lowest - sizeAt(from)));
  const highest = Math.max(...stops);
  if (highest < to - 1e-6 || stops.length < 2) stops.push(Math.max(to, highest + sizeAt(to)));
  stops.sort((a, b) => a - b);

  const core = [stops[0], ...stops.slice(1).flatMap((stop, i) => filled(stops[i], stop, sizeAt))];
  const low = isMirrored ? [] : outward(core[0], -1, core[1] - core[0], sizeAt, order, GHOSTS).reverse();
  const highWith = (more: number): number[] =>
    outward(core.at(-1)!, 1, core.at(-1)! - core.at(-2)!, sizeAt, order, GHOSTS - 1 + more);
  const count = (isMirrored ? GHOSTS : low.length) + core.length + highWith(0).length;
  const whole = [...low, ...core, ...highWith(isX ? (LANES - (count % LANES)) % LANES : 0)];
  const nodes = order === 4 ? smoothed(whole) : whole;
  return new Axis(isMirrored ? [-nodes[2], -nodes[1], ...nodes] : nodes, order, isMirrored, pinned);
}
