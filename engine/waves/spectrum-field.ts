/** The field of a spectrum at any point. Lengths are in radians. */
import type { Cone } from '../farfield/spectrum.js';
import { chebyshevPoints } from '../math/chebyshev.js';
import { CARTESIAN_SIZE, type FieldWriter, isAhead } from './field-writer.js';
import { conesOf, fieldsOnGrid, type Spectrum } from './spectrum.js';

/** Eight points give a wave across four radians to 4e-5. */
const POINTS = 8;
const WIDEST = 4;
/** In nepers. Evanescent waves that have faded by so much need no smaller tiles. */
const FADED = 5;

const { nodes: NODES, fillWeights } = chebyshevPoints(POINTS);

/** By its corner that is nearest to the source's centre. `depth` is the distance from the source's plane. */
interface Tile {
  rho: number;
  depth: number;
  side: number;
  /** It has either its four quarters, as far as they have been needed, or its fields. */
  quarters?: Tile[];
  fields?: Float64Array;
}

/** From the ρ, φ and z parts of each order on a ring to the x, y and z parts at one azimuth of it. */
function sumOrders(orders: readonly number[], sums: Float64Array, phi: number, cartesian: Float64Array): void {
  cartesian.fill(0);
  for (let slot = 0, from = 0; slot < orders.length; slot++) {
    const re = Math.cos(orders[slot] * phi);
    const im = Math.sin(orders[slot] * phi);
    for (let to = 0; to < CARTESIAN_SIZE; to += 2, from += 2) {
      cartesian[to] += re * sums[from] - im * sums[from + 1];
      cartesian[to + 1] += re * sums[from + 1] + im * sums[from];
    }
  }
  const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
  for (let half = 0; half < 4; half++) {
    const at = half < 2 ? half : half + 4;
    const radial = cartesian[at];
    cartesian[at] = cos * radial - sin * cartesian[at + 2];
    cartesian[at + 2] = sin * radial + cos * cartesian[at + 2];
  }
}

/** The cones for points whose ρ and depth lie between the same powers of √2, which therefore share them. */
function conesByPlace(spectrum: Spectrum): (way: number, rho: number, depths: [number, number]) => Cone[] {
  const known = new Map<string, Cone[]>();
  const rounded = (length: number, round: (step: number) => number): number =>
    Math.SQRT2 ** round(2 * Math.log2(Math.max(length, 1e-3)));
  return (way, rho, [least, most]) => {
    const widest = rounded(Math.max(rho, WIDEST), Math.ceil);
    const zs = [least < 1 ? 0 : rounded(least, Math.floor), rounded(Math.max(most, WIDEST), Math.ceil)];
    const key = [way, widest, ...zs].join();
    if (!known.has(key))
      known.set(
        key,
        conesOf(
          spectrum,
          way,
          zs.map((z) => ({ rho: widest, z })),
        ),
      );
    return known.get(key)!;
  };
}

/** For a few points, each of which is summed on its own. */
export function summedField(spectrum: Spectrum): FieldWriter {
  const conesAt = conesByPlace(spectrum);
  return (x, y, z, cartesian) => {
    const rho = Math.hypot(x, y);
    const cones = conesAt(isAhead(z) ? 1 : -1, rho, [Math.abs(z), Math.abs(z)]);
    sumOrders(spectrum.orders, fieldsOnGrid(cones, spectrum.orders, [rho], [z]), Math.atan2(y, x), cartesian);
  };
}

/**
 * For many points. Each order depends on ρ and z alone, so the half plane is cut into square tiles, on each of which it
 * is interpolated between Chebyshev points. A tile is summed when a point first falls in it.
 */
export function tiledField(spectrum: Spectrum): FieldWriter {
  const { orders, radius, reach } = spectrum;
  const width = orders.length * CARTESIAN_SIZE;
  const [tiles, conesAt] = [new Map<number, Tile>(), conesByPlace(spectrum)];
  const [across, along, sums] = [new Float64Array(POINTS), new Float64Array(POINTS), new Float64Array(width)];

  const tileOf = (way: number, rho: number, depth: number, side: number): Tile => {
    const finestSine = Math.min(reach / 2, FADED / Math.hypot(Math.max(0, rho - radius), depth));
    if (side * finestSine > WIDEST) return { rho, depth, side, quarters: [] };
    const [rhos, zs] = [NODES.map((node) => rho + side * node), NODES.map((node) => way * (depth + side * node))];
    return {
      rho,
      depth,
      side,
      fields: fieldsOnGrid(conesAt(way, rho + side, [depth, depth + side]), orders, rhos, zs),
    };
  };

  const tileAt = (way: number, rho: number, depth: number): Tile => {
    const [column, row] = [Math.floor(rho / WIDEST), Math.floor(Math.max(0, depth) / WIDEST)];
    const key = way * (1 + column + 2 ** 24 * row);
    let tile = tiles.get(key) ?? tiles.set(key, tileOf(way, WIDEST * column, WIDEST * row, WIDEST)).get(key)!;
    while (tile.quarters) {
      const half: number = tile.side / 2;
      const outer: number = rho >= tile.rho + half ? 1 : 0;
      const deeper: number = depth >= tile.depth + half ? 1 : 0;
      tile = tile.quarters[2 * deeper + outer] ??= tileOf(
        way,
        tile.rho + outer * half,
        tile.depth + deeper * half,
        half,
      );
    }
    return tile;
  };

  return (x, y, z, cartesian) => {
    const [rho, way] = [Math.sqrt(x * x + y * y), isAhead(z) ? 1 : -1];
    const tile = tileAt(way, rho, way * z);
    const fields = tile.fields!;
    fillWeights((rho - tile.rho) / tile.side, across);
    fillWeights((way * z - tile.depth) / tile.side, along);
    sums.fill(0);
    for (let node = 0; node < POINTS * POINTS; node += 4) {
      const weight = across[Math.floor(node / POINTS)];
      const a = weight * along[node % POINTS];
      const b = weight * along[(node % POINTS) + 1];
      const c = weight * along[(node % POINTS) + 2];
      const d = weight * along[(node % POINTS) + 3];
      for (let i = 0, at = node * width; i < width; i++, at++)
        sums[i] += a * fields[at] + b * fields[at + width] + (c * fields[at + 2 * width] + d * fields[at + 3 * width]);
    }
    sumOrders(orders, sums, Math.atan2(y, x), cartesian);
  };
}
