/** Where the columns stand by which the media are sampled across z. */
import { areaNormal } from '../../../geometry/shapes/triangles.js';
import { clamp } from '../../../math/sampling.js';
import type { Axis } from '../grid/axis.js';
import type { Grid, IndexBox } from '../grid/grid.js';
import type { Solid } from './solids.js';

/** The columns along one axis: where each lies, and for the nodes and the midpoints, its two neighbours' shares of it. */
export interface Samples {
  places: Float64Array;
  firsts: Int32Array[];
  shares: Float64Array[];
}

/** A mean's reach is split at the flat faces across it, so that those are met exactly. */
function samplesOn(axis: Axis, from: number, to: number, perHalf: Uint8Array, flats: number[]): Samples {
  const [places, lengths, positions]: number[][] = [[], [], []];
  // An irrational shift keeps the columns off the triangles' corners.
  const shift = 1e-9 * Math.SQRT2;
  for (let step = 2 * from; step < 2 * to - 1; step++) {
    const [low, high] = [step, step + 1].map((end) => axis.places[end % 2][end >> 1]);
    const inner = flats.filter((flat) => flat > low + 1e-6 && flat < high - 1e-6).slice(0, 4);
    [...inner, high].forEach((end, i) => {
      const start = i ? inner[i - 1] : low;
      const count = Math.ceil((perHalf[step - 2 * from] * (end - start)) / (high - low) - 1e-6);
      for (let n = 0.5; n < count; n++) {
        const place = start + (n * (end - start)) / count;
        places.push(place + shift);
        lengths.push((end - start) / count);
        positions.push((step + (place - low) / (high - low)) / 2 - from);
      }
    });
  }
  const firsts = [0, 1].map((half) => Int32Array.from(positions, (position) => Math.floor(position - half / 2)));
  const shares = firsts.map((first, half) => {
    const [portions, totals] = [new Float64Array(2 * places.length), new Float64Array(to - from + 2)];
    positions.forEach((position, i) => {
      const past = position - half / 2 - first[i];
      const next = axis.order === 4 ? past : Math.round(past);
      totals[first[i] + 1] += portions[2 * i] = (1 - next) * lengths[i];
      totals[first[i] + 2] += portions[2 * i + 1] = next * lengths[i];
    });
    return portions.map((share, at) => {
      const point = first[at >> 1] + (at % 2);
      return share && point >= 0 && point < to - from ? share / totals[point + 1] : 0;
    });
  });
  return { places: Float64Array.from(places), firsts, shares };
}

/** The planes across an axis in which some body has a flat face. */
function flatsOf(solids: readonly Solid[], axis: number): number[] {
  const flats = new Set<number>();
  for (const { vertices, indices } of solids.map(({ surface }) => surface)) {
    for (let at = 0; at < indices.length; at += 3) {
      const place = vertices[3 * indices[at] + axis];
      if (
        Math.abs(vertices[3 * indices[at + 1] + axis] - place) < 1e-9 &&
        Math.abs(vertices[3 * indices[at + 2] + axis] - place) < 1e-9
      )
        flats.add(Math.round(place * 1e7) / 1e7);
    }
  }
  return [...flats].sort((a, b) => a - b);
}

/** A small grid has more columns to a cell, up to so many in all. */
const COLUMNS_WANTED = 40_000;
/** A column is wholly in a rod or wholly out of it, so a rod's section is only as true as its columns are many. */
const FOR_RODS = { across: 160, perHalf: 10, columns: 400_000 };

/** Whether it has a wall that runs along z, and lies across neither x nor y. */
function isRod({ surface, isMetal }: Solid): boolean {
  for (let triangle = 0; !isMetal && 3 * triangle < surface.indices.length; triangle++) {
    const [x, y, z] = areaNormal(surface, triangle).map(Math.abs);
    if (z < 0.01 * Math.min(x, y)) return true;
  }
  return false;
}

/** For each half cell along an axis, the columns that the rods there ask for. */
function wantedBy(rods: readonly Solid[], grid: Grid, box: IndexBox, along: number): Uint8Array {
  const [axis, from] = [grid.axes[along], box.min[along]];
  const wanted = new Uint8Array(2 * (box.max[along] - from));
  for (const { min, max } of rods.map(({ bounds }) => bounds)) {
    const last = Math.min(box.max[along] - 1, axis.before(0, max[along]));
    for (let node = Math.max(from, axis.before(0, min[along])); node <= last; node++) {
      const count = Math.ceil((FOR_RODS.across * axis.width(1, node)) / (2 * (max[along] - min[along])));
      const at = 2 * (node - from);
      wanted.fill(Math.max(wanted[at], Math.min(FOR_RODS.perHalf, count)), at, at + 2);
    }
  }
  return wanted;
}

/** Along x and along y. */
export function samplesFor(solids: readonly Solid[], grid: Grid, box: IndexBox): Samples[] {
  const rods = solids.filter(isRod);
  const wanted = [0, 1].map((axis) => wantedBy(rods, grid, box, axis));
  const affordable = Math.floor(Math.sqrt(COLUMNS_WANTED / (wanted[0].length * wanted[1].length)));
  // A tent is two cells wide, so it takes in as many columns at half the density.
  const least = clamp(affordable, grid.order === 4 ? 1 : 2, 5);
  const upTo = (most: number): Uint8Array[] => wanted.map((counts) => counts.map((count) => clamp(count, least, most)));
  const columnsOf = (lists: Uint8Array[]): number =>
    lists.reduce((product, counts) => product * counts.reduce((sum, count) => sum + count, 0), 1);
  let most: number = FOR_RODS.perHalf;
  while (most > least && columnsOf(upTo(most)) > FOR_RODS.columns) most--;
  return upTo(most).map((perHalf, axis) =>
    samplesOn(grid.axes[axis], box.min[axis], box.max[axis], perHalf, flatsOf(solids, axis)),
  );
}
