/** How fine the grid must be, and where. Lengths are in radians, and `tone` is the highest wavenumber over the grid's. */
import { isVoid } from '../../../geometry/body.js';
import { highestIndex } from '../../../geometry/medium.js';
import { axisOf } from '../../../geometry/rigid.js';
import { type Bounds, joinedBounds, sizeOf, type Triangles } from '../../../geometry/shapes/index.js';
import { areaNormal, areaOf } from '../../../geometry/shapes/triangles.js';
import { ONE } from '../../../math/complex.js';
import { clamp } from '../../../math/sampling.js';
import { times, type Vector } from '../../../math/vector.js';
import type { FeedPort } from '../../../sources/ports.js';
import type { Order } from '../grid/axis.js';
import { AXES } from '../grid/grid.js';
import { overlap } from '../media/metal-edges.js';
import type { Solid } from '../media/solids.js';
import { isAlongAxis } from './frame.js';
import { cornersOf } from './mirrors.js';

/** A box whose cells are to be no wider than `sizes`. */
export interface Region extends Bounds {
  sizes: Vector;
}

const TURN = 2 * Math.PI;
/** Cells to a wavelength, in the air and in a dense dielectric. Metal is met to second order, and needs more. */
const LEAST_CELLS: Record<Order, { air: number; dense: number }> = {
  2: { air: 14, dense: 11 },
  4: { air: 9, dense: 6.5 },
};
/** The phase by which a wave may lag after crossing all the bodies, in radians. */
const MOST_LAG = 0.25;

/** The width of a cell in a medium, where the wave has `depth` to cross. */
export function cellSize(order: Order, index: number, tone: number, depth: number): number {
  const phase = Math.max(1, index * tone * depth);
  // The lag is (kΔ)⁴·3/640 of the phase, or with its mean made good, (kΔ)²/96.
  const resolved = order === 4 ? ((640 * MOST_LAG) / (3 * phase)) ** 0.25 : Math.sqrt((96 * MOST_LAG) / phase);
  const { air, dense } = LEAST_CELLS[order];
  return Math.min(TURN / air, Math.min(TURN / dense, resolved) / index) / tone;
}

const everyWay = (size: number): Vector => [size, size, size];

/** Cells across a small body or a hole, and the finest that a dielectric's shape may ask for in a body that is larger. */
const ACROSS_DETAIL = 4;
const FINEST_DETAIL = TURN / 40;
/** Cells along a piece of metal, and the size below which fewer will do. */
const ALONG_METAL = 8;
const FINE_FOR_METAL = TURN / 60;

/** A body with far more surface than its box is a lattice or a comb. This is about the width of its members. */
function detailOf(solid: Solid): number {
  const { sizes, body } = solid;
  if (body.shape.kind !== 'mesh' && body.shape.kind !== 'extrusion') return sizes[1];
  const [area, box] = [areaOf(solid.surface), 2 * (sizes[0] * sizes[1] + sizes[1] * sizes[2] + sizes[2] * sizes[0])];
  return area > 2.5 * box ? Math.min(sizes[1], (2.5 * sizes[0] * sizes[1] * sizes[2]) / area) : sizes[1];
}

export function regionsOfBodies(solids: readonly Solid[], whole: Bounds, order: Order, tone: number): Region[] {
  const [depth, extent] = [sizeOf(whole)[2], Math.max(...sizeOf(whole))];
  const metals: Solid[] = [];
  const plates = solids.filter(({ isMetal, sizes }) => isMetal && sizes[0] < sizes[1] / 4);
  return solids.map((solid): Region => {
    const { bounds, sizes, isMetal, body } = solid;
    const shapesMetal = isMetal || metals.some((metal) => overlap(metal, solid, -1e-6));
    if (isMetal) metals.push(solid);
    // A wave along a thin layer is little shorter than in the air, unless metal holds it there.
    const excess = Math.max(0, highestIndex(body.medium) ** 2 - 1);
    const isHeld = plates.some((plate) => overlap(plate, solid, 1e-3));
    const confined = isHeld ? 1 : 1 - 1 / Math.sqrt(1 + (excess * (tone * sizes[0]) ** 2) / 2);
    const [size, along] = [1, confined].map((share) => cellSize(order, Math.sqrt(1 + share * excess), tone, depth));
    if (!shapesMetal) {
      const isFaint = !isVoid(body, ONE) && excess < 0.1 && extent > 2 * sizes[2];
      const detail = Math.max(detailOf(solid) / ACROSS_DETAIL, Math.min(FINEST_DETAIL / tone, extent / 24));
      const across = sizeOf(bounds).map((span) =>
        Math.min(span > 2 * sizes[0] || sizes[0] < size ? along : size, isFaint ? Infinity : detail, extent / 10),
      );
      return { ...bounds, sizes: across as Vector };
    }
    // A plate that lies across an axis needs only the nodes on its faces.
    const across = sizeOf(bounds).map((span) =>
      span < 1.01 * sizes[0] + 1e-9 && sizes[0] < sizes[1] / 4
        ? size
        : Math.min(size, clamp(FINE_FOR_METAL / tone, span / ALONG_METAL, span / 3)),
    );
    return { ...bounds, sizes: across as Vector };
  });
}

