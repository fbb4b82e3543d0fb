/** Cuts a program into slabs along z, each of which fits a device's bindings. A slab also holds two planes of each neighbour. */
import { GpuError } from '../../../errors.js';
import { GHOSTS, type Program, ROW_SLOTS } from './program.js';

export interface Slab {
  /** The planes that it steps. */
  first: number;
  end: number;
  /** The address that its fields start at, and how many they are. */
  shift: number;
  size: number;
}

export function slabsOf({ axes, planeSize }: Program, mostBytes: number): Slab[] {
  const [x, y, z] = axes.map(({ count }) => count);
  // Neither the coefficients nor the PML's memory need more than a row for each slot.
  const fitting = Math.floor(mostBytes / (4 * Math.max(planeSize, ROW_SLOTS * x * y))) - 2 * GHOSTS;
  if (fitting < 2 * GHOSTS)
    throw new GpuError('The planes of this grid are too large for the GPU. Run again with the cpu backend.');
  const planes = z - 2 * GHOSTS;
  const count = Math.ceil(planes / fitting);
  return Array.from({ length: count }, (_, i) => {
    const [first, end] = [i, i + 1].map((edge) => GHOSTS + Math.floor((planes * edge) / count));
    return { first, end, shift: (first - GHOSTS) * planeSize, size: (end - first + 2 * GHOSTS) * planeSize };
  });
}

/** What shaders/fdtd-3d-curl.wgsl is told of a slab, and the size of its PML's memory in pairs of numbers. */
export function curlDataOf(
  program: Program,
  { first, end }: Slab,
): { slab: object; pool: Float32Array; rows: Uint32Array; memory: number } {
  const { axes, planeSize, parities } = program;
  const [x, y, z] = axes.map(({ count }) => count);
  const slabRows = program.rows.subarray(ROW_SLOTS * y * first, ROW_SLOTS * y * end);
  const from = slabRows.reduce((least, start) => (start ? Math.min(least, start) : least), program.pool.length);
  const to = slabRows.reduce((most, start) => Math.max(most, start + x), from);
  const tables = [x, x + 6 * x, x + 6 * (x + y)];
  const head = x + 6 * (x + y + z);
  const pool = new Float32Array(head + to - from).fill(1, 0, x);
  axes.forEach(({ table }, axis) => pool.set(table, tables[axis]));
  pool.set(program.pool.subarray(from, to), head);

  const [layersX, layersY] = axes.map(({ layers }) => layers[0] + layers[1]);
  const [low, high] = axes[2].layers;
  const layersBefore = (plane: number): number =>
    Math.min(low, plane - GHOSTS) + Math.max(0, plane - (z - GHOSTS - high));
  const sizes = [
    (end - first) * y * layersX,
    (end - first) * x * layersY,
    (layersBefore(end) - layersBefore(first)) * x * y,
  ];
  return {
    slab: {
      counts: [x, y, z],
      planeSize,
      lowLayers: axes.map(({ layers }) => layers[0]),
      highLayers: axes.map(({ layers }) => layers[1]),
      base: first - GHOSTS,
      first,
      end,
      parities,
      tables,
      firstLayer: layersBefore(first),
      memories: [0, 2 * sizes[0], 2 * (sizes[0] + sizes[1])],
    },
    pool,
    rows: slabRows.map((start) => start && start - from + head),
    memory: 2 * (sizes[0] + sizes[1] + sizes[2]),
  };
}

/** The places in a list of the addresses that a slab steps, in pieces of at most so many. */
export function piecesIn(
  addresses: ArrayLike<number>,
  { first, end }: Slab,
  planeSize: number,
  most: number,
): Uint32Array[] {
  const places = new Uint32Array(addresses.length);
  let count = 0;
  for (let i = 0; i < addresses.length; i++)
    if (addresses[i] >= first * planeSize && addresses[i] < end * planeSize) places[count++] = i;
  const size = Math.max(1, Math.floor(most));
  return Array.from({ length: Math.ceil(count / size) }, (_, i) =>
    places.subarray(i * size, Math.min(count, (i + 1) * size)),
  );
}
