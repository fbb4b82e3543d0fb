/** From the tubes' sums to the fields on the Huygens surface, as azimuthal harmonics on each of its rings. */
import { type LitRing, PARTS } from '../../../farfield/rings.js';
import { Fft } from '../../../math/fft.js';
import { SPARE_RINGS } from './huygens-surface.js';
import type { RingSums, RingTable } from './ring-sums.js';

export interface RingCurrents {
  orders: readonly number[];
  rings: LitRing[];
}

/** 1 − δ²/12 + δ⁴/90 − δ⁶/560, from its middle outward: it undoes the sinc² blur of sharing a tube between two rings. */
const SHARPEN = [1 + 2 / 12 + 6 / 90 + 20 / 560, -1 / 12 - 4 / 90 - 15 / 560, 1 / 90 + 6 / 560, -1 / 560];

function sharpenInto(out: Float64Array, [a, b, c, own, d, e, f]: Float64Array[], factor: number): void {
  const [middle, first, second, third] = SHARPEN.map((weight) => weight * factor);
  for (let i = 0; i < out.length; i++)
    out[i] = middle * own[i] + first * (c[i] + d[i]) + second * (b[i] + e[i]) + third * (a[i] + f[i]);
}

/** Turns a row on a grid of azimuths into its moments, and undoes the sinc⁴ blur of the spline. */
function gridToMoments({ magnitudes, columns }: RingTable): (row: RingSums, moments: Float64Array) => void {
  const fft = new Fft(columns, PARTS / 2);
  const { data } = fft;
  const sharpen = magnitudes.map(
    (m) => (m ? ((Math.PI * m) / columns / Math.sin((Math.PI * m) / columns)) ** 4 : 1) / 2,
  );
  return (row, moments) => {
    data.set(row);
    fft.transform();
    for (let i = 0; i < magnitudes.length; i++) {
      const ahead = fft.placeOf(magnitudes[i]);
      const back = fft.placeOf(-magnitudes[i]);
      for (let part = 0, to = 2 * PARTS * i; part < PARTS; part += 2, to += 2) {
        moments[to] = sharpen[i] * (data[ahead + part] + data[back + part]);
        moments[to + 1] = sharpen[i] * (data[ahead + part + 1] + data[back + part + 1]);
        moments[to + PARTS] = sharpen[i] * (data[ahead + part + 1] - data[back + part + 1]);
        moments[to + PARTS + 1] = sharpen[i] * (data[back + part] - data[ahead + part]);
      }
    }
  };
}

/** The currents of some sums, times `factor`. Rings that no tube has come near are left out. */
export function currentsOf(table: RingTable, sums: RingSums, factor: number): RingCurrents {
  const { rings, orders, magnitudes, gridded, columns } = table;
  const toMoments = gridded ? gridToMoments(table) : (row: RingSums, moments: Float64Array): void => moments.set(row);
  const width = 2 * PARTS * magnitudes.length;
  const dark = new Float64Array(width);
  /** The blurred moments of the rings about one, which is in the middle. */
  const near = Array.from({ length: 2 * SPARE_RINGS + 1 }, () => dark);
  const room = near.map(() => new Float64Array(width));
  const all = new Float64Array(rings.length * width);
  const lit: LitRing[] = [];
  for (let from = 0, to = -SPARE_RINGS; to < rings.length; from++, to++) {
    const row = sums.subarray(from * columns * PARTS, (from + 1) * columns * PARTS);
    const blurred = row.some((sum) => sum !== 0) ? room[from % room.length] : dark;
    if (blurred !== dark) toMoments(row, blurred);
    near.shift();
    near.push(blurred);
    if (to < 0 || near.every((ring) => ring === dark)) continue;
    const { rho, z, tangent } = rings[to];
    const moments = all.subarray(to * width, (to + 1) * width);
    sharpenInto(moments, near, factor);
    lit.push({ rho, z, tangent, moments });
  }
  return { orders, rings: lit };
}

/** The sum of two sets of currents on one surface, with the same orders. */
export function summedCurrents(first: RingCurrents, second: RingCurrents): RingCurrents {
  const lit = new Map<string, LitRing>();
  for (const ring of [...first.rings, ...second.rings]) {
    const place = `${ring.rho} ${ring.z} ${ring.tangent}`;
    const before = lit.get(place)?.moments;
    lit.set(place, before ? { ...ring, moments: ring.moments.map((part, i) => part + before[i]) } : ring);
  }
  return { ...first, rings: [...lit.values()] };
}