/** Cells across a guide, and along the stretch that holds its load, its source and its gauge. */
const ACROSS_GUIDE = 14;
export const ALONG_LINE = 10;
const ALONG_GAP = 3;

export function regionOfPort(port: FeedPort, wavenumber: number): Region {
  const bounds = joinedBounds(
    cornersOf(port).map((corner) => ({ min: times(wavenumber, corner), max: times(wavenumber, corner) })),
  );
  if (port.kind === 'lumped') {
    const length = Math.hypot(...sizeOf(bounds));
    const sizes = sizeOf(bounds).map((span) =>
      span > length / 10 ? length / ALONG_GAP : Math.max(length / 2, FINE_FOR_METAL),
    );
    return { ...bounds, sizes: sizes as Vector };
  }
  const { section, worldFromPort } = port;
  const across =
    section.kind === 'rectangle'
      ? Math.min(section.width / ACROSS_GUIDE, section.height / 4)
      : section.kind === 'circle'
        ? (2 * section.radius) / ACROSS_GUIDE
        : Math.min(section.inner / 1.5, (section.outer - section.inner) / 2.5);
  const [along, line] = [(port.clear - port.back!) / ALONG_LINE, axisOf(worldFromPort, 2)];
  const sizes = line.map(
    (part) => wavenumber * (!isAlongAxis(line) ? Math.min(along, across) : Math.abs(part) > 0.5 ? along : across),
  );
  return { ...bounds, sizes: sizes as Vector };
}

/** A flat face of metal across an axis, or a straight rim along the other two. `facing` is 0 where it looks both ways. */
interface Flat {
  place: number;
  area: number;
  facing: number;
  solid: Solid;
}

function flatsOf(solid: Solid, axis: number): Flat[] {
  const { surface, isSheet, isMetal } = solid;
  const flats = new Map<string, Flat>();
  const add = (place: number, area: number, facing: number): void => {
    const key = `${Math.round(place * 1e5)} ${facing}`;
    (flats.get(key) ?? flats.set(key, { place, area: 0, facing, solid }).get(key)!).area += area;
  };
  const { vertices, indices }: Triangles = surface;
  const at = (corner: number, along = axis): number => vertices[3 * indices[corner] + along];
  for (let first = 0; first < indices.length; first += 3) {
    const level = [0, 1, 2].map((k) => Math.abs(at(first + k) - at(first + ((k + 1) % 3))) < 2e-6);
    if (level[0] && level[1]) {
      const normal = areaNormal(surface, first / 3)[axis];
      add(at(first), Math.abs(normal) / 2, isSheet ? 0 : Math.sign(isMetal ? normal : -normal));
    } else if (isSheet && level.includes(true)) {
      const [from, to] = [level.indexOf(true), (level.indexOf(true) + 1) % 3].map((k) => first + k);
      const spans = AXES.map((along) => Math.abs(at(from, along) - at(to, along))).filter((span) => span > 2e-6);
      // A rim counts for as much as a strip along it, and looks away from the sheet.
      if (spans.length === 1) add(at(from), spans[0] / 2, Math.sign(at(from) - at(3 * first + 3 - from - to)));
    }
  }
  return [...flats.values()].filter(({ area }) => area > (solid.sizes[1] * Math.min(1, solid.sizes[1])) / 50);
}

/** A gap between two faces of metal has this many cells if it is narrow, but none finer than this. */
const ACROSS_GAP = 3;
const FINEST_IN_GAP = TURN / 400;
const MOST_PLANES = 400;

/** Along each axis: the planes on which a node should lie, the most important first, and the narrow gaps between them. */
export function metalPlanes(solids: readonly Solid[], tone: number): { planes: number[][]; gaps: Region[] } {
  const metals: Solid[] = [];
  const shaping = solids.filter((solid) =>
    solid.isMetal ? metals.push(solid) : metals.some((metal) => overlap(metal, solid, -1e-6)),
  );
  const gaps: Region[] = [];
  const planes = AXES.map((axis) => {
    const flats = shaping
      .flatMap((solid) => flatsOf(solid, axis))
      .sort((a, b) => b.area - a.area)
      .slice(0, MOST_PLANES);
    for (const low of flats.filter(({ facing }) => facing >= 0)) {
      for (const high of flats.filter(({ facing }) => facing <= 0)) {
        const [gap, [a, b]] = [high.place - low.place, [low.solid.bounds, high.solid.bounds]];
        const faces = AXES.every(
          (other) => other === axis || (a.min[other] <= b.max[other] + 1e-6 && b.min[other] <= a.max[other] + 1e-6),
        );
        // A sheet's own rims, and the faces of two bodies that overlap, bound no gap.
        const isFilled = metals.some(
          ({ bounds, isSheet, body }) =>
            (isSheet || body.shape.kind === 'box') &&
            [a, b].includes(bounds) &&
            bounds.min[axis] < low.place + 1e-6 &&
            bounds.max[axis] > high.place - 1e-6,
        );
        if (gap < 1e-4 || gap > 1 / tone || !faces || isFilled) continue;
        const sizes = everyWay(Infinity).with(axis, Math.max(gap / ACROSS_GAP, FINEST_IN_GAP / tone)) as Vector;
        gaps.push({ min: everyWay(low.place), max: everyWay(high.place), sizes });
      }
    }
    return flats.map(({ place }) => place);
  });
  return { planes, gaps };
}
