import { add, type Complex, complex, exp, J, jPower, mix, mul, polar, scale, sub, ZERO } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import type { Radians, Wavelengths } from '../../base/units.js';
import { PER_DEGREE, type RadialSweep, type Strata, type Stratum, sweepOutward } from '../../waves/radial.js';
import type { Response } from '../../waves/response.js';
import { riccati } from '../../waves/riccati.js';
import { angularsFor, readAt, topOf } from '../../waves/waves.js';

/** Tabulated in radius at this many points a wavelength, between which the radial functions are taken as straight. */
const POINTS_A_WAVELENGTH = 24;

/** For each degree: the TE wave's r·E and then the TM wave's tangential r·E, over their amplitudes. */
type RadialRow = Float64Array;

/** A radial function and its admittance, or nothing for a degree that does not reach so deep. */
type Radial = { value: Complex; admittance: Complex } | undefined;

function rowOf(top: number, at: (place: number) => Radial): RadialRow {
  const row = new Float64Array(PER_DEGREE * top);
  for (let place = 0; place < row.length; place += 2) {
    const own = at(place);
    if (!own) break;
    const value = mul(own.value, jPower(-2 - Math.floor(place / PER_DEGREE)));
    const { re, im } = place % PER_DEGREE ? mul(mul(J, own.admittance), value) : value;
    [row[place], row[place + 1]] = [re, im];
  }
  return row;
}

/** The strata with extra faces at the sizes `xs`, which ascend to the surface. */
function splitAt({ layers, core }: Strata, xs: number[]): Strata & { faces: Map<number, number> } {
  const split: Stratum[] = [];
  const faces = new Map<number, number>();
  let next = 0;
  for (const layer of layers) {
    for (; next < xs.length && xs[next] <= layer.x * (1 + 1e-12); next++) {
      faces.set(split.length, next);
      split.push({ ...layer, x: xs[next] });
    }
    if (layer.x > (split.at(-1)?.x ?? 0) * (1 + 1e-12)) split.push(layer);
  }
  return { layers: split, core, faces };
}

function innerRows(strata: Strata, top: number, xs: number[]): RadialRow[] {
  const split = splitAt(strata, xs);
  const atTop = sweepOutward(split, top, undefined, true).logAmplitude ?? new Float64Array();
  const rows: RadialRow[] = [];
  const visit = ({ logAmplitude = atTop, admittance, degrees }: RadialSweep, i: number): void => {
    if (!split.faces.has(i)) return;
    const at = (place: number): Radial =>
      place < PER_DEGREE * degrees
        ? { value: exp(sub(readAt(logAmplitude, place), readAt(atTop, place))), admittance: readAt(admittance, place) }
        : undefined;
    rows.push(rowOf(top, at));
  };
  sweepOutward(split, top, visit, true);
  return rows;
}

function outerRow(top: number, x: number): RadialRow {
  const functions = riccati(complex(x), top);
  return rowOf(top, (place) => {
    const { logXi, outgoing } = functions[Math.floor(place / PER_DEGREE)];
    return { value: exp(logXi), admittance: outgoing };
  });
}

/**
 * The field normal to the plane at `azimuth`, out to the radius `reach`: all of it inside the sphere, and the scattered
 * part outside. It is tangential to every shell. A negative `across` lies at azimuth + π.
 */
export function normalField(
  strata: Strata,
  { atSurface, scattered }: Response,
  azimuth: Radians,
  reach: Wavelengths,
): (z: Wavelengths, across: Wavelengths) => Complex {
  const ka = strata.layers[strata.layers.length - 1].x;
  const top = topOf(scattered);
  const densest = strata.layers.reduce((most, { permittivity }) => Math.max(most, Math.min(16, permittivity.re)), 1);
  const steps = (from: number, to: number, index: number): number[] => {
    const count = Math.max(40, Math.ceil(((to - from) * index * POINTS_A_WAVELENGTH) / (2 * Math.PI)));
    return integers(0, count).map((i) => from + ((to - from) * Math.max(i, 1e-6)) / count);
  };
  const [innerXs, outerXs] = [steps(strata.core, ka, Math.sqrt(densest)), steps(ka, 2 * Math.PI * reach, 1)];
  const inner = { xs: innerXs, rows: innerRows(strata, top, innerXs), waves: atSurface };
  const outer = { xs: outerXs, rows: outerXs.map((x) => outerRow(top, x)), waves: scattered };
  const { distinct, bySlot } = angularsFor(scattered.orders, top);

  return (z, across) => {
    const r = Math.max(1e-9, Math.hypot(z, across));
    const x = 2 * Math.PI * r;
    if (x <= strata.core) return ZERO;
    const { xs, rows, waves } = x < ka ? inner : outer;
    const position = Math.max(0, ((x - xs[0]) / (xs[xs.length - 1] - xs[0])) * (xs.length - 1));
    const below = Math.min(Math.floor(position), xs.length - 2);
    const [near, far, along] = [rows[below], rows[below + 1], position - below];
    for (const angular of distinct) angular.fill(Math.abs(across) / r, z / r);
    return waves.orders.reduce((all, order, slot) => {
      const { pi, tau } = bySlot[slot];
      const row = waves.amplitudes[slot];
      const sums = [0, 2].map((wave) => {
        const weights = wave ? pi : tau;
        let [re, im] = [0, 0];
        for (let i = 0, at = wave; i < top; i++, at += PER_DEGREE) {
          const radialRe = (near[at] + along * (far[at] - near[at])) * weights[i];
          const radialIm = (near[at + 1] + along * (far[at + 1] - near[at + 1])) * weights[i];
          re += row[at] * radialRe - row[at + 1] * radialIm;
          im += row[at] * radialIm + row[at + 1] * radialRe;
        }
        return complex(re, im);
      });
      const side = across < 0 && order % 2 === 0 ? -1 : 1;
      return add(
        all,
        mul(mix(1, sums[0], Math.sign(order), mul(J, sums[1])), scale(polar(side, order * azimuth), 1 / r)),
      );
    }, ZERO);
  };
}
